use super::Ansatz;
use super::pack::Tables;
use crate::lanes::{Backend, WIDEST_LANES};
use crate::wave::{Cloud, Cost, Factors, Wave};
use crate::{Error, Parameter, Spins};
use alloc::vec::Vec;

/// The wave that is made of an ansatz's factors.
#[derive(Clone)]
pub(crate) struct SlaterJastrow<A>(pub A);

impl<A: Ansatz<D>, const D: usize> Wave<D> for SlaterJastrow<A> {
    const WANTS_LARGE_PACKS: bool = false;

    type Pack<'a, B: Backend> = Tables<'a, B, A, D>;

    fn pack<B: Backend>(&self) -> Tables<'_, B, A, D> {
        Tables::new(&self.0)
    }

    fn particles(&self) -> usize {
        self.0.particles()
    }

    fn spins(&self) -> Option<Spins> {
        self.0.spins()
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

    /// These numbers set the lengths of rounds, so a change would change every fingerprint.
    fn cost(&self) -> Cost {
        let (ansatz, particles) = (&self.0, self.0.particles());
        let (n, pairs) = (particles as f64, particles * (particles - 1) / 2);
        let per_pair = match (ansatz.flex(), ansatz.pair()) {
            (Some(_), _) => 120.0 + 6.0 * n,
            // A table of this many pairs outgrows the processor's cache.
            (_, Some(_)) if particles > 200 => 12.0,
            (_, Some(_)) => 5.0,
            (_, None) => 1.0,
        };
        let Spins { up, down } = ansatz.slater().and(ansatz.spins()).unwrap_or(Spins::balanced(0));
        let matrix_updates = (up.pow(3) + down.pow(3)) as f64;
        let stored_pairs = if ansatz.pair().is_some() { pairs } else { 0 };
        // The matrices of a polarised dot take more room.
        let per_particle = 512 + 20 * up.abs_diff(down);
        let bytes =
            stored_pairs * (16 * WIDEST_LANES + 40) + particles * WIDEST_LANES * per_particle;
        Cost {
            sweep_nanoseconds: 18.0 * n + per_pair * pairs as f64 + matrix_updates,
            scratch_bytes: bytes as u64,
            stored_pairs,
            recomputes: false,
        }
    }

    fn factors(&self, coordinates: &[f64]) -> Factors {
        Tables::factors(&self.0, coordinates)
    }
}
