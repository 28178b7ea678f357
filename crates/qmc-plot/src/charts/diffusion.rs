//! The charts of diffusion Monte Carlo.

use super::time_step;
use super::trace::{against_time, energy_axis, energy_summary, reference_rule, settle};
use super::windows::{self, pooled};
use crate::chart::{Axis, Chart, Ink, Mark, Point, Rule};
use qmc_lab::report::{Diffusion, Report};

pub(super) fn charts(report: &Report) -> Vec<Chart> {
    let none = Diffusion::default();
    let dmc = report.dmc.as_ref().unwrap_or(&none);
    let traces = [energies(report, dmc).primary(), population(report, dmc).primary()];
    traces.into_iter().chain(dmc.fit.as_ref().map(|fit| time_step::chart(report, fit))).collect()
}

fn energies(report: &Report, dmc: &Diffusion) -> Chart {
    let (name, meaning) = match dmc.flat && report.engine > 1 {
        true => ("growth energy", "follows from how fast the walkers multiply"),
        false => ("mixed energy", "is the walkers' mean local energy"),
    };
    let caption = format!(
        "The {name} {meaning}. The trial energy is steered to keep their number steady. Both settle \
         at the ground state."
    );
    let mut chart = against_time("trace", "Energy", &caption, report, energy_axis(report));
    // Its errors are not drawn, so they must not stretch the axis.
    let trial = pooled(&dmc.trial_energy_trace, report.trace.end);
    let trial = trial.into_iter().map(|point| Point::new(point.x, point.y)).collect();
    chart.add("trial energy", Ink::Nth(1), Mark::BareLine, trial);
    chart.add(name, Ink::Nth(0), Mark::Line, windows::energies(report, report.trace.end));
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
    chart.plot.rules.push(Rule::dashed("target", y));
    chart
}
