//! Lobes of |ψ|² with so little between them that no walker crosses.

use super::scouts::{SCOUTS, Scouts};
use super::{Point, mean, variance};
use qmc_core::Evaluator;

/// Scouts that mix differ in their means by a small part of their own variance.
const MOST_DISAGREEMENT: f64 = 1.5;
/// With fewer walkers, a correlation cannot be told from chance.
const FEWEST_WITNESSES: usize = 32;

/// What tells lobes apart, and stays when particles are exchanged: the centre of mass, and the
/// mean distance from `middle`.
fn features(point: &[f64], dim: usize, middle: &[f64; 3]) -> [f64; 4] {
    let particles = point.chunks(dim);
    let square = |at: &[f64]| at.iter().zip(middle).map(|(x, c)| (x - c) * (x - c)).sum();
    std::array::from_fn(|feature| match feature {
        3 => mean(particles.clone().map(|at| libm::sqrt(square(at)))),
        axis => mean(particles.clone().map(|at| at.get(axis).copied().unwrap_or(0.0))),
    })
}

/// The mean and the variance of each feature along each scout's trail.
pub(super) struct Territories {
    dim: usize,
    middle: [f64; 3],
    scouts: Vec<[(f64, f64); 4]>,
}

impl Territories {
    pub fn of(trail: &[Vec<Point>], dim: usize, middle: [f64; 3]) -> Self {
        let of_scout = |scout: usize| {
            let seen = Vec::from_iter(trail.iter().map(|all| features(&all[scout], dim, &middle)));
            let series = |feature: usize| seen.iter().map(move |features| features[feature]);
            std::array::from_fn(|feature| (mean(series(feature)), variance(series(feature))))
        };
        Self { dim, middle, scouts: (0..SCOUTS).map(of_scout).collect() }
    }

    pub fn are_separate(&self) -> bool {
        (0..4).any(|feature| {
            let of_scouts = self.scouts.iter().map(|scout| scout[feature]);
            variance(of_scouts.clone().map(|it| it.0))
                > MOST_DISAGREEMENT * mean(of_scouts.map(|it| it.1))
        })
    }

    fn holds(&self, scout: usize, point: &[f64]) -> bool {
        let mut both = features(point, self.dim, &self.middle).into_iter().zip(self.scouts[scout]);
        both.all(|(value, (mean, variance))| (value - mean) * (value - mean) <= 25.0 * variance)
    }

    /// Starts in which each lobe has its true share. The scouts get there by jumps along the
    /// difference between two of their present points (ter Braak, Stat. Comput. 16, 239, 2006).
    pub fn weighted_starts(&self, scouts: &mut Scouts, evaluator: &mut Evaluator) -> Vec<Point> {
        let anchors = scouts.points.clone();
        let mut starts = Vec::new();
        for jumps in [2 * scouts.sweeps].into_iter().chain([scouts.sweeps / 8; 15]) {
            let mut logs = evaluator.logs(&scouts.points);
            (0..jumps).for_each(|_| jump(scouts, evaluator, &anchors, &mut logs));
            scouts.walk(evaluator, 4, false);
            starts.extend_from_slice(&scouts.points);
        }
        // A light lobe gets a walker too, or its other energy would go unnoticed.
        for (scout, anchor) in anchors.into_iter().enumerate() {
            if !starts[..SCOUTS].iter().any(|start| self.holds(scout, start)) {
                starts[scout] = anchor;
            }
        }
        starts
    }
}

fn jump(scouts: &mut Scouts, evaluator: &mut Evaluator, anchors: &[Point], logs: &mut [f64]) {
    let Scouts { points, draws, .. } = scouts;
    let proposed = Vec::from_iter(points.iter().map(|point| {
        let [from, to] = [(); 2].map(|()| &anchors[draws.below(SCOUTS)]);
        (0..point.len()).map(|index| point[index] + to[index] - from[index]).collect()
    }));
    for (scout, log) in evaluator.logs(&proposed).into_iter().enumerate() {
        if 2.0 * (log - logs[scout]) > draws.threshold() && log.is_finite() {
            (points[scout], logs[scout]) = (proposed[scout].clone(), log);
        }
    }
}

/// Whether walkers that took `starts` in turn have ended in the lobes where they began. With few
/// of them, that must be assumed.
pub(crate) fn remembers_lobes(
    starts: &[Point],
    ends: &[&[f64]],
    dim: usize,
    middle: [f64; 3],
) -> bool {
    let of_point = |point: &[f64]| features(point, dim, &middle);
    let both = starts.iter().cycle().zip(ends);
    let pairs = Vec::from_iter(both.map(|(start, end)| (of_point(start), of_point(end))));
    let is_correlated = |feature: usize| {
        let [before, after] =
            [0, 1].map(|end| pairs.iter().map(move |it| [it.0, it.1][end][feature]));
        let (both, changes) =
            (variance(before.clone()) + variance(after.clone()), before.zip(after));
        // Independent values differ by the sum of their variances.
        variance(changes.map(|(before, after)| after - before)) < 0.6 * both
    };
    ends.len() < FEWEST_WITNESSES || (0..4).any(is_correlated)
}
