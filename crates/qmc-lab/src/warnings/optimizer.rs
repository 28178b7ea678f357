//! Warnings about an optimiser that did not reach the minimum.

use crate::link::Link;
use crate::report::{Iteration, Report, Warning};

/// `divergence` is the optimiser's own reason for stopping early.
pub(super) fn judge(report: &Report, link: &Link, divergence: Option<&str>) -> Option<Warning> {
    let is_descent = link.value("optimize").as_deref() == Some("descent");
    if let Some(cause) = divergence {
        let advice = if is_descent {
            "Lower `rate`, or use `optimize=sr`."
        } else {
            "Start from other parameters, or hold some still with `fix`."
        };
        let message = format!(
            "The optimiser stopped early. {cause} The energy is measured at its last good \
             parameters. {advice}"
        );
        let remedy = is_descent.then(|| "optimize=sr".into());
        return Some(Warning::new("optimizer_diverged", message).with_remedy(remedy));
    }
    let ended = report.optimization.as_ref().filter(|found| found.optimum_link.is_some())?;
    is_still_falling(&ended.history).then(|| {
        let (advice, remedy) = match is_descent {
            true => ("`iterations` or `rate`, or use `optimize=sr`", "optimize=sr".into()),
            false => ("`iterations`", format!("iterations={}", 3 * ended.iterations)),
        };
        let message = format!(
            "The energy was still falling when the optimiser ended, so this is not yet the \
             minimum. Raise {advice}."
        );
        Warning::new("optimizer_unconverged", message).with_remedy(remedy)
    })
}

/// Whether the last quarter of the iterations lies clearly below the quarter before it.
fn is_still_falling(history: &[Iteration]) -> bool {
    let quarter = history.len() / 4;
    let (before, last) = history[history.len() - 2 * quarter..].split_at(quarter);
    let sum = |part: &[Iteration]| part.iter().map(|step| step.energy.mean).sum::<f64>();
    let variances = before.iter().chain(last).map(|step| step.energy.error * step.energy.error);
    sum(before) - sum(last) > 5.0 * libm::sqrt(variances.sum()) + 1e-5 * sum(last).abs()
}
