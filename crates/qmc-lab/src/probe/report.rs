use serde::Serialize;
use std::collections::BTreeMap;

/// Everything at one configuration: what `qmc probe --json` prints. Every number is finite.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ProbeReport {
    /// The canonical link.
    pub link: String,
    /// A sentence on the constant factor in ψ.
    pub normalisation: &'static str,
    /// The trial function's parameters.
    pub parameters: BTreeMap<String, f64>,
    /// The coordinates as they were read, one list for each particle.
    pub positions: Vec<Vec<f64>>,
    /// With backflow, the positions at which the determinants are taken.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", tsify(optional))]
    pub shifted_positions: Option<Vec<Vec<f64>>>,
    /// The spin of each electron; empty for bosons, and for formulas without spins.
    pub spins: Vec<Spin>,
    /// ln |ψ|
    pub log_psi: f64,
    /// The sign of ψ, 1 or −1. It depends on the order of the orbitals.
    pub sign: f64,
    /// The quantum force 2 ∇ ln ψ, one list for each particle.
    pub force: Vec<Vec<f64>>,
    /// ∂ ln ψ / ∂p for each parameter p.
    pub parameter_derivatives: BTreeMap<String, f64>,
    /// Hψ / ψ, the sum of the next three.
    pub local_energy: f64,
    /// −½ Σ ∇²ψ / ψ
    pub kinetic: f64,
    /// The potential of the trap or the nucleus.
    pub external: f64,
    /// The potential between the particles.
    pub interaction: f64,
    /// The share of each factor of ψ.
    pub factors: Factors,
    /// −Σ ∇ ln f · ∇ ln g over pairs of factors f, g: `kinetic` less the factors' own.
    pub cross_kinetic: f64,
    /// A proposed move from this configuration.
    #[serde(rename = "move")]
    pub proposal: Option<MoveReport>,
    /// Sentences on what was assumed.
    pub notes: Vec<String>,
}

/// An electron's spin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Spin {
    /// ↑
    Up,
    /// ↓
    Down,
}

/// The factors whose product is ψ.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Factors {
    /// The factors of single particles, the exponentials of a dot's orbitals included.
    pub one_body: FactorReport,
    /// The determinants; in a dot, of Hermite polynomials.
    pub slater: Option<FactorReport>,
    /// The correlation factor: all else that depends on several particles.
    pub jastrow: Option<FactorReport>,
}

impl Factors {
    /// Those that ψ has, by their names in the JSON.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &FactorReport)> {
        let all = [
            ("one_body", Some(&self.one_body)),
            ("slater", self.slater.as_ref()),
            ("jastrow", self.jastrow.as_ref()),
        ];
        all.into_iter().filter_map(|(name, factor)| Some((name, factor?)))
    }
}

/// One factor f of ψ.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FactorReport {
    /// ln |f|
    pub log: f64,
    /// 2 ∇ ln f, one list for each particle.
    pub force: Vec<Vec<f64>>,
    /// −½ Σ ∇²f / f
    pub kinetic: f64,
}

/// A move of one particle from r to r′.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct MoveReport {
    /// The particle, counted from 1.
    pub particle: usize,
    /// r′
    pub to: Vec<f64>,
    /// The time step of the drift.
    pub dt: f64,
    /// ψ′ / ψ, with its sign.
    pub psi_ratio: f64,
    /// min(1, |ψ′/ψ|²), for a symmetric proposal.
    pub metropolis_acceptance: f64,
    /// With the drift v dt, where v = F/2.
    pub plain: DriftReport,
    /// With the drift 2 v dt / (1 + √(1 + v² dt)), which our runs use.
    pub limited: DriftReport,
}

/// A move under importance sampling, with G(r′ ← r) ∝ exp(−(r′ − r − drift)² / 2dt).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DriftReport {
    /// The displacement that the drift gives at r.
    pub drift: Vec<f64>,
    /// G(r ← r′) / G(r′ ← r)
    pub green_ratio: f64,
    /// min(1, |ψ′/ψ|² · `green_ratio`)
    pub acceptance: f64,
}
