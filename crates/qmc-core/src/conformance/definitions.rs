//! The suite shows that a wavefunction agrees with itself. This shows that it is the function that the
//! docs describe, and that the probe takes it apart rightly.

use super::cases::{every_wavefunction, slater_jastrow};
use super::driver::settled;
use crate::wavefunction::Order;
use core::fmt::Debug;

#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64, case: &dyn Debug) {
    let allowed = tolerance * expected.abs().max(1.0);
    assert!((found - expected).abs() <= allowed, "{found} is not {expected} for {case:?}");
}

#[test]
fn psi_and_the_potential_follow_from_their_formulas() {
    for case in slater_jastrow() {
        let model = case.subject().model;
        let mut signs = alloc::vec::Vec::new();
        for walker in settled(&model, 8) {
            let probe = model.probe(&walker.coordinates).unwrap();
            let (log, sign) = case.psi(&walker.coordinates);
            let [external, interaction] = case.potentials(&walker.coordinates);
            assert_close(probe.log_psi, log, 1e-11, &case);
            assert_close(probe.external, external, 1e-13, &case);
            assert_close(probe.interaction, interaction, 1e-13, &case);
            signs.push(probe.sign * sign);
        }
        // The order of the orbitals decides a sign, which cancels if both spins have the same ones.
        let cancels = model.problem().spins.is_none_or(|spins| spins.up == spins.down);
        assert_eq!(signs, [if cancels { 1.0 } else { signs[0] }; 8], "{case:?}");
    }
}

#[test]
fn the_probes_factors_add_up_to_the_whole() {
    for subject in every_wavefunction() {
        let (model, walkers) = (&subject.model, subject.walkers());
        let probe = model.probe(&walkers[0]).unwrap();
        let factors = || [&probe.one_body].into_iter().chain(&probe.slater).chain(&probe.jastrow);
        assert_close(factors().map(|factor| factor.log).sum(), probe.log_psi, 1e-12, model);
        let own: f64 = factors().map(|factor| factor.kinetic).sum();
        assert_close(own + probe.cross_kinetic, probe.kinetic, 1e-11, model);

        let mut pack = subject.pack(&walkers);
        for (particle, force) in probe.force.chunks(model.dim()).enumerate() {
            let psi = pack.conditionals(particle, Order::Gradient).swap_remove(0);
            for (&force, slope) in force.iter().zip(psi.gradient) {
                assert_close(force, 2.0 * slope, 1e-11, model);
            }
        }
    }
}
