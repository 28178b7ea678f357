//! DMC's weights (Umrigar, Nightingale and Runge, J. Chem. Phys. 99, 2865, 1993).

use crate::lanes::{Backend, Lanes, outlined};
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// Weights stay within exp(±this), so that their sums are finite.
const LARGEST_EXPONENT: f64 = 50.0;

/// Each sweep multiplies a walker's weight by exp(−dt_eff ((E_L + E_L′)/2 − E_T)).
#[derive(Clone, Copy)]
pub(crate) struct Weighing {
    pub effective_dt: f64,
    /// E_T
    pub trial_energy: f64,
    /// A lower local energy counts as this one. There is no limit above, so walkers die on a wall.
    pub floor: f64,
}

/// What a round does to one walker, which began it with the weight 1.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct Weighed<T = f64> {
    /// Its weight after the first sweep, and after the last.
    pub first: T,
    pub last: T,
    /// The weighted sum of what the floor adds to its local energies.
    pub clipped: T,
    /// The same of (dt_eff (E_L′ − E_L))², but at most 1 for a sweep. The weights take E_L to
    /// change evenly along a step, and this tells how far that is off.
    pub jumps: T,
}

impl Weighing {
    /// Lists the `weights` after each sweep, from the local energies `before` and after each.
    pub fn weigh<B: Backend>(
        self,
        before: Lanes<B>,
        energies: &[Lanes<B>],
        weights: &mut Vec<Lanes<B>>,
    ) -> Weighed<Lanes<B>> {
        outlined!(B, {
            let (floor, one) = (Lanes::splat(self.floor), Lanes::splat(1.0));
            let [mut exponent, mut clipped, mut jumps] = [Lanes::zero(); 3];
            let (mut old, mut weight) = (before.max(floor), one);
            weights.clear();
            for &energy in energies {
                let new = energy.max(floor);
                let jump = self.effective_dt * (new - old);
                jumps += weight * (jump * jump).min(one);
                clipped += weight * (new - energy);
                exponent -= self.effective_dt * (0.5 * (old + new) - self.trial_energy);
                let limit = Lanes::splat(LARGEST_EXPONENT);
                (old, weight) = (new, exponent.max(-limit).min(limit).exp());
                weights.push(weight);
            }
            Weighed { first: weights[0], last: weight, clipped, jumps }
        })
    }
}

impl<B: Backend> Weighed<Lanes<B>> {
    pub fn of_lane(&self, lane: usize) -> Weighed {
        let Self { first, last, clipped, jumps } = self;
        let [first, last, clipped, jumps] =
            [first, last, clipped, jumps].map(|it| it.values()[lane]);
        Weighed { first, last, clipped, jumps }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::Portable;

    #[test]
    fn weights_multiply_up_from_the_clipped_energies() {
        let weighing = Weighing { effective_dt: 0.1, trial_energy: 10.5, floor: 8.0 };
        let energies = [11.0, 3.0, 50.0].map(Lanes::<Portable>::splat);
        let Weighed { first, last, clipped, jumps } =
            weighing.weigh(Lanes::splat(10.0), &energies, &mut Vec::new()).of_lane(0);
        // The sweeps have the mean energies 10.5, 9.5 and 29.
        let second = libm::exp(0.1);
        let expected = [1.0, libm::exp(-1.75), 5.0, 0.01 + 0.09 + second];
        for (found, expected) in [first, last, clipped, jumps].into_iter().zip(expected) {
            assert!((found - expected).abs() < 1e-12, "{found} is not {expected}");
        }
    }
}
