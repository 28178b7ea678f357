//! `system=bosons`: hard spheres in a harmonic trap.

use super::formula::{counted, dimensions, when};
use super::known::Quoted;
use super::optima::{OPTIMUM, interpolate, three_digits};
use super::twin::Twin;
use super::{
    About, Formula, Known, LevelDiagram, Pace, Physics, Picture, RunFacts, Shelf, SystemDefinition,
    WalkerKind,
};
use crate::exact;
use crate::keys::Domain::{Listed, Number, Whole};
use crate::keys::Preset::{Follows, Is};
use crate::keys::Span::{AroundDefault, Linear, Log};
use crate::keys::{Condition, Group, Key, Method, Row, ScanHint, Unit, UnitSystem, Value, Values};
use crate::keys::{only_with, row, unused_with};
use crate::report::Warning;
use libm::log;
use qmc_core::{Bosons, Error};

pub(super) struct TrappedBosons;

const DIAMETER: Key = Key::new("a");
const GAMMA: Key = Key::new("gamma");

const NEEDS_Z_AXIS: &[Condition] =
    &[unused_with(Key::DIM, Value::Whole(1)), unused_with(Key::DIM, Value::Whole(2))];

const ROWS: &[Row] = &[
    Row {
        label: "Dimensions",
        help: "A line, a plane or space. Hard cores and elliptical traps need all three.",
        ..row(Key::DIM, Group::System, Listed(&[1, 2, 3]), Is("3"))
    },
    Row {
        symbol: "N",
        label: "Particles",
        help: "The number of bosons.",
        slider: Some(Log(1.0, 500.0)),
        scan: ScanHint::Values("1,2,5,10,20,50"),
        ..row(Key::N, Group::System, Whole(1..=Bosons::MOST), Is("10"))
    },
    Row {
        symbol: "a",
        label: "Hard-core diameter",
        help: "No two bosons come closer than this. 0 is an ideal gas.",
        unit: Unit::Length,
        conditions: &[
            only_with(Key::DIM, Value::Whole(1), Number(0.0..=0.0)),
            only_with(Key::DIM, Value::Whole(2), Number(0.0..=0.0)),
        ],
        slider: Some(Linear(0.0, 0.5, 0.0001)),
        ..row(DIAMETER, Group::System, Number(Bosons::DIAMETER), Is("0"))
    },
    Row {
        symbol: "γ",
        label: "Trap anisotropy",
        help: "The trap's frequency along z over that along x and y. 1 is a sphere.",
        conditions: NEEDS_Z_AXIS,
        slider: Some(Log(0.2, 5.0)),
        ..row(GAMMA, Group::System, Number(Bosons::GAMMA), Is("1"))
    },
    Row {
        symbol: "α",
        label: "Gaussian exponent",
        help: "How tightly the orbital holds the bosons. 1/2 is exact for an ideal gas.",
        slider: Some(Linear(0.1, 1.0, 0.001)),
        scan: ScanHint::AroundValue,
        ..row(Key::ALPHA, Group::Trial, Number(Bosons::ALPHA), Follows(OPTIMUM, default_alpha))
    },
    Row {
        symbol: "β",
        label: "Orbital anisotropy",
        help: "The exponent along z over that along x and y. β = γ is exact for an ideal gas.",
        conditions: NEEDS_Z_AXIS,
        slider: Some(AroundDefault),
        ..row(Key::BETA, Group::Trial, Number(Bosons::BETA), Follows("gamma", default_beta))
    },
];

fn gas(values: &Values) -> Bosons {
    let [particles, dim] = [Key::N, Key::DIM].map(|key| values.whole(key) as usize);
    let [diameter, gamma, alpha, beta] =
        [DIAMETER, GAMMA, Key::ALPHA, Key::BETA].map(|key| values.number_or_one(key));
    Bosons { particles, dim, diameter, gamma, alpha, beta }
}

impl SystemDefinition for TrappedBosons {
    fn about(&self) -> &About {
        &About {
            name: "bosons",
            label: "Bosons",
            help: "Hard spheres in a harmonic trap.",
            shelf: Shelf::Wells,
            picture: Picture {
                lines: "M5 3Q24 55 43 3",
                dots: "M19 22h0M24 24h0M29 22h0M21.5 17.5h0M26.5 18h0M16 16h0M32 16h0",
                nuclei: "",
            },
            showcase: "&a=0.0043&gamma=2.82843",
            kind: WalkerKind::Wavefunction {
                dmc_step: "0.01/max(1, gamma), or a fifth of that with a hard core",
                normalisation: None,
            },
            units: UnitSystem::TRAP,
            bond: None,
            rows: ROWS,
        }
    }

    fn title(&self, values: &Values) -> String {
        format!("{} in a {}trap", counted(values, "boson"), dimensions(values))
    }

    fn formulas(&self, values: &Values) -> [Formula; 2] {
        let radius = |weight: &str| match values.whole(Key::DIM) {
            1 => "x_i^2".into(),
            2 => "x_i^2 + y_i^2".into(),
            _ => format!("x_i^2 + y_i^2 + {weight} z_i^2"),
        };
        let trap = format!("H = 1/2 ∑_i (−∇_i^2 + {})", radius("γ^2"));
        let orbitals = format!("ψ = ∏_i e^{{−α({})}}", radius("β"));
        let core = ("+ ∑_{i<j} V_a(r_{ij})", "V is infinite for a pair within a, and zero beyond.");
        let pairs = ("× ∏_{i<j} {[1 − a/{r_{ij}}]}", "ψ falls to zero where two hard cores touch.");
        let cores = values.number(DIAMETER) != Some(0.0);
        [
            Formula::hamiltonian(&[
                (&trap, "Each boson's kinetic and trap energy."),
                when(cores, core),
            ]),
            Formula::trial(&[
                (&orbitals, "All bosons are in one Gaussian orbital."),
                when(cores, pairs),
            ]),
        ]
    }

    fn physics(&self, values: &Values) -> Result<Physics, Error> {
        gas(values).model().map(Physics::Wavefunction)
    }

    fn pace(&self, values: &Values) -> Pace {
        let gas = gas(values);
        let longest_dmc_step = if gas.diameter > 0.0 { 0.03 } else { 0.1 } / gas.gamma.max(1.0);
        Pace { longest_dmc_step, ..Pace::of(&gas.problem()) }
    }

    fn known(&self, values: &Values) -> Known {
        let Bosons { particles, dim, diameter, gamma, .. } = gas(values);
        let frequencies = [1.0, 1.0, gamma][..dim].to_vec();
        // A lone particle meets no core.
        if diameter == 0.0 || particles == 1 {
            return Known::closed_form(particles as f64 * exact::zero_point_energy(&frequencies))
                .with_curves(move |densities| {
                    exact::add_gaussians(densities, particles, &frequencies)
                });
        }
        match TWENTY_BOSONS.iter().find(|row| row.0 == diameter) {
            Some(&(_, energy)) if particles == 20 && gamma == 1.0 => Known::cited(
                energy,
                "DMC",
                "I. U. Nikolaisen, MSc thesis, University of Oslo (2011)",
            ),
            _ => Known::default(),
        }
    }

    fn warnings(&self, run: &mut RunFacts) -> Vec<Warning> {
        Vec::from_iter(rough_default(run))
    }

    fn typed_twin(&self, values: &Values) -> Option<Vec<(String, String)>> {
        let Bosons { particles, dim, diameter, .. } = gas(values);
        if particles > qmc_formula::limits::MOST_PARTICLES {
            return None;
        }
        let (potential, orbital) = match dim {
            3 => ("sum(i,x_i^2+y_i^2+gamma^2*z_i^2)/2", "x_i^2+y_i^2+beta*z_i^2"),
            _ => ("sum(i,r_i^2)/2", "r_i^2"),
        };
        // The diameter is a number, since a parameter of ψ alone would be optimised away.
        let cores = match diameter > 0.0 && particles > 1 {
            true => format!("*prod(i<j,max(0,1-{diameter}/r_ij))"),
            false => String::new(),
        };
        let twin = Twin::new(particles, dim, potential);
        let twin = twin.with("psi", format!("exp(-alpha*sum(i,{orbital})){cores}"));
        twin.with_values(values, &[GAMMA, Key::ALPHA, Key::BETA]).keys()
    }

    fn levels(&self, _: &Values) -> Option<LevelDiagram> {
        None
    }

    fn has_rough_default(&self, values: &Values) -> bool {
        is_rough_gas(values)
    }
}

/// Diameter and energy of 20 hard spheres in a spherical trap.
const TWENTY_BOSONS: [(f64, Quoted); 2] = [(0.00433, (30.63998, 1.2e-4)), (0.433, (66.905, 5e-3))];

/// Whether its trial function has the default parameters, and those are only rough.
///
/// They are tabulated in a round trap, up to 100 bosons and a = 1. Each limit here is where the
/// optimiser begins to gain about 0.5% of the energy.
fn is_rough_gas(values: &Values) -> bool {
    let is_default = |key, rule: fn(&Values) -> Value| values.get(key) == Some(&rule(values));
    if !is_default(Key::ALPHA, default_alpha) {
        return false;
    }
    let Bosons { particles, diameter, gamma, .. } = gas(values);
    let is_dense = diameter > 1.0 || particles > 100 && particles as f64 * diameter > 20.0;
    // The repulsion swells the cloud most along the trap's soft axes, which beta = gamma ignores.
    // Its share of the energy grows as N a in a dilute gas, and levels off as Thomas and Fermi have it.
    let repulsion = 1.0 - libm::pow(1.0 + 0.8 * (particles - 1) as f64 * diameter, -0.4);
    let is_deformed = repulsion * log(gamma) * log(gamma) > 0.25;
    is_dense || is_deformed && is_default(Key::BETA, default_beta)
}

fn rough_default(run: &RunFacts) -> Option<Warning> {
    let message = "The default trial function is only a guess for so dense or so deformed a gas, so \
                   this energy may lie some per cent above its best. Use `optimize=sr` to find that.";
    let is_plain = run.values.method() == Method::Vmc && run.report.optimization.is_none();
    (is_plain && is_rough_gas(run.values))
        .then(|| Warning::new("rough_default", message).with_remedy(Some("optimize=sr".into())))
}

// The defaults of the trial function.

fn default_beta(values: &Values) -> Value {
    Value::Number(values.number_or_one(GAMMA))
}

/// The optimum hardly depends on γ. Past the table, a dilute gas depends on N a alone.
fn default_alpha(values: &Values) -> Value {
    let n = values.whole(Key::N) as f64;
    let a = values.number(DIAMETER).unwrap_or(0.0) * (n / BOSONS[BOSONS.len() - 1]).max(1.0);
    let at_diameter = |row: usize| interpolate(&DIAMETERS, a, |node| BOSON_ALPHAS[row][node]);
    three_digits(interpolate(&BOSONS.map(log), log(n), at_diameter))
}

const BOSONS: [f64; 5] = [1.0, 3.0, 10.0, 30.0, 100.0];
const DIAMETERS: [f64; 7] = [0.0, 0.003, 0.01, 0.03, 0.1, 0.3, 1.0];
/// The optimum for each of `BOSONS`, at each of `DIAMETERS`.
const BOSON_ALPHAS: [[f64; 7]; 5] = [
    [0.5000, 0.5000, 0.5000, 0.5000, 0.5000, 0.5000, 0.5000],
    [0.5000, 0.4996, 0.4987, 0.4961, 0.4877, 0.4669, 0.4125],
    [0.5000, 0.4983, 0.4946, 0.4863, 0.4700, 0.4511, 0.4115],
    [0.5000, 0.4948, 0.4862, 0.4744, 0.4712, 0.4807, 0.4431],
    [0.5000, 0.4862, 0.4755, 0.4810, 0.5274, 0.5817, 0.5171],
];
