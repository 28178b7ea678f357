//! The bits of this engine, which every machine and browser must give.
//!
//! `fixtures/golden.txt` has a fingerprint and a link on each line. When a change alters a
//! released engine's bits, raise `ENGINE`; then, or to add a link, run
//!
//! ```text
//! UPDATE_GOLDEN=1 cargo test -p qmc-lab --test runs golden
//! ```

use crate::{outcome, ready_made};
use rayon::prelude::*;
use std::{env, fs, path::Path};

/// With the ready-made systems: every system, trial function, sampler and method.
const LINKS: [&str; 36] = [
    "n=1",
    "n=2",
    "n=6&omega=0.1&sampler=metropolis",
    "n=20&dt=0.5",
    "n=8&dim=3&moves=all",
    "n=6&laplacian=numeric&force=numeric",
    "n=6&jastrow=flex&iterations=4",
    "n=6&method=dmc",
    "n=4&spin=0&jastrow=none",
    "n=13&omega=0.05&method=dmc",
    "n=31&spin=15.5",
    "n=6&jastrow=backflow&iterations=3",
    "n=7&omega=0.28&jastrow=backflow&iterations=2&method=dmc",
    "n=4&dim=3&jastrow=backflow&iterations=2&moves=one",
    "scan=n:1:4:4",
    "system=helium&optimize=sr&iterations=4",
    "system=helium&z=3&jastrow=flex&iterations=4",
    "system=helium&method=dmc",
    "system=hydrogen&kappa=1.2&optimize=descent&iterations=4",
    "system=hydrogen&kappa=0.9&method=dmc&scan=dt:0.02,0.04,0.08",
    "system=bosons&n=10&a=0.0043&gamma=2.82843",
    "system=bosons&n=5&dim=1&alpha=0.4",
    "system=bosons&n=5&a=0.433&method=dmc",
    "system=oscillator&ends=fixed&omega_y=3&tau=10&slices=40",
    "system=oscillator&tau=10&slices=40&moves=staging",
    "system=custom&potential=x^4&psi=exp(-a*x^2)&a=0.9&optimize=sr&iterations=4",
    "system=custom&potential=x^2/2&psi=max(0,a^2-x^2)&a=2",
    "system=custom&potential=cosh(x)&psi=cos(tanh(x))/cosh(x)^1.7&laplacian=numeric",
    "system=custom&psi=exp(-(x-9)^2)+exp(-(x+9)^2)/2",
    "system=custom&potential=abs(x)^1.7+sin(x)*atan(x)+ln(2+cos(x))+tan(tanh(x))\
     &psi=sqrt(2+sinh(x)/cosh(x))*exp(-max(x^2,min(x^4,0)))&method=dmc",
    "system=custom&n=2&dim=3&potential=1/r12-2/r1-2/r2&psi=exp(-1.8*(r1+r2))*(1+0.3*r12)&method=dmc",
    "system=custom&dim=2&potential=(x-50)^2+y^4&method=dmc",
    "system=custom&potential=x^4-2*x^2&method=pimc&tau=10&slices=60",
    "system=h2&R=2.2&method=dmc",
    "system=quartic&method=pimc",
    "system=double-dot&omega=0.5&R=2.5",
];

#[test]
fn the_bits_change_only_with_the_engine() {
    let line = |link: &String| {
        let link = format!("{link}&walkers=13&warmup=100&steps=200");
        format!("{} {link}\n", outcome(&link).fingerprint())
    };
    let links = [LINKS.map(String::from).into(), ready_made::every_trial()].concat();
    let found: String = links.par_iter().map(line).collect();
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/runs/fixtures/golden.txt");
    if env::var_os("UPDATE_GOLDEN").is_some() {
        fs::write(&path, &found).unwrap();
    }
    let golden = fs::read_to_string(path).unwrap();
    assert_eq!(golden.lines().count(), links.len());
    golden.lines().zip(found.lines()).for_each(|(golden, found)| assert_eq!(found, golden));
}
