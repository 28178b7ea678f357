//! A molecule's bond length and binding energy, from a scan over the distance between its nuclei.

use super::differences::lines;
use crate::keys::{Value, number};
use crate::link::Link;
use crate::report::{Binding, BondFit, Estimate, Report, ScanReport};
use libm::{exp, hypot, log, sqrt};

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
    let curve = Quartic::through(&Vec::from_iter(near.iter().map(|it| (it.0, it.1.energy))));
    let [place, energy] = curve.minimum(TERMS)?;
    // The last term's effect stands for that of all which are left out.
    let [rough_place, rough_energy] = curve.minimum(TERMS - 1)?;
    let is_enclosed =
        [-1.0, 1.0].map(|side| near.iter().any(|it| side * (it.0 - place.mean) > 0.0));
    let length = middle * exp(place.mean);
    (is_enclosed == [true; 2]).then(|| BondFit {
        position: lowest.position.clone(),
        length: Estimate {
            mean: length,
            error: length * hypot(place.error, place.mean - rough_place.mean),
        },
        binding_energy: Estimate {
            mean: separated - energy.mean,
            error: hypot(energy.error, energy.mean - rough_energy.mean),
        },
        chi_squared: (near.len() > TERMS).then(|| curve.chi_squared / (near.len() - TERMS) as f64),
        reliable: near.iter().all(|it| it.1.reliable),
    })
}

/// The factors of 1, x, x², …
type Polynomial = [f64; TERMS];

/// Its value, its slope or its curvature.
fn derivative(polynomial: &Polynomial, order: usize, x: f64) -> f64 {
    let factor = |power: usize| (power + 1 - order..=power).product::<usize>() as f64;
    (order..TERMS).rev().fold(0.0, |sum, power| sum * x + factor(power) * polynomial[power])
}

/// A least-squares fit, as a sum of polynomials that are orthonormal over the weighted points.
/// Their amounts are then independent with the error 1, and dropping the last gives the best cubic.
struct Quartic {
    terms: Vec<(f64, Polynomial)>,
    chi_squared: f64,
}

impl Quartic {
    fn through(points: &[(f64, Estimate)]) -> Self {
        let sum = |term: &dyn Fn(f64, f64) -> f64| -> f64 {
            points.iter().map(|&(x, y)| term(x, y.mean) / (y.error * y.error).max(1e-24)).sum()
        };
        let overlap =
            |p: &Polynomial, q: &Polynomial| sum(&|x, _| derivative(p, 0, x) * derivative(q, 0, x));
        let mut terms: Vec<(f64, Polynomial)> = Vec::new();
        let fitted = |terms: &[(f64, Polynomial)], x: f64| -> f64 {
            terms.iter().map(|(amount, term)| amount * derivative(term, 0, x)).sum()
        };
        for power in 0..TERMS {
            let mut next: Polynomial = std::array::from_fn(|at| f64::from(at == power));
            for (_, earlier) in &terms {
                let share = overlap(&next, earlier);
                next = std::array::from_fn(|at| next[at] - share * earlier[at]);
            }
            let next = next.map(|factor| factor / sqrt(overlap(&next, &next)));
            terms.push((sum(&|x, y| (y - fitted(&terms, x)) * derivative(&next, 0, x)), next));
        }
        let chi_squared = sum(&|x, y| (y - fitted(&terms, x)) * (y - fitted(&terms, x)));
        Self { terms, chi_squared }
    }

    /// The place and the value of the minimum of its first terms, by Newton's method from x = 0.
    fn minimum(&self, terms: usize) -> Option<[Estimate; 2]> {
        let at = |order, x| {
            let parts = self.terms[..terms]
                .iter()
                .map(|(amount, term)| (amount, derivative(term, order, x)));
            let error = sqrt(parts.clone().map(|(_, part)| part * part).sum());
            Estimate { mean: parts.map(|(amount, part)| amount * part).sum(), error }
        };
        let x = (0..20).fold(0.0, |x, _| x - at(1, x).mean / at(2, x).mean);
        let (slope, curvature) = (at(1, x), at(2, x));
        // Noise on a level tail has minima too, but no curvature that stands out from it.
        let is_minimum =
            curvature.mean > 4.0 * curvature.error && slope.mean.abs() < 1e-6 * curvature.mean;
        is_minimum.then(|| [Estimate { mean: x, error: slope.error / curvature.mean }, at(0, x)])
    }
}
