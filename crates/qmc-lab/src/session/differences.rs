//! What the differences between a scan's energies tell: the cost of a particle, and the best spin.
//!
//! Errors are added in squares. Points share their seed, but runs of different numbers of
//! particles or spins soon forget each other, as a test over many seeds confirms.

use crate::keys::Key;
use crate::report::{Addition, Estimate, LowestSpin, Report, ScanReport};
use qmc_core::{Comparison, Finding};

/// The points with their values of this key, in one list for each value of the other key.
pub(super) fn lines(scan: &ScanReport, key: Key) -> Vec<Vec<(f64, &Report)>> {
    let Some(along) = scan.axes.iter().position(|axis| axis.key == key.name()) else {
        return Vec::new();
    };
    let across = 1 - along;
    let mut lines = vec![Vec::new(); scan.axes.get(across).map_or(1, |axis| axis.values.len())];
    let numbers = scan.axes[along].numbers.as_deref().unwrap_or_default();
    for point in scan.points.iter().filter(|point| point.samples > 0) {
        let line = &mut lines[point.position.get(across).copied().unwrap_or(0)];
        line.extend(numbers.get(point.position[along]).map(|&number| (number, point)));
    }
    lines
}

/// Σ weight × energy
fn combine(terms: &[(f64, Estimate)]) -> Estimate {
    let squares = terms.iter().map(|(weight, term)| weight * weight * term.error * term.error);
    let mean = terms.iter().map(|(weight, term)| weight * term.mean).sum();
    Estimate { mean, error: libm::sqrt(squares.sum()) }
}

pub(super) fn addition(scan: &ScanReport) -> Vec<Addition> {
    let vacuum = Report { reliable: true, ..Report::default() };
    let mut steps = Vec::new();
    for line in lines(scan, Key::N) {
        let with = |n: f64| match n {
            0.0 => Some(&vacuum),
            _ => line.iter().find(|point| point.0 == n).map(|point| point.1),
        };
        for &(n, point) in &line {
            let Some(fewer) = with(n - 1.0) else { continue };
            let more = with(n + 1.0);
            // A lone E(1) is no spectrum.
            if n == 1.0 && more.is_none() {
                continue;
            }
            let curvature = |more: &Report| {
                combine(&[(1.0, more.energy), (-2.0, point.energy), (1.0, fewer.energy)])
            };
            steps.push(Addition {
                position: point.position.clone(),
                chemical_potential: combine(&[(1.0, point.energy), (-1.0, fewer.energy)]),
                addition_energy: more.map(curvature),
                reliable: fewer.reliable && point.reliable && more.is_none_or(|it| it.reliable),
            });
        }
    }
    steps
}

pub(super) fn lowest_spin(scan: &ScanReport) -> Vec<LowestSpin> {
    let of_line = |line: Vec<(f64, &Report)>| {
        let lowest_but = |passed: &[usize]| {
            let others = line.iter().map(|point| point.1).filter(|it| it.position != passed);
            others.min_by(|a, b| a.energy.mean.total_cmp(&b.energy.mean))
        };
        let lowest = lowest_but(&[])?;
        let next = lowest_but(&lowest.position)?;
        let comparison = Comparison::of(next.energy, lowest.energy);
        Some(LowestSpin {
            position: lowest.position.clone(),
            next: next.position.clone(),
            gap: comparison.difference,
            resolved: comparison.finding == Finding::Differ && lowest.reliable && next.reliable,
        })
    };
    lines(scan, Key::SPIN).into_iter().filter_map(of_line).collect()
}
