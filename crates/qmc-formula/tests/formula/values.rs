//! What formulas mean, against the same arithmetic in Rust.

use crate::common::{ONE_IN_3D, THREE_IN_2D, compile, psi};
use qmc_formula::{Formulas, Particles};

fn assert_means(particles: Particles, at: &[f64], [text, define]: [&str; 2], expected: f64) {
    let as_psi = psi(&compile(particles, text, define).unwrap(), &[], at);
    let potential =
        Formulas::parse(text, "1", define).unwrap().compile(particles).unwrap().potential;
    let mut slots = potential.slots.initial(&[]);
    slots[..at.len()].copy_from_slice(at);
    let as_potential = potential.energy.run(&mut slots)[..2].iter().sum::<f64>();
    for found in [as_psi, as_potential] {
        assert!((found - expected).abs() < 1e-12 * expected.abs(), "{text}: {found}, {expected}");
    }
}

#[test]
fn signs_bind_as_on_paper_and_every_function_is_the_usual_one() {
    let (x, y, z) = (0.7_f64, -1.3_f64, 2.1_f64);
    let cases = [
        ("-x^2", -(x * x)),
        ("z^x^2", z.powf(x * x)),
        ("z^-2*x", x / (z * z)),
        ("x/y/z", x / y / z),
        ("x/y*z", x / y * z),
        ("x-y-z", x - y - z),
        ("x--y", x + y),
        ("y^3", y * y * y),
        ("(y^2)^0.5", y.abs()),
        ("sqrt(y*(y-1))", (y * (y - 1.0)).sqrt()),
        ("ln(y^2)", (y * y).ln()),
        ("(y*exp(x))^2/exp(z)^1.5", (y * x.exp()).powi(2) / z.exp().powf(1.5)),
        ("exp(x)-2*exp(y)+y*exp(z)", x.exp() - 2.0 * y.exp() + y * z.exp()),
        ("r", (x * x + y * y + z * z).sqrt()),
        ("sin(y)+2*cos(y)+3*tan(y)", y.sin() + 2.0 * y.cos() + 3.0 * y.tan()),
        ("sinh(y)+2*cosh(y)+3*tanh(y)", y.sinh() + 2.0 * y.cosh() + 3.0 * y.tanh()),
        ("atan(y)*abs(y)/pi", y.atan() * y.abs() / std::f64::consts::PI),
        ("min(x,y,z)*max(x,y,z)", y * z),
    ];
    for (text, expected) in cases {
        assert_means(ONE_IN_3D, &[x, y, z], [text, ""], expected);
    }
}

#[test]
fn sums_determinants_and_definitions_run_over_the_particles() {
    let at = [0.3, -0.8, 1.1, 0.4, -0.6, 1.9];
    let [x1, y1, x2, y2, x3, y3]: [f64; 6] = at;
    let [r12, r13, r23] =
        [(x1 - x2).hypot(y1 - y2), (x1 - x3).hypot(y1 - y3), (x2 - x3).hypot(y2 - y3)];
    let cases = [
        (["sum(i<j,1/r_ij)", ""], 1.0 / r12 + 1.0 / r13 + 1.0 / r23),
        (["sum(i!=j,r_ij)", ""], 2.0 * (r12 + r13 + r23)),
        (["prod(i>j,x_ij)", ""], (x2 - x1) * (x3 - x1) * (x3 - x2)),
        (["sum(i<j<k,x_i*y_j*r_ik)", ""], x1 * y2 * r13),
        (["sum(i,x_i*sum(j>i,y_j))", ""], x1 * (y2 + y3) + x2 * y3),
        (["sum(i,i*y_i)", ""], y1 + 2.0 * y2 + 3.0 * y3),
        (["sum(i<j,same_ij*r_ij)", ""], r12),
        (["det(up,x,y)*det(down,y)", ""], (x1 * y2 - x2 * y1) * y3),
        (["det(up,1,s)+s_3", "s=exp(-x)"], (-x2).exp() - (-x1).exp() + (-x3).exp()),
        (["d(x1,y3)", "square(x)=x^2;d(x,y)=sqrt(square(x)+square(y))"], x1.hypot(y3)),
    ];
    for (texts, expected) in cases {
        assert_means(THREE_IN_2D, &at, texts, expected);
    }
}

#[test]
fn a_parameter_of_the_potential_is_not_variational() {
    let formulas = Formulas::parse("omega^2*(x-x0)^2", "exp(-a*omega*(x-x0)^2)*s", "s=1+b;t=c");
    let compiled = formulas.unwrap().compile(ONE_IN_3D).unwrap();
    assert_eq!(compiled.parameters, ["omega", "x0", "a", "b"]);
    assert_eq!((compiled.constants, compiled.wavefunction.by_parameters.outputs.len()), (2, 2));
}

#[test]
fn far_out_a_product_of_exponentials_does_not_underflow() {
    let compiled = compile(ONE_IN_3D, "x*exp(-x^2)*exp(-y^2)", "").unwrap();
    let amplitude =
        crate::common::run(&compiled, &compiled.wavefunction.amplitude, &[], &[-40.0, 30.0, 0.0]);
    assert!((amplitude[0] - (40.0_f64.ln() - 2500.0)).abs() < 1e-10 && amplitude[1] == -1.0);
}
