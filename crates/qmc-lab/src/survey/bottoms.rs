//! The low points of a potential, around which wells may lie.

use super::Point;
use super::well::shifted;
use qmc_core::Evaluator;

/// Stations along a line lie 1% apart, from the first of these distances to the second.
const REACH: [f64; 2] = [1e-3, 1e4];
const MOST_NUMBERS: usize = 6;
/// Of one line, and of the lattice.
const MOST_BOTTOMS: usize = 8;

/// V as one particle goes about, while the others stand still.
pub(super) struct Terrain<'a> {
    pub evaluator: &'a mut Evaluator,
    pub configuration: Point,
    /// Those of the formula, with both signs. A narrow well far out is found at one of them.
    numbers: Vec<f64>,
}

impl<'a> Terrain<'a> {
    pub fn new(evaluator: &'a mut Evaluator, configuration: Point, constants: &[f64]) -> Self {
        let slots = evaluator.compiled().potential.slots.initial(constants);
        let mut sizes = Vec::from_iter(slots.iter().map(|x| x.abs()).filter(|x| x.is_normal()));
        sizes.sort_by(|a, b| b.total_cmp(a));
        sizes.dedup();
        let numbers = sizes.into_iter().flat_map(|x| [x, -x]).collect();
        Self { evaluator, configuration, numbers }
    }

    /// Undefined values count as walls.
    pub fn heights(&mut self, places: &[[f64; 3]]) -> Vec<f64> {
        let dim = self.evaluator.compiled().particles.dim;
        let with = |place: &[f64; 3]| [&place[..dim], &self.configuration[dim..]].concat();
        let values = self.evaluator.potentials(&Vec::from_iter(places.iter().map(with)));
        values.into_iter().map(|it| if it.is_nan() { f64::INFINITY } else { it }).collect()
    }

    /// The local minima along a line, the lowest first. That of a flat bottom is its middle.
    pub fn bottoms_along(&mut self, through: [f64; 3], direction: [f64; 3]) -> Vec<[f64; 3]> {
        let outward = std::iter::successors(Some(REACH[0]), |x| Some(1.01 * x));
        let stations = outward.take_while(|&x| x < REACH[1]).flat_map(|x| [x, -x]);
        let mut stations = Vec::from_iter(stations.chain(self.numbers.iter().copied()));
        stations.sort_by(f64::total_cmp);
        let places = Vec::from_iter(stations.iter().map(|&by| shifted(through, direction, by)));
        let heights = self.heights(&places);

        let (mut bottoms, mut first) = (Vec::new(), None);
        for (index, pair) in heights.windows(2).enumerate() {
            let rounding = 1e-12 * pair[0].abs().min(pair[1].abs());
            if pair[1] < pair[0] - rounding {
                first = Some(index + 1);
            } else if pair[1] > pair[0] + rounding
                && let Some(first) = first.take()
            {
                let middle = (stations[first] + stations[index]) / 2.0;
                bottoms.push((heights[index], shifted(through, direction, middle)));
            }
        }
        lowest(bottoms)
    }

    /// The lowest of the places whose coordinates are all numbers of the formula.
    pub fn bottoms_at_numbers(&mut self) -> Vec<[f64; 3]> {
        let mut places = vec![[0.0; 3]];
        for axis in 0..self.evaluator.compiled().particles.dim {
            let numbers = || self.numbers.iter().take(2 * MOST_NUMBERS).chain([&0.0]);
            let with = |mut place: [f64; 3]| {
                numbers().map(move |&number| {
                    place[axis] = number;
                    place
                })
            };
            places = places.into_iter().flat_map(with).collect();
        }
        lowest(self.heights(&places).into_iter().zip(places).collect())
    }
}

fn lowest(mut places: Vec<(f64, [f64; 3])>) -> Vec<[f64; 3]> {
    places.sort_by(|a, b| a.0.total_cmp(&b.0));
    places.into_iter().take(MOST_BOTTOMS).map(|(_, place)| place).collect()
}
