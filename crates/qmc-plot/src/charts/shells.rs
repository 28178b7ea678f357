//! The inner bins of a radial density, pooled for drawing. A shell near the centre has almost no
//! volume and catches few particles, so its noise could pass for a dip where there is a cusp.

use crate::chart::Point;

/// Shells are pooled until their error is below this share of the highest density.
const TOLERANCE: f64 = 0.02;
/// Wider pools, or pools further out, would smear what there is to see.
const MOST_IN_A_POOL: usize = 5;
const INNER_BINS: usize = 12;

/// `bins` lie evenly from r = 0 outwards, each given by its middle.
pub(super) fn pooled(bins: &[Point], dimensions: i32) -> Vec<Point> {
    let [first, second, ..] = bins else { return bins.into() };
    let width = second.x - first.x;
    let peak = bins.iter().map(|bin| bin.y - 2.0 * bin.error).fold(0.0, f64::max);
    let (mut points, mut rest) = (Vec::new(), bins);
    while !rest.is_empty() {
        let room = if bins.len() - rest.len() < INNER_BINS { MOST_IN_A_POOL } else { 1 };
        let most = room.min(rest.len());
        let pool = |count: usize| mean(&rest[..count], width, dimensions);
        let count = (1..most).find(|&count| pool(count).error <= TOLERANCE * peak).unwrap_or(most);
        points.push(pool(count));
        rest = &rest[count..];
    }
    points
}

/// The mean density by volume, at the mean radius by volume: there a sloping density has its mean.
/// The errors are averaged too, which is their upper bound, since neighbours are correlated.
fn mean(bins: &[Point], width: f64, dimensions: i32) -> Point {
    // ∫ rᵖ⁻¹ dr over a bin
    let integral = |bin: &Point, power: i32| {
        ((bin.x + 0.5 * width).powi(power) - (bin.x - 0.5 * width).powi(power)) / f64::from(power)
    };
    let volume: f64 = bins.iter().map(|bin| integral(bin, dimensions)).sum();
    let average = |of: fn(&Point) -> f64| {
        bins.iter().map(|bin| of(bin) * (integral(bin, dimensions) / volume)).sum()
    };
    let x = bins.iter().map(|bin| integral(bin, dimensions + 1)).sum::<f64>() / volume;
    Point { x, y: average(|bin| bin.y), error: average(|bin| bin.error), ..Point::default() }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The means of exp(−4r) over shells of 0.03, with errors like those of counting.
    fn shells(noise: f64) -> Vec<Point> {
        let within = |r: f64| (1.0 - (-4.0 * r).exp() * (1.0 + 4.0 * r + 8.0 * r * r)) / 32.0;
        let shell = |bin: i32| {
            let [from, to] = [bin, bin + 1].map(|edge| 0.03 * f64::from(edge));
            let y = (within(to) - within(from)) * 3.0 / (to.powi(3) - from.powi(3));
            let error = noise * y.sqrt() / f64::from(2 * bin + 1);
            Point { x: from + 0.015, y, error, ..Point::default() }
        };
        (0..100).map(shell).collect()
    }

    #[test]
    fn pooled_points_stay_on_the_cusp() {
        let points = pooled(&shells(0.1), 3);
        assert!((90..99).contains(&points.len()));
        for point in points {
            assert!((point.y.ln() + 4.0 * point.x).abs() < 0.01, "{point:?}");
        }
    }

    #[test]
    fn a_dip_goes_if_it_is_noise_and_stays_if_it_is_measured() {
        for (noise, falls) in [(0.1, true), (0.001, false)] {
            let mut bins = shells(noise);
            bins[0].y *= 0.75;
            let points = pooled(&bins, 3);
            assert_eq!(points.is_sorted_by(|inner, outer| inner.y > outer.y), falls);
        }
    }
}
