use super::{Chains, Moments};

/// Fewer windows than this, in all chains together, cannot tell a drift from noise.
const FEWEST_WINDOWS: usize = 32;
const MANY_CHAINS: u64 = 8;

/// How far the start of the chains lies from their second half: the largest gap of the first
/// sixteenth, quarter or half. It is measured in errors that follow from the second half's own
/// `error_of` its mean, which a transient at the start does not inflate.
pub(crate) fn drift(chains: &Chains, error_of: impl Fn(&Chains) -> f64) -> f64 {
    let length = chains.len();
    if length < 2 || (length + 1) * chains.0.len() < FEWEST_WINDOWS {
        return 0.0;
    }
    let late = chains.part(length / 2, length);
    let settled = late.mean();
    let error = error_of(&late).max(1e-12 * settled.abs());
    let gap = |part: usize| {
        let early = chains.part(0, (length / part).max(1));
        let error_of_gap = error * libm::sqrt(1.0 + late.samples() / early.samples());
        // One wild sample moves the mean too, but unlike a drift it sets its chain apart.
        let of_chains = early.0.iter().map(|chain| Chains::single(chain.windows.clone()).mean());
        let scatter = Some(Moments::of(of_chains)).filter(|means| means.count >= MANY_CHAINS);
        (early.mean() - settled).abs()
            / error_of_gap.max(scatter.map_or(0.0, |it| it.naive_error()))
    };
    // `max` passes over the NaN of a quantity that is always zero.
    [16, 4, 2].map(gap).into_iter().fold(0.0, f64::max)
}

#[cfg(test)]
mod tests {
    use super::super::chains::tests::chains;
    use super::*;

    #[test]
    fn a_transient_is_measured_where_it_stands_out_most() {
        for (length, sigmas) in
            [(2, 60.0 / 3.0), (8, 60.0 / libm::sqrt(3.0)), (16, 60.0 / libm::sqrt(2.0))]
        {
            let values: [f64; 32] = core::array::from_fn(|at| if at < length { 4.0 } else { 10.0 });
            let found = drift(&chains(&[(1.0, &values)]), |late| 1.6 / late.samples());
            assert!((found - sigmas).abs() < 1e-9, "{length}: {found}");
        }
    }

    #[test]
    fn one_wild_sample_among_many_chains_is_no_drift() {
        let (calm, wild) =
            ([1.0; 16], core::array::from_fn::<_, 16, _>(|at| if at == 0 { 900.0 } else { 1.0 }));
        let mut all = [(1.0, &calm[..]); 8];
        all[3].1 = &wild;
        assert!(drift(&chains(&all), |_| 0.01) < 1.1);
    }

    #[test]
    fn neither_rounding_nor_a_few_windows_make_a_drift() {
        let values: [f64; 32] = core::array::from_fn(|at| if at < 8 { 5.0 + 1e-14 } else { 5.0 });
        assert!(drift(&chains(&[(1.0, &values)]), |_| 0.0) < 0.01);
        let rising = (1.0, &[0.0, 1.0, 2.0][..]);
        assert_eq!(drift(&chains(&[rising; 7]), |_| 0.01), 0.0);
        assert!(drift(&chains(&[rising; 8]), |_| 0.01) > 5.0);
    }
}
