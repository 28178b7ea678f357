//! The addition spectrum of a scan over the number of particles.

use super::overlay::{ink, thin_legend};
use super::scan_frame::{WAITING, scanned_axis};
use crate::chart::{Axis, Chart, Mark, Point};
use crate::naming::axis_setting;
use qmc_lab::report::{Addition, Estimate, ScanReport};

/// None unless the scan has consecutive numbers of particles.
pub(super) fn charts(scan: &ScanReport) -> Vec<Chart> {
    let Some(along) = scan.axes.iter().position(|axis| axis.key == "n").filter(|&at| at < 2) else {
        return Vec::new();
    };
    let numbers = scan.axes[along].numbers.as_deref().unwrap_or_default();
    let has = |n: f64| n == 0.0 || numbers.contains(&n);
    let mut charts = Vec::new();
    if numbers.iter().any(|n| has(n - 1.0) && has(n + 1.0)) {
        let caption = "E(N + 1) − 2 E(N) + E(N − 1): how much more the next particle costs than the \
                       last did. It peaks where a shell is full, and less where one is half full.";
        let names = ["addition-energy", "Addition energy", caption];
        charts.push(chart(scan, along, names, |step| step.addition_energy).primary());
    }
    if numbers.iter().any(|&n| has(n + 1.0)) {
        let caption = "E(N) − E(N − 1): the energy that it takes to bring in the Nth particle.";
        let names = ["chemical-potential", "Chemical potential", caption];
        let chart = chart(scan, along, names, |step| Some(step.chemical_potential));
        charts.push(Chart { primary: charts.is_empty(), ..chart });
    }
    charts
}

/// A curve for each value of the scan's other key.
fn chart(
    scan: &ScanReport,
    along: usize,
    [id, title, caption]: [&str; 3],
    value: fn(&Addition) -> Option<Estimate>,
) -> Chart {
    let (axis, family) = (&scan.axes[along], scan.axes.get(1 - along));
    let y = Axis::new(&title.to_ascii_lowercase(), &scan.units.energy);
    let mut chart = Chart::new(id, title, caption, scanned_axis(axis), y);
    chart.plot.placeholder = WAITING;
    let members = family.map_or(1, |family| family.values.len());
    for member in 0..members {
        let point = |step: &Addition| {
            let n = *axis.numbers.as_ref()?.get(*step.position.get(along)?)?;
            let run = scan.points.binary_search_by(|run| run.position.cmp(&step.position));
            let link = run.ok().map(|index| scan.points[index].link.as_str().into());
            Some(Point { doubtful: !step.reliable, link, ..Point::estimate(n, value(step)?) })
        };
        let is_member =
            |step: &&Addition| step.position.get(1 - along).is_none_or(|&at| at == member);
        let mut points = Vec::from_iter(scan.addition.iter().filter(is_member).filter_map(point));
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        let name = family.map_or_else(String::new, |family| axis_setting(family, member));
        chart.add(&name, ink(member, members), Mark::JoinedPoints, points);
    }
    thin_legend(&mut chart);
    chart
}
