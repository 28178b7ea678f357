//! What a run finds out about a typed function as it goes.

use crate::Estimate;
use crate::round::Round;
use crate::statistics::Series;
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// The evidence on which a run of a typed function is judged.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Audit {
    /// ½ ⟨Σ |∇ ln ψ|²⟩. In VMC it equals the kinetic energy, if ψ is smooth.
    pub kinetic_by_gradient: Estimate,
    /// That, less the kinetic energy from the Laplacian.
    pub kinetic_gap: Estimate,
    /// Whether a move led to where ψ has no value. It was rejected.
    pub met_undefined_psi: bool,
    /// Whether a local energy had no value. It was counted as zero.
    pub met_undefined_energy: bool,
    /// Where the first walkers of a finished VMC run have got to.
    pub positions: Vec<Vec<f64>>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct AuditRecord {
    /// The means of the measured rounds.
    kinetic_by_gradient: Series,
    kinetic_gap: Series,
    met_undefined_psi: bool,
    met_undefined_energy: bool,
}

impl AuditRecord {
    /// `kinetic` is the round's mean kinetic energy.
    pub fn add(&mut self, round: &Round, kinetic: f64) {
        let [by_gradient, undefined_psi, undefined_energy] = round.audit_sums();
        let by_gradient = by_gradient / (round.sweeps as f64 * round.tallies.len() as f64);
        self.kinetic_by_gradient.push(by_gradient);
        self.kinetic_gap.push(by_gradient - kinetic);
        self.met_undefined_psi |= undefined_psi > 0.0;
        self.met_undefined_energy |= undefined_energy > 0.0;
    }

    pub fn result(&self) -> Audit {
        Audit {
            kinetic_by_gradient: self.kinetic_by_gradient.analysis().estimate,
            kinetic_gap: self.kinetic_gap.analysis().estimate,
            met_undefined_psi: self.met_undefined_psi,
            met_undefined_energy: self.met_undefined_energy,
            positions: Vec::new(),
        }
    }
}
