//! The kernel of every system of particles: VMC, the optimisers and DMC all run on it.

use super::{Harvest, Kernel, Plan, Profile, Recorder, Shard, Walker};
use crate::histograms::{Histograms, Survey};
use crate::lanes::{Backend, Lanes, WIDEST_LANES, outlined, with_best_backend};
use crate::measurement::Observable;
use crate::sampling::{Chain, MoveCounts};
use crate::slow_motion::Witness;
use crate::system::{Correlated, Scales};
use alloc::{vec, vec::Vec};

/// A system in `D` dimensions.
#[derive(Clone)]
pub(crate) struct Particles<S, const D: usize>(pub S);

impl<S: Correlated<D>, const D: usize> Kernel for Particles<S, D> {
    fn profile(&self) -> Profile {
        let (system, particles) = (&self.0, self.0.particles());
        let (n, scales) = (particles as f64, system.scales());
        let pairs = n * (n - 1.0) / 2.0;
        let mut observables = Vec::from(Observable::ENERGIES);
        if particles > 1 {
            observables.push(Observable::new("pair_distance", [0.0, 0.0, 0.0, 1.0 / pairs, 0.0]));
        }
        observables.push(Observable::new("radius", [0.0, 0.0, 0.0, 0.0, 1.0 / n]));
        if let Some(degree) = scales.virial_degree {
            observables.push(Observable::new("virial", [2.0, -degree, 1.0, 0.0, 0.0]));
        }
        let tabulated = system.pair().is_some();
        let per_pair = if system.flex().is_some() {
            120.0 + 6.0 * n
        } else if tabulated {
            // A table of this many pairs outgrows the processor's cache.
            if particles > 200 { 12.0 } else { 5.0 }
        } else {
            1.0
        };
        let updates = if system.slater().is_some() { n * n * n / 4.0 } else { 0.0 };
        let bytes_per_pair = if tabulated { 16 * WIDEST_LANES + 40 } else { 0 };
        Profile {
            particles,
            dim: D,
            scales,
            observables,
            sweep_cost: 18.0 * n + per_pair * pairs + updates,
            scratch_bytes: (pairs as usize * bytes_per_pair + particles * WIDEST_LANES * 512)
                as u64,
        }
    }

    fn histograms(&self, survey: &Survey) -> Histograms {
        Histograms::of_particles(self.0.particles(), D, &self.0.scales(), survey)
    }

    fn walk(&self, plan: &Plan, shard: Shard) -> Harvest {
        for walker in shard.walkers.iter_mut().filter(|walker| walker.coordinates.is_empty()) {
            start(walker, self.0.particles(), D, &self.0.scales());
        }
        with_best_backend!(walk::<S, D>(&self.0, plan, shard))
    }
}

fn walk<B: Backend, S: Correlated<D>, const D: usize>(
    system: &S,
    plan: &Plan,
    shard: Shard,
) -> Harvest {
    let mut chain = Chain::<B, S, D>::new(system, plan.sampling);
    chain.witness = plan.watched.then(|| Witness::new(&shard.walkers[0].coordinates));
    let mut derivatives = vec![Lanes::zero(); plan.derivatives];
    let mut recorder = Recorder::new(plan, shard);
    while !recorder.walkers().is_empty() {
        chain.pack.place(|positions| recorder.load(positions, &mut chain.noise.streams));
        chain.counts = MoveCounts::zero();
        outlined!(B, {
            for _ in 0..plan.sweeps {
                chain.sweep();
                let local = chain.pack.local_energy(plan.laplacian);
                recorder.record(chain.pack.positions(), local.total(), local.quantities());
                if plan.derivatives > 0 {
                    chain.pack.parameter_derivatives(&mut derivatives);
                    recorder.record_derivatives(local.total(), &derivatives);
                }
            }
        });
        recorder.unload(chain.pack.positions(), &chain.noise.streams, &chain.counts);
    }
    Harvest {
        moves: chain.witness.map(Witness::into_moves).unwrap_or_default(),
        ..recorder.finish()
    }
}

/// Scatters the particles over a cube, trying again wherever hard cores overlap. They fill under
/// 7% of it, so most tries succeed.
fn start(walker: &mut Walker, particles: usize, dim: usize, scales: &Scales) {
    let Walker { coordinates, stream, .. } = walker;
    coordinates.reserve_exact(particles * dim);
    while coordinates.len() < particles * dim {
        let placed = coordinates.len();
        coordinates.extend((0..dim).map(|_| scales.start_cube * (stream.uniform() - 0.5)));
        let (others, new) = coordinates.split_at(placed);
        let overlaps = |other: &[f64]| {
            let square: f64 = other.iter().zip(new).map(|(a, b)| (a - b) * (a - b)).sum();
            square <= scales.hard_core * scales.hard_core
        };
        if scales.hard_core > 0.0 && others.chunks_exact(dim).any(overlaps) {
            coordinates.truncate(placed);
        }
    }
}
