//! Every wavefunction, at sizes and with factors that reach all of its code.

use super::driver::Subject;
use super::plain::Case;
use super::{backflow, minimal, suite, typed};
use crate::{Bosons, Dot, Helium, Hydrogen, Jastrow, Spins};
use alloc::{vec, vec::Vec};

pub fn every_wavefunction() -> Vec<Subject> {
    let others = typed::subjects()
        .into_iter()
        .chain(backflow::subjects())
        .chain([minimal::subject(0.8, "")]);
    slater_jastrow().iter().map(Case::subject).chain(others).collect()
}

pub fn slater_jastrow() -> Vec<Case> {
    let flex = |count: u32| {
        Jastrow::Flex((0..count).map(|k| 0.4 * libm::sin(f64::from(3 * k + 1))).collect())
    };
    let polarised = |up, down, dim, jastrow| {
        let (electrons, omega, coulomb, alpha, beta) = (up + down, 0.7, true, 0.9, 0.45);
        Case::Dot(Dot { electrons, dim, omega, coulomb, alpha, beta, jastrow }, Spins { up, down })
    };
    let dot =
        |electrons: usize, dim, jastrow| polarised(electrons / 2, electrons / 2, dim, jastrow);
    let helium =
        |jastrow| Case::Helium(Helium { z: 3.0, kappa: 2.7, beta: 0.4, alpha: 0.3, jastrow });
    let bosons = |particles, dim, diameter| {
        Case::Bosons(Bosons { particles, dim, diameter, gamma: 1.7, alpha: 0.45, beta: 1.4 })
    };
    let mut cases = vec![
        dot(2, 2, flex(18)),
        dot(6, 2, flex(23)),
        dot(8, 3, flex(23)),
        dot(6, 2, Jastrow::None),
        polarised(3, 1, 2, Jastrow::Pade),
        polarised(6, 3, 2, flex(23)),
        polarised(3, 0, 2, flex(23)),
        polarised(1, 4, 3, flex(23)),
        polarised(1, 0, 2, Jastrow::Pade),
        polarised(1, 0, 3, flex(18)),
        polarised(2, 0, 3, Jastrow::Pade),
        polarised(4, 3, 2, flex(23)),
        polarised(3, 2, 3, flex(23)),
        helium(Jastrow::None),
        helium(Jastrow::Pade),
        helium(flex(18)),
        Case::Hydrogen(Hydrogen { kappa: 1.2 }),
        bosons(1, 1, 0.0),
        bosons(3, 1, 0.0),
        bosons(4, 2, 0.0),
        bosons(5, 3, 0.0),
        bosons(7, 3, 0.4),
    ];
    cases.extend([2, 6, 12, 20, 30, 42, 56].map(|electrons| dot(electrons, 2, Jastrow::Pade)));
    cases.extend([2, 8, 20, 40].map(|electrons| dot(electrons, 3, Jastrow::Pade)));
    // Open shells of each size of kernel, and determinants too large for any.
    let flat = [(2, 1), (2, 2), (5, 4), (9, 7), (13, 11), (20, 16), (27, 22), (29, 8), (56, 0)];
    cases.extend(flat.map(|(up, down)| polarised(up, down, 2, Jastrow::Pade)));
    let round = [(8, 5), (9, 9), (16, 11), (19, 18), (33, 21), (47, 2)];
    cases.extend(round.map(|(up, down)| polarised(up, down, 3, Jastrow::Pade)));
    cases
}

#[test]
fn every_wavefunction_passes_the_suite() {
    for subject in every_wavefunction() {
        assert_eq!(suite::failures(&subject), [], "{:?}", subject.model);
    }
}
