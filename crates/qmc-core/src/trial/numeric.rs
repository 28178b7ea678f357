//! Derivatives of ψ by central differences.

use super::{Pack, Site};
use crate::lanes::{Backend, Lanes, Vector, outlined};
use crate::system::Correlated;

/// The difference step over the system's length. Truncation (h²) and rounding (ε/h²) both come
/// to about 10⁻⁸ of the kinetic energy.
const RELATIVE_STEP: f64 = 2e-4;

impl<B: Backend, S: Correlated<D>, const D: usize> Pack<'_, B, S, D> {
    /// ∇ψ/ψ for a particle at any position.
    pub fn numeric_gradient(&mut self, particle: usize, at: Vector<B, D>) -> Vector<B, D> {
        self.differences(particle, at).0
    }

    /// Σ_i ∇_i²ψ/ψ
    pub(super) fn numeric_laplacian(&mut self) -> Lanes<B> {
        outlined!(B, {
            let mut sum = Lanes::zero();
            for particle in 0..self.positions.len() {
                sum += self.differences(particle, self.positions[particle]).1;
            }
            sum
        })
    }

    /// ∇ψ/ψ and ∇²ψ/ψ. Within a step of a hard core the formula for ψ is continued into the
    /// core, since a difference across the kink would bias the energy.
    fn differences(&mut self, particle: usize, at: Vector<B, D>) -> (Vector<B, D>, Lanes<B>) {
        let step = RELATIVE_STEP * self.system.length();
        outlined!(B, {
            let centre = self.look(particle, at);
            let (mut gradient, mut laplacian) = (Vector::zero(), Lanes::zero());
            for axis in 0..D {
                for direction in [1.0, -1.0] {
                    let mut shifted = at;
                    shifted.0[axis] = at[axis] + direction * step;
                    let Site { factor, log, .. } = self.look(particle, shifted);
                    let change = factor / centre.factor * (log - centre.log).exp() - 1.0;
                    gradient.0[axis] += change * (direction / (2.0 * step));
                    laplacian += change * (1.0 / (step * step));
                }
            }
            (gradient, laplacian)
        })
    }
}
