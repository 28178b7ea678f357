//! ∂ ln ψ/∂p for each parameter.

use super::coefficients::{SCALARS, VECTORS};
use super::evaluation::{Evaluation, for_each_pair};
use super::profiles::PairProfiles;
use crate::lanes::{Backend, Lanes, outlined};

/// Within this distance of a node, over the root of the determinants' degree, derivatives are damped.
const NEAR_A_NODE: f64 = 0.25;

impl<B: Backend, const D: usize> Evaluation<'_, B, D> {
    /// Those by the coefficients of the shift are multiplied by `damping`.
    pub fn parameter_derivatives(&self, derivatives: &mut [Lanes<B>], damping: Lanes<B>) {
        outlined!(B, {
            let wavefunction = self.wavefunction;
            derivatives.fill(Lanes::zero());
            let ([alpha, beta], rest) = derivatives.split_first_chunk_mut().expect("there are 73");
            let (shifts, rest) = rest.split_at_mut(2 * VECTORS);
            let (scalars, rest) = rest.split_at_mut(2 * SCALARS);
            let (powers, products) = rest.split_at_mut(3);

            *alpha = Lanes::splat(0.5 * wavefunction.degree / wavefunction.alpha);
            for (electron, &by_shifted) in self.electrons.iter().zip(&self.by_shifted) {
                let t = electron.t.value;
                *alpha -= 0.5 * electron.position.norm_squared();
                powers[0] += t;
                powers[1] += t * t;
                powers[2] += t * t * t;
                for k in 0..VECTORS {
                    let by_weight = damping * by_shifted.dot(electron.vectors[k]);
                    shifts[k] += by_weight;
                    shifts[VECTORS + k] += t * by_weight;
                    for l in 0..=k {
                        products[k * (k + 1) / 2 + l] +=
                            electron.vectors[k].dot(electron.vectors[l]);
                    }
                }
            }
            for_each_pair!(
                wavefunction.spins,
                self.pairs.iter(),
                |i, j, pair, EQUAL, FIRST, _COUNT| {
                    let pade = wavefunction.pade(pair.distance, EQUAL).value;
                    *beta -= pade * pade * (1.0 / wavefunction.cusp(EQUAL));
                    let both = self.electrons[i].t.value + self.electrons[j].t.value;
                    let profiles = PairProfiles::at(pair.distance).of_scalars();
                    for m in 0..4 {
                        scalars[FIRST + m] += 2.0 * profiles[m].value;
                        scalars[SCALARS + FIRST + m] += both * profiles[m].value;
                    }
                }
            );
        });
    }

    /// At the distance d from a node, both E_L and the derivatives by the shift grow as 1/d, so the
    /// energy's gradient has an infinite variance. This factor fixes that, and biases the gradient
    /// only in the third order of its reach (Pathak and Wagner, AIP Advances 10, 085213, 2020).
    pub fn damping_near_nodes(&self) -> Lanes<B> {
        outlined!(B, {
            let mut steepness = Lanes::zero();
            for slope in &self.by_shifted {
                steepness += slope.norm_squared();
            }
            let square = self.wavefunction.degree / (steepness * (NEAR_A_NODE * NEAR_A_NODE));
            let (one, damped) =
                (Lanes::splat(1.0), square * (9.0 + square * (7.0 * square - 15.0)));
            square.less_than(one).select(damped, one)
        })
    }
}
