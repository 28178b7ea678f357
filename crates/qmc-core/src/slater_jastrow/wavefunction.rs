use super::Ansatz;
use super::pack::Tables;
use crate::lanes::{Backend, WIDEST_LANES};
use crate::wavefunction::{Cloud, Cost, Factors, Wavefunction};
use crate::{Error, Parameter, Spins};
use alloc::vec::Vec;

/// The wavefunction that is made of an ansatz's factors.
#[derive(Clone)]
pub(crate) struct SlaterJastrow<A>(pub A);

impl<A: Ansatz<D>, const D: usize> Wavefunction<D> for SlaterJastrow<A> {
    const WANTS_LARGE_PACKS: bool = false;

    type Pack<'a, B: Backend> = Tables<'a, B, A, D>;

    fn pack<B: Backend>(&self) -> Tables<'_, B, A, D> {
        Tables::new(&self.0)
    }

    fn parameters(&self) -> Vec<Parameter> {
        self.0.parameters()
    }

    fn with_parameters(&self, values: &[f64]) -> Self {
        let mut ansatz = self.0.clone();
        ansatz.set_parameters(values);
        Self(ansatz)
    }

    fn validate(&self) -> Result<(), Error> {
        self.0.validate()
    }

    fn cloud(&self) -> Cloud {
        self.0.cloud()
    }

    fn cost(&self) -> Cost {
        let (ansatz, particles) = (&self.0, self.0.particles());
        let (n, pairs) = (particles as f64, particles * (particles - 1) / 2);
        let per_pair = match (ansatz.flex(), ansatz.pair()) {
            (Some(_), _) => 180.0 + 9.0 * n,
            // A table of this many pairs outgrows the processor's cache.
            (_, Some(_)) if particles > 200 => 18.0,
            (_, Some(_)) => 7.5,
            (_, None) => 1.5,
        };
        let Spins { up, down } = ansatz.slater().and(ansatz.spins()).unwrap_or(Spins::balanced(0));
        let matrix_updates = (up.pow(3) + down.pow(3)) as f64;
        let stored_pairs = if ansatz.pair().is_some() { pairs } else { 0 };
        // The matrices of a polarised dot take more room.
        let per_particle = 512 + 20 * up.abs_diff(down);
        let bytes =
            stored_pairs * (16 * WIDEST_LANES + 40) + particles * WIDEST_LANES * per_particle;
        Cost {
            sweep_nanoseconds: 27.0 * n + per_pair * pairs as f64 + 1.5 * matrix_updates,
            scratch_bytes: bytes as u64,
            ..Cost::default()
        }
    }

    fn factors(&self, coordinates: &[f64]) -> Factors {
        Tables::factors(&self.0, coordinates)
    }
}
