//! Paths x_0 = 0, x_1, …, x_M = 0 with the weight exp(−S), where
//! S = dt Σ_j [ ((x_j − x_{j−1}) / dt)² / 2 + V((x_j + x_{j−1}) / 2) ].

use super::staging::Stager;
use crate::hamiltonian::{Confinement, Scales};
use crate::histograms::{Histograms, WarmupSummary};
use crate::kernel::{JobInput, Kernel, Recorder};
use crate::lanes::{Backend, Lanes, Vector, WIDEST_LANES, outlined, with_best_backend};
use crate::round::{GROUP, JobOutput, Observable, Profile, Quantities, RoundPlan};
use crate::sampling::{MoveCounts, Noise};
use crate::wave::{Cloud, Cost};
use crate::{Moves, Sampler};
use alloc::{vec, vec::Vec};

/// A walker's "particles" are the M − 1 free points of its path.
pub(super) struct Paths<H, const D: usize> {
    pub hamiltonian: H,
    /// Along each axis, that of a harmonic well which resembles the potential. They set the first
    /// step, the histograms, and how slow the paths are expected to be.
    pub frequencies: [f64; D],
    pub dt: f64,
    pub slices: usize,
}

impl<H: Confinement<D>, const D: usize> Kernel for Paths<H, D> {
    fn profile(&self) -> Profile {
        let mut observables = Vec::from(&Observable::ENERGIES[..2]);
        observables.push(Observable::new("x2", [0.0, 0.0, 0.0, 1.0, 0.0]));
        observables.extend((D > 1).then_some(Observable::new("y2", [0.0, 0.0, 0.0, 0.0, 1.0])));
        if self.hamiltonian.scales().virial_degree == Some(2.0) {
            // The ends are pinned, which makes ⟨T⟩ exceed ⟨V⟩ by exactly 1/(2τ) for each axis.
            let offset = -(D as f64) / (self.dt * self.slices as f64);
            let virial = Observable::new("virial", [2.0, -2.0, 0.0, 0.0, 0.0]);
            observables.push(Observable { offset, ..virial });
        }
        let omega = self.frequencies.iter().copied().fold(0.0, f64::max);
        // How far a point can stray while its neighbours stand still.
        let length = 1.0 / libm::sqrt(1.0 / self.dt + self.dt * omega * omega / 4.0);
        Profile {
            particles: self.slices - 1,
            dim: D,
            scales: Scales { energy: omega, time_step: self.dt, ..self.hamiltonian.scales() },
            cloud: Cloud { reach: self.widest_wave(), ..Cloud::gaussian(length) },
            cost: Cost {
                sweep_nanoseconds: 10.0 * self.slices as f64,
                scratch_bytes: scratch_bytes(self.slices, D),
                stored_pairs: 0,
            },
            full_job: GROUP,
            observables,
        }
    }

    fn histograms(&self, _: &WarmupSummary) -> Histograms {
        Histograms::of_path(&self.frequencies.map(|omega| libm::sqrt(0.5 / omega)))
    }

    fn walk(&self, plan: &RoundPlan, input: JobInput) -> JobOutput {
        for walker in input.walkers.iter_mut() {
            walker.coordinates.resize((self.slices - 1) * D, 0.0);
        }
        with_best_backend!(false, walk::<H, D>(self, plan, input))
    }
}

fn walk<B: Backend, H: Confinement<D>, const D: usize>(
    paths: &Paths<H, D>,
    plan: &RoundPlan,
    input: JobInput,
) -> JobOutput {
    let free = 1..paths.slices;
    let mut path = vec![Vector::<B, D>::zero(); paths.slices + 1];
    let mut noise = Noise::new(free.len(), D);
    let mut stager = (plan.sampling.moves == Moves::Staging)
        .then(|| Stager::new(stretch(plan.sampling.step, paths.slices), paths.dt));
    let mut recorder = Recorder::new(plan, input);
    while !recorder.walkers().is_empty() {
        recorder.load(&mut path[free.clone()], &mut noise.streams);
        let mut counts = MoveCounts::zero();
        outlined!(B, {
            for sweep in plan.sweeps_before..plan.sweeps_before + plan.sweeps {
                if let Some(stager) = &mut stager {
                    // The bridge needs normal numbers, as the drift does.
                    noise.draw(Sampler::Drift);
                    stager.sweep(
                        &mut path,
                        sweep,
                        #[inline(always)]
                        |from, to| paths.link(from, to)[1],
                        &noise,
                        &mut counts,
                    );
                } else {
                    noise.draw(Sampler::Metropolis);
                    paths.move_points(&mut path, plan.sampling.step, &noise, &mut counts);
                }
                let quantities = paths.measure(&path);
                recorder.record(&path[free.clone()], quantities[0] + quantities[1], quantities);
            }
        });
        recorder.unload(&path[free.clone()], &noise.streams, &counts);
    }
    recorder.finish()
}

/// For each slice: the path, a proposed one and the random numbers in lanes, one path outside
/// them, and a step of the staging bridge.
fn scratch_bytes(slices: usize, dim: usize) -> u64 {
    (slices as u64 + 1) * 8 * (WIDEST_LANES * (3 * dim + 1) + dim + 2) as u64
}

/// The points in a stretch of staging, for a step that is tuned as a real number.
pub(super) fn stretch(step: f64, slices: usize) -> usize {
    (libm::round(step) as usize).clamp(1, slices - 1)
}

impl<H: Confinement<D>, const D: usize> Paths<H, D> {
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
    ) {
        // Odd points, then even ones: neither kind waits for its own.
        for first in [1, 2] {
            for j in (first..self.slices).step_by(2) {
                let jump = noise.kick(j - 1) * step;
                let (before, here, after) = (path[j - 1], path[j], path[j + 1]);
                let gain =
                    self.action(before, here, after) - self.action(before, here + jump, after);
                let accepted = noise.thresholds[j - 1].less_than(gain.exp());
                path[j] = Vector::select(accepted, here + jump, here);
                counts.add(accepted, jump);
            }
        }
    }

    /// v²/2 and V on the link between two points.
    #[inline(always)]
    fn link<B: Backend>(&self, from: Vector<B, D>, to: Vector<B, D>) -> [Lanes<B>; 2] {
        let velocity_term = (to - from).norm_squared() * (0.5 / (self.dt * self.dt));
        [velocity_term, self.hamiltonian.external((from + to) * 0.5)]
    }

    /// The part of the action that holds the middle point.
    #[inline(always)]
    fn action<B: Backend>(
        &self,
        before: Vector<B, D>,
        point: Vector<B, D>,
        after: Vector<B, D>,
    ) -> Lanes<B> {
        let ([a, b], [c, d]) = (self.link(before, point), self.link(point, after));
        self.dt * ((a + b) + (c + d))
    }

    /// The energies over all links, and x² and y² over the free points. ⟨v²/2⟩ diverges for thin
    /// slices; the kinetic energy is D/(2 dt) minus it.
    #[inline(always)]
    fn measure<B: Backend>(&self, path: &[Vector<B, D>]) -> Quantities<Lanes<B>> {
        let [mut velocity_term, mut potential] = [Lanes::zero(); 2];
        let mut squares = [Lanes::zero(); 2];
        for (&from, &to) in path.iter().zip(&path[1..]) {
            let link = self.link(from, to);
            velocity_term += link[0];
            potential += link[1];
            for axis in 0..D {
                squares[axis] += to[axis] * to[axis];
            }
        }
        let (links, points) = (self.slices as f64, (self.slices - 1) as f64);
        let kinetic = 0.5 * D as f64 / self.dt - velocity_term / links;
        [kinetic, potential / links, Lanes::zero(), squares[0] / points, squares[1] / points]
    }
}
