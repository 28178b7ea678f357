//! The kernel of paths. A walker's coordinates are the free points of its path.

use super::axes::Subspace;
use super::energy::Virial;
use super::path::Path;
use super::potential::{Harmonic, LinkPotential, Remembered};
use super::reflection::Reflector;
use super::staging::{Stager, stretch};
use super::{Ends, PathModel, Paths};
use crate::estimators::{self, Histograms, Observables, WarmupSummary};
use crate::kernel::{JobInput, Kernel, Recorder};
use crate::lanes::{Backend, LARGE_PACK, Lanes, Mask, Vector, WIDEST_LANES, outlined};
use crate::problem::Problem;
use crate::round::{Round, SUMMED_TOGETHER, Sums};
use crate::samples::{Column, Samples, with_backend_and_dim};
use crate::sampling::{MoveCounts, Noise};
use crate::wavefunction::{Cloud, Cost};
use crate::{Moves, Sampler, Settings};
use alloc::{boxed::Box, vec::Vec};

/// A ring is also moved as a whole along each axis whose ωτ is less than this.
const SHORT_RING: f64 = 6.0;
/// A path begins as a point, without its zero-point energy, and would be reflected into the deepest
/// well. So reflections wait for this many sweeps.
const UNFOLDING: u64 = 32;
/// Of the stretch that staging moves. A longer one makes walls noisy, and a shorter one the slices.
const VIRIAL_SHARE: f64 = 0.35;
/// The bias of the slices is needed only roughly, and is measured once in so many sweeps.
const BIAS_INTERVAL: u64 = 8;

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
    let (free, &Paths { slices, ends, tau, ref mirrors, .. }) = (model.free(), model.paths());
    let (mut path, mut noise) = (Path::new(model, potential), Noise::new(free.len(), D));
    let (step, is_staged) = (round.sampling.step, round.sampling.moves == Moves::Staging);
    let (subspaces, is_ring) = (Subspace::all(&model.paths.axes), ends == Ends::Joined);
    let points = if is_staged { step } else { model.natural_stretch() };
    let mut stagers = Vec::new();
    if is_staged {
        noise.thresholds.clear();
        stagers.extend(subspaces.iter().enumerate().map(|(index, axes)| {
            let points = points * subspaces[0].frequency / axes.frequency;
            Stager::new(stretch(points, slices), model.dt(), axes, index == 0)
        }));
    }
    // Far from a shallow well a path is free, and moves much further than it can within it.
    let is_shallow = is_staged && model.natural_stretch() > 3.0 * points;
    let mut far_stager = is_shallow.then(|| {
        Stager::new(stretch(model.natural_stretch(), slices), model.dt(), &subspaces[0], false)
    });
    let is_measured = is_ring && !round.estimators.observables.is_empty();
    let mut virial =
        is_measured.then(|| Virial::new(stretch(VIRIAL_SHARE * points, slices), slices));
    let mut reflector = Reflector::new(if mirrors.is_empty() { 0 } else { slices });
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
                // The bridge needs normal numbers, as the drift does.
                noise.draw(if is_staged { Sampler::Drift } else { Sampler::Metropolis });
                // A sweep holds the ends still. So every other one sees a ring turned half round.
                let turn = if is_ring && sweep % 2 == 1 { slices / 2 } else { 0 };
                path.turn(turn);
                if is_staged {
                    for stager in &mut stagers {
                        stager.sweep(&mut path, sweep, &mut noise, &mut counts);
                    }
                    if let Some(stager) = &mut far_stager {
                        noise.draw(Sampler::Drift);
                        stager.sweep(&mut path, sweep, &mut noise, &mut counts);
                    }
                } else {
                    path.move_points(step, &noise, &mut counts);
                }
                path.turn((slices - turn) % slices);
                for axis in &model.paths.axes {
                    if is_ring && is_staged && axis.frequency * tau < SHORT_RING {
                        // A hot cloud has this width in a harmonic well, and another in others.
                        let width = [3.0, 0.7, 12.0][sweep as usize % 3]
                            / (axis.frequency * libm::sqrt(tau));
                        let jump =
                            Vector::splat(axis.direction) * (noise.streams.centred() * width);
                        path.shift(jump, noise.streams.uniform(), &mut counts);
                    }
                }
                if let Some(index) = sweep.checked_rem(mirrors.len() as u64)
                    && sweep >= UNFOLDING
                {
                    reflector.sweep(&mut path, &mirrors[index as usize], &mut noise.streams);
                }

                let ([mut kinetic, potential], mut bias) = (path.energies(), Lanes::zero());
                if let Some(virial) = &mut virial {
                    kinetic -= virial.noise(&mut path);
                    if sweep.is_multiple_of(BIAS_INTERVAL) {
                        noise.draw(Sampler::Drift);
                        bias = path.slice_bias(&noise) * BIAS_INTERVAL as f64;
                    }
                }
                let samples = &mut recorder.samples;
                let row = samples.push(&path.points[free.clone()]);
                samples.set(Column::Kinetic, row, kinetic);
                samples.set(Column::External, row, potential);
                samples.set(Column::Energy, row, kinetic + potential);
                samples.set(Column::SLICE_BIAS, row, bias);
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
        let (dt, [_, stiffest]) = (self.dt(), self.paths.frequencies());
        // How far a point can stray while its neighbours stand still.
        let length = 1.0 / libm::sqrt(1.0 / dt + dt * stiffest * stiffest / 4.0);
        Cloud { reach: self.widest_mode(), centre: self.paths.centre, ..Cloud::gaussian(length) }
    }

    fn cost(&self) -> Cost {
        let (points, dim) = (self.paths.slices + 1, self.problem.dim);
        // For each point: the path, its offsets, the random numbers and V twice. Each axis may have
        // a proposed path and a bridge of its own.
        let of_reflection = if self.paths.mirrors.is_empty() { 0 } else { 4 };
        let lanes = (4 + Subspace::all(&self.paths.axes).len()) * dim + 4 + of_reflection;
        let of_points = 8 * points * (WIDEST_LANES * lanes + 2 * dim + 3);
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
        let of_ends = 0.5 * self.problem.dim as f64 / self.paths.tau;
        estimators::of_paths(&self.problem, (self.paths.ends == Ends::Fixed).then_some(of_ends))
    }

    fn histograms(&self, _: &WarmupSummary) -> Histograms {
        Histograms::of_path(self.points(), &self.paths.widths[..self.problem.dim])
    }

    fn walk(&self, round: &Round, input: JobInput) -> Sums {
        let starts = self.paths.starts.iter().cycle().skip(input.first);
        for (walker, start) in input.walkers.iter_mut().zip(starts) {
            if walker.coordinates.is_empty() {
                walker.coordinates = start[..self.problem.dim].repeat(self.points());
            }
        }
        with_backend_and_dim!(self.problem.dim, walk(self, round, input))
    }

    fn first_step(&self, settings: &Settings) -> f64 {
        match settings.moves {
            Moves::Staging => self.natural_stretch(),
            _ => 2.0 * self.cloud().length,
        }
    }
}

impl PathModel {
    /// In points. A free particle strays as far as the well allows in a time of about 2/ω.
    fn natural_stretch(&self) -> f64 {
        2.0 / (self.paths.frequencies()[1] * self.dt())
    }

    /// The variance of the normal mode that the action holds most loosely. One with the phase θ
    /// from point to point has the stiffness 4 sin²(θ/2)/dt + ω² dt cos²(θ/2): the longest is the
    /// softest, unless the slices are so coarse that the shortest is.
    fn widest_mode(&self) -> f64 {
        let ([omega, _], dt) = (self.paths.frequencies(), self.dt());
        let sine = libm::sin(core::f64::consts::FRAC_PI_2 / self.paths.slices as f64);
        let stiffness = |share: f64| 4.0 * share / dt + omega * omega * dt * (1.0 - share);
        1.0 / stiffness(sine * sine).min(stiffness(1.0 - sine * sine))
    }
}
