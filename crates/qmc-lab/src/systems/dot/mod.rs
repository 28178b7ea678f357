//! `system=dot`: electrons in a harmonic trap.

mod defaults;
mod filling;
mod ground_state;
mod optima;
mod twin;

use super::formula::{counted, dimensions, when};
use super::jastrow::{self, NEEDS_JASTROW};
use super::optima::OPTIMUM;
use super::{About, Formula, Known, LevelDiagram, Pace, Physics, Picture, RunFacts, Shelf};
use super::{SystemDefinition, WalkerKind};
use crate::keys::Domain::{Halves, Listed, Number, OneOf, Whole};
use crate::keys::Preset::{Follows, Is};
use crate::keys::Span::{AroundDefault, Linear, Log};
use crate::keys::{Group, Key, Row, ScanHint, Unit, UnitSystem, Values, Word, row, word};
use crate::report::Warning;
use filling::{COULOMB, Filling};
use qmc_core::{Dot, Error, Jastrow};

pub(super) struct QuantumDot;

const ROWS: &[Row] = &[
    Row {
        label: "Dimensions",
        help: "A flat dot or a spherical one.",
        ..row(Key::DIM, Group::System, Listed(&[2, 3]), Is("2"))
    },
    Row {
        symbol: "N",
        label: "Electrons",
        help: "The number of electrons. The shells of a flat dot close at 2, 6, 12, 20, 30, 42 and \
               56, and those of a spherical one at 2, 8, 20 and 40. A spherical dot does not take \
               every number between those.",
        narrow: Some(filling::possible_numbers),
        slider: Some(Linear(1.0, Dot::MOST_ELECTRONS as f64, 1.0)),
        scan: ScanHint::Values("1:14:14"),
        ..row(Key::N, Group::System, Whole(1..=Dot::MOST_ELECTRONS as u64), Is("2"))
    },
    Row {
        symbol: "S",
        label: "Total spin",
        help: "Half the number by which the electrons with spin up outnumber the others, up to N/2. \
               By Hund's rule, the ground state has as many parallel spins as its open shell \
               allows.",
        narrow: Some(filling::possible_spins),
        ..row(
            Key::SPIN,
            Group::System,
            Halves(u64::MAX),
            Follows("by Hund's rule, as with auto", filling::default_spin),
        )
    },
    Row {
        symbol: "ω",
        label: "Trap frequency",
        help: "The strength of the trap. The weaker it is, the more the repulsion matters.",
        unit: Unit::Energy,
        slider: Some(Log(0.01, 10.0)),
        ..row(Key::OMEGA, Group::System, Number(Dot::OMEGA), Is("1"))
    },
    Row {
        label: "Coulomb repulsion",
        help: "Whether the electrons repel each other.",
        ..row(COULOMB, Group::System, OneOf(REPULSIONS), Is("on"))
    },
    Row {
        implied_by: &[(Key::COEFFICIENTS, "flex"), (Key::BETA, "pade")],
        domain: jastrow::WITH_BACKFLOW,
        ..jastrow::choice(Follows("pade; none with coulomb=off or n=1", defaults::jastrow))
    },
    Row {
        symbol: "α",
        label: "Orbital scale",
        help: "The orbitals are those of a trap of frequency αω. Below 1, they spread out.",
        slider: Some(Linear(0.2, 1.6, 0.001)),
        scan: ScanHint::AroundValue,
        ..row(Key::ALPHA, Group::Trial, Number(Dot::ALPHA), Follows(OPTIMUM, defaults::alpha))
    },
    Row {
        symbol: "β",
        label: "Jastrow range",
        help: "The Jastrow factor levels off beyond a distance of about 1/β.",
        unit: Unit::InverseLength,
        conditions: NEEDS_JASTROW,
        slider: Some(AroundDefault),
        ..row(Key::BETA, Group::Trial, Number(Dot::BETA), Follows(OPTIMUM, defaults::beta))
    },
    jastrow::COEFFICIENTS,
];

const REPULSIONS: &[Word] = &[
    word("on", "On", "Electrons repel each other as 1/r."),
    word("off", "Off", "Free electrons in the trap, for which the energy is known exactly."),
];

const NORMALISATION: &str = "ψ is not normalised. Its orbitals are products of physicists' Hermite \
    polynomials (H₀ = 1, H₁ = 2u) of u = √(αω) x, times exp(−αω r²/2), with no prefactor and no \
    1/√N!. In a shell that is partly filled, the polynomials are such as U_x² − U_y² and \
    2 U_x U_y, with U = 2u. Another choice shifts ln|ψ| and its α derivative by constants.";

fn dot(values: &Values) -> Dot {
    let [electrons, dim] = [Key::N, Key::DIM].map(|key| values.whole(key) as usize);
    let [omega, alpha, beta] =
        [Key::OMEGA, Key::ALPHA, Key::BETA].map(|key| values.number_or_one(key));
    let (coulomb, jastrow) = (values.word(COULOMB) == "on", jastrow::of(values));
    Dot { electrons, dim, omega, coulomb, alpha, beta, jastrow }
}

impl SystemDefinition for QuantumDot {
    fn about(&self) -> &About {
        &About {
            name: "dot",
            label: "Quantum dot",
            help: "Electrons in a harmonic trap.",
            shelf: Shelf::Dots,
            picture: Picture {
                lines: "M10 16a14 14 0 1 0 28 0a14 14 0 1 0-28 0",
                dots: "M24 16h0M24 8h0M31.6 13.5h0M28.7 22.5h0M19.3 22.5h0M16.4 13.5h0",
                nuclei: "",
            },
            showcase: "",
            kind: WalkerKind::Wavefunction {
                dmc_step: "0.01/omega",
                normalisation: Some(NORMALISATION),
            },
            units: UnitSystem::ATOMIC,
            bond: None,
            rows: ROWS,
        }
    }

    fn title(&self, values: &Values) -> String {
        let unusual = Filling::if_fixed(values).filter(|filling| !filling.follows_hunds_rule());
        let spin = unusual.map_or(String::new(), |it| format!(", with spin {}", it.spins.total()));
        format!("{} in a {}quantum dot{spin}", counted(values, "electron"), dimensions(values))
    }

    fn formulas(&self, values: &Values) -> [Formula; 2] {
        let trap = (
            "H = ∑_i {[−1/2 ∇_i^2 + 1/2 ω^2 r_i^2]}",
            "Each electron has its kinetic energy, and the trap's energy at a distance r from the centre.",
        );
        let coulomb = ("+ ∑_{i<j} 1/{r_{ij}}", "Each pair repels, inversely as its distance.");
        let slater = (
            "ψ = D_↑(αω) D_↓(αω)",
            "D↑ and D↓ are the Slater determinants of each spin, made of the lowest orbitals of an \
             oscillator of frequency αω.",
        );
        let dim = values.whole(Key::DIM);
        let opposite = if dim == 2 { "1" } else { "1/2" };
        let cusps = format!(
            "In the Jastrow factor, the cusp a is {opposite} for opposite spins and 1/{} for equal ones.",
            dim + 1
        );
        let pade = ("× 'exp'{[∑_{i<j} {a_{ij} r_{ij}}/{1 + β r_{ij}}]}", cusps.as_str());
        let shifted = (
            "ψ = D_↑(x) D_↓(x) G(αω)",
            "The determinants of the orbitals' polynomials are taken at the shifted positions x, \
             each of which depends on all the electrons. G is the orbitals' Gaussian, which \
             stays where the electrons are.",
        );
        let (slater, flex) = match values.has_backflow() {
            true => {
                (shifted, ("× e^J", "J is a flexible function of each electron's surroundings."))
            }
            false => (slater, jastrow::flexible_term(values)),
        };
        [
            Formula::hamiltonian(&[trap, when(filling::repel(values), coulomb)]),
            Formula::trial(&[slater, when(values.has(Key::BETA), pade), flex]),
        ]
    }

    fn physics(&self, values: &Values) -> Result<Physics, Error> {
        dot(values).model_with_spin(Filling::of(values).spins.total()).map(Physics::Wavefunction)
    }

    fn pace(&self, values: &Values) -> Pace {
        Pace::of(&dot(values).problem(Filling::of(values).spins))
    }

    fn known(&self, values: &Values) -> Known {
        ground_state::known(Filling::of(values), dot(values).omega, filling::repel(values))
    }

    fn warnings(&self, run: &mut RunFacts) -> Vec<Warning> {
        let mixture =
            Filling::of(run.values).unequal_mixture().filter(|_| filling::repel(run.values));
        let mixture = mixture.map(|it| Warning::new("mixed_angular_momenta", it));
        unmatched_cusp(run).into_iter().chain(mixture).collect()
    }

    fn typed_twin(&self, values: &Values) -> Option<Vec<(String, String)>> {
        let twin = twin::of(&dot(values), Filling::of(values).spins)?;
        twin.with_values(values, &[Key::OMEGA, Key::ALPHA, Key::BETA]).keys()
    }

    fn levels(&self, values: &Values) -> Option<LevelDiagram> {
        Filling::if_fixed(values).map(Filling::diagram)
    }
}

/// The repulsion's 1/r and the Jastrow factor's cusp cancel in the local energy, so a run needs
/// both or neither.
fn unmatched_cusp(run: &RunFacts) -> Vec<Warning> {
    let dot = dot(run.values);
    let (cause, remedy) = match (dot.coulomb, dot.jastrow != Jastrow::None) {
        _ if dot.electrons == 1 => return Vec::new(),
        (true, false) => ("Without a Jastrow factor, the Coulomb term", "jastrow=pade"),
        (false, true) => ("Without the Coulomb force, the Jastrow cusp", "jastrow=none"),
        _ => return Vec::new(),
    };
    // In a plane, a 1/r that is left over has ⟨1/r²⟩ = ∫ dr/r, which diverges. Between equal
    // spins it does not, since ψ vanishes where they meet.
    let diverges = dot.dim == 2 && Filling::of(run.values).spins.down > 0;
    let message = format!(
        "{cause} gives the local energy an infinite variance in two dimensions, so the error bar \
         is unreliable. Use `{remedy}`."
    );
    let variance = Warning::serious("infinite_variance", message).with_remedy(remedy.to_owned());
    diverges.then_some(variance).into_iter().chain(run.broken_cusp(remedy)).collect()
}
