//! Carries a job's walkers into the lanes, pack by pack, and their measurements out again.

use super::{JobInput, Kernel};
use crate::estimators::{DerivativeSums, Visit};
use crate::lanes::{Backend, Lanes, Vector, outlined};
use crate::problem::Evaluate;
use crate::random::Streams;
use crate::round::{Round, SUMMED_TOGETHER, Sums, WalkerSums};
use crate::samples::{Column, PackRows, Samples};
use crate::sampling::MoveCounts;
use crate::statistics::Moments;
use alloc::{vec, vec::Vec};
use core::ops::Range;

/// Sums of the squares of smaller energies stay finite.
const LARGEST_ENERGY: f64 = 1e50;

pub(crate) struct Recorder<'a, B> {
    /// The kernel adds a row to these in each sweep.
    pub samples: Samples,
    pub derivatives: Option<DerivativeSums<B>>,
    pub sums: Sums,
    round: &'a Round<'a>,
    input: JobInput<'a>,
    /// Completes the samples with their energies.
    complete: Evaluate<'a>,
    /// The first walker of the present pack.
    pack: usize,
    /// Whose the samples are, but for the present pack's latest.
    packs: Vec<PackRows>,
    /// For the pack that the next row belongs to, the energy after each sweep before that.
    energies: Vec<Lanes<B>>,
    weights: Vec<Lanes<B>>,
    /// The rows that the histograms are to count, and the histograms' middle.
    visits: Vec<Visit>,
    centre: [f64; 3],
}

impl<'a, B: Backend> Recorder<'a, B> {
    const WIDTH: usize = Lanes::<B>::WIDTH;

    pub fn new(
        kernel: &dyn Kernel,
        round: &'a Round,
        input: JobInput<'a>,
        samples: Samples,
        complete: Evaluate<'a>,
    ) -> Self {
        let (walkers, sweeps) = (input.walkers.len(), round.sweeps as usize);
        let in_whole_packs = walkers.next_multiple_of(Self::WIDTH);
        let series = vec![0.0; walkers.div_ceil(round.chains.unit()) * sweeps];
        let mut sums = Sums {
            walkers: vec![WalkerSums::default(); walkers],
            observables: vec![vec![0.0; in_whole_packs]; round.estimators.observables.len()],
            energies: series,
            ..Sums::default()
        };
        if round.weighing.is_some() {
            (sums.weights, sums.weighed) = (sums.energies.clone(), Vec::with_capacity(walkers));
        }
        Self {
            derivatives: round.estimators.derivatives.map(DerivativeSums::new),
            packs: Vec::with_capacity(samples.capacity() / Self::WIDTH),
            energies: Vec::with_capacity(sweeps),
            weights: Vec::new(),
            centre: kernel.cloud().centre,
            visits: Vec::new(),
            pack: 0,
            samples,
            sums,
            round,
            input,
            complete,
        }
    }

    pub fn has_walkers(&self) -> bool {
        self.pack < self.input.walkers.len()
    }

    /// The lanes of a pack that hold walkers. Any others repeat the first, and are not recorded.
    fn lanes(&self, pack: usize) -> usize {
        Self::WIDTH.min(self.input.walkers.len() - pack)
    }

    pub fn load<const D: usize>(&self, positions: &mut [Vector<B, D>], streams: &mut Streams<B>) {
        let walkers = &self.input.walkers[self.pack..];
        for lane in 0..Self::WIDTH {
            let walker = walkers.get(lane).unwrap_or(&walkers[0]);
            Vector::set_coordinates(positions, lane, &walker.coordinates);
            streams.set(lane, walker.stream);
        }
    }

    /// Follows each sweep and its row of samples, whether or not its moves were accepted.
    #[inline(always)]
    pub fn end_sweep(&mut self) {
        // The derivatives of only one sweep are held, so they cannot wait for their energy.
        if self.samples.len() == self.samples.capacity() || self.derivatives.is_some() {
            self.claim_rows();
            self.measure();
        }
    }

    /// Notes that the latest rows are the present pack's.
    fn claim_rows(&mut self) {
        let rows = self.packs.last().map_or(0, |it| it.rows.end)..self.samples.len() / Self::WIDTH;
        if !rows.is_empty() {
            self.packs.push(PackRows { first_walker: self.pack, rows });
        }
    }

    /// Ends the present pack's round.
    pub fn unload<const D: usize>(
        &mut self,
        positions: &[Vector<B, D>],
        streams: &Streams<B>,
        counts: &MoveCounts<B>,
    ) {
        for lane in 0..self.lanes(self.pack) {
            let index = self.pack + lane;
            let (walker, sums) = (&mut self.input.walkers[index], &mut self.sums.walkers[index]);
            Vector::get_coordinates(positions, lane, &mut walker.coordinates);
            walker.stream = streams.get(lane);
            sums.accepted = counts.accepted.values()[lane];
            sums.offered = counts.diffusion_offered.values()[lane];
            sums.diffused = counts.diffusion_accepted.values()[lane];
            if let Some(derivatives) = &self.derivatives {
                let joins = !index.is_multiple_of(SUMMED_TOGETHER);
                derivatives.unload(lane, joins, &mut self.sums.derivatives);
            }
        }
        self.derivatives.iter_mut().for_each(DerivativeSums::clear);
        self.claim_rows();
        self.pack += Self::WIDTH;
    }

    pub fn finish(mut self) -> Sums {
        if !self.packs.is_empty() {
            self.measure();
        }
        self.sums.observables.iter_mut().for_each(|sums| sums.truncate(self.input.walkers.len()));
        self.sums
    }

    /// Hands the samples to each estimator, and empties them.
    #[inline(never)]
    fn measure(&mut self) {
        (self.complete)(&mut self.samples);
        outlined!(B, self.zero_undefined_energies());
        let Round { estimators, sweeps, weighing, .. } = *self.round;
        for index in 0..self.packs.len() {
            let PackRows { first_walker, rows } = self.packs[index].clone();
            if weighing.is_some() {
                self.packs[index].rows.end = rows.start + usize::from(self.energies.is_empty());
            }
            if self.input.histograms.is_some() {
                self.visit(first_walker, self.packs[index].rows.clone());
            }
            let [energies, squares] =
                self.samples.columns([Column::Energy, Column::SquaredGradient]);
            self.energies.extend(energies[rows.clone()].iter().map(|&energy| Lanes(energy)));
            if let Some(derivatives) = &mut self.derivatives {
                outlined!(
                    B,
                    derivatives.add(Lanes(energies[rows.start]), Lanes(squares[rows.start]))
                );
            }
            if self.energies.len() as u64 == sweeps {
                self.record_energies(first_walker);
            }
        }
        for (observable, sums) in estimators.observables.iter().zip(&mut self.sums.observables) {
            observable.add(&self.samples, Self::WIDTH, &self.packs, sums);
        }
        if let Some(histograms) = &mut self.input.histograms {
            histograms.add(&self.samples, self.centre, &self.visits);
        }
        self.visits.clear();
        self.packs.clear();
        self.samples.clear();
    }

    /// A local energy that is undefined or absurd is noted, and replaced by zero. The result is
    /// then marked as unreliable, but it still holds nothing other than numbers.
    #[inline(always)]
    fn zero_undefined_energies(&mut self) {
        use Column::{Energy, External, Interaction, Kinetic, SquaredGradient};

        let mut columns =
            self.samples.columns::<B, _>([Energy, External, Interaction, Kinetic, SquaredGradient]);
        for row in 0..columns[0].len() {
            let is_sound = Lanes(columns[0][row]).abs().less_than(Lanes::splat(LARGEST_ENERGY));
            if !is_sound.is_all() {
                self.sums.met_undefined_energy = true;
                for column in &mut columns {
                    column[row] = is_sound.keep(Lanes(column[row])).0;
                }
            }
        }
    }

    /// Marks those of a pack's rows that the histograms count. Walkers that are summed together
    /// take the same turn, so the counts do not depend on the width of a pack.
    fn visit(&mut self, pack: usize, rows: Range<usize>) {
        let Round { chains, steps, measured_before, estimators, sweeps, weighing, .. } =
            *self.round;
        let (first, interval) =
            (measured_before + self.energies.len() as u64, estimators.histogram_interval);
        // DMC's one row stands in for the first sweep of its round that is due.
        let span = rows.len() as u64 * weighing.map_or(1, |_| sweeps.min(interval));
        let mut turn = first.div_ceil(interval);
        while turn * interval < first + span {
            let sweep = turn * interval;
            let row = (rows.start + (sweep - first) as usize).min(rows.end - 1);
            for start in (0..self.lanes(pack)).step_by(SUMMED_TOGETHER) {
                let walker = self.input.first + pack + start;
                self.visits.push(Visit {
                    first: row * Self::WIDTH + start,
                    walkers: SUMMED_TOGETHER.min(self.lanes(pack) - start),
                    chains: chains.in_histograms(walker, sweep as f64 / steps as f64),
                    turn: turn + (walker / SUMMED_TOGETHER) as u64,
                });
            }
            turn += 1;
        }
    }

    /// Takes in the energies of a pack's whole round.
    fn record_energies(&mut self, pack: usize) {
        let [mean, squares] = summarise(&self.energies);
        let (sweeps, lanes) = (self.energies.len(), self.lanes(pack));
        let mut before = Lanes::zero();
        for (lane, walker) in self.input.walkers[pack..][..lanes].iter_mut().enumerate() {
            let of_lane = |lanes: &Lanes<B>| lanes.values()[lane];
            self.sums.walkers[pack + lane].energy =
                Moments { count: sweeps as u64, mean: of_lane(&mean), squares: of_lane(&squares) };
            before.values_mut()[lane] = walker.energy;
            walker.energy = of_lane(&self.energies[sweeps - 1]);
        }
        let walkers = (pack..pack + lanes, self.round.chains.unit());
        if let Some(weighing) = self.round.weighing {
            let weighed = weighing.weigh(before, &self.energies, &mut self.weights);
            self.sums.weighed.extend((0..lanes).map(|lane| weighed.of_lane(lane)));
            add_to_series(&mut self.sums.weights, walkers.clone(), &self.weights);
            outlined!(B, {
                for (energy, &weight) in self.energies.iter_mut().zip(&self.weights) {
                    *energy *= weight;
                }
            });
        }
        add_to_series(&mut self.sums.energies, walkers, &self.energies);
        self.energies.clear();
    }
}

/// Adds the `values` of a pack's walkers, sweep by sweep, to the series of their `unit`.
fn add_to_series<B: Backend>(
    series: &mut [f64],
    (walkers, unit): (Range<usize>, usize),
    values: &[Lanes<B>],
) {
    for (lane, walker) in walkers.enumerate() {
        let first = if unit == 1 { walker } else { walker / SUMMED_TOGETHER } * values.len();
        series[first..].iter_mut().zip(values).for_each(|(sum, it)| *sum += it.values()[lane]);
    }
}

/// The mean, and Σ (E − mean)².
fn summarise<B: Backend>(energies: &[Lanes<B>]) -> [Lanes<B>; 2] {
    outlined!(B, {
        let [mut offsets, mut squares] = [Lanes::zero(); 2];
        for &energy in energies {
            offsets += energy - energies[0];
        }
        let mean = energies[0] + offsets / energies.len() as f64;
        for &energy in energies {
            squares += (energy - mean) * (energy - mean);
        }
        [mean, squares]
    })
}
