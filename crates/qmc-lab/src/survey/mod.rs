//! Finds out by numbers what a typed formula does not tell: where ψ lies, how large it is, and
//! whether it is sound.
//!
//! Everything here uses fixed random numbers and `libm`, so it is the same on every machine.

mod bottoms;
mod draws;
mod edges;
mod exchange;
mod foci;
mod inspection;
mod landscape;
mod likeness;
mod lobes;
mod rays;
mod scouts;
mod shallow;
mod shape;
mod well;

pub(crate) use foci::Cusp;
pub(crate) use inspection::{PotentialFindings, PsiFindings, has_moving_edge, soundness};
pub(crate) use landscape::{Landscape, Site};
pub(crate) use lobes::remembers_lobes;
pub(crate) use shape::{Fault, Shape};
pub(crate) use well::Well;

/// A configuration, particle by particle.
pub(crate) type Point = Vec<f64>;

fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, count), x| (sum + x, count + 1.0));
    sum / count
}

fn variance(values: impl Iterator<Item = f64> + Clone) -> f64 {
    let middle = mean(values.clone());
    mean(values.map(|value| (value - middle) * (value - middle)))
}

/// Undefined values count as the largest.
fn sorted(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let defined = |value: f64| if value.is_nan() { f64::INFINITY } else { value };
    let mut values = Vec::from_iter(values.into_iter().map(defined));
    values.sort_by(f64::total_cmp);
    values
}

/// `from` + `share` (`to` − `from`)
fn between(from: &[f64], to: &[f64], share: f64) -> Point {
    from.iter().zip(to).map(|(from, to)| from + share * (to - from)).collect()
}

/// The origin, unless a cloud whose particles lie `radius` from their `middle` is clear of it.
/// Then that middle, in round numbers.
fn centre_for(middle: [f64; 3], radius: f64) -> [f64; 3] {
    if libm::sqrt(middle.iter().map(|x| x * x).sum()) <= 2.5 * radius {
        return [0.0; 3];
    }
    let unit = libm::exp10(libm::round(libm::log10(radius)));
    middle.map(|x| libm::round(x / unit) * unit + 0.0)
}
