use super::{Profile, TeamLayout};
use crate::sampling::Sampling;
use crate::{Derivative, Settings};

pub(crate) const AUDIT_SUMS: usize = 3;

/// One round: every walker makes the same sweeps in the same way.
#[derive(Clone, Copy)]
pub(crate) struct RoundPlan {
    pub sampling: Sampling,
    pub laplacian: Derivative,
    pub sweeps: u64,
    /// The number of the first sweep, counted from the end of the warm-up.
    pub first_sweep: u64,
    /// The same, counted from the start of the warm-up.
    pub sweeps_before: u64,
    /// The sweeps of the whole measurement.
    pub steps: u64,
    pub layout: TeamLayout,
    /// Histograms, once there are any, take every so-manyth sweep.
    pub histogram_interval: u64,
    /// The number of parameters to take derivatives by: all or none.
    pub derivatives: usize,
    pub is_audited: bool,
    /// The middle of the histograms.
    pub centre: [f64; 3],
    /// Whether to report the first walker's moves.
    pub watched: bool,
    /// [`Profile::sweep_cost`] with these settings.
    pub cost: f64,
}

impl RoundPlan {
    pub fn new(profile: &Profile, settings: &Settings, step: f64, sweeps: u64) -> Self {
        // About a million points make smooth histograms; more would only cost time.
        let points = settings.walkers as f64 * settings.steps as f64 * profile.particles as f64;
        Self {
            sampling: Sampling::new(settings, step),
            laplacian: settings.laplacian,
            sweeps,
            first_sweep: 0,
            sweeps_before: 0,
            steps: settings.steps,
            layout: TeamLayout::AS_ONE,
            histogram_interval: ((points / 1.5e6) as u64)
                .clamp(1, 64)
                .min(settings.steps.div_ceil(16)),
            derivatives: 0,
            is_audited: profile.is_audited,
            centre: profile.cloud.centre,
            watched: false,
            cost: profile.sweep_cost(settings),
        }
    }

    /// How many sums a job brings back for each group of walkers.
    pub fn sums_per_group(&self) -> usize {
        self.sweeps as usize + self.derivative_sums() + self.audit_sums()
    }

    pub fn audit_sums(&self) -> usize {
        if self.is_audited { AUDIT_SUMS } else { 0 }
    }

    /// Σ O_p, then Σ E O_p, then Σ O_p O_q for q ≤ p, where O_p = ∂ ln ψ / ∂p.
    pub fn derivative_sums(&self) -> usize {
        self.derivatives * (self.derivatives + 5) / 2
    }
}
