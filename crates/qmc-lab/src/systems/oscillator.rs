//! `system=oscillator`: one particle in a harmonic well, as a path integral.

use super::formula::{dimensions, when};
use super::known::THERMAL;
use super::twin::Twin;
use super::{
    About, Formula, Known, LevelDiagram, Pace, Physics, Picture, RunFacts, Shelf, SystemDefinition,
    WalkerKind,
};
use crate::exact;
use crate::keys::Domain::{Listed, Number, NumberOrAuto, OneOf, Whole, WholeOrAuto};
use crate::keys::Preset::{Follows, Is};
use crate::keys::Span::Log;
use crate::keys::number::{round, rounded};
use crate::keys::{
    Group, Key, Row, UnitSystem, Value, Values, Word, only_with, row, unused_with, word,
};
use crate::plan::Ring;
use crate::report::Warning;
use qmc_core::{Ends, Error, Oscillator};

pub(super) struct PathInWell;

const OMEGA_Y: Key = Key::new("omega_y");

const MOST_SLICES: u64 = 10_000;
const FIXED: Value = Value::Word("fixed");
const ENDS: &[Word] = &[
    word("ring", "Ring", "The path closes on itself, and V counts at its points."),
    word(
        "fixed",
        "Fixed",
        "As in the exercise: both ends stay at 0, and V counts between the points.",
    ),
];

const ROWS: &[Row] = &[
    Row {
        label: "Dimensions",
        help: "A line or a plane.",
        implied_by: &[(OMEGA_Y, "2")],
        ..row(Key::DIM, Group::System, Listed(&[1, 2]), Is("1"))
    },
    Row {
        symbol: "ω",
        label: "Frequency",
        help: "The frequency of the well along x.",
        slider: Some(Log(0.1, 10.0)),
        ..row(Key::OMEGA, Group::System, Number(0.01..=100.0), Is("1"))
    },
    Row {
        symbol: "ω_y",
        label: "Frequency along y",
        help: "The frequency of the well along y.",
        conditions: &[unused_with(Key::DIM, Value::Whole(1))],
        slider: Some(Log(0.1, 10.0)),
        ..row(OMEGA_Y, Group::System, Number(0.01..=100.0), Follows("omega", default_omega_y))
    },
    Row {
        label: "Ends",
        help: "How the path ends.",
        ..row(Key::ENDS, Group::Method, OneOf(ENDS), Is("ring"))
    },
    Row {
        symbol: "τ",
        label: "Imaginary time",
        help: "The length of the path: for a ring, one over the temperature. The ground state shows \
               once ωτ is large.",
        conditions: &[only_with(Key::ENDS, FIXED, Number(0.01..=1e4))],
        slider: Some(Log(1.0, 1000.0)),
        ..row(
            Key::TAU,
            Group::System,
            NumberOrAuto(0.01..=1e4),
            Follows("auto; 100/omega with ends=fixed", default_tau),
        )
    },
    Row {
        symbol: "M",
        label: "Slices",
        help: "The pieces of the path. The energies are right once ωτ/M is small, and auto \
               extrapolates to that.",
        conditions: &[only_with(Key::ENDS, FIXED, Whole(2..=MOST_SLICES))],
        slider: Some(Log(10.0, 4000.0)),
        ..row(
            Key::SLICES,
            Group::System,
            WholeOrAuto(2..=MOST_SLICES),
            Follows("auto; 400 with ends=fixed", default_slices),
        )
    },
];

fn default_omega_y(values: &Values) -> Value {
    Value::Number(values.number_or_one(Key::OMEGA))
}

fn default_tau(values: &Values) -> Value {
    match values.has_fixed_ends() {
        true => Value::Number(round(100.0 / values.number_or_one(Key::OMEGA), 3)),
        false => Value::Word("auto"),
    }
}

fn default_slices(values: &Values) -> Value {
    if values.has_fixed_ends() { Value::Whole(400) } else { Value::Word("auto") }
}

fn frequencies(values: &Values) -> Vec<f64> {
    [values.number_or_one(Key::OMEGA)].into_iter().chain(values.number(OMEGA_Y)).collect()
}

fn ring(values: &Values) -> Ring {
    let all = frequencies(values).into_iter();
    Ring { frequency: all.clone().fold(0.0, f64::max), gap: all.fold(f64::INFINITY, f64::min) }
}

fn path(values: &Values) -> Oscillator {
    let (omega, omega_y) = (values.number_or_one(Key::OMEGA), values.number(OMEGA_Y));
    let (tau, slices) = ring(values).first_guess(frequencies(values).len(), values);
    let ends = if values.has_fixed_ends() { Ends::Fixed } else { Ends::Joined };
    Oscillator { omega, omega_y, tau, slices, ends }
}

impl SystemDefinition for PathInWell {
    fn about(&self) -> &About {
        &About {
            name: "oscillator",
            label: "Path integral",
            help: "One particle in a harmonic well, as a path integral.",
            shelf: Shelf::Wells,
            picture: Picture {
                lines: "M4 16l4-7 3 10 4-13 3 11 4 9 3-8 4 6 3-14 4 5 4-6 4 7",
                dots: "M4 16h0M44 16h0",
                nuclei: "",
            },
            showcase: "",
            kind: WalkerKind::Path,
            units: UnitSystem::ATOMIC_ABBREVIATED,
            bond: None,
            rows: ROWS,
        }
    }

    fn title(&self, values: &Values) -> String {
        format!("The {}harmonic oscillator", dimensions(values))
    }

    fn formulas(&self, values: &Values) -> [Formula; 2] {
        let along_x =
            ("H = −1/2 ∇^2 + 1/2 ω^2 x^2", "One particle in a harmonic well, with ħ = m = 1.");
        let along_y = ("+ 1/2 ω_y^2 y^2", "The well has its own frequency along y.");
        let of_pieces = match values.has_fixed_ends() {
            true => {
                "A path starts and ends at 0, and has M straight pieces. On each, v is the velocity \
                 and V the potential at its midpoint."
            }
            false => {
                "A path ends where it began, and has M straight pieces. On each, v is the velocity \
                 and V the potential at its end."
            }
        };
        let weight = ("w = 'exp'{[−τ/M ∑_j (1/2 v_j^2 + V_j)]}", of_pieces);
        [
            Formula::hamiltonian(&[along_x, when(values.has(OMEGA_Y), along_y)]),
            Formula::new(Group::System, "Weight of a path", &[weight]),
        ]
    }

    fn physics(&self, values: &Values) -> Result<Physics, Error> {
        path(values).model().map(Physics::Path)
    }

    fn pace(&self, values: &Values) -> Pace {
        ring(values).pace()
    }

    fn known(&self, values: &Values) -> Known {
        // At a temperature, an axis has the energy ω/2c and the density of the frequency cω.
        let tau = values.number(Key::TAU).filter(|_| !values.has_fixed_ends());
        let coldness = |omega: f64| tau.map_or(1.0, |tau| libm::tanh(omega * tau / 2.0));
        let (mut frequencies, mut energy) = (frequencies(values), 0.0);
        let ground = exact::zero_point_energy(&frequencies);
        for omega in &mut frequencies {
            energy += 0.5 * *omega / coldness(*omega);
            *omega *= coldness(*omega);
        }
        let known = match energy > ground * (1.0 + 1e-9) {
            true => Known::cited((energy, 0.0), THERMAL, "closed form"),
            false => Known::closed_form(ground),
        };
        known.with_curves(move |densities| exact::add_gaussians(densities, 1, &frequencies))
    }

    fn warnings(&self, run: &mut RunFacts) -> Vec<Warning> {
        let path = Some(path(run.values)).filter(|path| path.ends == Ends::Fixed);
        path.iter().flat_map(|path| [coarse_slices(path), short_path(path)]).flatten().collect()
    }

    fn typed_twin(&self, values: &Values) -> Option<Vec<(String, String)>> {
        let twin = match values.has(OMEGA_Y) {
            true => Twin::new(1, 2, "omega^2*x^2/2+Omega^2*y^2/2")
                .with_number("Omega", values.number_or_one(OMEGA_Y)),
            false => Twin::new(1, 1, "omega^2*x^2/2"),
        };
        twin.with("method", "pimc").with_values(values, &[Key::OMEGA, Key::TAU]).keys()
    }

    fn levels(&self, _: &Values) -> Option<LevelDiagram> {
        None
    }
}

/// With fixed ends, an axis contributes ω/2 divided by 1 + ω dt/2.
fn coarse_slices(path: &Oscillator) -> Option<Warning> {
    let omega = path.omega.max(path.omega_y.unwrap_or(0.0));
    let coarseness = omega * path.tau / path.slices as f64;
    (coarseness > 0.1).then(|| {
        let message = format!(
            "The slices are coarse: at `omega` × `tau` / `slices` = {}, the energies of that frequency \
             come out {}% below their limit, though the positions are right. For less than 5%, \
             raise `slices` or lower `tau` until that product is 0.1, and use `moves=staging`.",
            rounded(coarseness),
            rounded(100.0 * coarseness / (2.0 + coarseness)),
        );
        let slices = libm::ceil(10.0 * omega * path.tau);
        let remedy = match slices <= MOST_SLICES as f64 {
            true => format!("slices={slices}&moves=staging"),
            false => "ends=ring&slices=auto&moves=staging".into(),
        };
        Warning::new("coarse_slices", message).with_remedy(remedy)
    })
}

/// The fixed ends lower the mean of x² by the share 1/(ω τ).
fn short_path(path: &Oscillator) -> Option<Warning> {
    let omega = path.omega.min(path.omega_y.unwrap_or(f64::INFINITY));
    (omega * path.tau < 10.0).then(|| {
        let message = format!(
            "The path is short, so its fixed ends pull the positions towards zero. Raise `tau` to \
             {} or more.",
            rounded(20.0 / omega)
        );
        Warning::new("short_path", message).with_remedy(format!("tau={}", rounded(20.0 / omega)))
    })
}
