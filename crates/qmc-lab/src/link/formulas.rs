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
}

/// `pieces` are in the notation of [`typeset`]; empty ones are left out.
fn formula(group: Group, label: &'static str, pieces: &[&str]) -> Formula {
    let pieces = pieces.iter().filter(|piece| !piece.is_empty()).map(|piece| typeset(piece));
    let (mathml, text): (Vec<_>, Vec<_>) = pieces.map(|piece| (piece.mathml, piece.text)).unzip();
    Formula { group, label, mathml: mathml.concat(), text: text.join(" ") }
}

pub(super) fn formulas(values: &Values) -> Vec<Formula> {
    let hamiltonian = |pieces: &[&str]| formula(Group::System, "Hamiltonian", pieces);
    let trial = |pieces: &[&str]| formula(Group::Trial, "Trial function", pieces);
    let when = |condition: bool, piece| if condition { piece } else { "" };
    let correlated = values.has(Key::Beta);
    let flex = when(values.has(Key::Coefficients), "× 'exp'{[∑_k c_k f_k]}");
    let dim = values.whole(Key::Dim) as usize;
    match values.word(Key::System) {
        "dot" => vec![
            hamiltonian(&[
                "H = ∑_i {[−1/2 ∇_i^2 + 1/2 ω^2 r_i^2]}",
                when(values.word(Key::Coulomb) == "on", "+ ∑_{i<j} 1/{r_{ij}}"),
            ]),
            trial(&[
                "ψ = D_↑(αω) D_↓(αω)",
                when(correlated, "× 'exp'{[∑_{i<j} {a_{ij} r_{ij}}/{1 + β r_{ij}}]}"),
                flex,
            ]),
        ],
        "helium" => vec![
            hamiltonian(&["H = ∑_i {[−1/2 ∇_i^2 − Z/{r_i}]}", "+ 1/{r_{12}}"]),
            trial(&[
                "ψ = e^{−κ(r_1 + r_2)}",
                when(correlated, "× 'exp'{[{β r_{12}}/{1 + α r_{12}}]}"),
                flex,
            ]),
        ],
        "hydrogen" => vec![hamiltonian(&["H = −1/2 ∇^2 − 1/r"]), trial(&["ψ = e^{−κr}"])],
        "bosons" => {
            let cores = values.number(Key::A) != Some(0.0);
            let radius = |weight: &str| match dim {
                1 => "x_i^2".into(),
                2 => "x_i^2 + y_i^2".into(),
                _ => format!("x_i^2 + y_i^2 + {weight} z_i^2"),
            };
            vec![
                hamiltonian(&[
                    &format!("H = 1/2 ∑_i (−∇_i^2 + {})", radius("γ^2")),
                    when(cores, "+ ∑_{i<j} V_a(r_{ij})"),
                ]),
                trial(&[
                    &format!("ψ = ∏_i e^{{−α({})}}", radius("β")),
                    when(cores, "× ∏_{i<j} {[1 − a/{r_{ij}}]}"),
                ]),
            ]
        }
        _ => vec![
            hamiltonian(&["H = −1/2 ∇^2 + 1/2 ω^2 x^2", when(dim == 2, "+ 1/2 ω_y^2 y^2")]),
            formula(
                Group::System,
                "Weight of a path",
                &["w = 'exp'{[−τ/M ∑_j (1/2 v_j^2 + V_j)]}"],
            ),
        ],
    }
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
