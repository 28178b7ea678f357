//! A well that barely binds. Its state lies mostly outside it, and no Gaussian resembles that.
//!
//! The best function of the distance from the bottom does, and a grid finds it. It serves for the
//! state's size alone.

use super::well::mean_without_outliers;
use super::{Point, Well};
use crate::exact::{GridState, Guess};
use qmc_core::Evaluator;

/// With the energy that would set the particles free. None if that function is not bound either.
pub(super) fn find(evaluator: &mut Evaluator, bottom: [f64; 3]) -> Option<(Well, f64)> {
    let particles = evaluator.compiled().particles;
    let coordinates = particles.count * particles.dim;
    let directions = Well::round([0.0; 3], 1.0).samples(particles, Evaluator::BATCH);
    let at = |direction: &Point, distance: f64| {
        let size = libm::sqrt(direction.iter().map(|x| x * x).sum());
        let middle = bottom[..particles.dim].iter().cycle();
        Vec::from_iter(direction.iter().zip(middle).map(|(x, middle)| middle + distance * x / size))
    };
    // On a line the distance has a sign.
    let mut potential = |distances: &[f64]| match coordinates {
        1 => evaluator.potentials(&Vec::from_iter(distances.iter().map(|x| vec![bottom[0] + x]))),
        _ => Vec::from_iter(distances.iter().map(|&distance| {
            let sphere = Vec::from_iter(directions.iter().map(|it| at(it, distance)));
            mean_without_outliers(evaluator.potentials(&sphere))
        })),
    };

    let far = potential(&[1e7, -1e7]).into_iter().fold(f64::INFINITY, f64::min);
    let distances = (-40..=40).map(|power| libm::exp10(f64::from(power) / 10.0));
    let distances = Vec::from_iter(distances.flat_map(|x| [x, -x]));
    // The well's range is where its depth counts most against the kinetic energy.
    let depths = potential(&distances).into_iter().map(|value| far - value);
    let strengths = distances.iter().zip(depths).map(|(x, depth)| (x * x * depth, x.abs()));
    let (_, range) = strengths.filter(|it| it.0 > 0.0).max_by(|a, b| a.0.total_cmp(&b.0))?;

    let state = [1e-1, 1e-2, 1e-3].into_iter().find_map(|binding| {
        let guess = Guess { place: 0.0, width: range, energy: far - binding / (range * range) };
        GridState::solve(&mut potential, coordinates, guess)
    })?;
    let size = libm::sqrt(state.mean_of(|x| x * x) / coordinates as f64);
    let width = size.min(range) * std::f64::consts::FRAC_1_SQRT_2;
    let well = Well { stretches: [size / width; 3], ..Well::round(bottom, width) };
    Some((Well { energy: state.energy, ..well }, far - state.energy))
}
