use super::JobInput;
use crate::histograms::Histograms;
use crate::lanes::{Backend, Lanes, Vector, outlined};
use crate::random::Streams;
use crate::round::{AuditSums, GROUP, JobOutput, Quantities, RoundPlan, Walker, WalkerSums};
use crate::sampling::MoveCounts;
use crate::statistics::Moments;
use alloc::{vec, vec::Vec};

/// Carries a job's walkers into the lanes, pack by pack, and their measurements out again.
pub(crate) struct Recorder<'a, B> {
    plan: &'a RoundPlan,
    input: JobInput<'a>,
    output: JobOutput,
    /// The present pack's energy after each sweep so far.
    energies: Vec<Lanes<B>>,
    sums: Quantities<Lanes<B>>,
    /// The derivative sums, and then the audit sums.
    further_sums: Vec<Lanes<B>>,
    /// Sweeps until the histograms take one.
    countdown: u64,
    coordinates: Vec<f64>,
}

impl<'a, B: Backend> Recorder<'a, B> {
    pub fn new(plan: &'a RoundPlan, input: JobInput<'a>) -> Self {
        let output = JobOutput {
            tallies: Vec::with_capacity(input.walkers.len()),
            sums: vec![0.0; input.walkers.len().div_ceil(GROUP) * plan.sums_per_group()],
            ..JobOutput::default()
        };
        Self {
            plan,
            input,
            output,
            energies: Vec::with_capacity(plan.sweeps as usize),
            sums: [Lanes::zero(); 5],
            further_sums: vec![Lanes::zero(); plan.derivative_sums() + plan.audit_sums()],
            countdown: 0,
            coordinates: Vec::new(),
        }
    }

    /// The walkers of the present pack; none when the job is done.
    pub fn walkers(&mut self) -> &mut [Walker] {
        let waiting = &mut self.input.walkers[self.output.tallies.len()..];
        let count = waiting.len().min(Lanes::<B>::WIDTH);
        &mut waiting[..count]
    }

    /// Lanes that are left over repeat the first walker, and are not recorded.
    pub fn load<const D: usize>(
        &mut self,
        positions: &mut [Vector<B, D>],
        streams: &mut Streams<B>,
    ) {
        let walkers = self.walkers();
        for lane in 0..Lanes::<B>::WIDTH {
            let walker = walkers.get(lane).unwrap_or(&walkers[0]);
            Vector::set_coordinates(positions, lane, &walker.coordinates);
            streams.set(lane, walker.stream);
        }
        let RoundPlan { first_sweep, histogram_interval, .. } = *self.plan;
        self.countdown = first_sweep.next_multiple_of(histogram_interval) - first_sweep;
    }

    /// Records a sweep, whether or not its moves were accepted.
    #[inline(always)]
    pub fn record<const D: usize>(
        &mut self,
        positions: &[Vector<B, D>],
        energy: Lanes<B>,
        quantities: Quantities<Lanes<B>>,
    ) {
        for (sum, quantity) in self.sums.iter_mut().zip(&quantities) {
            *sum += *quantity;
        }
        self.energies.push(energy);
        if self.countdown == 0 {
            self.fill_histograms(positions);
            self.countdown = self.plan.histogram_interval;
        }
        self.countdown -= 1;
    }

    /// Records O_p = ∂ ln ψ / ∂p of the last sweep.
    pub fn record_derivatives(&mut self, energy: Lanes<B>, derivatives: &[Lanes<B>]) {
        let (plain, rest) = self.further_sums.split_at_mut(derivatives.len());
        let (with_energy, products) = rest.split_at_mut(derivatives.len());
        outlined!(B, {
            for (p, &derivative) in derivatives.iter().enumerate() {
                plain[p] += derivative;
                with_energy[p] += energy * derivative;
                let row = &mut products[p * (p + 1) / 2..][..=p];
                for (product, &other) in row.iter_mut().zip(derivatives) {
                    *product += derivative * other;
                }
            }
        });
    }

    #[inline(always)]
    pub fn record_audit(&mut self, audit: &AuditSums<Lanes<B>>) {
        for (sum, term) in self.further_sums.iter_mut().rev().zip(audit.iter().rev()) {
            *sum += *term;
        }
    }

    #[inline(never)]
    fn fill_histograms<const D: usize>(&mut self, positions: &[Vector<B, D>]) {
        let (lanes, first) = (self.walkers().len(), self.input.first + self.output.tallies.len());
        let histograms: &mut Histograms = match &mut self.input.histograms {
            Some(histograms) => histograms,
            None => return,
        };
        let last = self.energies.len() - 1;
        let RoundPlan { first_sweep, histogram_interval, steps, layout, centre, .. } = *self.plan;
        let sweep = first_sweep + last as u64;
        let (visit, batch_of) =
            (sweep / histogram_interval, layout.batches(sweep as f64 / steps as f64));
        let is_shifted = centre != [0.0; 3];
        self.coordinates.resize(positions.len() * D, 0.0);
        for (lane, &energy) in self.energies[last].values()[..lanes].iter().enumerate() {
            Vector::get_coordinates(positions, lane, &mut self.coordinates);
            let points = self.coordinates.as_chunks_mut::<D>().0;
            if is_shifted {
                for (coordinate, middle) in
                    points.iter_mut().flat_map(|it| it.iter_mut().zip(centre))
                {
                    *coordinate -= middle;
                }
            }
            let walker = first + lane;
            histograms.add(points, energy, visit + walker as u64, batch_of(walker));
        }
    }

    /// Ends the present pack's round.
    pub fn unload<const D: usize>(
        &mut self,
        positions: &[Vector<B, D>],
        streams: &Streams<B>,
        counts: &MoveCounts<B>,
    ) {
        let [mean, squares] = summarise(&self.energies);
        let RoundPlan { sweeps, .. } = *self.plan;
        for lane in 0..self.walkers().len() {
            let index = self.output.tallies.len();
            let of_lane = |lanes: &Lanes<B>| lanes.values()[lane];
            let walker = &mut self.input.walkers[index];
            self.output.tallies.push(WalkerSums {
                energy: Moments { count: sweeps, mean: of_lane(&mean), squares: of_lane(&squares) },
                previous_energy: walker.energy,
                sums: self.sums.each_ref().map(of_lane),
                accepted: of_lane(&counts.accepted),
                diffusion_offered: of_lane(&counts.diffusion_offered),
                diffusion_accepted: of_lane(&counts.diffusion_accepted),
            });
            Vector::get_coordinates(positions, lane, &mut walker.coordinates);
            walker.stream = streams.get(lane);
            walker.energy = of_lane(&self.energies[sweeps as usize - 1]);

            if self.plan.layout.needs_each_walker() {
                self.output.energies.extend(self.energies.iter().map(of_lane));
            }
            let group = &mut self.output.sums[index / GROUP * self.plan.sums_per_group()..];
            let (energies, further) = group.split_at_mut(sweeps as usize);
            for (totals, values) in [(energies, &self.energies), (further, &self.further_sums)] {
                totals.iter_mut().zip(values).for_each(|(total, lanes)| *total += of_lane(lanes));
            }
        }
        self.energies.clear();
        self.sums.fill(Lanes::zero());
        self.further_sums.fill(Lanes::zero());
    }

    pub fn finish(self) -> JobOutput {
        self.output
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
