//! The kernel of every system of particles: VMC, the optimiser and DMC all run on it.

use super::start::start;
use super::{JobInput, Kernel, Recorder};
use crate::Derivative;
use crate::estimators::{self, Histograms, Observables, WarmupSummary};
use crate::lanes::{Backend, LARGE_PACK, with_best_backend};
use crate::local_energy::{local_energies, push_derivatives};
use crate::problem::Problem;
use crate::round::{Round, Sums};
use crate::samples::Samples;
use crate::sampling::{MarkovChain, MoveCounts, MoveLog};
use crate::wavefunction::{Cloud, Cost, Differences, Pack, Wavefunction};
use alloc::boxed::Box;

/// A problem and a wavefunction in `D` dimensions.
pub(crate) struct Particles<W, const D: usize> {
    pub problem: Problem,
    pub wavefunction: W,
}

/// Takes the job's walkers through the round, a pack at a time.
fn walk<B: Backend, W: Wavefunction<D>, const D: usize>(
    kernel: &Particles<W, D>,
    round: &Round,
    input: JobInput,
) -> Sums {
    let Particles { problem, wavefunction } = kernel;
    let differences = Differences::new(&wavefunction.cloud());
    let for_laplacian = (round.laplacian == Derivative::Numeric).then_some(differences);
    let mut chain = MarkovChain::new(wavefunction.pack::<B>(), round.sampling, differences);
    chain.log = round.is_watched.then(|| MoveLog::new(&input.walkers[0].coordinates));
    let samples = Samples::for_any_pack(problem.particles, D);
    let mut recorder =
        Recorder::new(kernel, round, input, samples, Box::new(local_energies(problem)));
    while recorder.has_walkers() {
        chain.pack.place(|positions| recorder.load(positions, &mut chain.noise.streams));
        chain.counts = MoveCounts::zero();
        for _ in 0..round.sweeps {
            chain.sweep();
            push_derivatives(&mut recorder.samples, &mut chain.pack, for_laplacian);
            if let Some(derivatives) = &mut recorder.derivatives {
                chain.pack.derivatives_for_optimiser(derivatives.derivatives_mut());
            }
            recorder.end_sweep();
        }
        recorder.sums.met_undefined_psi |= chain.pack.met_undefined_psi();
        recorder.unload(chain.pack.positions(), &chain.noise.streams, &chain.counts);
    }
    Sums { moves: chain.log.map(MoveLog::into_moves).unwrap_or_default(), ..recorder.finish() }
}

impl<W: Wavefunction<D>, const D: usize> Kernel for Particles<W, D> {
    fn problem(&self) -> &Problem {
        &self.problem
    }

    fn cloud(&self) -> Cloud {
        self.wavefunction.cloud()
    }

    fn cost(&self) -> Cost {
        let (of_psi, (nanoseconds, bytes)) =
            (self.wavefunction.cost(), self.problem.potential.cost());
        let samples = Samples::bytes(self.problem.particles * D, LARGE_PACK);
        Cost {
            sweep_nanoseconds: of_psi.sweep_nanoseconds + nanoseconds,
            scratch_bytes: of_psi.scratch_bytes + bytes + samples,
            has_large_packs: W::WANTS_LARGE_PACKS,
            ..of_psi
        }
    }

    fn points(&self) -> usize {
        self.problem.particles
    }

    fn observables(&self) -> Observables {
        let mut list = estimators::of_particles(&self.problem, self.cloud().centre);
        list.extend(W::IS_AUDITED.then(estimators::audit).into_iter().flatten());
        list
    }

    fn histograms(&self, seen: &WarmupSummary) -> Histograms {
        Histograms::of_particles(&self.problem, &self.cloud(), seen)
    }

    fn walk(&self, round: &Round, input: JobInput) -> Sums {
        if input.walkers.iter().any(|walker| walker.coordinates.is_empty()) {
            let (starts, cube) = (self.wavefunction.starts(), self.cloud().start_cube);
            start(input.walkers, input.first, starts, &self.problem, cube);
        }
        with_best_backend!(W::WANTS_LARGE_PACKS, walk::<W, D>(self, round, input))
    }
}
