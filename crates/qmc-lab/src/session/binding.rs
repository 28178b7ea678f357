//! A molecule's bond length and binding energy, from a scan over the distance between its nuclei.

use super::differences::lines;
use super::polynomial::{Minimum, Noise, minimum};
use crate::keys::{Value, number};
use crate::link::Link;
use crate::report::{Binding, BondFit, Estimate, Report, ScanReport};
use libm::{exp, log};

/// Against ln R, a binding curve is nearly a parabola, and a quartic follows it to 10⁻⁵ Ha for
/// this factor either side of its minimum.
const REACH: f64 = 1.7;
const TERMS: usize = 5;
const EXACT_POINTS: u32 = 100;

pub(super) fn of(scan: &ScanReport, link: &Link) -> Option<Binding> {
    let bond = link.scanned_bond()?;
    let lengths = scan.axes.iter().find(|axis| axis.key == bond.key.name())?.numbers.as_ref()?;
    let [low, high] =
        [f64::min, f64::max].map(|pick| lengths.iter().copied().fold(lengths[0], pick));
    let mut values = link.values().clone();
    let exact_at = |step: u32| {
        let length = number::round(
            low * libm::pow(high / low, f64::from(step) / f64::from(EXACT_POINTS)),
            6,
        );
        values.set(bond.key, Value::Number(length));
        Some([length, link.system().known(&values).reference?.energy])
    };
    let mut exact = Vec::from_iter((0..=EXACT_POINTS).filter_map(exact_at));
    exact.dedup();
    let lines = if scan.finished { lines(scan, bond.key) } else { Vec::new() };
    let fits = lines.into_iter().filter_map(|line| fit(line, bond.separated)).collect();
    Some(Binding { key: bond.key.name().into(), separated_energy: bond.separated, exact, fits })
}

fn fit(mut points: Vec<(f64, &Report)>, separated: f64) -> Option<BondFit> {
    let &(middle, lowest) =
        points.iter().min_by(|a, b| a.1.energy.mean.total_cmp(&b.1.energy.mean))?;
    points.iter_mut().for_each(|point| point.0 = log(point.0 / middle));
    points.sort_by(|a, b| a.0.abs().total_cmp(&b.0.abs()));
    let near = points.get(..points.partition_point(|it| it.0.abs() <= log(REACH)).max(TERMS))?;
    let samples = Vec::from_iter(near.iter().map(|it| (vec![it.0], it.1.energy)));
    let Minimum { place, energy, chi_squared } = minimum(&samples, 4, Noise::Independent)?;
    let length = middle * exp(place[0].mean);
    Some(BondFit {
        position: lowest.position.clone(),
        length: Estimate { mean: length, error: length * place[0].error },
        binding_energy: Estimate { mean: separated - energy.mean, error: energy.error },
        chi_squared,
        reliable: near.iter().all(|it| it.1.reliable),
    })
}
