//! Paths x_0, x_1, …, x_M = x_0 with the weight exp(−S), where
//! S = dt Σ_j [ ((x_j − x_{j−1}) / dt)² / 2 + V_j ], and V_j stands for V on the link that ends at x_j.
//!
//! The oscillator's ends are pinned at 0. A typed potential's path is a free ring, since pinned ends
//! would favour one of two wells.

use super::PathModel;
use super::potential::LinkPotential;
use super::staging::Stager;
use crate::hamiltonian::Scales;
use crate::histograms::{Histograms, WarmupSummary};
use crate::kernel::{JobInput, Kernel, Recorder};
use crate::lanes::{Backend, LARGE_PACK, Lanes, Portable, Vector, WIDEST_LANES};
use crate::lanes::{outlined, with_backend, with_best_backend};
use crate::round::{GROUP, JobOutput, Observable, Profile, Quantities, RoundPlan};
use crate::sampling::{MoveCounts, Noise};
use crate::wave::{Cloud, Cost};
use crate::{Moves, Sampler};
use alloc::{sync::Arc, vec, vec::Vec};
use core::ops::Range;

/// A walker's "particles" are the free points of its path: M − 1, or M in a ring.
pub(super) struct Paths<H, const D: usize> {
    pub potential: H,
    /// Along each axis, that of a harmonic well which resembles the potential. They set the first
    /// step, the histograms, and how slow the paths are expected to be.
    pub frequencies: [f64; D],
    /// Where every point begins.
    pub start: [f64; D],
    /// The middle of the histograms, and the standard deviations that they are to suit.
    pub centre: [f64; 3],
    pub widths: [f64; D],
    pub dt: f64,
    pub slices: usize,
    /// For the cost model: the time for a slice in a sweep, and the numbers that V is computed in.
    pub slice_nanoseconds: f64,
    pub slots: usize,
}

impl<H: LinkPotential<D>, const D: usize> Kernel for Paths<H, D> {
    fn profile(&self) -> Profile {
        let mut observables = Vec::from(&Observable::ENERGIES[..2]);
        observables.push(Observable::new("x2", [0.0, 0.0, 0.0, 1.0, 0.0]));
        observables.extend((D > 1).then_some(Observable::new("y2", [0.0, 0.0, 0.0, 0.0, 1.0])));
        let virial_degree = self.potential.virial_degree();
        if virial_degree == Some(2.0) {
            // The ends are pinned, which makes ⟨T⟩ exceed ⟨V⟩ by exactly 1/(2τ) for each axis.
            let offset = -(D as f64) / (self.dt * self.slices as f64);
            let virial = Observable::new("virial", [2.0, -2.0, 0.0, 0.0, 0.0]);
            observables.push(Observable { offset, ..virial });
        }
        let omega = self.frequencies.iter().copied().fold(0.0, f64::max);
        // How far a point can stray while its neighbours stand still.
        let length = 1.0 / libm::sqrt(1.0 / self.dt + self.dt * omega * omega / 4.0);
        Profile {
            training: None,
            spins: None,
            particles: self.free().len(),
            dim: D,
            scales: Scales { time_step: self.dt, virial_degree, ..Scales::of_energy(omega) },
            cloud: Cloud {
                reach: self.widest_wave(),
                centre: self.centre,
                ..Cloud::gaussian(length)
            },
            cost: Cost {
                sweep_nanoseconds: self.slice_nanoseconds * self.slices as f64,
                scratch_bytes: self.scratch_bytes(),
                stored_pairs: 0,
                recomputes: false,
            },
            full_job: if H::IS_TYPED { LARGE_PACK } else { GROUP },
            is_audited: false,
            observables,
        }
    }

    fn histograms(&self, _: &WarmupSummary) -> Histograms {
        Histograms::of_path(&self.widths)
    }

    fn walk(&self, plan: &RoundPlan, input: JobInput) -> JobOutput {
        for walker in input.walkers.iter_mut().filter(|walker| walker.coordinates.is_empty()) {
            walker.coordinates = self.start.repeat(self.free().len());
        }
        with_best_backend!(H::IS_TYPED, walk::<H, D>(self, plan, input))
    }

    fn well(&self, _: &[f64], points: &[[f64; 3]]) -> Vec<f64> {
        with_backend!(Portable, H::IS_TYPED, well::<H, D>(&self.potential, points))
    }
}

fn well<B: Backend, H: LinkPotential<D>, const D: usize>(
    potential: &H,
    points: &[[f64; 3]],
) -> Vec<f64> {
    let (mut scratch, mut values) = (potential.scratch::<B>(), Vec::new());
    for points in points.chunks(Lanes::<B>::WIDTH) {
        let at = Vector::of_points(points);
        values.extend(&potential.on_link(at, at, &mut scratch).values()[..points.len()]);
    }
    values
}

fn walk<B: Backend, H: LinkPotential<D>, const D: usize>(
    paths: &Paths<H, D>,
    plan: &RoundPlan,
    input: JobInput,
) -> JobOutput {
    let free = paths.free();
    let mut path = vec![Vector(paths.start.map(Lanes::<B>::splat)); paths.slices + 1];
    let scratch = &mut paths.potential.scratch();
    let mut noise = Noise::new(free.len(), D);
    let mut stager = (plan.sampling.moves == Moves::Staging)
        .then(|| Stager::new(stretch(plan.sampling.step, paths.slices), paths.dt));
    let mut recorder = Recorder::new(plan, input);
    while !recorder.walkers().is_empty() {
        recorder.load(&mut path[free.clone()], &mut noise.streams);
        path[paths.slices] = path[0];
        let mut counts = MoveCounts::zero();
        outlined!(B, {
            for sweep in plan.sweeps_before..plan.sweeps_before + plan.sweeps {
                // A sweep holds the ends still. So every other one sees a ring turned half round.
                let turn = if H::IS_TYPED && sweep % 2 == 1 { paths.slices / 2 } else { 0 };
                turn_ring(&mut path, turn);
                if let Some(stager) = &mut stager {
                    // The bridge needs normal numbers, as the drift does.
                    noise.draw(Sampler::Drift);
                    stager.sweep(
                        &mut path,
                        sweep,
                        #[inline(always)]
                        |from, to| paths.potential.on_link(from, to, scratch),
                        &noise,
                        &mut counts,
                    );
                } else {
                    noise.draw(Sampler::Metropolis);
                    paths.move_points(&mut path, plan.sampling.step, &noise, &mut counts, scratch);
                }
                turn_ring(&mut path, (paths.slices - turn) % paths.slices);
                let quantities = paths.measure(&path, scratch);
                recorder.record(&path[free.clone()], quantities[0] + quantities[1], quantities);
            }
        });
        recorder.unload(&path[free.clone()], &noise.streams, &counts);
    }
    recorder.finish()
}

/// Makes this point the first and the last.
#[inline(always)]
fn turn_ring<T: Copy>(path: &mut [T], point: usize) {
    if point > 0 {
        let links = path.len() - 1;
        path[..links].rotate_left(point);
        path[links] = path[0];
    }
}

/// The points in a stretch of staging, for a step that is tuned as a real number.
pub(super) fn stretch(step: f64, slices: usize) -> usize {
    (libm::round(step) as usize).clamp(1, slices - 1)
}

impl<H: LinkPotential<D>, const D: usize> Paths<H, D> {
    pub fn into_model(self) -> PathModel {
        let (start, free, dt, slices) = (self.start.into(), self.free(), self.dt, self.slices);
        PathModel { kernel: Arc::new(self), start, free, dt, slices }
    }

    /// The points that move.
    fn free(&self) -> Range<usize> {
        usize::from(!H::IS_TYPED)..self.slices
    }

    /// For each slice: the path, a proposed one and the random numbers in lanes, one path outside
    /// them, and a step of the staging bridge.
    fn scratch_bytes(&self) -> u64 {
        let lanes = if H::IS_TYPED { LARGE_PACK } else { WIDEST_LANES };
        8 * ((self.slices + 1) * (lanes * (3 * D + 1) + D + 2) + lanes * self.slots) as u64
    }

    /// The variance of the normal mode that the action holds most loosely. A wave with the phase
    /// θ from point to point has the stiffness 4 sin²(θ/2)/dt + ω² dt cos²(θ/2): the longest
    /// wave is the softest, unless the slices are so coarse that the shortest is.
    fn widest_wave(&self) -> f64 {
        let omega = self.frequencies.iter().copied().fold(f64::INFINITY, f64::min);
        let sine = libm::sin(core::f64::consts::FRAC_PI_2 / self.slices as f64);
        let stiffness =
            |share: f64| 4.0 * share / self.dt + omega * omega * self.dt * (1.0 - share);
        1.0 / stiffness(sine * sine).min(stiffness(1.0 - sine * sine))
    }

    /// Offers each point a Metropolis jump within a cube of side `step`.
    #[inline(always)]
    fn move_points<B: Backend>(
        &self,
        path: &mut [Vector<B, D>],
        step: f64,
        noise: &Noise<B>,
        counts: &mut MoveCounts<B>,
        scratch: &mut H::Scratch<B>,
    ) {
        // Odd points, then even ones: neither kind waits for its own.
        for first in [1, 2] {
            for j in (first..self.slices).step_by(2) {
                let jump = noise.kick(j - 1) * step;
                let (before, here, after) = (path[j - 1], path[j], path[j + 1]);
                let gain = self.action([before, here, after], scratch)
                    - self.action([before, here + jump, after], scratch);
                let accepted = noise.thresholds[j - 1].less_than(gain.exp());
                path[j] = Vector::select(accepted, here + jump, here);
                counts.add(accepted, jump);
            }
        }
    }

    /// v²/2 and V on the link between two points.
    #[inline(always)]
    fn link<B: Backend>(
        &self,
        from: Vector<B, D>,
        to: Vector<B, D>,
        scratch: &mut H::Scratch<B>,
    ) -> [Lanes<B>; 2] {
        let velocity_term = (to - from).norm_squared() * (0.5 / (self.dt * self.dt));
        [velocity_term, self.potential.on_link(from, to, scratch)]
    }

    /// The part of the action that holds the middle point.
    #[inline(always)]
    fn action<B: Backend>(
        &self,
        [before, point, after]: [Vector<B, D>; 3],
        scratch: &mut H::Scratch<B>,
    ) -> Lanes<B> {
        let ([a, b], [c, d]) =
            (self.link(before, point, scratch), self.link(point, after, scratch));
        self.dt * ((a + b) + (c + d))
    }

    /// The energies over all links, and x² and y² over the free points. ⟨v²/2⟩ diverges for thin
    /// slices; the kinetic energy is D/(2 dt) minus it.
    #[inline(always)]
    fn measure<B: Backend>(
        &self,
        path: &[Vector<B, D>],
        scratch: &mut H::Scratch<B>,
    ) -> Quantities<Lanes<B>> {
        let [mut velocity_term, mut potential] = [Lanes::zero(); 2];
        let mut squares = [Lanes::zero(); 2];
        for (&from, &to) in path.iter().zip(&path[1..]) {
            let link = self.link(from, to, scratch);
            velocity_term += link[0];
            potential += link[1];
            for axis in 0..D.min(2) {
                squares[axis] += to[axis] * to[axis];
            }
        }
        let (links, points) = (self.slices as f64, self.free().len() as f64);
        let kinetic = 0.5 * D as f64 / self.dt - velocity_term / links;
        [kinetic, potential / links, Lanes::zero(), squares[0] / points, squares[1] / points]
    }
}
