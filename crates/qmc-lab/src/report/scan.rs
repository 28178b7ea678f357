use super::{Estimate, Reference, Report, Units, Warning};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The result of a scan, finished or not.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ScanReport {
    /// The canonical link.
    pub link: String,
    /// As in [`Report::engine`].
    pub engine: u32,
    /// A hash of the points' fingerprints; empty until the scan is finished.
    pub fingerprint: String,
    /// False for a snapshot of a scan in progress.
    pub finished: bool,
    /// That of all points; none if it is scanned.
    #[serde(default)]
    pub system: Option<String>,
    /// `scan`, then `scan2` if there is one.
    pub axes: Vec<Axis>,
    /// The finished points, with the last axis running fastest. They hold no maps, and in a
    /// scan of more than 24 points no traces, curves or optimiser histories either.
    pub points: Vec<Report>,
    /// The points that gave no result.
    pub failures: Vec<Failure>,
    /// When every axis is a trial parameter and `optimize` is set: a run with those free too.
    pub optimum: Option<Report>,
    /// For a finished VMC scan over trial parameters alone, if its points enclose a minimum.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub minimum: Option<Minimum>,
    /// For DMC over `dt` alone: the straight-line fit to dt = 0.
    pub extrapolation: Option<Extrapolation>,
    /// For a scan over consecutive values of `n`: what it costs to add each particle.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub addition: Vec<Addition>,
    /// For a finished scan over `spin`: the lowest state, at each value of the other key.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lowest_spin: Vec<LowestSpin>,
    /// For a scan over the distance between a molecule's nuclei.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub binding: Option<Binding>,
    /// The ground-state energy, if all points share one.
    pub reference: Option<Reference>,
    /// The units of the first point.
    pub units: Units,
    /// Warnings about the scan as a whole; each point has its own.
    pub warnings: Vec<Warning>,
    /// The moves of all finished points.
    pub moves: u64,
    /// The wall time of the computation.
    pub seconds: f64,
    /// The threads that it could use.
    pub threads: usize,
    /// How many of them were given work.
    pub threads_used: usize,
}

/// A scanned key.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Axis {
    /// The link key.
    pub key: String,
    /// A short label for charts, such as `α` or `N`.
    pub label: String,
    /// What it stands for.
    #[serde(default)]
    pub meaning: Option<Meaning>,
    /// Its values as they stand in links.
    pub values: Vec<String>,
    /// The same as numbers, if all of them are.
    pub numbers: Option<Vec<f64>>,
}

/// What a scanned key stands for. It is empty for a parameter of typed formulas.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Meaning {
    /// Such as `Trap frequency`.
    pub words: String,
    /// Such as `Ha`.
    pub unit: String,
    /// The powers of energy and of length in that, if the key is shown in other units as results are.
    pub powers: Option<[i32; 2]>,
}

/// A point of a scan that gave no result.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Failure {
    /// Its index into the values of each axis.
    pub position: Vec<usize>,
    /// Its link.
    pub link: String,
    /// The cause.
    pub message: String,
}

/// Differences between the energies of neighbouring numbers N of particles, with E(0) = 0.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Addition {
    /// That of the point with N particles.
    pub position: Vec<usize>,
    /// E(N) − E(N − 1)
    pub chemical_potential: Estimate,
    /// E(N + 1) − 2 E(N) + E(N − 1), if the scan has N + 1 too.
    pub addition_energy: Option<Estimate>,
    /// Whether all the points that enter are.
    pub reliable: bool,
}

/// The point of the lowest energy, among those that differ only in their spin.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct LowestSpin {
    /// Its index into the values of each axis.
    pub position: Vec<usize>,
    /// That of the next lowest.
    pub next: Vec<usize>,
    /// How far that one lies above it.
    pub gap: Estimate,
    /// Whether both are reliable, and further apart than their errors can explain.
    pub resolved: bool,
}

/// The minimum of a polynomial, fitted to the reliable points near the lowest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Minimum {
    /// The value of each scanned key there.
    pub parameters: BTreeMap<String, Estimate>,
    /// The energy there.
    pub energy: Estimate,
}

/// The weighted least-squares line E(dt) = `energy` + `slope` dt.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Extrapolation {
    /// The energy at dt = 0.
    pub energy: Estimate,
    /// The time-step bias per unit dt.
    pub slope: Estimate,
    /// χ² per degree of freedom; none for two points.
    pub chi_squared: Option<f64>,
}

/// What a molecule's energy against the distance between its nuclei is held against, and gives.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Binding {
    /// The key of the distance.
    pub key: String,
    /// The exact energy of the atoms, far apart.
    pub separated_energy: f64,
    /// The exact curve as pairs of distance and energy, as far as it is known.
    pub exact: Vec<[f64; 2]>,
    /// Once the scan has finished: one for each value of its other key at which there is a minimum.
    pub fits: Vec<BondFit>,
}

/// The minimum of a quartic in ln R, fitted to the points near the lowest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BondFit {
    /// That of the lowest point.
    pub position: Vec<usize>,
    /// The distance at the minimum.
    pub length: Estimate,
    /// How far the minimum lies below the separated atoms, with no zero-point motion.
    pub binding_energy: Estimate,
    /// χ² per degree of freedom; none for five points.
    pub chi_squared: Option<f64>,
    /// Whether all the points that enter are.
    pub reliable: bool,
}
