//! The potential along a path.

use crate::formula::Machine;
use crate::hamiltonian::Confinement;
use crate::lanes::{Backend, Lanes, Vector, outlined};
use crate::systems::HarmonicTrap;
use alloc::sync::Arc;
use qmc_formula::Compiled;

/// What stands for V on one straight link of a path.
pub(super) trait LinkPotential<const D: usize>: Send + Sync + 'static {
    /// Whether it is interpreted, and so wants large packs.
    const IS_TYPED: bool;

    type Scratch<B: Backend>;

    fn scratch<B: Backend>(&self) -> Self::Scratch<B>;

    fn on_link<B: Backend>(
        &self,
        from: Vector<B, D>,
        to: Vector<B, D>,
        scratch: &mut Self::Scratch<B>,
    ) -> Lanes<B>;

    /// As in [`Scales`](crate::hamiltonian::Scales).
    fn virial_degree(&self) -> Option<f64>;
}

/// V at the link's midpoint. The positions are then right for any dt, but the energy errs as dt.
impl<const D: usize> LinkPotential<D> for HarmonicTrap<D> {
    const IS_TYPED: bool = false;

    type Scratch<B: Backend> = ();

    fn scratch<B: Backend>(&self) {}

    #[inline(always)]
    fn on_link<B: Backend>(&self, from: Vector<B, D>, to: Vector<B, D>, (): &mut ()) -> Lanes<B> {
        self.external((from + to) * 0.5)
    }

    fn virial_degree(&self) -> Option<f64> {
        self.scales().virial_degree
    }
}

/// V at the link's end. A path ends where it starts, so that sums to the trapezoid rule, whose
/// error goes as dt².
pub(super) struct TypedPotential {
    pub compiled: Arc<Compiled>,
    /// What its slots start with.
    pub initial: Arc<[f64]>,
    /// V counts as no lower than this. A path would else collapse into a Coulomb well.
    pub floor: f64,
}

/// Where V is undefined or above this, it is a wall of this height.
const WALL: f64 = 1e30;

impl<const D: usize> LinkPotential<D> for TypedPotential {
    const IS_TYPED: bool = true;

    type Scratch<B: Backend> = Machine<B>;

    fn scratch<B: Backend>(&self) -> Machine<B> {
        Machine::new(&self.initial)
    }

    #[inline(always)]
    fn on_link<B: Backend>(
        &self,
        _: Vector<B, D>,
        to: Vector<B, D>,
        machine: &mut Machine<B>,
    ) -> Lanes<B> {
        machine.set(0, &to);
        self.bounded(machine)
    }

    fn virial_degree(&self) -> Option<f64> {
        None
    }
}

impl TypedPotential {
    #[inline(never)]
    fn bounded<B: Backend>(&self, machine: &mut Machine<B>) -> Lanes<B> {
        let tape = &self.compiled.potential.total;
        machine.run(tape);
        outlined!(B, {
            let (value, floor, wall) =
                (machine.get(tape.outputs[0]), Lanes::splat(self.floor), Lanes::splat(WALL));
            value.less_than(floor).select(floor, value.less_than(wall).select(value, wall))
        })
    }
}
