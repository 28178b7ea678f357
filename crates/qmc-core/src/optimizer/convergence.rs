//! Whether further iterations would gain anything.

use super::OptimizerStep;

/// As a share of one iteration's error, a fall of the energy that is not worth going on for.
const NEGLIGIBLE: f64 = 0.1;

/// Compares the last quarter of the iterations with the quarter before.
pub(super) fn has_converged(history: &[OptimizerStep]) -> bool {
    let quarter = (history.len() / 4).max(1);
    let both = &history[history.len().saturating_sub(2 * quarter)..];
    let (before, last) = both.split_at(both.len() / 2);
    let mean = |steps: &[OptimizerStep], of: &dyn Fn(&OptimizerStep) -> f64| {
        steps.iter().map(of).sum::<f64>() / steps.len() as f64
    };
    // The gradient times the way gone shows a fall far below the noise of the energies themselves.
    let fall_by = |p: usize| {
        let way = mean(last, &|it| it.parameters[p]) - mean(before, &|it| it.parameters[p]);
        -way * mean(both, &|it| it.gradient[p])
    };
    let fall: f64 = (0..history[0].parameters.len()).map(fall_by).sum();
    let [earlier, variance] = [before, last].map(|steps| mean(steps, &|it| it.variance));
    let energy = mean(last, &|it| it.energy.mean);
    let is_exact = variance <= 1e-22 * energy * energy;
    // On the way to an exact ψ, the error shrinks along with the fall.
    is_exact || fall <= NEGLIGIBLE * mean(last, &|it| it.energy.error) && earlier <= 2.0 * variance
}
