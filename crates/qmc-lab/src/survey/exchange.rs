//! What ψ does when two particles change places.

use super::Point;
use crate::report::Symmetry;
use qmc_core::Evaluator;

const SAMPLES: usize = 8;

/// None for a single particle.
pub(super) fn symmetry(evaluator: &mut Evaluator, starts: &[Point]) -> Option<Symmetry> {
    let particles = evaluator.compiled().particles;
    let starts = &starts[..SAMPLES.min(starts.len())];
    // Every permutation is made of exchanges of neighbours.
    let signs = Vec::from_iter((1..particles.count).map(|second| sign(evaluator, starts, second)));
    let has_equal_spins = |&(first, _): &(usize, _)| first + 1 != particles.up || signs.len() == 1;
    let mut of_equal_spins = signs.iter().enumerate().filter(has_equal_spins);
    Some(match signs.first()? {
        _ if signs.iter().all(|&sign| sign == Some(1.0)) => Symmetry::Symmetric,
        _ if of_equal_spins.all(|(_, &sign)| sign == Some(-1.0)) => Symmetry::Antisymmetric,
        _ => Symmetry::Neither,
    })
}

/// The factor, 1 or −1, that ψ gains when this particle and the one before it are exchanged.
fn sign(evaluator: &mut Evaluator, starts: &[Point], second: usize) -> Option<f64> {
    let dim = evaluator.compiled().particles.dim;
    let mut exchanged = starts.to_vec();
    exchanged.iter_mut().for_each(|point| point[(second - 1) * dim..][..2 * dim].rotate_left(dim));
    let both = [starts, &exchanged].concat();
    let (logs, signs) = (evaluator.logs(&both), evaluator.signs(&both));
    let ratio = |at: usize| {
        let other = at + starts.len();
        signs[at] * signs[other] * libm::exp(logs[other] - logs[at])
    };
    let is_always = |sign: &f64| (0..starts.len()).all(|at| (ratio(at) - sign).abs() < 1e-6);
    [1.0, -1.0].into_iter().find(is_always)
}
