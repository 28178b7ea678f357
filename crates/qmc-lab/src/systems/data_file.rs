//! The layout of a system's data file, which docs/systems.md explains field by field.
//!
//! The build script reads the files into these types, so they use nothing else of the crate.

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SystemFile {
    pub label: String,
    pub title: String,
    pub help: String,
    pub shelf: Shelf,
    pub picture: Picture,
    pub particles: usize,
    pub dim: usize,
    pub up: Option<usize>,
    pub potential: String,
    #[serde(default)]
    pub define: String,
    pub shown: Vec<[String; 2]>,
    #[serde(default)]
    pub paths: bool,
    #[serde(default)]
    pub nuclei: Vec<Nucleus>,
    pub bond: Option<Bond>,
    #[serde(default)]
    pub elongated: bool,
    pub extent: Option<f64>,
    #[serde(default)]
    pub pace: Pace,
    #[serde(default)]
    pub constant: Vec<Number>,
    pub choice: Option<Choice>,
    #[serde(default)]
    pub parameter: Vec<Number>,
    pub trial: Vec<Trial>,
    pub reference: Option<Energies>,
    pub hartree_fock: Option<Energies>,
    pub without_repulsion: Option<f64>,
}

/// A group of the page's gallery.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Shelf {
    Dots,
    Atoms,
    Molecules,
    Wells,
    Own,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Picture {
    pub lines: String,
    #[serde(default)]
    pub dots: String,
    #[serde(default)]
    pub nuclei: String,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Nucleus {
    pub symbol: String,
    pub charge: f64,
    /// In bond lengths, if there is a bond.
    pub x: f64,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bond {
    pub key: String,
    /// The energy of the atoms, far apart.
    pub separated: f64,
}

/// What is left out follows from the potential, as for typed formulas.
#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pace {
    pub dmc_step: Option<f64>,
    pub longest_dmc_step: Option<f64>,
    pub settling_time: Option<f64>,
    pub dmc_walkers: Option<u64>,
}

/// A constant of the potential, or a parameter of a trial function.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Number {
    pub key: String,
    pub label: String,
    pub help: String,
    pub range: [f64; 2],
    #[serde(default)]
    pub log: bool,
    pub unit: Option<Dimension>,
    pub default: Option<f64>,
    pub scan: Option<String>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Dimension {
    Energy,
    Length,
    InverseLength,
}

/// The key that chooses among the trial functions.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Choice {
    pub key: String,
    pub label: String,
    pub help: String,
    /// Whether they are of different states, as of a singlet and a triplet.
    #[serde(default)]
    pub picks_state: bool,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Trial {
    pub value: String,
    pub label: String,
    pub help: String,
    pub up: Option<usize>,
    /// For one particle on a line: whether it is of the odd state of a symmetric well.
    #[serde(default)]
    pub excited: bool,
    pub psi: String,
    #[serde(default)]
    pub define: String,
    pub shown: Vec<[String; 2]>,
    pub columns: Vec<String>,
    /// Each row has a number for each column, and then the coefficients c1, c2, …
    pub optima: Vec<Vec<f32>>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Energies {
    pub kind: String,
    pub source: String,
    pub error: f64,
    #[serde(default)]
    pub columns: Vec<String>,
    /// Each row has a number for each column, and then the energy.
    pub energies: Vec<Vec<f64>>,
}
