//! Which samples are independent of which: the partitions that error bars are measured over.

/// Sums over walkers are taken in groups of this many, then over the groups. Jobs hold whole
/// groups, so the order of additions is the same however the walkers are shared out.
pub(crate) const GROUP: usize = 8;

/// Histograms are counted in this many independent batches, whose scatter gives their errors.
pub(crate) const BATCHES: usize = 16;
/// Enough to give an error to 13%.
const MOST_TEAMS: usize = 32;

/// Shares independent walkers out among teams. Walkers that are not independent count as one.
#[derive(Clone, Copy)]
pub(crate) struct TeamLayout {
    pub walkers: usize,
}

impl TeamLayout {
    pub const AS_ONE: Self = Self { walkers: 1 };

    /// The walkers that join a team together. Where there are enough, that is a whole group,
    /// whose sums the jobs take anyway.
    pub fn unit(self) -> usize {
        if self.walkers >= GROUP * MOST_TEAMS / 2 { GROUP } else { 1 }
    }

    pub fn teams(self) -> usize {
        self.walkers.div_ceil(self.unit()).min(MOST_TEAMS)
    }

    /// Whether the jobs must report each walker's energy at each sweep.
    pub fn needs_each_walker(self) -> bool {
        self.walkers > 1 && self.unit() == 1
    }

    pub fn team_of(self, walker: usize) -> usize {
        walker / self.unit() % MOST_TEAMS
    }

    /// The histograms' batch for a walker, once `progress` of the measurement (from 0 to below 1)
    /// is done. Too few walkers to fill the batches are also cut into stretches of time.
    pub fn batch_of(self, walker: usize, progress: f64) -> usize {
        let stretch = (progress * BATCHES.div_ceil(self.walkers) as f64) as usize;
        (walker % self.walkers + stretch * self.walkers) % BATCHES
    }
}
