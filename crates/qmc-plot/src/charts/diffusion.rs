//! The charts of diffusion Monte Carlo.

use super::trace::{
    against_time, energy_axis, energy_summary, reference_kind, reference_rule, settle, waiting,
};
use super::windows::{self, pooled};
use crate::chart::{Axis, Chart, Ink, Mark, Point, Rule, Span, extremes};
use crate::text;
use qmc_lab::report::{Diffusion, Estimate, Reference, Report};

pub(super) fn charts(report: &Report) -> [Chart; 3] {
    let none = Diffusion::default();
    let dmc = report.dmc.as_ref().unwrap_or(&none);
    // A ladder needs two rungs.
    let primary = !dmc.unguided || report.reference.is_some();
    let ladder = Chart { primary, ..ladder(report, dmc) };
    [energies(report, dmc).primary(), population(report, dmc).primary(), ladder]
}

fn energies(report: &Report, dmc: &Diffusion) -> Chart {
    let caption = "The mixed energy is the walkers' mean local energy. The trial energy is \
                   steered to keep their number steady. Both settle at the ground state.";
    let mut chart = against_time("trace", "Energy", caption, report, energy_axis(report));
    // Its errors are not drawn, so they must not stretch the axis.
    let trial = pooled(&dmc.trial_energy_trace, report.trace.end);
    let trial = trial.into_iter().map(|point| Point::new(point.x, point.y)).collect();
    chart.add("trial energy", Ink::Nth(1), Mark::BareLine, trial);
    chart.add("mixed energy", Ink::Nth(0), Mark::Line, windows::energies(report, report.trace.end));
    chart.plot.rules.extend(report.reference.as_ref().map(reference_rule));
    settle(&mut chart, report.trace.warmup_end);
    chart.summary = energy_summary(report);
    chart
}

fn population(report: &Report, dmc: &Diffusion) -> Chart {
    let caption = "Walkers multiply where the local energy is low, and die where it is high.";
    let mut chart =
        against_time("population", "Population", caption, report, Axis::new("walkers", ""));
    chart.add("", Ink::Nth(0), Mark::BareLine, pooled(&dmc.population, report.trace.end));
    let y = dmc.target_population as f64;
    chart.plot.rules.push(Rule { name: "target".into(), y, ink: Ink::Text, dashed: true });
    chart
}

fn ladder(report: &Report, dmc: &Diffusion) -> Chart {
    let known = |reference: &Reference| Estimate { mean: reference.energy, error: reference.error };
    let mut rungs =
        Vec::from_iter((!dmc.unguided).then(|| ("VMC".into(), Ink::Nth(1), dmc.vmc_energy)));
    rungs.push(("DMC".into(), Ink::Nth(0), report.energy));
    rungs.extend(report.reference.iter().map(|r| (reference_kind(r).into(), Ink::Text, known(r))));
    rungs.extend(dmc.experiment.iter().map(|r| ("measured".into(), Ink::Nth(2), known(r))));
    let mut caption = String::from(match dmc.unguided {
        true => "Diffusion finds the ground state's energy with no trial function to start from.",
        false => "Diffusion takes the trial function's energy down to the ground state.",
    });
    if dmc.experiment.is_some() {
        caption += " The measured energy differs from the exact one because a real nucleus moves, \
                    and because of relativity.";
    }
    let mut chart = levels(["ladder", "Energy ladder", &caption], report, &rungs);
    if report.samples == 0 {
        chart.plot.series.clear();
        chart.summary.clear();
    }
    chart
}

/// Energies side by side, each with its name below and its value above.
pub(super) fn levels(
    [id, title, caption]: [&str; 3],
    report: &Report,
    rungs: &[(String, Ink, Estimate)],
) -> Chart {
    let x = Axis::categories("", rungs.iter().map(|rung| rung.0.clone()).collect());
    let mut chart = Chart::new(id, title, caption, x, energy_axis(report));
    chart.plot.placeholder = waiting(report);
    for (index, &(_, ink, energy)) in rungs.iter().enumerate() {
        chart.add("", ink, Mark::Level, vec![Point::estimate(index as f64, energy)]);
    }
    // Headroom for the value above the highest rung.
    if let Some((low, high)) = extremes(chart.plot.series.iter().flat_map(|s| s.points[0].bounds()))
    {
        chart.plot.y.span = Span::Around(low, high + 0.08 * (high - low));
    }
    let said = rungs.iter().map(|(name, _, energy)| format!("{name}: {}", text::estimate(*energy)));
    chart.summary = format!("{}.", said.collect::<Vec<_>>().join("; "));
    chart
}
