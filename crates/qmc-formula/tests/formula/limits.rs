//! What is too large is refused, and what is promised fits.

use crate::common::{ONE_IN_3D, compile};
use qmc_formula::Particles;
use qmc_formula::limits::*;

fn assert_refused(particles: Particles, psi: &str, define: &str, limit: usize) {
    let message = compile(particles, psi, define).unwrap_err().message;
    assert!(message.contains(&format!(" {limit}")), "{message}");
}

/// Definitions f0, f1, …, in whose `body` an f stands for the one before.
fn chain(count: usize, body: &str) -> String {
    let definition = |it| format!(";f{it}(u)={}", body.replace('f', &format!("f{}", it - 1)));
    String::from("f0(u)=sin(u)*a+u") + &(1..count).map(definition).collect::<String>()
}

#[test]
fn each_limit_can_be_reached_and_is_stated_once_passed() {
    let nested = |open: &str, close: &str, depth: usize| {
        format!("{}x{}", open.repeat(depth - 1), close.repeat(depth - 1))
    };
    let shapes: [(usize, &dyn Fn(usize) -> String); 7] = [
        (MOST_CHARACTERS, &|length| format!("{:length$}", "x+".repeat(1999) + "x")),
        (LONGEST_NAME, &|length| "a".repeat(length)),
        (DEEPEST_NESTING, &|depth| nested("(", ")", depth)),
        (DEEPEST_NESTING, &|depth| nested("sin(", ")", depth)),
        (DEEPEST_NESTING, &|depth| nested("-", "", depth)),
        (DEEPEST_NESTING, &|depth| nested("r^", "", depth)),
        (MOST_PARAMETERS, &|count| {
            (0..count).map(|it| format!("a{it}+")).collect::<String>() + "x"
        }),
    ];
    for (limit, of_size) in shapes {
        compile(ONE_IN_3D, &of_size(limit), "").unwrap();
        assert_refused(ONE_IN_3D, &of_size(limit + 1), "", limit);
    }
}

#[test]
fn a_short_text_that_unrolls_without_end_is_refused() {
    let crowd = Particles { count: MOST_PARTICLES, dim: 3, up: MOST_ORBITALS + 1 };
    assert_refused(crowd, "sum(i<j<k<l<m<n<o<p,x_i*x_p)", "", MOST_STEPS);
    assert_refused(crowd, "sum(i<j<k,exp(r_ij*r_jk*r_ik))", "", MOST_STEPS);
    assert_refused(crowd, &format!("det(up{})", ",x".repeat(crowd.up)), "", MOST_ORBITALS);

    assert_refused(ONE_IN_3D, "f49(x)", &chain(50, "f(f(u))"), MOST_STEPS);
    assert_refused(ONE_IN_3D, "f149(x)", &chain(150, "f(u)"), DEEPEST_EXPANSION);
}

#[test]
fn the_deepest_formulas_compile_on_the_stack_of_a_browsers_thread() {
    let deepest = || {
        // The first is a graph 3000 levels deep, though its text is shallow.
        compile(ONE_IN_3D, "f10(x)", &chain(11, "f(f(u))")).unwrap();
        compile(ONE_IN_3D, "f99(x)", &chain(100, "f(u)")).unwrap();
        let levels = DEEPEST_NESTING - 1;
        compile(ONE_IN_3D, &format!("{}x{}", "sin(1+2*".repeat(levels), ")".repeat(levels)), "")
            .unwrap();
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(deepest).unwrap().join().unwrap();
}

#[test]
fn neon_with_a_three_body_jastrow_factor_fits() {
    let psi = "det(up,s,t,x*p,y*p,z*p)*det(down,s,t,x*p,y*p,z*p)*exp(sum(i<j,(2-same_ij)/4*u(r_ij)\
               +c1*u(r_ij)^2+c2*u(r_ij)^3+c3*(u(r_i)^2+u(r_j)^2)+c4*u(r_i)^2*u(r_j)^2\
               +c5*(u(r_i)^2+u(r_j)^2)*u(r_ij)^2)+c6*sum(i,sum(j!=i,u(r_ij))^2))";
    let define = "s=exp(-a*r);p=exp(-b*r);t=(1-c*r)*exp(-d*r);u(v)=v/(1+v)";
    let neon = compile(Particles { count: 10, dim: 3, up: 5 }, psi, define).unwrap();
    assert_eq!(neon.parameters.len(), 10);
    assert!(neon.wavefunction.slots.count < MOST_SLOTS / 2, "{}", neon.wavefunction.slots.count);
}
