//! Which samples are independent of which.
//!
//! An error bar needs the history of several independent averages. Keeping one for each of
//! thousands of walkers would take too much memory, so walkers are pooled into a few *teams*.

/// Sums over walkers are taken in groups of this many, then over the groups. Jobs hold whole
/// groups, so the order of additions is the same however the walkers are shared out.
pub(crate) const GROUP: usize = 8;

/// Histograms are counted in this many independent batches, whose scatter gives their errors.
pub(crate) const BATCHES: usize = 16;

/// The scatter of this many teams gives an error that is itself good to 13%.
const MOST_TEAMS: usize = 32;

/// Shares independent walkers out among teams. DMC's walkers are related, so they count as one.
#[derive(Clone, Copy)]
pub(crate) struct TeamLayout {
    pub walkers: usize,
}

impl TeamLayout {
    pub const AS_ONE: Self = Self { walkers: 1 };

    /// How many walkers join a team together. Where there are enough, that is a whole group,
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

    /// Gives each walker's batch in the histograms, once `progress` of the measurement (from 0 to
    /// below 1) is done. Too few walkers to fill the batches are also cut into stretches of time.
    pub fn batches(self, progress: f64) -> impl Fn(usize) -> usize {
        let stretch = (progress * BATCHES.div_ceil(self.walkers) as f64) as usize;
        let (first, are_several) = (stretch * self.walkers, self.walkers > 1);
        move |walker| (first + if are_several { walker } else { 0 }) % BATCHES
    }
}
