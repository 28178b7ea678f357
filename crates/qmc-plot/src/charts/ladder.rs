//! A run's energy among the others that are known of its system.

use super::trace::{energy_axis, reference_kind, waiting};
use crate::chart::{Axis, Chart, Ink, Mark, Point, Span, extremes};
use crate::text;
use qmc_lab::report::{Diffusion, Estimate, Reference, Report};

/// A rung further below than this many times the spread of the others would crowd those together.
const FARTHEST: f64 = 1.5;

/// Every DMC run has one; VMC has one if its electrons have references.
pub(super) fn chart(report: &Report) -> Option<Chart> {
    let (is_dmc, ladder) = (report.method == "dmc", report.ladder.as_ref());
    if !is_dmc && ladder.is_none() {
        return None;
    }
    let none = Diffusion::default();
    let dmc = report.dmc.as_ref().unwrap_or(&none);
    let rung = |name: &str, ink, known: &Reference| {
        (name.into(), ink, Estimate { mean: known.energy, error: known.error })
    };
    let hartree_fock = ladder.and_then(|ladder| ladder.hartree_fock.as_ref());
    let free = ladder.map(|ladder| Estimate { mean: ladder.free_energy, error: 0.0 });
    let mut rungs = Vec::from_iter(free.map(|free| ("free".into(), Ink::Text, free)));
    rungs.extend(hartree_fock.map(|known| rung("HF", Ink::Text, known)));
    if !dmc.unguided {
        let (ink, energy) = if is_dmc { (1, dmc.vmc_energy) } else { (0, report.energy) };
        rungs.push(("VMC".into(), Ink::Nth(ink), energy));
    }
    rungs.extend(is_dmc.then(|| ("DMC".into(), Ink::Nth(0), report.energy)));
    // Up to six names must fit side by side.
    let short = |known| if reference_kind(known) == "exact" { "exact" } else { "publ." };
    rungs.extend(report.reference.iter().map(|known| rung(short(known), Ink::Text, known)));
    rungs.extend(dmc.experiment.iter().map(|known| rung("measured", Ink::Nth(2), known)));

    let mut chart = levels(["ladder", "Energy ladder", &caption(report)], report, &rungs);
    if let Some((free, (low, high))) = free.zip(ends(&chart, 1))
        && low - free.mean > FARTHEST * (high - low)
    {
        // Room below for the arrow that points to it.
        chart.plot.y.span = with_headroom((low - 0.1 * (high - low), high));
    }
    if report.samples == 0 {
        chart.plot.series.clear();
        chart.summary.clear();
    }
    // A ladder needs two rungs.
    Some(Chart { primary: is_dmc && rungs.len() > 1, ..chart })
}

fn caption(report: &Report) -> String {
    let dmc = report.dmc.as_ref();
    let mut caption = String::from(match dmc.map(|dmc| dmc.unguided) {
        _ if report.method != "dmc" => {
            "The better the trial function, the nearer the ground state."
        }
        Some(true) => {
            "Diffusion finds the ground state's energy with no trial function to start from."
        }
        _ => "Diffusion takes the trial function's energy down to the ground state.",
    });
    if let Some(ladder) = &report.ladder {
        caption += " Free electrons do not repel each other.";
        if let Some(Estimate { mean, error }) = ladder.correlation_recovered {
            let percent = text::estimate(Estimate { mean: 100.0 * mean, error: 100.0 * error });
            caption += &format!(
                " The correlation energy is the step from Hartree–Fock (HF) to the ground state: \
                 this run recovers {percent}% of it."
            );
        }
    }
    if dmc.is_some_and(|dmc| dmc.experiment.is_some()) {
        caption += " The measured energy differs from the exact one because a real nucleus moves, \
                    and because of relativity.";
    }
    caption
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
    chart.plot.y.span = ends(&chart, 0).map_or(Span::Data, with_headroom);
    let said = rungs.iter().map(|(name, _, energy)| format!("{name}: {}", text::estimate(*energy)));
    chart.summary = format!("{}.", said.collect::<Vec<_>>().join("; "));
    chart
}

/// The lowest and the highest of the rungs from this one on.
fn ends(chart: &Chart, first: usize) -> Option<(f64, f64)> {
    extremes(chart.plot.series.iter().skip(first).flat_map(|rung| rung.points[0].bounds()))
}

/// For the value above the highest rung.
fn with_headroom((low, high): (f64, f64)) -> Span {
    Span::Around(low, high + 0.08 * (high - low))
}
