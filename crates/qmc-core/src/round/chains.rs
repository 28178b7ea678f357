//! Which samples are independent of which.
//!
//! An error bar needs the histories of several independent Markov chains. Keeping one for each of
//! thousands of walkers would take too much memory, so a *chain* may be the mean of many walkers.

use crate::lanes::{Backend, Lanes};

/// Sums are taken over this many walkers first, and then over those sums. A job holds a multiple
/// of it, so the order of additions is the same however the walkers are shared out.
pub(crate) const SUMMED_TOGETHER: usize = 8;

/// The scatter of this many chains gives an error that is itself good to 13%.
const MOST_CHAINS: usize = 32;

/// A chain costs a histogram much more memory, so there they are fewer.
pub(crate) const HISTOGRAM_CHAINS: usize = 16;

/// Shares independent walkers out among chains. DMC's walkers are related, so they count as one.
#[derive(Clone, Copy)]
pub(crate) struct ChainLayout {
    pub walkers: usize,
}

impl ChainLayout {
    pub const AS_ONE: Self = Self { walkers: 1 };

    /// How many walkers join a chain together. Few walkers each have a chain of their own.
    pub fn unit(self) -> usize {
        let are_few = (2..SUMMED_TOGETHER * MOST_CHAINS / 2).contains(&self.walkers);
        if are_few { 1 } else { SUMMED_TOGETHER }
    }

    pub fn chains(self) -> usize {
        self.walkers.div_ceil(self.unit()).min(MOST_CHAINS)
    }

    pub fn chain_of(self, walker: usize) -> usize {
        if self.walkers > 1 { walker / self.unit() % MOST_CHAINS } else { 0 }
    }

    /// A walker's chain in the histograms, once `progress` of the measurement (from 0 to below 1)
    /// is done. Too few walkers are also cut into stretches of time.
    pub fn in_histograms(self, walker: usize, progress: f64) -> HistogramChains {
        let stretch = (progress * HISTOGRAM_CHAINS.div_ceil(self.walkers) as f64) as usize;
        let step = usize::from(self.walkers > 1);
        HistogramChains { first: stretch * self.walkers + step * walker, step }
    }
}

/// The chains of a walker and of those that follow it.
#[derive(Clone, Copy)]
pub(crate) struct HistogramChains {
    first: usize,
    step: usize,
}

impl HistogramChains {
    /// For the numbers of up to [`HISTOGRAM_CHAINS`] walkers, counted from the first.
    #[inline(always)]
    pub fn of<B: Backend>(self, walkers: Lanes<B>) -> Lanes<B> {
        let all = Lanes::splat(HISTOGRAM_CHAINS as f64);
        let chains = walkers * self.step as f64 + (self.first % HISTOGRAM_CHAINS) as f64;
        chains.less_than(all).select(chains, chains - all)
    }
}
