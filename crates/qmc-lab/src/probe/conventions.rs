//! The choices that a program must share with ours before its numbers can match.

use super::Spin;
use crate::link::System;

pub(super) fn normalisation(system: &System) -> &'static str {
    match system {
        System::Dot(_) => {
            "ψ is not normalised. Its orbitals are products of physicists' Hermite polynomials \
             (H₀ = 1, H₁ = 2u) of u = √(αω) x, times exp(−αω r²/2), with no prefactor and no \
             1/√N!. Another choice shifts ln|ψ| and its α derivative by constants."
        }
        _ => "ψ is not normalised: it is the formula of the trial function, with no prefactor.",
    }
}

/// The first half of the electrons are spin up.
pub(super) fn spins(system: &System) -> Vec<Spin> {
    let electrons = match system {
        System::Dot(dot) => dot.electrons,
        System::Helium(_) => 2,
        System::Hydrogen(_) => 1,
        System::Bosons(_) | System::Oscillator(_) => 0,
    };
    (0..electrons).map(|index| if 2 * index < electrons { Spin::Up } else { Spin::Down }).collect()
}
