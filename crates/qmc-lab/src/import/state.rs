//! The states of engine 1's simulations. The order of the fields is that of the old bytes, and
//! their names are those of the new records.
#![expect(non_camel_case_types, reason = "`record!` names the type of each field after the field")]

use super::histograms::Histograms;
use crate::keys::Key;
use crate::link::Link;
use crate::systems::Physics;
use qmc_core::{Divergence, OptimizerStep};
use serde::{Deserialize, Serialize};

/// Makes a value that is written as a record with these fields.
macro_rules! record {
    ($($field:ident: $value:expr),* $(,)?) => {{
        #[derive(serde::Serialize)]
        struct Record<$($field),*> { $($field: $field),* }
        Record { $($field: $value),* }
    }};
}

/// The kinetic, external and interaction energies; then Σ r_ij and Σ r_i, or for paths x² and y².
type Five<T = f64> = [T; 5];

/// Each observable was a linear combination of those five, plus a constant.
pub(super) struct Observables {
    list: Vec<(&'static str, Five, f64)>,
    particles: f64,
}

impl Observables {
    /// Any that the problem does not have are dropped when the record is restored.
    pub fn of(link: &Link) -> Self {
        let (physics, system) = (link.valid_physics(), link.values().word(Key::SYSTEM));
        let (n, dim) = (physics.problem().particles as f64, physics.problem().dim as f64);
        let only = |index: usize, weight: f64| {
            std::array::from_fn(|at| if at == index { weight } else { 0.0 })
        };
        let degree = if matches!(system, "helium" | "hydrogen") { -1.0 } else { 2.0 };
        let (of_ends, [fourth, fifth]) = match physics {
            Physics::Path(_) => {
                (dim / link.values().number_or_one(Key::TAU), [("x2", 1.0), ("y2", 1.0)])
            }
            _ => (0.0, [("pair_distance", 2.0 / (n * (n - 1.0))), ("radius", 1.0 / n)]),
        };
        let plain = [("kinetic", 1.0), ("external", 1.0), ("interaction", 1.0), fourth, fifth];
        let plain = plain
            .into_iter()
            .enumerate()
            .map(|(index, (name, weight))| (name, only(index, weight), 0.0));
        let list = plain.chain([("virial", [2.0, -degree, 1.0, 0.0, 0.0], -of_ends)]).collect();
        Self { list, particles: n }
    }
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Moments {
    count: u64,
    mean: f64,
    squares: f64,
}

#[derive(Clone, Default, Serialize, Deserialize)]
struct Windows {
    sums: Vec<f64>,
    merges: u32,
    count: u64,
}

#[derive(Serialize, Deserialize)]
struct Blocking {
    levels: Vec<Level>,
}

#[derive(Serialize, Deserialize)]
struct Level {
    blocks: Moments,
    unpaired: Option<f64>,
}

#[derive(Deserialize)]
struct Series {
    blocking: Blocking,
    windows: Windows,
}

#[derive(Serialize, Deserialize)]
struct Walker {
    coordinates: Vec<f64>,
    stream: Stream,
    energy: f64,
}

type Stream = [u64; 4];
type WalkerSums = (Moments, f64, Five, [f64; 3]);

#[derive(Serialize, Deserialize)]
struct Tuner {
    step: f64,
    rounds: u32,
}

#[derive(Deserialize)]
struct Ensemble {
    walkers: Vec<Walker>,
    moves: u64,
    /// What some walkers have brought back from a round. They make it again, from where they are.
    _round: (u64, Vec<WalkerSums>, Vec<f64>),
    histograms: Vec<Histograms>,
}

impl Ensemble {
    fn upgraded(self) -> impl Serialize {
        let coordinates = self.walkers.first().map_or(0, |walker| walker.coordinates.len());
        let histograms =
            Vec::from_iter(self.histograms.into_iter().map(|it| it.upgraded(coordinates)));
        record! { walkers: self.walkers, moves: self.moves, histograms: histograms }
    }
}

#[derive(Deserialize)]
struct Timeline {
    warmup: u64,
    steps: u64,
    sweeps: u64,
    early: Windows,
    measured: Series,
}

/// A chain.
#[derive(Default, Serialize, Deserialize)]
struct Team {
    walkers: usize,
    early: Windows,
    measured: Windows,
    chosen: [Windows; 2],
    #[serde(skip_serializing)]
    rounds: Five<Windows>,
}

impl Timeline {
    /// Without `teams`, the walkers' own pasts are unknown, so all of them go on as one chain.
    fn upgraded(self, window: Option<u64>, mut teams: Vec<Team>) -> impl Serialize {
        let Self { warmup, steps, sweeps, early, measured: Series { blocking, windows } } = self;
        if teams.is_empty() {
            teams.push(Team { walkers: 1, early, measured: windows, ..Team::default() });
        }
        record! { warmup: warmup, steps: steps, sweeps: sweeps, window: window, chains: teams, blocking: blocking }
    }
}

#[derive(Default, Deserialize)]
pub(super) struct Diagnostics {
    window: Option<u64>,
    teams: Vec<Team>,
    diffusion: Moments,
    clipped: Moments,
    #[serde(skip)]
    pub audit: Option<Audit>,
}

#[derive(Deserialize)]
pub(super) struct Audit {
    kinetic_by_gradient: Series,
    kinetic_gap: Series,
    /// Of ψ, and of the local energy.
    met_undefined: [bool; 2],
}

#[derive(Deserialize)]
struct Record {
    timeline: Timeline,
    latest_acceptance: f64,
    acceptance: Moments,
    local: Moments,
    _external: Moments,
    weight: f64,
    energy_sum: f64,
    sums: Five,
    rounds: Five<Windows>,
}

/// Those of one walker.
#[derive(Serialize, Deserialize)]
struct Totals {
    halves: [Moments; 2],
    #[serde(skip_serializing)]
    sums: Five,
    moved: bool,
}

#[derive(Serialize)]
struct Observable {
    name: &'static str,
    sum: f64,
    weight: f64,
    chains: Vec<Windows>,
    walkers: Vec<f64>,
}

impl Record {
    fn upgraded(
        self,
        diagnostics: Diagnostics,
        walkers: Vec<Totals>,
        list: &Observables,
    ) -> impl Serialize + use<> {
        let (Diagnostics { window, teams, diffusion, audit, .. }, weight) =
            (diagnostics, self.weight);
        let mut observables =
            Vec::from_iter(list.list.iter().map(|it| self.observable(it, &teams, &walkers)));
        let [psi, energy] = audit.as_ref().map_or([false; 2], |audit| audit.met_undefined);
        let audited = audit.map(|it| {
            [("kinetic_by_gradient", it.kinetic_by_gradient), ("kinetic_gap", it.kinetic_gap)]
        });
        for (name, Series { blocking, windows }) in audited.into_iter().flatten() {
            let sum = weight * blocking.levels.first().map_or(0.0, |level| level.blocks.mean);
            observables.push(Observable {
                name,
                sum,
                weight,
                chains: vec![windows],
                walkers: Vec::new(),
            });
        }
        record! {
            timeline: self.timeline.upgraded(window, teams),
            local: self.local,
            energy_sum: self.energy_sum,
            weight: weight,
            walkers: walkers,
            observables: observables,
            latest_acceptance: self.latest_acceptance,
            acceptance: self.acceptance,
            diffusion: diffusion,
            met_undefined_psi: psi,
            met_undefined_energy: energy,
        }
    }

    fn observable(
        &self,
        &(name, weights, constant): &(&'static str, Five, f64),
        teams: &[Team],
        walkers: &[Totals],
    ) -> Observable {
        let of = |sums: Five, count: f64| {
            sums.iter().zip(weights).map(|(sum, weight)| sum * weight).sum::<f64>()
                + constant * count
        };
        let in_windows = |five: &Five<Windows>| {
            let (Windows { merges, count, .. }, width) =
                (five[0].clone(), 1u64 << five[0].merges.min(63));
            let of_window = |index: usize| {
                let sums =
                    five.each_ref().map(|windows| windows.sums.get(index).copied().unwrap_or(0.0));
                of(sums, width.min(count.saturating_sub(index as u64 * width)) as f64)
            };
            Windows { sums: (0..five[0].sums.len()).map(of_window).collect(), merges, count }
        };
        let chains =
            teams.iter().map(|team| &team.rounds).chain(teams.is_empty().then_some(&self.rounds));
        let of_walker = |it: &Totals| of(it.sums, (it.halves[0].count + it.halves[1].count) as f64);
        Observable {
            name,
            sum: of(self.sums, self.weight),
            weight: self.weight,
            chains: chains.map(in_windows).collect(),
            walkers: walkers.iter().map(of_walker).collect(),
        }
    }
}

/// Also that of a path integral.
#[derive(Deserialize)]
pub(super) struct Vmc {
    ensemble: Ensemble,
    tuner: Tuner,
    warmup: (Moments, Five),
    record: Record,
    totals: Vec<Totals>,
}

impl Vmc {
    pub fn upgraded(
        self,
        diagnostics: Option<Diagnostics>,
        observables: &Observables,
    ) -> impl Serialize + use<> {
        let (energy, radii) = (self.warmup.0, self.warmup.1[4] / observables.particles);
        let warmup = record! { energy: energy, radii: radii };
        let sums = self.record.upgraded(diagnostics.unwrap_or_default(), self.totals, observables);
        record! { ensemble: self.ensemble.upgraded(), tuner: self.tuner, warmup: warmup, record: sums }
    }
}

#[derive(Serialize, Deserialize)]
struct Branching {
    reference_energy: f64,
    trial_energy: f64,
    diffusion_offered: f64,
    diffusion_accepted: f64,
    stream: Stream,
    births: u64,
    hit_bound: bool,
}

/// That of DMC.
#[derive(Deserialize)]
pub(super) struct Population {
    ensemble: Ensemble,
    branching: Branching,
    record: Record,
    trial_energies: Timeline,
    sizes: Timeline,
}

impl Population {
    pub fn upgraded(
        self,
        diagnostics: Option<Diagnostics>,
        observables: &Observables,
    ) -> impl Serialize + use<> {
        let diagnostics = diagnostics.unwrap_or_default();
        record! {
            clipped: diagnostics.clipped,
            ensemble: self.ensemble.upgraded(),
            branching: self.branching,
            record: self.record.upgraded(diagnostics, Vec::new(), observables),
            trial_energies: self.trial_energies.upgraded(None, Vec::new()),
            sizes: self.sizes.upgraded(None, Vec::new()),
        }
    }
}

#[derive(Serialize, Deserialize)]
struct Reconfiguration {
    time_step: f64,
    last_step: Vec<f64>,
}

#[derive(Deserialize)]
pub(super) struct Optimizer {
    parameters: Vec<f64>,
    ensemble: Ensemble,
    tuner: Tuner,
    /// The iteration under way, which begins again.
    _iteration: (u64, Vec<Moments>, Vec<f64>),
    reconfiguration: Reconfiguration,
    history: Vec<OptimizerStep>,
    stopped: Option<Divergence>,
}

impl Optimizer {
    pub fn upgraded(self) -> impl Serialize {
        record! {
            parameters: self.parameters,
            ensemble: self.ensemble.upgraded(),
            tuner: self.tuner,
            reconfiguration: self.reconfiguration,
            history: self.history,
            stopped: self.stopped,
        }
    }
}
