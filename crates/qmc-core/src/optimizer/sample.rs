use crate::Estimate;
use crate::round::Round;
use crate::statistics::Moments;
use alloc::{vec, vec::Vec};
use serde::{Deserialize, Serialize};

/// The measurements of one iteration, with O_p = ∂ ln ψ / ∂p.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Sample {
    /// Each walker's local energies.
    energies: Vec<Moments>,
    /// As [`Round::derivative_sums`].
    sums: Vec<f64>,
}

/// The covariances that an update needs.
pub(super) struct Covariances {
    /// dE/dp = 2 (⟨E_L O_p⟩ − ⟨E_L⟩⟨O_p⟩)
    pub gradient: Vec<f64>,
    /// S_pq = ⟨O_p O_q⟩ − ⟨O_p⟩⟨O_q⟩, row by row.
    pub overlap: Vec<f64>,
    /// Whether O_p varies by more than rounding.
    pub shapes_psi: Vec<bool>,
}

impl Sample {
    pub fn add(&mut self, round: &Round) {
        self.energies.resize(round.tallies.len(), Moments::default());
        self.energies
            .iter_mut()
            .zip(&round.tallies)
            .for_each(|(own, tally)| own.merge(tally.energy));
        self.sums.resize(round.derivative_sums().len(), 0.0);
        self.sums.iter_mut().zip(round.derivative_sums()).for_each(|(total, sum)| *total += sum);
    }

    pub fn local_energies(&self) -> Moments {
        Moments::pooled(self.energies.iter().copied())
    }

    pub fn energy(&self) -> Estimate {
        let means = Moments::of(self.energies.iter().map(|walker| walker.mean));
        Estimate { mean: means.mean, error: means.naive_error() }
    }

    pub fn covariances(&self, parameters: usize) -> Covariances {
        let energy = self.local_energies();
        let mean = |index: usize| self.sums[index] / energy.count as f64;
        let mut overlap = vec![0.0; parameters * parameters];
        for p in 0..parameters {
            for q in 0..=p {
                let covariance = mean(2 * parameters + p * (p + 1) / 2 + q) - mean(p) * mean(q);
                overlap[p * parameters + q] = covariance;
                overlap[q * parameters + p] = covariance;
            }
        }
        let gradient =
            (0..parameters).map(|p| 2.0 * (mean(parameters + p) - energy.mean * mean(p)));
        let varies = |p: usize| overlap[p * parameters + p] > 1e-11 * mean(p) * mean(p);
        let shapes_psi = (0..parameters).map(varies).collect();
        Covariances { gradient: gradient.collect(), overlap, shapes_psi }
    }
}
