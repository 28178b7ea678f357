//! Histograms: maps and curves.

use super::{shells, trace::waiting};
use crate::chart::{Axis, Chart, Heat, Ink, Mark, Point, Pooled, Span, extremes};
use crate::text;
use qmc_lab::report::{Curve, CurveAxis, Densities, Map, Nucleus, Problem, Report};

/// One of the curves of [`Densities`].
pub(super) struct Histogram {
    pub id: &'static str,
    title: &'static str,
    caption: &'static str,
    of: fn(&Densities) -> &Option<Curve>,
}

const LOCAL_ENERGY: &str = "local-energy";
const LOG_RADIAL: &str = "radial-log";

pub(super) const HISTOGRAMS: [Histogram; 8] = [
    Histogram {
        id: "radial",
        title: "Radial density",
        caption: "Particles per unit area or volume, at the distance r from the centre. The \
                  innermost bins are pooled where they are noisy.",
        of: |densities| &densities.radial,
    },
    Histogram {
        id: LOG_RADIAL,
        title: "Cusp and decay",
        caption: "The radial density of an atom. In the ground state its logarithm starts with the \
                  slope −2Z, and tends to −2√(2I) for the ionisation energy I.",
        of: |densities| &densities.radial,
    },
    Histogram {
        id: "radial-probability",
        title: "Radial probability",
        caption: "How likely a particle is to be at the distance r from the centre, in any direction.",
        of: |densities| &densities.radial_probability,
    },
    Histogram {
        id: "along-x",
        title: "Density along x",
        caption: "How likely a particle is to be at x.",
        of: |densities| &densities.along_x,
    },
    Histogram {
        id: "along-y",
        title: "Density along y",
        caption: "How likely a particle is to be at y.",
        of: |densities| &densities.along_y,
    },
    Histogram {
        id: "along-z",
        title: "Density along z",
        caption: "How likely a particle is to be at z, along the axis of the trap.",
        of: |densities| &densities.along_z,
    },
    Histogram {
        id: "pair-distance",
        title: "Pair distance",
        caption: "How likely two particles are to be a given distance apart.",
        of: |densities| &densities.pair_distance,
    },
    Histogram {
        id: LOCAL_ENERGY,
        title: "Local energy",
        caption: "The distribution of the local energy. The better the trial function, the narrower it is.",
        of: |densities| &densities.local_energy,
    },
];

/// A sentence on what DMC's densities are of, with a space before it.
fn what_dmc_samples(report: &Report) -> &'static str {
    match &report.dmc {
        None => "",
        Some(_) if !report.is_mixed() => " Forward walking gives that of the ground state itself.",
        Some(dmc) if dmc.flat => " Without a guide, DMC samples the ground state, not its square.",
        Some(_) => " It is mixed: DMC samples the trial function times the ground state.",
    }
}

impl Histogram {
    pub fn curve<'a>(&self, report: &'a Report) -> Option<&'a Curve> {
        let applies = self.id != LOG_RADIAL || report.problem.nuclear_charge.is_some();
        (self.of)(&report.densities).as_ref().filter(|_| applies)
    }

    pub fn points(&self, curve: &Curve, report: &Report) -> Pooled {
        let bins =
            Point::with_errors(&curve.x, &curve.y, curve.error.as_deref().unwrap_or_default());
        match matches!(self.id, "radial" | LOG_RADIAL).then_some(report.problem.dim as i32) {
            Some(dimensions @ 2..) => {
                Pooled { drawn: shells::pooled(&bins, dimensions), data: Some(bins) }
            }
            _ => bins.into(),
        }
    }

    pub fn empty(&self, report: &Report) -> Chart {
        // Before the first sample, only a probability against x or r is shown.
        let awaited =
            CurveAxis::of_probability(if self.id == "along-x" { "x" } else { "r" }, [0, 1]);
        let axes = self.curve(report).map_or(&awaited, |curve| &curve.axes).each_ref();
        let [x, y] = axes.map(|it| Axis::new(&it.label, &text::unit(&report.units, it.powers)));
        let mut chart = Chart::new(self.id, self.title, self.caption, x, y.span(Span::FromZero));
        chart.log = Some(self.id == LOG_RADIAL);
        chart.plot.placeholder = waiting(report);
        chart
    }

    fn chart(&self, report: &Report) -> Chart {
        let mut chart = self.empty(report);
        let Some(curve) = self.curve(report) else { return chart };
        let points = |curve: &Curve| self.points(curve, report);
        // An area has no floor on a logarithmic axis.
        let sampled = if self.id == LOG_RADIAL { Mark::Line } else { Mark::Area };
        if let Some(centre) =
            report.densities.centre.as_ref().filter(|_| curve.axes[0].label == "r")
        {
            let centre = Vec::from_iter(centre.iter().map(|&x| text::number(x, 9)));
            chart.caption += &format!(" The centre is at ({}).", centre.join(", "));
        }
        if let Some(dmc) = report.dmc.as_ref().filter(|_| self.id != LOCAL_ENERGY) {
            chart.caption += what_dmc_samples(report);
            let [vmc, mixed, extrapolated] =
                [&dmc.vmc_densities, &dmc.mixed_densities, &dmc.extrapolated_densities]
                    .map(|densities| (self.of)(densities).as_ref().map(points).unwrap_or_default());
            chart.add_pooled("VMC", Ink::Nth(1), Mark::Dashed, vmc);
            if report.is_mixed() {
                chart.add_pooled("DMC (mixed)", Ink::Nth(0), sampled, points(curve));
                chart.add_pooled("2 DMC − VMC", Ink::Nth(2), Mark::Line, extrapolated);
            } else {
                chart.add_pooled("DMC (mixed)", Ink::Nth(2), Mark::BareLine, mixed);
                chart.add_pooled("DMC (pure)", Ink::Nth(0), sampled, points(curve));
            }
        } else {
            let name = if curve.exact.is_some() { "sampled" } else { "" };
            chart.add_pooled(name, Ink::Nth(0), sampled, points(curve));
        }
        if let Some(exact) = &curve.exact {
            let is_linear = report.is_mixed() && report.dmc.as_ref().is_some_and(|dmc| dmc.flat);
            let name = if is_linear { "exact ψ₀, not squared" } else { "exact ground state" };
            chart.add(name, Ink::Text, Mark::Dashed, Point::zip(&curve.x, exact));
        }
        if self.id == LOG_RADIAL
            && let Some(charge) = report.problem.nuclear_charge
        {
            add_cusp(&mut chart, charge);
        }
        chart.plot.x.span = bin_edges(&[curve]);
        chart
    }
}

/// Kato's slope, as a tangent to the last curve at its innermost point.
fn add_cusp(chart: &mut Chart, charge: f64) {
    let Some(start) = chart.plot.series.last().and_then(|series| series.points.first()) else {
        return;
    };
    let at = |r: f64| Point::new(r, start.y * (-2.0 * charge * (r - start.x)).exp());
    let tangent: Vec<_> = (0..=30).map(|step| at(0.1 * f64::from(step) / charge)).collect();
    chart.add("slope −2Z", Ink::Text, Mark::BareLine, tangent);
}

/// From the first bin's outer edge to the last one's.
pub(super) fn bin_edges(curves: &[&Curve]) -> Span {
    let edges = curves.iter().flat_map(|curve| match curve.x[..] {
        [first, second, .., last] => {
            [first - 0.5 * (second - first), last + 0.5 * (second - first)]
        }
        _ => [f64::NAN; 2],
    });
    extremes(edges).map_or(Span::Data, |(low, high)| Span::Exactly(low, high))
}

pub(super) fn charts(report: &Report) -> Vec<Chart> {
    let densities = &report.densities;
    let Problem { dim, nuclei, is_round, .. } = &report.problem;
    let primary = match dim {
        1 => "along-x",
        // An atom's shells show only against the radius.
        _ if nuclei.len() == 1 || *is_round && report.dmc.is_some() => "radial-probability",
        _ => "density",
    };
    let mut charts = Vec::new();
    if densities.map.is_some() || primary == "density" {
        charts.push(with_nuclei(density_map(report), nuclei));
    }
    let shown = HISTOGRAMS.iter().filter(|kind| kind.curve(report).is_some() || kind.id == primary);
    charts.extend(shown.map(|kind| kind.chart(report)));
    charts.extend(densities.conditional.as_ref().map(|map| conditional(report, map)));
    charts.extend(by_spin(report));
    charts.iter_mut().for_each(|chart| chart.primary = chart.id == primary);
    charts
}

fn density_map(report: &Report) -> Chart {
    let title = if report.problem.has_electrons { "Electron density" } else { "Density" };
    map_chart(
        ["density", title, &map_caption("particles", report)],
        report,
        report.densities.map.as_ref(),
    )
}

fn with_nuclei(mut chart: Chart, nuclei: &[Nucleus]) -> Chart {
    if let [first, .., last] = nuclei {
        let symbols = Vec::from_iter(nuclei.iter().map(|nucleus| nucleus.symbol.as_str()));
        chart.caption +=
            &format!(" The plane holds the nuclei: from the left, {}.", symbols.join(" and "));
        let places = nuclei.iter().map(|nucleus| Point::new(nucleus.x, 0.0)).collect();
        chart.add("nuclei", Ink::Text, Mark::Pins, places);
        // A core outshines the bond.
        chart.log = Some(first.charge.max(last.charge) > 2.0);
    }
    chart
}

fn map_caption(subject: &str, report: &Report) -> String {
    let mut caption = format!("Where the {subject} are found, per unit area.");
    if report.problem.dim == 3 {
        caption += " The cloud is seen in projection.";
    }
    caption + what_dmc_samples(report)
}

fn conditional(report: &Report, map: &Map) -> Chart {
    let caption = "The density of the other electrons while one is held near the white mark. \
                   The dot is turned to bring that one there. It shows the order that the circular \
                   average hides.";
    let mut chart = map_chart(["conditional", "Conditional density", caption], report, Some(map));
    let held = map.held_at.map(|[x, y]| Point::new(x, y));
    chart.add("held electron", Ink::Text, Mark::Route, held.into_iter().collect());
    chart
}

/// Both radial densities in one chart, and a map for each spin.
fn by_spin(report: &Report) -> Vec<Chart> {
    let (spins, radial) = (&report.densities.by_spin, &HISTOGRAMS[0]);
    if spins.is_empty() {
        return Vec::new();
    }
    let mut curves = Chart {
        id: "radial-spin".into(),
        title: "Density of each spin".into(),
        ..radial.empty(report)
    };
    curves.caption = "Electrons per unit area or volume, at the distance r from the centre.".into();
    let of_mixed = report.dmc.as_ref().filter(|_| report.is_mixed());
    let extrapolated = of_mixed.map(|dmc| &dmc.extrapolated_densities.by_spin);
    if extrapolated.is_some() {
        curves.caption += " The curves are 2 DMC − VMC, which estimates the ground state's own.";
    }
    let mut maps = Vec::new();
    for (index, name) in ["up", "down"].into_iter().enumerate() {
        let curve = extrapolated.unwrap_or(spins).get(index).and_then(|spin| spin.radial.as_ref());
        if let Some(curve) = curve {
            let mark = if index == 0 { Mark::Line } else { Mark::Dashed };
            curves.add_pooled(
                &format!("spin {name}"),
                Ink::Nth(index),
                mark,
                radial.points(curve, report),
            );
            if let Some(exact) = &curve.exact {
                let name = if index == 1 { "exact" } else { "" };
                curves.add(name, Ink::Text, Mark::BareLine, Point::zip(&curve.x, exact));
            }
            curves.plot.x.span = bin_edges(&[curve]);
        }
        let (id, title) = (format!("density-{name}"), format!("Density of spin {name}"));
        let caption = map_caption(&format!("electrons with spin {name}"), report);
        let map = spins.get(index).and_then(|spin| spin.map.as_ref());
        maps.extend(map.map(|map| map_chart([&id, &title, &caption], report, Some(map))));
    }
    [curves].into_iter().chain(maps).collect()
}

fn map_chart([id, title, caption]: [&str; 3], report: &Report, map: Option<&Map>) -> Chart {
    let unit = &report.units.length;
    let [x, y] = [0, 1].map(|axis| match map {
        Some(map) => {
            let middle = map.centre.unwrap_or_default()[axis];
            Axis::new(&map.axes[axis], unit)
                .span(Span::Exactly(middle - map.extent, middle + map.extent))
        }
        None => Axis::new(["x", "y"][axis], unit),
    });
    let mut chart = Chart::new(id, title, caption, x, y);
    chart.log = Some(false);
    chart.plot.placeholder = waiting(report);
    let axis = Axis::new("density", &text::power(unit, -2)).span(Span::FromZero);
    let mut heat = Heat { axis, spatial: true, ..Heat::default() };
    if let Some(map) = map.filter(|map| map.size.checked_mul(map.size) == Some(map.values.len())) {
        let offset = |cell| map.extent * ((2 * cell + 1) as f64 / map.size as f64 - 1.0);
        let cells = |middle: f64| (0..map.size).map(|cell| middle + offset(cell)).collect();
        [heat.xs, heat.ys] = map.centre.unwrap_or_default().map(cells);
        heat.values = map.values.iter().map(|&value| value.into()).collect();
    }
    chart.plot.heat = Some(heat);
    chart
}
