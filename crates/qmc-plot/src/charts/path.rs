//! The charts of a path integral.

use super::ladder::levels;
use super::time_step;
use super::trace::{self, against_time, energy_axis, settle, waiting};
use super::windows::pooled;
use crate::chart::{Axis, Chart, Ink, Mark, Point, Rule, Span, extremes};
use qmc_lab::report::{Estimate, Path, Report};

pub(super) fn charts(report: &Report, path: &Path) -> Vec<Chart> {
    let mut charts = vec![walk(report, path).primary(), energies(report, path).primary()];
    charts.extend(path.fixed_ends.then(|| virial(report, path).primary()));
    charts.push(trace::energy(report));
    charts.extend(path.fit.as_ref().map(|fit| time_step::chart(report, fit)));
    charts
}

fn walk(report: &Report, path: &Path) -> Chart {
    let caption = match path.fixed_ends {
        true => "One walker: a whole history of the particle, held at the origin at both ends.",
        false => "One walker: a whole history of the particle, which ends where it began.",
    };
    let end = extremes(path.time.iter().copied()).map_or(0.0, |(_, end)| end);
    let x = Axis::new("imaginary time", &report.units.time).span(Span::Exactly(0.0, end));
    let mut chart =
        Chart::new("path", "Path", caption, x, Axis::new("position", &report.units.length));
    chart.plot.placeholder = waiting(report);
    // The histogram's range holds the axis still while the path wriggles.
    let histogram = report.densities.along_x.iter().chain(&report.densities.along_y);
    let positions = path.coordinates.iter().chain(histogram.map(|curve| &curve.x)).flatten();
    if let Some((low, high)) = extremes(positions.copied()) {
        let reach = high.max(-low);
        let is_centred = report.densities.centre.is_none() && low <= 0.0 && high >= 0.0;
        chart.plot.y.span =
            if is_centred { Span::Exactly(-reach, reach) } else { Span::Around(low, high) };
    }
    for (axis, (name, positions)) in ["x", "y"].into_iter().zip(&path.coordinates).enumerate() {
        let name = if path.coordinates.len() > 1 { name } else { "" };
        chart.add(name, Ink::Nth(axis), Mark::Line, Point::zip(&path.time, positions));
    }
    chart
}

fn energies(report: &Report, path: &Path) -> Chart {
    let caption = "Averages along the paths, in short windows of sweeps after the warm-up.";
    let title = "Kinetic and potential energy";
    let mut chart = against_time("kinetic-potential", title, caption, report, energy_axis(report));
    let warmup_end = chart.plot.shaded.take().map_or(0.0, |(until, _)| until);
    chart.plot.x.span = Span::Exactly(warmup_end, report.trace.end);
    chart.add("kinetic", Ink::Nth(0), Mark::Line, pooled(&path.kinetic, report.trace.end));
    chart.add("potential", Ink::Nth(1), Mark::Line, pooled(&path.potential, report.trace.end));
    chart.plot.rules.extend(half_of_exact(report, path));
    settle(&mut chart, warmup_end);
    chart
}

fn virial(report: &Report, path: &Path) -> Chart {
    let caption = "In a harmonic well the kinetic and the potential energy are equal, once the \
                   1/(2τ) that each axis gets from the fixed ends is taken off the first. The \
                   check is passed if the two agree. Thick slices lower both alike.";
    let measured = |key| report.observables.get(key).copied().filter(|_| report.samples > 0);
    let mut rungs = Vec::new();
    if let [Some(kinetic), Some(potential), Some(balance)] =
        ["kinetic", "external", "virial"].map(measured)
    {
        // The balance is twice the difference that remains.
        let without_ends = Estimate { mean: potential.mean + 0.5 * balance.mean, ..kinetic };
        rungs.push(("net kinetic".into(), Ink::Nth(0), without_ends));
        rungs.push(("potential".into(), Ink::Nth(1), potential));
        let limit = half_of_exact(report, path).map(|half| Estimate { mean: half.y, error: 0.0 });
        rungs.extend(limit.map(|limit| ("thin slices".into(), Ink::Text, limit)));
    }
    levels(["virial", "Virial check", caption], report, &rungs)
}

fn half_of_exact(report: &Report, path: &Path) -> Option<Rule> {
    let y = 0.5 * report.reference.as_ref().filter(|_| path.fixed_ends)?.energy;
    Some(Rule::dashed("with thin slices", y))
}
