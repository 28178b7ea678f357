//! `system=helium`: two electrons around a nucleus of charge Z.

use super::formula::when;
use super::jastrow::{self, NEEDS_JASTROW};
use super::known::cite;
use super::optima::{OPTIMUM, interpolate, three_digits};
use super::twin::Twin;
use super::{
    About, Formula, Known, LevelDiagram, Pace, Physics, Picture, RunFacts, Shelf, SystemDefinition,
    WalkerKind,
};
use crate::keys::Domain::Number;
use crate::keys::Preset::{Follows, Is};
use crate::keys::Span::{AroundDefault, Linear};
use crate::keys::number::round;
use crate::keys::{Group, Key, Method, Row, ScanHint, Unit, UnitSystem, Value, Values, row};
use crate::report::Warning;
use qmc_core::{Error, Helium, Jastrow};

pub(super) struct TwoElectronAtom;

const Z: Key = Key::new("z");

/// Below this charge, an ion's outer electron decays under a third as fast as exp(−Z r). With κ = Z,
/// DMC then depends on rare walkers with huge families, and any affordable population is too small.
const LOOSELY_BOUND_BELOW: f64 = 1.2;

const ROWS: &[Row] = &[
    Row {
        symbol: "Z",
        label: "Nuclear charge",
        help: "1 is the hydride ion, 2 is helium, 3 is Li⁺, and so on.",
        slider: Some(Linear(1.0, 10.0, 1.0)),
        scan: ScanHint::Values("1:10:10"),
        ..row(Z, Group::System, Number(Helium::Z), Is("2"))
    },
    Row {
        // Parameters that were found for one function do not suit another.
        implied_by: &[
            (Key::COEFFICIENTS, "flex"),
            (Key::KAPPA, "pade"),
            (Key::BETA, "pade"),
            (Key::ALPHA, "pade"),
        ],
        ..jastrow::choice(Follows("pade; flex with method=dmc below z=1.2", default_jastrow))
    },
    Row {
        symbol: "κ",
        label: "Orbital exponent",
        help: "The charge that an electron appears to see. κ = Z meets the cusp at the nucleus.",
        unit: Unit::InverseLength,
        held_by: Some(Key::COEFFICIENTS),
        slider: Some(AroundDefault),
        scan: ScanHint::AroundValue,
        ..row(
            Key::KAPPA,
            Group::Trial,
            Number(Helium::KAPPA),
            Follows(
                "near the optimum; z with jastrow=flex or, from z=1.2 up, method=dmc",
                default_kappa,
            ),
        )
    },
    Row {
        symbol: "β",
        label: "Jastrow cusp",
        help: "The slope of ln ψ where the electrons meet. β = 1/2 meets the cusp there.",
        unit: Unit::InverseLength,
        conditions: NEEDS_JASTROW,
        held_by: Some(Key::COEFFICIENTS),
        slider: Some(Linear(0.0, 1.0, 0.001)),
        ..row(
            Key::BETA,
            Group::Trial,
            Number(Helium::BETA),
            Follows(
                "near the optimum; 0.5 with jastrow=flex or, from z=1.2 up, method=dmc",
                default_beta,
            ),
        )
    },
    Row {
        symbol: "α",
        label: "Jastrow range",
        help: "The Jastrow factor levels off beyond a distance of about 1/α.",
        unit: Unit::InverseLength,
        conditions: NEEDS_JASTROW,
        slider: Some(Linear(0.0, 1.0, 0.001)),
        scan: ScanHint::AroundValue,
        ..row(Key::ALPHA, Group::Trial, Number(Helium::ALPHA), Follows(OPTIMUM, default_alpha))
    },
    jastrow::COEFFICIENTS,
];

fn atom(values: &Values) -> Helium {
    let [z, kappa, beta, alpha] =
        [Z, Key::KAPPA, Key::BETA, Key::ALPHA].map(|key| values.number_or_one(key));
    Helium { z, kappa, beta, alpha, jastrow: jastrow::of(values) }
}

impl SystemDefinition for TwoElectronAtom {
    fn about(&self) -> &About {
        &About {
            name: "helium",
            label: "Helium",
            help: "Two electrons around a nucleus: helium and its ions.",
            shelf: Shelf::Atoms,
            picture: Picture {
                lines: "M15 16a9 9 0 1 0 18 0a9 9 0 1 0-18 0",
                dots: "M15 16h0M33 16h0",
                nuclei: "M24 16h0",
            },
            showcase: "",
            kind: WalkerKind::Wavefunction { dmc_step: "0.04/z²", normalisation: None },
            units: UnitSystem::ATOMIC,
            bond: None,
            rows: ROWS,
        }
    }

    fn title(&self, values: &Values) -> String {
        match values.number(Z) {
            Some(2.0) => "The helium atom".into(),
            Some(z) => format!("A two-electron ion with Z = {z}"),
            None => "Two-electron atoms and ions".into(),
        }
    }

    fn formulas(&self, values: &Values) -> [Formula; 2] {
        let nucleus = (
            "H = ∑_i {[−1/2 ∇_i^2 − Z/{r_i}]}",
            "Two electrons, at distances r₁ and r₂ from a fixed nucleus of charge Z.",
        );
        let coulomb = ("+ 1/{r_{12}}", "They repel, inversely as their distance r₁₂.");
        let orbitals = ("ψ = e^{−κ(r_1 + r_2)}", "Both electrons are in one 1s orbital.");
        let pade = (
            "× 'exp'{[{β r_{12}}/{1 + α r_{12}}]}",
            "The Jastrow factor makes them avoid each other.",
        );
        let flex = jastrow::flexible_term(values);
        [
            Formula::hamiltonian(&[nucleus, coulomb]),
            Formula::trial(&[orbitals, when(values.has(Key::BETA), pade), flex]),
        ]
    }

    fn physics(&self, values: &Values) -> Result<Physics, Error> {
        atom(values).model().map(Physics::Wavefunction)
    }

    fn pace(&self, values: &Values) -> Pace {
        let atom = atom(values);
        Pace {
            // An atom's gap is small beside the frequency of its inner motion. H⁻ has hardly any.
            decay_time: if is_loose(values) { 25.0 } else { 10.0 },
            // A step diffuses √dt, which must be small beside the orbital, 1/Z.
            longest_dmc_step: 0.2 / (atom.z * atom.z),
            ..Pace::of(&atom.problem())
        }
    }

    fn known(&self, values: &Values) -> Known {
        let z = values.number_or_one(Z);
        let exact = ENERGIES.iter().find(|ion| ion.0 == z);
        let measured = "the measured ionisation energies, which include the motion of the nucleus \
                        and relativity; this Hamiltonian has neither";
        Known {
            reference: exact.map(|&(_, energy, source)| cite((energy, 1e-8), "exact", source)),
            experiment: (z == 2.0).then(|| cite((-2.903_386, 1e-6), "experiment", measured)),
            hartree_fock: (z == 2.0).then(|| cite((-2.861_680, 0.0), "Hartree–Fock", KOGA)),
            without_repulsion: Some(-z * z),
            nuclear_charge: Some(z),
            ..Known::default()
        }
    }

    fn warnings(&self, run: &mut RunFacts) -> Vec<Warning> {
        let atom = atom(run.values);
        compact_trial(&atom, run).into_iter().chain(broken_cusp(&atom, run)).collect()
    }

    fn typed_twin(&self, values: &Values) -> Option<Vec<(String, String)>> {
        let psi = match atom(values).jastrow {
            Jastrow::None => "exp(-kappa*(r1+r2))",
            Jastrow::Pade => "exp(-kappa*(r1+r2))*exp(beta*r12/(1+alpha*r12))",
            _ => return None,
        };
        let twin = Twin::new(2, 3, "-Z/r1-Z/r2+1/r12").with("psi", psi);
        let twin = twin.with_number("Z", values.number_or_one(Z));
        twin.with_values(values, &[Key::KAPPA, Key::BETA, Key::ALPHA]).keys()
    }

    fn levels(&self, _: &Values) -> Option<LevelDiagram> {
        None
    }
}

const KOGA: &str = "Koga, Kanayama, Watanabe and Thakkar, Int. J. Quantum Chem. 71, 491 (1999)";
const ION_SOURCE: &str = "Turbiner, López Vieyra and Olivares Pilón, arXiv:1707.07547";

/// Nuclear charge and energy, for a fixed nucleus and without relativity.
const ENERGIES: [(f64, f64, &str); 4] = [
    (1.0, -0.527_751_02, ION_SOURCE),
    (2.0, -2.903_724_38, "Baker, Freund, Hill and Morgan, Phys. Rev. A 41, 1247 (1990)"),
    (3.0, -7.279_913_41, ION_SOURCE),
    (4.0, -13.655_566_24, ION_SOURCE),
];

// The warnings.

/// Whether only the flexible factor could give the trial function both its cusp and its tail.
fn is_loosely_bound(atom: &Helium) -> bool {
    atom.z < LOOSELY_BOUND_BELOW && !matches!(atom.jastrow, Jastrow::Flex(_))
}

/// One electron's tail is missed, which the size of the whole cloud hardly shows.
fn compact_trial(atom: &Helium, run: &RunFacts) -> Option<Warning> {
    let is_compact = is_loosely_bound(atom) && *run.report.parameters.get("kappa")? > 0.9 * atom.z;
    (is_compact && run.values.method() == Method::Dmc).then(|| {
        let message = "The outer electron of this ion reaches far beyond the trial function, so \
                       DMC gives too high an energy even with thousands of walkers. Use \
                       `jastrow=flex`, or lower `kappa`.";
        Warning::serious("compact_trial", message).with_remedy("jastrow=flex".to_owned())
    })
}

fn broken_cusp(atom: &Helium, run: &RunFacts) -> Option<Warning> {
    if run.meets_cusp(Key::KAPPA, atom.z) && run.meets_cusp(Key::BETA, 0.5) {
        return None;
    } else if is_loosely_bound(atom) {
        return run.broken_cusp("jastrow=flex");
    }
    let jastrow = if atom.jastrow == Jastrow::None { "jastrow=pade&" } else { "" };
    let hold = if run.report.optimization.is_some() { "&fix=kappa,beta" } else { "" };
    run.broken_cusp(&format!("{jastrow}kappa={}&beta=0.5{hold}", atom.z))
}

// The defaults of the trial function.

fn default_jastrow(values: &Values) -> Value {
    Value::Word(if is_loose(values) && values.method() == Method::Dmc { "flex" } else { "pade" })
}

fn default_kappa(values: &Values) -> Value {
    let z = values.number(Z).unwrap_or(2.0);
    Value::Number(match values.word(Key::JASTROW) {
        _ if meets_cusps(values) => z,
        "none" => round(z - 5.0 / 16.0, 5),
        _ => round(z - at_charge(values, |ion| ion.screening), 4),
    })
}

fn default_beta(values: &Values) -> Value {
    three_digits(if meets_cusps(values) { 0.5 } else { at_charge(values, |ion| ion.beta) })
}

fn default_alpha(values: &Values) -> Value {
    three_digits(at_charge(
        values,
        if meets_cusps(values) { |ion| ion.cusp_alpha } else { |ion| ion.alpha },
    ))
}

fn at_charge(values: &Values, parameter: fn(&Ion) -> f64) -> f64 {
    interpolate(&CHARGES, values.number(Z).unwrap_or(2.0), |node| parameter(&IONS[node]))
}

/// DMC likes a bounded local energy, and the flexible factor does the screening itself.
fn meets_cusps(values: &Values) -> bool {
    values.word(Key::JASTROW) == "flex" || (values.method() == Method::Dmc && !is_loose(values))
}

fn is_loose(values: &Values) -> bool {
    values.number(Z).is_some_and(|z| z < LOOSELY_BOUND_BELOW)
}

/// The Padé optimum of a two-electron ion.
struct Ion {
    /// Z − κ.
    screening: f64,
    beta: f64,
    alpha: f64,
    /// The best α with κ = Z and β = 1/2.
    cusp_alpha: f64,
}

const CHARGES: [f64; 6] = [1.0, 1.5, 2.0, 3.0, 5.0, 10.0];
const IONS: [Ion; 6] = [
    Ion { screening: 0.1580, beta: 0.3306, alpha: 0.0702, cusp_alpha: 0.0675 },
    Ion { screening: 0.1549, beta: 0.3525, alpha: 0.1168, cusp_alpha: 0.1056 },
    Ion { screening: 0.1528, beta: 0.3620, alpha: 0.1624, cusp_alpha: 0.1434 },
    Ion { screening: 0.1503, beta: 0.3707, alpha: 0.2522, cusp_alpha: 0.2186 },
    Ion { screening: 0.1487, beta: 0.3769, alpha: 0.4300, cusp_alpha: 0.3681 },
    Ion { screening: 0.1472, beta: 0.3803, alpha: 0.8645, cusp_alpha: 0.7409 },
];
