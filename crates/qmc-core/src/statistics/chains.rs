//! Independent series of one quantity, side by side, and the error of their common mean.

use super::Window;
use alloc::vec::Vec;

/// Chains of one length, thinned to the same windows. A single series is one chain.
pub(crate) struct Chains(pub Vec<Chain>);

pub(crate) struct Chain {
    /// How many walkers it is the mean of.
    pub weight: f64,
    pub windows: Vec<Window>,
}

/// An error bar that was itself estimated from the data.
#[derive(Clone, Copy)]
pub(crate) struct Spread {
    pub error: f64,
    /// The number of independent stretches that it rests on.
    pub stretches: f64,
}

impl Chains {
    pub fn single(windows: Vec<Window>) -> Self {
        Self(alloc::vec![Chain { weight: 1.0, windows }])
    }

    /// The number of windows in each chain.
    pub fn len(&self) -> usize {
        self.0[0].windows.len()
    }

    /// The windows from `start` to before `end`.
    pub fn part(&self, start: usize, end: usize) -> Self {
        let part = |chain: &Chain| Chain { windows: chain.windows[start..end].into(), ..*chain };
        Self(self.0.iter().map(part).collect())
    }

    /// The values in all chains, each counted with its weight.
    pub fn samples(&self) -> f64 {
        self.sum(|_| 1.0)
    }

    pub fn mean(&self) -> f64 {
        self.sum(|window| window.mean) / self.samples()
    }

    fn sum(&self, term: impl Fn(&Window) -> f64) -> f64 {
        let of_chain = |chain: &Chain| -> f64 {
            chain.windows.iter().map(|window| window.count as f64 * term(window)).sum()
        };
        self.0.iter().map(|chain| chain.weight * of_chain(chain)).sum()
    }

    /// The mean over the chains in each window, and its error from their scatter there.
    pub fn across(&self) -> impl Iterator<Item = (Window, f64)> {
        let walkers: f64 = self.0.iter().map(|chain| chain.weight).sum();
        (0..self.len()).map(move |index| {
            let average = |term: &dyn Fn(f64) -> f64| {
                let terms =
                    self.0.iter().map(|chain| chain.weight * term(chain.windows[index].mean));
                terms.sum::<f64>() / walkers
            };
            let mean = average(&|value| value);
            let scatter = average(&|value| (value - mean) * (value - mean));
            let error = libm::sqrt(scatter / (self.0.len() - 1).max(1) as f64);
            (Window { mean, ..self.0[0].windows[index] }, error)
        })
    }

    /// The error of the mean, from the sum of the autocovariances over all lags that stand out
    /// of the noise (C. J. Geyer, Statistical Science 7, 473, 1992). It needs no plateau, and it
    /// finds a slow correlation beneath a fast one. If that outlasts the chains, the result is
    /// the scatter of their means.
    pub fn spread(&self) -> Spread {
        let (mean, length) = (self.mean(), self.len());
        if length * self.0.len() < 2 {
            return Spread { error: 0.0, stretches: 1.0 };
        }
        let deviations: Vec<Vec<f64>> = (self.0.iter())
            .map(|Chain { weight, windows }| {
                windows.iter().map(|at| weight * at.count as f64 * (at.mean - mean)).collect()
            })
            .collect();
        let covariance = |lag: usize| -> f64 {
            let of_chain = |own: &Vec<f64>| -> f64 {
                own.iter().zip(&own[lag.min(length)..]).map(|(early, late)| early * late).sum()
            };
            deviations.iter().map(of_chain).sum()
        };

        // In a reversible chain, the sums of lags 2k and 2k + 1 are positive and fall with k.
        // Where they stop doing so, noise has taken over.
        let (mut pairs, mut moment, mut last_pair, mut lags) = (0.0, 0.0, f64::INFINITY, 0);
        while lags < length {
            last_pair = last_pair.min(covariance(lags) + covariance(lags + 1));
            if last_pair <= 0.0 {
                break;
            }
            pairs += last_pair;
            moment += last_pair * (lags as f64 + 0.5);
            lags = (lags + 2).min(length);
        }
        let sum = 2.0 * pairs - covariance(0);

        // Each window was summed with this many of its neighbours, itself included. Those beyond
        // three times the mean lag have added next to nothing.
        let reach = (lags.saturating_sub(1) as f64).min(3.0 * moment / pairs);
        let length = length as f64;
        let neighbours = 2.0 * reach + 1.0 - reach * (reach + 1.0) / length;
        let stretches = (length * self.0.len() as f64 / neighbours).max(2.0);
        // The deviations are from the sample's own mean, which hides one stretch (Bessel). And an
        // error from ν stretches is itself uncertain: Student's t widens 2σ by about 5/4ν.
        let freedom = stretches - 1.0;
        let error = libm::sqrt(sum.max(0.0) * stretches / freedom) / self.samples();
        Spread { error: error * (1.0 + 1.25 / freedom), stretches }
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;

    pub fn chains(lists: &[(f64, &[f64])]) -> Chains {
        let window = |(start, &mean): (u64, &f64)| Window { start, count: 1, mean };
        let chain = |&(weight, means): &(f64, &[f64])| Chain {
            weight,
            windows: (0..).zip(means).map(window).collect(),
        };
        Chains(lists.iter().map(chain).collect())
    }

    #[test]
    fn frozen_chains_give_the_scatter_of_their_means() {
        let frozen = chains(&[(1.0, &[1.0; 7]), (1.0, &[2.0; 7]), (1.0, &[6.0; 7])]);
        let Spread { error, stretches } = frozen.spread();
        // The means have the variance 7, and two degrees of freedom.
        assert!((stretches - 3.0).abs() < 1e-12);
        assert!((error - libm::sqrt(7.0 / 3.0) * 1.625).abs() < 1e-12, "{error}");
    }

    #[test]
    fn the_sum_ends_at_the_first_pair_of_lags_that_is_not_positive() {
        // The deviations' lagged products sum to 8, 5, 2, −1, −4 and −3: pairs of 13, 1 and −7.
        let step = chains(&[(2.0, &[4.0, 4.0, 4.0, 4.0, 2.0, 2.0, 2.0, 2.0])]);
        let Spread { error, stretches } = step.spread();
        assert_eq!(stretches, 2.0);
        assert!(
            (error - libm::sqrt((2.0 * 14.0 - 8.0) * 2.0) / 8.0 * 2.25).abs() < 1e-12,
            "{error}"
        );
    }

    #[test]
    fn lags_far_beyond_the_mean_lag_cost_no_stretches() {
        // Among four chains of 8, the lagged products sum to 20, 0, 1, 0, 0, …: pairs of 20 and 1.
        let spike = |height| [height, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0];
        let echo = [1.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0];
        let lists = [&echo[..], &spike(-4.0), &spike(1.0), &spike(1.0)];
        let reach = 3.0 * (20.0 * 0.5 + 2.5) / 21.0;
        let expected = 32.0 / (2.0 * reach + 1.0 - reach * (reach + 1.0) / 8.0);
        let found = chains(&lists.map(|list| (1.0, list))).spread().stretches;
        assert!((found - expected).abs() < 1e-12, "{found}");
    }

    #[test]
    fn a_chain_of_three_walkers_counts_three_times() {
        let uneven = chains(&[(3.0, &[1.0, 0.0]), (1.0, &[7.0, 0.0]), (2.0, &[7.0, 0.0])]);
        assert_eq!((uneven.mean(), uneven.part(0, 1).mean()), (2.0, 4.0));
        let across: Vec<_> = uneven.across().map(|(window, error)| (window.mean, error)).collect();
        assert_eq!(across, [(4.0, libm::sqrt(9.0 / 2.0)), (0.0, 0.0)]);
    }
}
