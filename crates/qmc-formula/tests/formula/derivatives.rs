//! The derivatives of random formulas, against differences of their values.

use crate::common::{THREE_IN_2D, compile, psi, run};
use crate::random::{seeded, smooth};
use proptest::prelude::*;

/// No two particles meet, and none is at the origin, within a shift of 0.2.
const POSITIONS: [f64; 6] = [0.6, -0.7, -0.5, 0.9, 1.2, 0.5];

/// The first and second derivative along one of the `values`, from five points.
fn differences(function: impl Fn(&[f64]) -> f64, values: &[f64], along: usize) -> [f64; 2] {
    const STEP: f64 = 5e-4;
    let [far_left, left, centre, right, far_right] = [-2.0, -1.0, 0.0, 1.0, 2.0].map(|steps| {
        let mut shifted = values.to_vec();
        shifted[along] += steps * STEP;
        function(&shifted)
    });
    [
        (8.0 * (right - left) - (far_right - far_left)) / (12.0 * STEP),
        (16.0 * (right + left) - (far_right + far_left) - 30.0 * centre) / (12.0 * STEP * STEP),
    ]
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn derivatives_equal_differences(
        factors in [smooth(), smooth()],
        shifts in prop::array::uniform6(-0.2..0.2),
        parameters in prop::array::uniform2(0.2..0.9),
    ) {
        let compiled = compile(THREE_IN_2D, &factors.join("*"), "").unwrap();
        let (wavefunction, parameters) = (&compiled.wavefunction, &parameters[..compiled.parameters.len()]);
        let at: [f64; 6] = std::array::from_fn(|index| POSITIONS[index] + shifts[index]);
        let value = psi(&compiled, parameters, &at);
        // Such as x1-x1, which has no logarithm.
        prop_assume!(value != 0.0);

        let by_position = [0, 1, 2, 3, 4, 5]
            .map(|along| differences(|at| psi(&compiled, parameters, at), &at, along));
        let size = value.abs() + by_position.as_flattened().iter().map(|it| it.abs()).sum::<f64>();
        let agree = |of_log: f64, expected: f64| (of_log * value - expected).abs() < 1e-6 * size + 1e-7;

        let laplacian = by_position.iter().map(|[_, second]| second).sum::<f64>();
        let kinetic = run(&compiled, &wavefunction.kinetic, parameters, &at)[0];
        prop_assert!(agree(-2.0 * kinetic, laplacian), "{} and {laplacian}", -2.0 * kinetic * value);

        let factors = Vec::from_iter(wavefunction.factors.iter().flatten().map(|tape| run(&compiled, tape, parameters, &at)));
        for (along, [first, _]) in by_position.into_iter().enumerate() {
            prop_assert!(agree(factors.iter().map(|factor| factor[2 + along]).sum(), first));
        }
        for (along, of_log) in run(&compiled, &wavefunction.by_parameters, parameters, &at).into_iter().enumerate() {
            let [first, _] = differences(|parameters| psi(&compiled, parameters, &at), parameters, along);
            prop_assert!(agree(of_log, first));
        }
    }
}
