//! The kernel of paths. A walker's coordinates are the free points of its path.

use super::path::Path;
use super::potential::{Harmonic, LinkPotential, Remembered};
use super::staging::{Stager, stretch};
use super::{Ends, PathModel, Paths};
use crate::estimators::{self, Histograms, Observables, WarmupSummary};
use crate::kernel::{JobInput, Kernel, Recorder};
use crate::lanes::{Backend, LARGE_PACK, Mask, WIDEST_LANES, outlined};
use crate::problem::Problem;
use crate::round::{Round, SUMMED_TOGETHER, Sums};
use crate::samples::{Column, Samples, with_backend_and_dim};
use crate::sampling::{MoveCounts, Noise};
use crate::wavefunction::{Cloud, Cost};
use crate::{Moves, Sampler, Settings};
use alloc::boxed::Box;

fn walk<B: Backend, const D: usize>(model: &PathModel, round: &Round, input: JobInput) -> Sums {
    match model.problem.potential.trap() {
        Some(trap) => {
            let well = Harmonic {
                frequencies: core::array::from_fn(|axis| trap[axis]),
                ends: model.paths.ends,
            };
            walk_in::<B, D>(well, model, round, input)
        }
        None => walk_in::<B, D>(Remembered::new(model), model, round, input),
    }
}

/// Takes the job's paths through the round, a pack at a time.
fn walk_in<B: Backend, const D: usize>(
    potential: impl LinkPotential<B, D>,
    model: &PathModel,
    round: &Round,
    input: JobInput,
) -> Sums {
    let (free, Paths { slices, ends, .. }) = (model.free(), model.paths);
    let (mut path, mut noise) = (Path::new(model, potential), Noise::new(free.len(), D));
    let (step, is_staged) = (round.sampling.step, round.sampling.moves == Moves::Staging);
    let mut stager = is_staged.then(|| Stager::new(stretch(step, slices), model.dt()));
    let samples = Samples::new(free.len(), D, SUMMED_TOGETHER);
    let mut recorder = Recorder::new(model, round, input, samples, Box::new(|_| {}));
    while recorder.has_walkers() {
        recorder.load(&mut path.points[free.clone()], &mut noise.streams);
        path.points[slices] = path.points[0];
        let mut counts = MoveCounts::zero();
        outlined!(B, {
            path.potential.propose(1..slices + 1, |j| path.points[j]);
            path.potential.accept(1..slices + 1, Mask::all());
            for sweep in round.sweeps_before..round.sweeps_before + round.sweeps {
                // A sweep holds the ends still. So every other one sees a ring turned half round.
                let turn = if ends == Ends::Joined && sweep % 2 == 1 { slices / 2 } else { 0 };
                path.turn(turn);
                if let Some(stager) = &mut stager {
                    // The bridge needs normal numbers, as the drift does.
                    noise.draw(Sampler::Drift);
                    stager.sweep(&mut path, sweep, &noise, &mut counts);
                } else {
                    noise.draw(Sampler::Metropolis);
                    path.move_points(step, &noise, &mut counts);
                }
                path.turn((slices - turn) % slices);

                let ([kinetic, potential], samples) = (path.energies(), &mut recorder.samples);
                let row = samples.push(&path.points[free.clone()]);
                samples.set(Column::Kinetic, row, kinetic);
                samples.set(Column::External, row, potential);
                samples.set(Column::Energy, row, kinetic + potential);
                recorder.end_sweep();
            }
        });
        recorder.unload(&path.points[free.clone()], &noise.streams, &counts);
    }
    recorder.finish()
}

impl Kernel for PathModel {
    fn problem(&self) -> &Problem {
        &self.problem
    }

    fn cloud(&self) -> Cloud {
        let (dt, stiffest) = (self.dt(), self.problem.energy_scale);
        // How far a point can stray while its neighbours stand still.
        let length = 1.0 / libm::sqrt(1.0 / dt + dt * stiffest * stiffest / 4.0);
        Cloud { reach: self.widest_mode(), centre: self.paths.centre, ..Cloud::gaussian(length) }
    }

    fn cost(&self) -> Cost {
        let (points, dim) = (self.paths.slices + 1, self.problem.dim);
        // For each point: the path, a proposed one and the random numbers, and a step of the bridge.
        let of_points = 8 * points * (WIDEST_LANES * (3 * dim + 3) + 2 + 3);
        let samples =
            Samples::bytes(points * dim, SUMMED_TOGETHER) + Samples::bytes(dim, LARGE_PACK);
        Cost {
            sweep_nanoseconds: PathModel::sweep_nanoseconds(self),
            scratch_bytes: of_points as u64 + samples + self.problem.potential.cost().1,
            ..Cost::default()
        }
    }

    fn points(&self) -> usize {
        PathModel::points(self)
    }

    fn observables(&self) -> Observables {
        // Fixed ends add exactly 1/(2τ) to the kinetic energy along each axis.
        let axes = if self.paths.ends == Ends::Fixed { self.problem.dim } else { 0 };
        estimators::of_paths(&self.problem, 0.5 * axes as f64 / self.paths.tau)
    }

    fn histograms(&self, _: &WarmupSummary) -> Histograms {
        Histograms::of_path(self.points(), &self.paths.widths[..self.problem.dim])
    }

    fn walk(&self, round: &Round, input: JobInput) -> Sums {
        for walker in input.walkers.iter_mut().filter(|walker| walker.coordinates.is_empty()) {
            walker.coordinates = self.paths.start[..self.problem.dim].repeat(self.points());
        }
        with_backend_and_dim!(self.problem.dim, walk(self, round, input))
    }

    fn first_step(&self, settings: &Settings) -> f64 {
        match settings.moves {
            // A free particle strays as far as the well allows in a time of about 2/ω.
            Moves::Staging => 2.0 / (self.problem.energy_scale * self.dt()),
            _ => 2.0 * self.cloud().length,
        }
    }
}

impl PathModel {
    /// The variance of the normal mode that the action holds most loosely. One with the phase θ
    /// from point to point has the stiffness 4 sin²(θ/2)/dt + ω² dt cos²(θ/2): the longest is the
    /// softest, unless the slices are so coarse that the shortest is.
    fn widest_mode(&self) -> f64 {
        let (Problem { dim, energy_scale, potential, .. }, dt) = (&self.problem, self.dt());
        let frequencies = potential.trap().unwrap_or([*energy_scale; 3]);
        let omega = frequencies[..*dim].iter().copied().fold(f64::INFINITY, f64::min);
        let sine = libm::sin(core::f64::consts::FRAC_PI_2 / self.paths.slices as f64);
        let stiffness = |share: f64| 4.0 * share / dt + omega * omega * dt * (1.0 - share);
        1.0 / stiffness(sine * sine).min(stiffness(1.0 - sine * sine))
    }
}
