//! Each system's title, Hamiltonian and trial function, as the keys have made them.

use super::domain::Values;
use super::key::Key;
use super::mathml::typeset;
use super::scan::Grid;
use super::table::Group;
use serde::Serialize;

#[derive(Debug, Serialize)]
pub(super) struct Formula {
    /// The group whose controls stand beneath it.
    group: Group,
    label: &'static str,
    /// Several `<math>` elements, between which a line may break. It holds no user's text.
    mathml: String,
    text: String,
    /// What its symbols mean.
    help: String,
}

/// A piece of a formula in the notation of [`typeset`], and a sentence that explains it.
type Term<'a> = (&'a str, &'a str);

const ABSENT: Term = ("", "");
const FLEX: Term = (
    "× 'exp'{[∑_k c_k f_k]}",
    "The f are polynomials in the electrons' scaled distances from each other and from the \
     centre, which leave the cusps alone.",
);

fn formula(group: Group, label: &'static str, terms: &[Term]) -> Formula {
    let terms = terms.iter().filter(|&&term| term != ABSENT);
    let pieces = terms.clone().map(|(notation, _)| typeset(notation));
    let (mathml, text): (Vec<_>, Vec<_>) = pieces.map(|piece| (piece.mathml, piece.text)).unzip();
    let help = terms.map(|&(_, help)| help).collect::<Vec<_>>().join(" ");
    Formula { group, label, mathml: mathml.concat(), text: text.join(" "), help }
}

fn hamiltonian(terms: &[Term]) -> Formula {
    formula(Group::System, "Hamiltonian", terms)
}

fn trial(terms: &[Term]) -> Formula {
    formula(Group::Trial, "Trial function", terms)
}

fn when(condition: bool, term: Term) -> Term {
    if condition { term } else { ABSENT }
}

pub(super) fn formulas(values: &Values) -> [Formula; 2] {
    match values.word(Key::System) {
        "dot" => dot(values),
        "helium" => helium(values),
        "hydrogen" => [
            hamiltonian(&[("H = −1/2 ∇^2 − 1/r", "An electron at a distance r from a proton.")]),
            trial(&[("ψ = e^{−κr}", "A 1s orbital of adjustable size.")]),
        ],
        "bosons" => bosons(values),
        _ => oscillator(values),
    }
}

fn dot(values: &Values) -> [Formula; 2] {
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
    let pade = (
        "× 'exp'{[∑_{i<j} {a_{ij} r_{ij}}/{1 + β r_{ij}}]}",
        match values.whole(Key::Dim) {
            2 => {
                "In the Jastrow factor, the cusp a is 1 for opposite spins and 1/3 for equal ones."
            }
            _ => {
                "In the Jastrow factor, the cusp a is 1/2 for opposite spins and 1/4 for equal ones."
            }
        },
    );
    let flex = when(values.has(Key::Coefficients), FLEX);
    [
        hamiltonian(&[trap, when(values.word(Key::Coulomb) == "on", coulomb)]),
        trial(&[slater, when(values.has(Key::Beta), pade), flex]),
    ]
}

fn helium(values: &Values) -> [Formula; 2] {
    let nucleus = (
        "H = ∑_i {[−1/2 ∇_i^2 − Z/{r_i}]}",
        "Two electrons, at distances r₁ and r₂ from a fixed nucleus of charge Z.",
    );
    let coulomb = ("+ 1/{r_{12}}", "They repel, inversely as their distance r₁₂.");
    let orbitals = ("ψ = e^{−κ(r_1 + r_2)}", "Both electrons are in one 1s orbital.");
    let pade =
        ("× 'exp'{[{β r_{12}}/{1 + α r_{12}}]}", "The Jastrow factor makes them avoid each other.");
    let flex = when(values.has(Key::Coefficients), FLEX);
    [hamiltonian(&[nucleus, coulomb]), trial(&[orbitals, when(values.has(Key::Beta), pade), flex])]
}

fn bosons(values: &Values) -> [Formula; 2] {
    let radius = |weight: &str| match values.whole(Key::Dim) {
        1 => "x_i^2".into(),
        2 => "x_i^2 + y_i^2".into(),
        _ => format!("x_i^2 + y_i^2 + {weight} z_i^2"),
    };
    let trap = format!("H = 1/2 ∑_i (−∇_i^2 + {})", radius("γ^2"));
    let orbitals = format!("ψ = ∏_i e^{{−α({})}}", radius("β"));
    let core = ("+ ∑_{i<j} V_a(r_{ij})", "V is infinite for a pair within a, and zero beyond.");
    let pairs = ("× ∏_{i<j} {[1 − a/{r_{ij}}]}", "ψ falls to zero where two hard cores touch.");
    let cores = values.number(Key::A) != Some(0.0);
    [
        hamiltonian(&[(&trap, "Each boson's kinetic and trap energy."), when(cores, core)]),
        trial(&[(&orbitals, "All bosons are in one Gaussian orbital."), when(cores, pairs)]),
    ]
}

fn oscillator(values: &Values) -> [Formula; 2] {
    let along_x =
        ("H = −1/2 ∇^2 + 1/2 ω^2 x^2", "One particle in a harmonic well, with ħ = m = 1.");
    let along_y = ("+ 1/2 ω_y^2 y^2", "The well has its own frequency along y.");
    let weight = (
        "w = 'exp'{[−τ/M ∑_j (1/2 v_j^2 + V_j)]}",
        "A path starts and ends at 0, and has M straight pieces. On each, v is the velocity and V \
         the potential at its midpoint.",
    );
    [
        hamiltonian(&[along_x, when(values.has(Key::OmegaY), along_y)]),
        formula(Group::System, "Weight of a path", &[weight]),
    ]
}

/// Such as "6 electrons in a 2D quantum dot". It leaves out what a scan varies.
pub(super) fn title(values: &Values, grid: &Grid) -> String {
    let fixed = |key| values.number(key).filter(|_| !grid.scans(key));
    let dim = fixed(Key::Dim).map_or(String::new(), |dim| format!("{dim}D "));
    let count = |plural: &str, alone: &str| match fixed(Key::N) {
        Some(1.0) => format!("1 {}", plural.trim_end_matches('s')),
        Some(n) => format!("{n} {plural}"),
        None => alone.into(),
    };
    match values.word(Key::System) {
        _ if grid.scans(Key::System) => "Several systems".into(),
        "dot" => format!("{} in a {dim}quantum dot", count("electrons", "Electrons")),
        "helium" => match fixed(Key::Z) {
            Some(2.0) => "The helium atom".into(),
            Some(z) => format!("A two-electron ion with Z = {z}"),
            None => "Two-electron atoms and ions".into(),
        },
        "hydrogen" => "The hydrogen atom".into(),
        "bosons" => format!("{} in a {dim}trap", count("bosons", "Bosons")),
        _ => format!("The {dim}harmonic oscillator"),
    }
}
