//! `system=dot`: closed shells of electrons in a harmonic trap.

use super::formula::{counted, dimensions, when};
use super::jastrow::{self, NEEDS_JASTROW};
use super::known::Quoted;
use super::optima::{OPTIMUM, interpolate, three_digits};
use super::twin::Twin;
use super::{
    About, Concern, Formula, Known, Pace, Physics, RunFacts, SystemDefinition, WalkerKind,
};
use crate::exact::{self, TrappedPair};
use crate::keys::Domain::{Listed, Number, OneOf};
use crate::keys::Preset::{Follows, Is};
use crate::keys::Span::{AroundDefault, Linear, Log};
use crate::keys::{Group, Key, Row, ScanHint, Unit, UnitSystem, Value, Values, Word};
use crate::keys::{only_with, row, word};
use crate::report::Warning;
use libm::{exp, log, sqrt};
use qmc_core::{Dot, Error, Jastrow};

pub(super) struct QuantumDot;

const COULOMB: Key = Key::new("coulomb");

const ROWS: &[Row] = &[
    Row {
        label: "Dimensions",
        help: "A flat dot or a spherical one.",
        ..row(Key::DIM, Group::System, Listed(&[2, 3]), Is("2"))
    },
    Row {
        symbol: "N",
        label: "Electrons",
        help: "The number of electrons. They fill whole shells, half of them with each spin.",
        conditions: &[
            only_with(Key::DIM, Value::Whole(2), Listed(Dot::CLOSED_SHELLS[0])),
            only_with(Key::DIM, Value::Whole(3), Listed(Dot::CLOSED_SHELLS[1])),
        ],
        ..row(Key::N, Group::System, Listed(&[2, 6, 8, 12, 20, 30, 40, 42, 56]), Is("2"))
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
        ..jastrow::choice(Follows("pade; none with coulomb=off", default_jastrow))
    },
    Row {
        symbol: "α",
        label: "Orbital scale",
        help: "The orbitals are those of a trap of frequency αω. Below 1, they spread out.",
        slider: Some(Linear(0.2, 1.6, 0.001)),
        scan: ScanHint::AroundValue,
        ..row(Key::ALPHA, Group::Trial, Number(Dot::ALPHA), Follows(OPTIMUM, default_alpha))
    },
    Row {
        symbol: "β",
        label: "Jastrow range",
        help: "The Jastrow factor levels off beyond a distance of about 1/β.",
        unit: Unit::InverseLength,
        conditions: NEEDS_JASTROW,
        slider: Some(AroundDefault),
        ..row(Key::BETA, Group::Trial, Number(Dot::BETA), Follows(OPTIMUM, default_beta))
    },
    jastrow::COEFFICIENTS,
];

const REPULSIONS: &[Word] = &[
    word("on", "On", "Electrons repel each other as 1/r."),
    word("off", "Off", "Free electrons in the trap, for which the energy is known exactly."),
];

const NORMALISATION: &str = "ψ is not normalised. Its orbitals are products of physicists' Hermite \
    polynomials (H₀ = 1, H₁ = 2u) of u = √(αω) x, times exp(−αω r²/2), with no prefactor and no \
    1/√N!. Another choice shifts ln|ψ| and its α derivative by constants.";

fn dot(values: &Values) -> Dot {
    let [electrons, dim] = [Key::N, Key::DIM].map(|key| values.whole(key) as usize);
    let [omega, alpha, beta] =
        [Key::OMEGA, Key::ALPHA, Key::BETA].map(|key| values.number_or_one(key));
    let (coulomb, jastrow) = (values.word(COULOMB) == "on", jastrow::of(values));
    Dot { electrons, dim, omega, coulomb, alpha, beta, jastrow }
}

impl SystemDefinition for QuantumDot {
    fn about(&self) -> &'static About {
        &About {
            name: "dot",
            label: "Quantum dot",
            help: "Electrons in a harmonic trap.",
            showcase: "",
            kind: WalkerKind::Wave { dmc_step: "0.01/omega", normalisation: Some(NORMALISATION) },
            units: UnitSystem::ATOMIC,
            rows: ROWS,
        }
    }

    fn title(&self, values: &Values) -> String {
        format!("{} in a {}quantum dot", counted(values, "electron"), dimensions(values))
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
        let flex = jastrow::flexible_term(values);
        [
            Formula::hamiltonian(&[trap, when(values.word(COULOMB) == "on", coulomb)]),
            Formula::trial(&[slater, when(values.has(Key::BETA), pade), flex]),
        ]
    }

    fn physics(&self, values: &Values) -> Result<Physics, Error> {
        dot(values).model().map(Physics::Wave)
    }

    fn pace(&self, values: &Values) -> Pace {
        let dot = dot(values);
        Pace {
            dmc_step: dot.dmc_time_step(),
            pinned_sweep_time: jastrow::pinned_sweep_time(values, dot.electrons),
            ..Pace::in_well(dot.electrons, dot.omega)
        }
    }

    fn known(&self, values: &Values) -> Known {
        let Dot { electrons, dim, omega, coulomb, .. } = dot(values);
        match (coulomb, electrons) {
            (false, _) => free_electrons(electrons, dim, omega),
            (true, 2) => two_electrons(dim, omega),
            (true, _) => published(electrons, dim, omega).unwrap_or_default(),
        }
    }

    /// The repulsion's 1/r and the Jastrow factor's cusp cancel in the local energy, so a run
    /// needs both or neither.
    fn concerns(&self, run: &mut RunFacts) -> Vec<Concern> {
        let dot = dot(run.values);
        let (cause, remedy) = match (dot.coulomb, dot.jastrow != Jastrow::None) {
            (true, false) => ("Without a Jastrow factor, the Coulomb term", "jastrow=pade"),
            (false, true) => ("Without the Coulomb force, the Jastrow cusp", "jastrow=none"),
            _ => return Vec::new(),
        };
        // In a plane, a 1/r that is left over has ⟨1/r²⟩ = ∫ dr/r, which diverges.
        let message = format!(
            "{cause} gives the local energy an infinite variance in two dimensions, so the error \
             bar is unreliable. Use {remedy}."
        );
        let variance = Concern::Doubt(Warning::new("infinite_variance", message));
        (dot.dim == 2).then_some(variance).into_iter().chain(run.broken_cusp(remedy)).collect()
    }

    fn typed_twin(&self, values: &Values) -> Option<Vec<(String, String)>> {
        twin_of(&dot(values))?.with_values(values, &[Key::OMEGA, Key::ALPHA, Key::BETA]).keys()
    }
}

// The typed twin.

/// The Hermite polynomials of each shell, in two dimensions and in three. X is twice their argument.
const SHELL_ORBITALS: [&[&str]; 2] = [
    &["1", "X,Y", "X^2-2,X*Y,Y^2-2", "X^3-6*X,(X^2-2)*Y,X*(Y^2-2),Y^3-6*Y"],
    &["1", "X,Y,Z", "X^2-2,X*Y,X*Z,Y^2-2,Y*Z,Z^2-2"],
];

/// None for the flexible factor, and for more orbitals than a typed determinant can have.
fn twin_of(&Dot { electrons, dim, coulomb, ref jastrow, .. }: &Dot) -> Option<Twin> {
    let repulsion = if coulomb { "+sum(i<j,1/r_ij)" } else { "" };
    let mut twin = Twin::new(electrons, dim, &format!("sum(i,omega^2*r_i^2/2){repulsion}"));
    let mut psi = String::from("exp(-alpha*omega*sum(i,r_i^2)/2)");
    if electrons > 2 {
        let orbitals =
            SHELL_ORBITALS[dim - 2].get(..=exact::filled_shells(electrons, dim).0)?.join(",");
        psi = format!("det(up,{orbitals})*det(down,{orbitals})*{psi}");
        let scaled = ["X=k*x", "Y=k*y", "Z=k*z"][..dim].join(";");
        twin = twin.with("define", format!("k=2*sqrt(alpha*omega);{scaled}"));
    }
    psi += &match (jastrow, electrons, dim) {
        (Jastrow::None, ..) => String::new(),
        (Jastrow::Pade, 2, 2) => "*exp(r12/(1+beta*r12))".into(),
        (Jastrow::Pade, ..) => format!("*exp(sum(i<j,r_ij/({}+2*same_ij)/(1+beta*r_ij)))", dim - 1),
        _ => return None,
    };
    Some(twin.with("psi", psi))
}

// The ground state.

fn free_electrons(electrons: usize, dim: usize, omega: f64) -> Known {
    let known = Known::closed_form(omega * exact::filled_shells(electrons, dim).1);
    known.with_curves(move |densities| match electrons {
        2 => exact::add_gaussians(densities, 2, &vec![omega; dim]),
        _ => exact::add_filled_shells(densities, electrons, dim, omega),
    })
}

/// Dimensions, frequency and energy of the two-electron dots that have a closed form.
const TAUT: [(usize, f64, f64, &str); 3] = [
    (2, 1.0, 3.0, "M. Taut, J. Phys. A 27, 1045 (1994)"),
    (3, 0.5, 2.0, "M. Taut, Phys. Rev. A 48, 3561 (1993)"),
    (3, 0.1, 0.5, "M. Taut, Phys. Rev. A 48, 3561 (1993)"),
];

fn two_electrons(dim: usize, omega: f64) -> Known {
    let known = match TAUT.iter().find(|case| (case.0, case.1) == (dim, omega)) {
        Some(&(.., energy, source)) => Known::cited((energy, 0.0), "exact", source),
        None => {
            // Eight decimals are ample beside any Monte Carlo error, and read better than twelve.
            let energy = libm::round(TrappedPair::solve(dim, omega).energy() * 1e8) / 1e8;
            Known::cited((energy, 1e-8), "exact", "radial equation solved numerically")
        }
    };
    known.with_curves(move |densities| {
        let solution = TrappedPair::solve(dim, omega);
        exact::add_radial(densities, 2, dim, &solution.density());
        exact::add_curve(&mut densities.pair_distance, &solution.pair_distance());
    })
}

const PUBLISHED_OMEGAS: [f64; 4] = [0.1, 0.28, 0.5, 1.0];

/// Dimensions, electrons, and the fixed-node energy at each of `PUBLISHED_OMEGAS`.
const PUBLISHED: [(usize, usize, [Quoted; 4]); 8] = [
    (2, 6, [(3.55385, 5e-5), (7.60019, 6e-5), (11.78484, 6e-5), (20.15932, 8e-5)]),
    (2, 12, [(12.26984, 8e-5), (25.63577, 9e-5), (39.1596, 1e-4), (65.7001, 1e-4)]),
    (2, 20, [(29.9779, 1e-4), (61.9268, 1e-4), (93.8752, 1e-4), (155.8822, 1e-4)]),
    (2, 30, [(60.4205, 2e-4), (123.9683, 2e-4), (187.0426, 2e-4), (308.5627, 2e-4)]),
    (2, 42, [(107.6389, 2e-4), (219.8426, 2e-4), (330.6306, 2e-4), (542.9428, 8e-4)]),
    (2, 56, [(175.9553, 7e-4), (358.145, 2e-3), (537.353, 2e-3), (879.3986, 6e-4)]),
    (3, 8, [(5.7028, 1e-4), (12.1927, 1e-4), (18.9611, 1e-4), (32.668, 1e-4)]),
    (3, 20, [(27.2717, 2e-4), (56.3868, 2e-4), (85.6555, 2e-4), (142.8875, 2e-4)]),
];

fn published(electrons: usize, dim: usize, omega: f64) -> Option<Known> {
    let (.., row) = PUBLISHED.iter().find(|row| (row.0, row.1) == (dim, electrons))?;
    let column = PUBLISHED_OMEGAS.iter().position(|&known| known == omega)?;
    let source = "J. Høgberget, MSc thesis, University of Oslo (2013)";
    Some(Known::cited(row[column], "fixed-node DMC", source))
}

// The defaults of the trial function.

fn default_jastrow(values: &Values) -> Value {
    // Without a repulsion to cancel, the factor's cusp only spoils an exact state.
    Value::Word(if values.word(COULOMB) == "off" { "none" } else { "pade" })
}

fn default_alpha(values: &Values) -> Value {
    if values.word(COULOMB) == "off" {
        return Value::Number(1.0);
    }
    if values.word(Key::JASTROW) != "none" {
        return three_digits(at_omega(values, shell(values).alpha));
    }
    // α only rescales an uncorrelated dot: E ∝ (α + 1/α)/2 + g √α, with g = repulsion/√ω.
    // Its minimum has α² = 1/(1 + g/√α), and iterating that converges.
    let g = shell(values).repulsion / sqrt(values.number(Key::OMEGA).unwrap_or(1.0));
    three_digits((0..12).fold(1.0, |alpha, _| 1.0 / sqrt(1.0 + g / sqrt(alpha))))
}

fn default_beta(values: &Values) -> Value {
    match values.word(COULOMB) {
        // Free electrons are best off with as little of the factor as the range allows.
        "off" => Value::Number(*Dot::BETA.end()),
        _ => three_digits(at_omega(values, shell(values).beta)),
    }
}

/// Both parameters are close to powers of ω.
fn at_omega(values: &Values, optima: [f64; 7]) -> f64 {
    let omega = values.number(Key::OMEGA).unwrap_or(1.0);
    exp(interpolate(&OMEGAS.map(log), log(omega), |node| log(optima[node])))
}

fn shell(values: &Values) -> &'static Shell {
    let wanted = (values.whole(Key::DIM), values.whole(Key::N));
    let found = SHELLS.iter().find(|shell| (shell.dim, shell.electrons) == wanted);
    found.expect("every shell that a link may name is tabulated")
}

/// A closed-shell dot.
struct Shell {
    dim: u64,
    electrons: u64,
    /// The free ground state's Coulomb energy over its own energy, at ω = 1.
    repulsion: f64,
    /// The Padé optimum at each of `OMEGAS`.
    alpha: [f64; 7],
    beta: [f64; 7],
}

const OMEGAS: [f64; 7] = [0.01, 0.03, 0.1, 0.3, 1.0, 3.0, 10.0];

#[rustfmt::skip]
#[allow(clippy::approx_constant, reason = "measured values may resemble constants")]
const SHELLS: &[Shell] = &[
    Shell { dim: 2, electrons: 2, repulsion: 0.6281,
        alpha: [0.8897, 0.9160, 0.9484, 0.9729, 0.9885, 0.9950, 0.9978],
        beta: [0.0738, 0.1144, 0.1774, 0.2592, 0.3987, 0.6135, 1.0284] },
    Shell { dim: 2, electrons: 6, repulsion: 1.2206,
        alpha: [0.6102, 0.7124, 0.8111, 0.8760, 0.9238, 0.9515, 0.9707],
        beta: [0.0938, 0.1404, 0.2186, 0.3354, 0.5575, 0.9181, 1.6296] },
    Shell { dim: 2, electrons: 12, repulsion: 1.6349,
        alpha: [0.4701, 0.5964, 0.7256, 0.8132, 0.8762, 0.9145, 0.9459],
        beta: [0.1155, 0.1665, 0.2534, 0.3894, 0.6588, 1.1115, 2.0058] },
    Shell { dim: 2, electrons: 20, repulsion: 1.9631,
        alpha: [0.3976, 0.5272, 0.6731, 0.7693, 0.8380, 0.8842, 0.9239],
        beta: [0.1322, 0.1867, 0.2783, 0.4281, 0.7373, 1.2546, 2.2916] },
    Shell { dim: 2, electrons: 30, repulsion: 2.2499,
        alpha: [0.3566, 0.4808, 0.6270, 0.7306, 0.8070, 0.8568, 0.9045],
        beta: [0.1431, 0.2023, 0.3011, 0.4627, 0.7973, 1.3711, 2.5114] },
    Shell { dim: 2, electrons: 42, repulsion: 2.5036,
        alpha: [0.3252, 0.4492, 0.6012, 0.7041, 0.7813, 0.8363, 0.8896],
        beta: [0.1534, 0.2141, 0.3158, 0.4877, 0.8447, 1.4626, 2.6715] },
    Shell { dim: 2, electrons: 56, repulsion: 2.7381,
        alpha: [0.3003, 0.4175, 0.5711, 0.6761, 0.7565, 0.8191, 0.8717],
        beta: [0.1631, 0.2271, 0.3329, 0.5137, 0.8946, 1.5228, 2.8682] },
    Shell { dim: 3, electrons: 2, repulsion: 0.2661,
        alpha: [0.9499, 0.9700, 0.9857, 0.9934, 0.9972, 0.9986, 0.9993],
        beta: [0.0437, 0.0668, 0.1058, 0.1638, 0.2736, 0.4495, 0.7924] },
    Shell { dim: 3, electrons: 8, repulsion: 0.9196,
        alpha: [0.8081, 0.8703, 0.9116, 0.9358, 0.9570, 0.9716, 0.9829],
        beta: [0.0515, 0.0800, 0.1331, 0.2168, 0.3780, 0.6379, 1.1443] },
    Shell { dim: 3, electrons: 20, repulsion: 1.6436,
        alpha: [0.6111, 0.7456, 0.8452, 0.8898, 0.9192, 0.9388, 0.9601],
        beta: [0.0677, 0.0983, 0.1564, 0.2533, 0.4460, 0.7686, 1.3954] },
    Shell { dim: 3, electrons: 40, repulsion: 2.4420,
        alpha: [0.4691, 0.6126, 0.7717, 0.8491, 0.8864, 0.9077, 0.9333],
        beta: [0.0841, 0.1195, 0.1784, 0.2806, 0.4943, 0.8594, 1.5887] },
];
