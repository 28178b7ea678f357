//! Derivatives of any ψ by central differences.

use super::{Cloud, ConditionalPsi, Pack};
use crate::lanes::{Backend, Lanes, Vector, outlined};

/// The difference step over the cloud's length. Truncation (h²) and rounding (ε/h²) both come
/// to about 10⁻⁸ of the kinetic energy.
const RELATIVE_STEP: f64 = 2e-4;

#[derive(Clone, Copy)]
pub(crate) struct Differences {
    step: f64,
}

impl Differences {
    pub fn new(cloud: &Cloud) -> Self {
        Self { step: RELATIVE_STEP * cloud.length }
    }

    /// ∇ψ/ψ for a particle at any position.
    pub fn gradient<B: Backend, const D: usize>(
        self,
        pack: &mut impl Pack<B, D>,
        particle: usize,
        at: Vector<B, D>,
    ) -> Vector<B, D> {
        self.gradient_and_laplacian(pack, particle, at).0
    }

    /// Σ_i ∇_i²ψ/ψ
    pub fn laplacian<B: Backend, const D: usize>(self, pack: &mut impl Pack<B, D>) -> Lanes<B> {
        outlined!(B, {
            let mut sum = Lanes::zero();
            for particle in 0..pack.positions().len() {
                let at = pack.positions()[particle];
                sum += self.gradient_and_laplacian(pack, particle, at).1;
            }
            sum
        })
    }

    /// ∇ψ/ψ and ∇²ψ/ψ. Within a step of a hard core the formula for ψ is continued into the
    /// core, since a difference across the kink would bias the energy.
    fn gradient_and_laplacian<B: Backend, const D: usize>(
        self,
        pack: &mut impl Pack<B, D>,
        particle: usize,
        at: Vector<B, D>,
    ) -> (Vector<B, D>, Lanes<B>) {
        let step = self.step;
        outlined!(B, {
            let centre = pack.look(particle, at);
            let (mut gradient, mut laplacian) = (Vector::zero(), Lanes::zero());
            for axis in 0..D {
                for direction in [1.0, -1.0] {
                    let mut shifted = at;
                    shifted.0[axis] = at[axis] + direction * step;
                    let ConditionalPsi { factor, log, .. } = pack.look(particle, shifted);
                    let change = factor / centre.factor * (log - centre.log).exp() - 1.0;
                    gradient.0[axis] += change * (direction / (2.0 * step));
                    laplacian += change * (1.0 / (step * step));
                }
            }
            (gradient, laplacian)
        })
    }
}
