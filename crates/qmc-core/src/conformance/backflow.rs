//! The backflow wavefunction's cases, and a plain version of it that is written straight from its formulas.

use super::driver::Subject;
use crate::lanes::squared_distance;
use crate::{Dot, Jastrow, Spins};
use alloc::{vec, vec::Vec};
use libm::{pow, sqrt};

const OMEGA: f64 = 0.7;

fn dot(Spins { up, down }: Spins, dim: usize, jastrow: Jastrow) -> Dot {
    Dot { electrons: up + down, dim, omega: OMEGA, coulomb: true, alpha: 0.9, beta: 0.45, jastrow }
}

fn coefficients() -> Vec<f64> {
    (0..71).map(|k| 0.15 * libm::sin(f64::from(3 * k + 1))).collect()
}

fn subject(spins: Spins, dim: usize, coefficients: &[f64]) -> Subject {
    let dot = dot(spins, dim, Jastrow::Pade);
    match dim {
        2 => Subject::new::<2>(dot.problem(spins), dot.backflow(spins, coefficients).unwrap()),
        _ => Subject::new::<3>(dot.problem(spins), dot.backflow(spins, coefficients).unwrap()),
    }
}

pub fn subjects() -> Vec<Subject> {
    let sizes = [(1, 1, 2), (3, 3, 2), (5, 2, 2), (2, 0, 2), (1, 0, 3), (5, 3, 3)];
    sizes.map(|(up, down, dim)| subject(Spins { up, down }, dim, &coefficients())).into()
}

/// Their runs on both backends would take long, and reach no other code.
#[test]
fn large_dots_pass_the_suite() {
    for (up, down, dim) in [(10, 10, 2), (13, 8, 2), (11, 9, 3)] {
        let subject = subject(Spins { up, down }, dim, &coefficients());
        assert_eq!(super::suite::failures(&subject), [], "{:?}", subject.model);
    }
}

#[test]
fn without_coefficients_it_is_the_pade_function() {
    for (up, down, dim) in
        [(1, 1, 2), (3, 3, 2), (5, 2, 2), (13, 8, 2), (4, 4, 3), (9, 5, 3), (11, 9, 3)]
    {
        let (spins, close) =
            (Spins { up, down }, |a: f64, b: f64| (a - b).abs() < 1e-8 * b.abs().max(1.0));
        let backflow = subject(spins, dim, &[]);
        let pade = dot(spins, dim, Jastrow::Pade).model_with_spin(spins.total()).unwrap();
        for walker in backflow.walkers() {
            let [found, expected] = [&backflow.model, &pade].map(|it| it.probe(&walker).unwrap());
            assert!(
                found.sign == expected.sign && close(found.log_psi, expected.log_psi),
                "{spins:?}"
            );
            assert!(close(found.local_energy, expected.local_energy), "{spins:?}");
            let [jastrow, of_pade] = [&found, &expected].map(|it| it.jastrow.clone().unwrap());
            assert!(close(jastrow.log, of_pade.log) && close(jastrow.kinetic, of_pade.kinetic));
            assert!(found.force.iter().zip(&expected.force).all(|(&a, &b)| close(a, b)));
            assert!(
                found.shifted_positions.unwrap().iter().zip(&walker).all(|(&a, &b)| close(a, b))
            );
        }
    }
}

/// J, and the shifted positions, of electrons in a plane.
fn plain(c: &[f64], spins: Spins, walker: &[f64]) -> (f64, Vec<f64>) {
    let y = Vec::from_iter(walker.chunks(2).map(|r| [r[0], r[1]].map(|x| sqrt(OMEGA) * x)));
    let (mut exponent, mut shifted) = (0.0, Vec::new());
    for (i, own) in y.iter().enumerate() {
        let q = 0.15 * squared_distance(own, &[0.0; 2]);
        let (t, mut vectors, mut scalars) = (q / (1.0 + q), [[0.0; 2]; 8], [0.0; 8]);
        vectors[7] = own.map(|x| 0.3 * x / (1.0 + q));
        for (j, other) in y.iter().enumerate().filter(|(j, _)| *j != i) {
            let u = 1.0 / (1.0 + 0.4 * sqrt(squared_distance(own, other)));
            let (s, cube) = (1.0 - u, pow(u, 3.0));
            let (first, etas) = match spins.are_equal(i, j) {
                true => (4, vec![1.0 + 3.0 * s, s * s, s * s * s]),
                false => (0, vec![1.0, s, s * s, s * s * s]),
            };
            for (vector, eta) in vectors[first..].iter_mut().zip(etas) {
                (0..2).for_each(|axis| vector[axis] += cube * eta * (own[axis] - other[axis]));
            }
            let terms =
                [cube * (1.0 + 3.0 * s), 4.0 * cube * s * s, 8.0 * cube * s * s * s, pow(s, 4.0)];
            scalars[first..].iter_mut().zip(terms).for_each(|(scalar, term)| *scalar += term);
        }
        let shift =
            |axis: usize| (0..8).map(|k| (c[k] + c[8 + k] * t) * vectors[k][axis]).sum::<f64>();
        shifted.extend([0, 1].map(|axis| (own[axis] + shift(axis)) / sqrt(OMEGA)));
        exponent += (0..8).map(|k| (c[16 + k] + c[24 + k] * t) * scalars[k]).sum::<f64>();
        exponent += c[32] * t + c[33] * t * t + c[34] * t * t * t;
        let pairs = (0..8).flat_map(|k| (0..=k).map(move |l| (vectors[k], vectors[l])));
        exponent +=
            pairs.zip(&c[35..]).map(|((a, b), c)| c * (a[0] * b[0] + a[1] * b[1])).sum::<f64>();
    }
    (exponent, shifted)
}

#[test]
fn it_is_the_function_that_the_manual_gives() {
    for spins in [Spins { up: 3, down: 3 }, Spins { up: 5, down: 2 }] {
        let backflow = subject(spins, 2, &coefficients());
        let pade = dot(spins, 2, Jastrow::Pade).model_with_spin(spins.total()).unwrap();
        for walker in backflow.walkers() {
            let (exponent, shifted) = plain(&coefficients(), spins, &walker);
            let [here, there] = [&walker, &shifted].map(|at| pade.probe(at).unwrap());
            let expected = here.one_body.log
                + here.jastrow.unwrap().log
                + exponent
                + there.slater.unwrap().log;
            let found = backflow.model.probe(&walker).unwrap();
            assert!(found.sign == there.sign && (found.log_psi - expected).abs() < 1e-9);
            assert!(squared_distance(&found.shifted_positions.unwrap(), &shifted) < 1e-24);
        }
    }
}
