//! Typed formulas for the suite, and the typed twins of the built-in systems.

use super::definitions::assert_close;
use super::driver::{Subject, settled};
use crate::{Bosons, Dot, Helium, Hydrogen, Jastrow, Typed};
use alloc::{format, vec::Vec};
use qmc_formula::{Formulas, Particles};

/// The count, the dimensions and the spins up; the potential, ψ and the definitions.
fn typed(
    [count, dim, up]: [usize; 3],
    [potential, psi, define]: [&str; 3],
    values: &[(&str, f64)],
) -> Typed {
    let formulas = Formulas::parse(potential, psi, define).unwrap();
    let compiled = formulas.compile(Particles { count, dim, up }).unwrap();
    let value = |name: &_| values.iter().find(|value| value.0 == name).unwrap().1;
    let values = compiled.parameters.iter().map(value).collect();
    Typed::near_origin(compiled.into(), values)
}

/// Between them they use every function, and every way in which factors can combine.
pub fn subjects() -> Vec<Subject> {
    let atom = "sum(i<j,1/r_ij)-sum(i,Z/r_i)";
    let cases = [
        ([1, 1, 1], ["x^4-2.5*x^2", "exp(-(x-b)^2/a)+exp(-(x+b)^2/a)", ""]),
        (
            [1, 1, 1],
            [
                "x^2",
                "(2+sin(a*x)*cos(x)+tan(x/9)+atan(b*x)/2)/cosh(2*x)^a*exp(tanh(x)-sinh(x^2/9))",
                "",
            ],
        ),
        (
            [1, 2, 1],
            ["r^2", "max(0.01,ln(9+x))*min(1,2+y^2,3)*exp(-a*r^2.5-abs(x+20)^b)*sqrt(1+y^2)", ""],
        ),
        ([3, 1, 3], ["sum(i,x_i^2)", "det(up,1,x,x^2)*prod(i,exp(-a*x_i^2))", ""]),
        ([2, 3, 1], [atom, "(exp(-a*r1-b*r2)+exp(-b*r1-a*r2))*(1+c*r12+c*(r1-r2)^2)", ""]),
        (
            [2, 3, 1],
            [
                "1/r12-sum(i,1/A_i+1/B_i)",
                "(A_1^-a*s_2+s_1*A_2^-a)*prod(i,exp(-B_i))",
                "d(u)=sqrt(u^2+y^2+z^2);A=d(x-Z/4)+1;B=d(x+Z/4);s=exp(-b*B)",
            ],
        ),
        (
            [4, 2, 2],
            [
                "sum(i,r_i^2)",
                "exp(-a*sum(i,r_i^2)+c*sum(i,sum(j!=i,1/(1+r_ij^2))^2))*(1+b*sum(i<j<k,x_i*x_j*x_k)^2)",
                "",
            ],
        ),
        (
            [4, 3, 2],
            [
                atom,
                "(det(up,s,t)*det(down,s,t)-c*det(up,s,x*t)*det(down,s,x*t))*exp(sum(i<j,(2-same_ij)/4*r_ij/(1+b*r_ij)))",
                "s=exp(-a*r);t=(1-a*r/2)*exp(-a*r/2)",
            ],
        ),
        (
            [7, 3, 5],
            [atom, "det(up,s,t,x*p,y*p,z*p)*det(down,s,t)", "s=exp(-a*r);p=exp(-b*r);t=(1-c*r)*p"],
        ),
    ];
    let values = [("Z", 3.0), ("a", 1.3), ("b", 0.7), ("c", 0.2)];
    let subject = |(particles, formulas): ([usize; 3], _)| {
        let typed = typed(particles, formulas, &values);
        match particles[1] {
            1 => Subject::new::<1>(typed.problem(), typed.wavefunction()),
            2 => Subject::new::<2>(typed.problem(), typed.wavefunction()),
            _ => Subject::new::<3>(typed.problem(), typed.wavefunction()),
        }
    };
    cases.map(subject).into()
}

#[test]
fn typed_twins_equal_the_built_in_systems() {
    let (omega, alpha, beta, kappa) = (0.7, 0.9, 0.45, 1.8);
    let values = [("omega", omega), ("alpha", alpha), ("beta", beta), ("kappa", kappa)];
    let dot = |electrons: usize, dim: usize, orbitals: &str| {
        let psi = format!(
            "det(up,{orbitals})*det(down,{orbitals})*exp(-k^2/2*sum(i,r_i^2))\
             *exp(sum(i<j,r_ij/({dim}-1+2*same_ij)/(1+beta*r_ij)))"
        );
        let define = "k=sqrt(alpha*omega);X=2*k*x;Y=2*k*y;Z=2*k*z";
        let formulas = ["sum(i,omega^2*r_i^2/2)+sum(i<j,1/r_ij)", &psi, define];
        let dot = Dot { electrons, dim, omega, coulomb: true, alpha, beta, jastrow: Jastrow::Pade };
        (dot.model(), typed([electrons, dim, electrons / 2], formulas, &values))
    };
    let helium = ["1/r12-2/r1-2/r2", "exp(-kappa*(r1+r2))*exp(beta*r12/(1+alpha*r12))", ""];
    let bosons = [
        "sum(i,x_i^2+y_i^2+(2*z_i)^2)/2",
        "prod(i,exp(-alpha*(x_i^2+y_i^2+beta*z_i^2)))*prod(i<j,max(0,1-0.3/r_ij))",
        "",
    ];
    let twins = [
        dot(2, 2, "1"),
        dot(6, 2, "1,X,Y"),
        dot(12, 2, "1,X,Y,X^2-2,X*Y,Y^2-2"),
        dot(8, 3, "1,X,Y,Z"),
        (
            Helium { z: 2.0, kappa, beta, alpha, jastrow: Jastrow::Pade }.model(),
            typed([2, 3, 1], helium, &values),
        ),
        (Hydrogen { kappa }.model(), typed([1, 3, 1], ["-1/r", "exp(-kappa*r)", ""], &values)),
        (
            Bosons { particles: 10, dim: 3, diameter: 0.3, gamma: 2.0, alpha, beta }.model(),
            typed([10, 3, 5], bosons, &values),
        ),
    ];
    for (built_in, typed) in
        twins.map(|(built_in, typed)| (built_in.unwrap(), typed.model().unwrap()))
    {
        for walker in settled(&built_in, 40) {
            let [ours, theirs] = [&typed, &built_in].map(|model| {
                let probe = model.probe(&walker.coordinates).unwrap();
                let names = model.parameters().into_iter().map(|parameter| parameter.name);
                let mut by_name = Vec::from_iter(names.zip(probe.parameter_derivatives));
                by_name.sort_by(|a, b| a.0.cmp(&b.0));
                let energies =
                    [probe.local_energy, probe.kinetic, probe.external, probe.interaction];
                let numbers =
                    [probe.log_psi, probe.sign].into_iter().chain(energies).chain(probe.force);
                Vec::from_iter(numbers.chain(by_name.into_iter().map(|(_, derivative)| derivative)))
            });
            assert_eq!(ours.len(), theirs.len());
            ours.into_iter()
                .zip(theirs)
                .for_each(|(ours, theirs)| assert_close(ours, theirs, 1e-10, &built_in));
        }
    }
}
