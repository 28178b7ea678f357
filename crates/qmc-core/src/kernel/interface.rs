use crate::histograms::{Histograms, WarmupSummary};
use crate::round::{JobOutput, Profile, RoundPlan, Walker};
use alloc::vec::Vec;

/// Something that has walkers to move: particles with a wave, or the paths of a path integral.
pub(crate) trait Kernel: Send + Sync {
    fn profile(&self) -> Profile;

    /// Empty histograms that suit what was seen during the warm-up.
    fn histograms(&self, warmup_summary: &WarmupSummary) -> Histograms;

    /// Moves and measures the walkers.
    fn walk(&self, plan: &RoundPlan, input: JobInput) -> JobOutput;

    /// The external potential with the first particle at each of `points`, and any others at their
    /// `coordinates`.
    fn well(&self, coordinates: &[f64], points: &[[f64; 3]]) -> Vec<f64>;
}

/// The walkers of one job.
pub(crate) struct JobInput<'a> {
    pub walkers: &'a mut [Walker],
    /// The index of the first among all walkers.
    pub first: usize,
    pub histograms: Option<&'a mut Histograms>,
}
