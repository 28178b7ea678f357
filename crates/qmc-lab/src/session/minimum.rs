//! The variational minimum between the points of a scan over trial parameters.

use super::polynomial::{self, Noise, Sample};
use crate::report::{Estimate, Minimum, Report, ScanReport};

/// The values of each key that a fit takes. A close scan needs many to rise above its noise.
const WINDOWS: [usize; 9] = [5, 7, 11, 17, 27, 45, 80, 200, usize::MAX];
/// A cubic is the least that can tell the error of a parabola.
const FEWEST_VALUES: usize = 4;

/// Widens the fit around the lowest reliable point for as long as that sharpens it.
pub(super) fn of(scan: &ScanReport) -> Option<Minimum> {
    let points = Vec::from_iter(scan.points.iter().filter(|it| it.reliable && it.method == "vmc"));
    let lowest = points.iter().min_by(|a, b| a.energy.mean.total_cmp(&b.energy.mean))?;
    let blur = |it: &Minimum| it.parameters.values().map(|it| it.error).product::<f64>();
    let mut best: Option<Minimum> = None;
    for width in WINDOWS {
        match (fit(scan, &points, lowest, width), &best) {
            (Some(wider), Some(best)) if blur(&wider) >= blur(best) => break,
            (None, Some(_)) => break,
            (wider, _) => best = wider,
        }
    }
    best
}

fn fit(scan: &ScanReport, points: &[&Report], lowest: &Report, width: usize) -> Option<Minimum> {
    let value = |point: &Report, axis: usize| {
        scan.axes[axis].numbers.as_ref().map(|numbers| numbers[point.position[axis]])
    };
    let window = |axis| {
        let values = points.iter().map(|point| value(point, axis)).collect::<Option<_>>()?;
        Window::around(value(lowest, axis)?, values, width)
    };
    let windows: Vec<Window> = (0..scan.axes.len()).map(window).collect::<Option<_>>()?;
    let sample = |point: &&Report| -> Option<Sample> {
        let place = windows.iter().enumerate().map(|(axis, it)| it.offset(value(point, axis)?));
        Some((place.collect::<Option<_>>()?, point.energy))
    };
    let degree = windows.iter().map(|it| it.values.len() - 1).min()?.min(4);
    let samples = Vec::from_iter(points.iter().filter_map(sample));
    // A quartic is the truer, and a cubic bears more noise.
    let of_degree = |degree| polynomial::minimum(&samples, degree as u32, Noise::Shared);
    let found = (3..=degree).rev().find_map(of_degree)?;
    let keys = scan.axes.iter().map(|axis| axis.key.clone());
    let values = windows.iter().zip(found.place).map(|(window, offset)| window.value(offset));
    Some(Minimum { parameters: keys.zip(values).collect(), energy: found.energy })
}

/// The values of one key that enter a fit, and the variable in which they are evenly spread.
struct Window {
    centre: f64,
    values: Vec<f64>,
    is_logarithmic: bool,
}

impl Window {
    fn around(centre: f64, mut all: Vec<f64>, width: usize) -> Option<Self> {
        all.sort_by(f64::total_cmp);
        all.dedup();
        let width = Some(width.min(all.len())).filter(|&width| width >= FEWEST_VALUES)?;
        let first = all.partition_point(|&value| value < centre).saturating_sub(width / 2);
        let values = all[first.min(all.len() - width)..][..width].to_vec();
        let unevenness = |variable: fn(f64) -> f64| {
            let gaps = || values.windows(2).map(|pair| variable(pair[1]) - variable(pair[0]));
            gaps().fold(0.0, f64::max) / gaps().fold(f64::INFINITY, f64::min)
        };
        let is_logarithmic = values[0] > 0.0 && unevenness(libm::log) < unevenness(|value| value);
        Some(Self { centre, values, is_logarithmic })
    }

    /// None for a value outside.
    fn offset(&self, value: f64) -> Option<f64> {
        let is_inside = (self.values[0]..=*self.values.last()?).contains(&value);
        is_inside.then(|| match self.is_logarithmic {
            true => libm::log(value / self.centre),
            false => value - self.centre,
        })
    }

    fn value(&self, Estimate { mean: offset, error }: Estimate) -> Estimate {
        if !self.is_logarithmic {
            return Estimate { mean: self.centre + offset, error };
        }
        let mean = self.centre * libm::exp(offset);
        Estimate { mean, error: mean * error }
    }
}
