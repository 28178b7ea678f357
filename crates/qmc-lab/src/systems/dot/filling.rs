//! The keys `n` and `spin`: which orbitals hold electrons, and what state that makes.

use crate::keys::{Circumstances, Domain, Key, Narrowed, Value, Values, enumerate};
use crate::systems::levels::{LevelDiagram, LevelRow, LevelSlot};
use qmc_core::{Dot, Occupied, Orbital, Spins};
use std::sync::LazyLock;

pub(super) const COULOMB: Key = Key::new("coulomb");

/// Whether there is any repulsion. It is taken to be so where a scan leaves that open.
pub(super) fn repel(values: &Values) -> bool {
    values.word(COULOMB) == "on" && values.whole(Key::N) != 1
}

fn size(values: &Values) -> [usize; 2] {
    [Key::DIM, Key::N].map(|key| values.whole(key) as usize)
}

pub(super) fn possible_numbers(by: &Circumstances) -> Option<Narrowed> {
    static BY_HUNDS_RULE: LazyLock<Vec<u64>> = LazyLock::new(|| {
        let is_possible =
            |&n: &usize| Spins::possible(3, n).any(|it| it == Spins::by_hunds_rule(3, n));
        (1..=Dot::MOST_ELECTRONS).filter(is_possible).map(|n| n as u64).collect()
    });

    let [dim, _] = size(by.values);
    let has_own_spin = by.given.get(Key::SPIN).is_some_and(|spin| spin != "auto");
    (dim == 3 && !has_own_spin).then(|| Narrowed {
        domain: Domain::Listed(&BY_HUNDS_RULE),
        by: "dim=3 and the spin of Hund's rule".into(),
    })
}

pub(super) fn possible_spins(by: &Circumstances) -> Option<Narrowed> {
    let [dim, n] = size(by.values);
    let bits = Spins::possible(dim, n).map(|spins| 1 << (spins.up - spins.down)).sum();
    let by = if dim == 2 { format!("n={n}") } else { format!("n={n} and dim={dim}") };
    Some(Narrowed { domain: Domain::Halves(bits), by })
}

pub(super) fn default_spin(values: &Values) -> Value {
    let [dim, n] = size(values);
    Value::Number(Spins::by_hunds_rule(dim, n).total())
}

#[derive(Clone, Copy)]
pub(super) struct Filling {
    pub dim: usize,
    pub spins: Spins,
}

impl Filling {
    pub fn of(values: &Values) -> Self {
        let [dim, n] = size(values);
        let of_spin = |spin: f64| {
            let down = (n - (2.0 * spin) as usize) / 2;
            Spins { up: n - down, down }
        };
        let spins = values.number(Key::SPIN).map_or_else(|| Spins::by_hunds_rule(dim, n), of_spin);
        Self { dim, spins }
    }

    /// None if a scan varies it.
    pub fn if_fixed(values: &Values) -> Option<Self> {
        [Key::DIM, Key::N, Key::SPIN].iter().all(|&key| values.has(key)).then(|| Self::of(values))
    }

    pub fn occupied(self) -> [Occupied; 2] {
        self.spins.occupied(self.dim)
    }

    pub fn follows_hunds_rule(self) -> bool {
        self.spins == Spins::by_hunds_rule(self.dim, self.spins.electrons())
    }

    /// That of each spin's determinant.
    fn angular_momenta(self) -> [usize; 2] {
        self.occupied().map(|occupied| occupied.open_subshell().map_or(0, |(l, _)| l))
    }

    /// A sentence, if the state mixes angular momenta that differ in energy.
    pub fn unequal_mixture(self) -> Option<String> {
        let [up, down] = self.angular_momenta();
        let (least, most) = (up.abs_diff(down), up + down);
        let mixed = match self.dim {
            2 => format!("|L| = {least} and {most}"),
            _ => format!("from L = {least} to {most}"),
        };
        (up > 0 && down > 0).then(|| {
            format!(
                "Both spins have an open shell, so the state mixes the angular momenta {mixed}. \
                 The lowest of those states may lie below this run, even in DMC."
            )
        })
    }

    fn state(self) -> String {
        let spin = self.spins.total();
        let rule = match self.follows_hunds_rule() {
            true if spin > 0.5 => ", by Hund's rule",
            _ => "",
        };
        let momentum = self.unequal_mixture().unwrap_or_else(|| {
            match self.angular_momenta().into_iter().sum() {
                l @ 1usize.. if self.dim == 2 => format!(
                    "The state mixes the angular momenta L = +{l} and −{l}, which have one energy."
                ),
                l => format!("The angular momentum is L = {l}."),
            }
        });
        // No line breaks inside an equation.
        format!("The spin is S = {spin}{rule}. {momentum}").replace(" = ", "\u{a0}=\u{a0}")
    }

    pub fn diagram(self) -> LevelDiagram {
        let Self { dim, spins: Spins { up, down } } = self;
        let mut shells: Vec<LevelRow> = Vec::new();
        let orbitals = Orbital::all(dim).take(self.occupied()[0].with_empty());
        for (index, Orbital { shell, l, .. }) in orbitals.enumerate() {
            if shell == shells.len() {
                let energy = shell as f64 + dim as f64 / 2.0;
                let energy = if energy == 1.0 { "ω".into() } else { format!("{energy}ω") };
                shells.push(LevelRow { energy, orbitals: Vec::new() });
            }
            let name = if dim == 2 { format!("|m| = {l}") } else { format!("l = {l}") };
            shells[shell].orbitals.push(LevelSlot { name, up: index < up, down: index < down });
        }
        let in_words = |row: &LevelRow| {
            let count = |has: fn(&&LevelSlot) -> bool| row.orbitals.iter().filter(has).count();
            format!("{} up and {} down at {}", count(|it| it.up), count(|it| it.down), row.energy)
        };
        let summary = format!("Electrons: {}.", enumerate(shells.iter().map(in_words), "and"));
        LevelDiagram { shells, summary, state: self.state() }
    }
}
