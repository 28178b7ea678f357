use crate::{Derivative, Moves, Sampler, Settings};

/// The cost model: the lengths of rounds, the sizes of jobs, a run's default length and its memory
/// all follow from it. It is a formula and never a timing, since the bits depend on the rounds.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cost {
    /// Roughly what one walker's sweep takes, with its local energy.
    pub sweep_nanoseconds: f64,
    /// The most that a job holds while it runs.
    pub scratch_bytes: u64,
    /// Whether the move of one particle costs as much as that of all. The sweep is then of all at once.
    pub recomputes: bool,
    /// If so, a job wastes lanes unless it gets a multiple of a large pack.
    pub has_large_packs: bool,
}

impl Cost {
    pub const MOST_SWEEPS_IN_ROUND: u64 = 256;

    /// The nanoseconds of one walker's sweep, allowing for the slower ways to sample.
    pub fn of_sweep(&self, particles: usize, dim: usize, settings: &Settings) -> f64 {
        let differences = dim as f64 + 0.5;
        // Each move, and each difference, then takes about half of a sweep of all at once.
        let (differences, mut factor) = match (self.recomputes, settings.moves == Moves::All) {
            (true, is_of_all) => {
                let each_alone = 0.5 * particles as f64;
                (2.0 * differences * each_alone, if is_of_all { 1.0 } else { 1.0 + each_alone })
            }
            (false, is_of_all) => (differences, if is_of_all { 2.5 } else { 1.0 }),
        };
        if settings.laplacian == Derivative::Numeric {
            factor += differences;
        }
        if settings.force == Derivative::Numeric && settings.sampler == Sampler::Drift {
            factor += 2.0 * differences;
        }
        self.sweep_nanoseconds * factor
    }
}
