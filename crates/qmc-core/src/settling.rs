//! Tells whether independent walkers have forgotten their start.

use crate::round::Sums;
use crate::statistics::Moments;
use alloc::{vec, vec::Vec};
use serde::{Deserialize, Serialize};

/// So many walkers are watched. Fewer than the least cannot tell a drift from noise.
const MOST_WALKERS: usize = 256;
const FEWEST_WALKERS: usize = 8;
const DRIFT_SIGMAS: f64 = 3.5;
/// The warm-up takes at least so many relaxation times.
const RELAXATIONS: f64 = 8.0;

/// Compares the second quarter of a warm-up with its second half.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Settling([Period; 2]);

#[derive(Clone, Default, Serialize, Deserialize)]
struct Period {
    sweeps: u64,
    /// For the energy and each observable, each walker's sum.
    sums: Vec<Vec<f64>>,
}

impl Settling {
    /// Adds the round that follows so many `sweeps` of the `warmup`.
    pub fn add(&mut self, sums: &Sums, sweeps: u64, warmup: u64) {
        if 4 * sweeps < warmup {
            return;
        }
        let period = &mut self.0[usize::from(2 * sweeps >= warmup)];
        let walkers = &sums.walkers[..sums.walkers.len().min(MOST_WALKERS)];
        let energies = Vec::from_iter(walkers.iter().map(|it| it.energy.mean * sums.sweeps as f64));
        period.sweeps += sums.sweeps;
        period.sums.resize(1 + sums.observables.len(), vec![0.0; walkers.len()]);
        for (totals, sums) in
            period.sums.iter_mut().zip([&energies].into_iter().chain(&sums.observables))
        {
            totals.iter_mut().zip(sums).for_each(|(total, sum)| *total += sum);
        }
    }

    /// At the end of the `warmup`. If not, it gets ready for one of twice the length.
    pub fn has_settled(&mut self, warmup: u64, relaxation: f64) -> bool {
        let [earlier, later] = core::mem::take(&mut self.0);
        let drifts = |(before, after): (&Vec<f64>, &Vec<f64>)| {
            let [before, after] = [(before, earlier.sweeps), (after, later.sweeps)]
                .map(|(sums, sweeps)| sums.iter().map(move |sum| sum / sweeps as f64));
            let rounding = 1e-9 * Moments::of(after.clone()).mean.abs() + 1e-12;
            let change = Moments::of(after.zip(before).map(|(after, before)| after - before));
            change.count as usize >= FEWEST_WALKERS
                && change.mean.abs() > DRIFT_SIGMAS * change.naive_error() + rounding
        };
        let has_settled = warmup as f64 >= RELAXATIONS * relaxation
            && !earlier.sums.iter().zip(&later.sums).any(drifts);
        if !has_settled {
            self.0[0] = later;
        }
        has_settled
    }
}
