//! The kernel of every system of particles: VMC, the optimisers and DMC all run on it.

use super::audit::audit;
use super::start::start;
use super::{JobInput, Kernel, Recorder};
use crate::Derivative;
use crate::distances::PairSums;
use crate::hamiltonian::Hamiltonian;
use crate::histograms::{Histograms, WarmupSummary};
use crate::lanes::{Backend, LARGE_PACK, Lanes, Portable, Vector};
use crate::lanes::{outlined, with_backend, with_best_backend};
use crate::local_energy::LocalEnergy;
use crate::round::{GROUP, JobOutput, Observable, Profile, RoundPlan};
use crate::sampling::{MarkovChain, MoveCounts, MoveLog};
use crate::wave::{Differences, Pack, Wave};
use alloc::{vec, vec::Vec};

/// A Hamiltonian and a wave in `D` dimensions.
pub(crate) struct Particles<H, W, const D: usize> {
    pub hamiltonian: H,
    pub wave: W,
}

impl<H: Hamiltonian<D>, W: Wave<D>, const D: usize> Kernel for Particles<H, W, D> {
    fn profile(&self) -> Profile {
        let (particles, scales) = (self.wave.particles(), self.hamiltonian.scales());
        Profile {
            particles,
            dim: D,
            spins: self.wave.spins(),
            scales,
            cloud: self.wave.cloud(),
            cost: self.wave.cost(),
            training: self.wave.training(),
            full_job: if W::WANTS_LARGE_PACKS { LARGE_PACK } else { GROUP },
            is_audited: W::IS_AUDITED,
            observables: observables(particles, scales.virial_degree),
        }
    }

    fn histograms(&self, warmup_summary: &WarmupSummary) -> Histograms {
        Histograms::of_particles(&self.profile(), warmup_summary)
    }

    fn walk(&self, plan: &RoundPlan, input: JobInput) -> JobOutput {
        if input.walkers.iter().any(|walker| walker.coordinates.is_empty()) {
            start(input.walkers, input.first, self.wave.starts(), &self.profile());
        }
        with_best_backend!(W::WANTS_LARGE_PACKS, walk::<H, W, D>(self, plan, input))
    }

    fn well(&self, coordinates: &[f64], points: &[[f64; 3]]) -> Vec<f64> {
        let hamiltonian = &self.hamiltonian;
        with_backend!(
            Portable,
            W::WANTS_LARGE_PACKS,
            well::<H, D>(hamiltonian, coordinates, points)
        )
    }
}

fn well<B: Backend, H: Hamiltonian<D>, const D: usize>(
    hamiltonian: &H,
    coordinates: &[f64],
    points: &[[f64; 3]],
) -> Vec<f64> {
    let mut scratch = hamiltonian.scratch::<B>();
    let mut positions = vec![Vector::zero(); coordinates.len() / D];
    Vector::splat_coordinates(&mut positions, coordinates);
    // They count only towards the repulsion, and would take N² steps for each point.
    let pairs = PairSums::of(&positions[..1], false);
    let mut values = Vec::new();
    for points in points.chunks(Lanes::<B>::WIDTH) {
        positions[0] = Vector::of_points(points);
        let external = hamiltonian.potential(&positions, Some(pairs), &mut scratch).external;
        values.extend(&external.values()[..points.len()]);
    }
    values
}

/// Takes the job's walkers through the round, a pack at a time.
fn walk<B: Backend, H: Hamiltonian<D>, W: Wave<D>, const D: usize>(
    Particles { hamiltonian, wave }: &Particles<H, W, D>,
    plan: &RoundPlan,
    input: JobInput,
) -> JobOutput {
    let differences = Differences::new(&wave.cloud());
    let for_laplacian = (plan.laplacian == Derivative::Numeric).then_some(differences);
    let mut chain = MarkovChain::new(wave.pack::<B>(), plan.sampling, differences);
    chain.log = plan.watched.then(|| MoveLog::new(&input.walkers[0].coordinates));
    let mut scratch = hamiltonian.scratch();
    let mut derivatives = vec![Lanes::zero(); plan.derivatives];
    let mut recorder = Recorder::new(plan, input);
    while !recorder.walkers().is_empty() {
        chain.pack.place(|positions| recorder.load(positions, &mut chain.noise.streams));
        chain.counts = MoveCounts::zero();
        outlined!(B, {
            for _ in 0..plan.sweeps {
                chain.sweep();
                let mut local =
                    LocalEnergy::of(hamiltonian, &mut scratch, &mut chain.pack, for_laplacian);
                if W::IS_AUDITED {
                    recorder.record_audit(&audit(&mut local, &chain.pack.audit()));
                }
                recorder.record(chain.pack.positions(), local.total(), local.quantities());
                if plan.derivatives > 0 {
                    chain.pack.derivatives_for_optimiser(&mut derivatives);
                    recorder.record_derivatives(local.total(), &derivatives);
                }
            }
        });
        recorder.unload(chain.pack.positions(), &chain.noise.streams, &chain.counts);
    }
    JobOutput { moves: chain.log.map(MoveLog::into_moves).unwrap_or_default(), ..recorder.finish() }
}

/// In terms of [`LocalEnergy::quantities`].
fn observables(particles: usize, virial_degree: Option<f64>) -> Vec<Observable> {
    let n = particles as f64;
    let mut observables = Vec::from(Observable::ENERGIES);
    if particles > 1 {
        let pairs = n * (n - 1.0) / 2.0;
        observables.push(Observable::new("pair_distance", [0.0, 0.0, 0.0, 1.0 / pairs, 0.0]));
    }
    observables.push(Observable::new("radius", [0.0, 0.0, 0.0, 0.0, 1.0 / n]));
    if let Some(degree) = virial_degree {
        observables.push(Observable::new("virial", [2.0, -degree, 1.0, 0.0, 0.0]));
    }
    observables
}
