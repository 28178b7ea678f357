//! A few walkers that find |ψ|², wherever it lies and whatever its size.
//!
//! They start from the best of many guesses, and then make Metropolis moves along one coordinate
//! at a time. Each keeps a step of its own for each coordinate, which it lengthens after a move
//! and shortens after a rejection.

use super::{Point, Well, draws::Draws};
use qmc_core::{Evaluator, sweep_nanoseconds};

pub(super) const SCOUTS: usize = Evaluator::BATCH;
/// The time that the scouts may take, by the cost model.
const BUDGET_NANOSECONDS: f64 = 3e7;
/// A scout that gets this far out is taken never to return.
const FARTHEST: f64 = 1e10;
/// These balance when a third of the moves are accepted.
const LENGTHENING: f64 = 2.0;
const SHORTENING: f64 = 0.7;

pub(super) struct Scouts {
    pub points: Vec<Point>,
    /// For each scout and coordinate.
    steps: Vec<Vec<f64>>,
    pub draws: Draws,
    /// What the budget allows for finding the cloud, and again for measuring it.
    pub sweeps: usize,
}

impl Scouts {
    /// None if ψ is zero or undefined at every guess.
    pub fn scatter(evaluator: &mut Evaluator, well: &Well) -> Option<Self> {
        let particles = evaluator.compiled().particles;
        let coordinates = particles.count * particles.dim;
        let sweep = (SCOUTS * particles.dim) as f64 * sweep_nanoseconds(evaluator.compiled());
        let sweeps = ((BUDGET_NANOSECONDS / sweep) as usize).clamp(32, 128);
        // With time to walk back, some take the farthest guess, and so meet outlying lobes.
        let explorers = if sweeps == 128 { SCOUTS / 4 } else { 0 };

        let mut draws = Draws::new();
        let mut best: Vec<Option<(f64, Point, f64)>> = vec![None; SCOUTS];
        let about_origin = (-10..=10).map(|power| ([0.0; 3], libm::exp10(f64::from(power) / 2.5)));
        let in_well = [0.3, 1.0, 3.0].map(|factor| (well.middle, factor * well.width));
        let guesses = Vec::from_iter(about_origin.chain(in_well));
        for &(middle, scale) in guesses.iter().cycle().take(guesses.len() * sweeps / 32) {
            let place = |(index, x): (usize, f64)| middle[index % particles.dim] + scale * x;
            let guess = |_| draws.normals(coordinates).into_iter().enumerate().map(place).collect();
            let points: Vec<Point> = (0..SCOUTS).map(guess).collect();
            let logs = evaluator.logs(&points);
            for (scout, point) in points.into_iter().enumerate().filter(|it| logs[it.0].is_finite())
            {
                // The logarithm of the probability that this guess stands for.
                let mass = 2.0 * logs[scout] + coordinates as f64 * libm::log(scale);
                let merit = if scout < SCOUTS - explorers { mass } else { scale };
                if best[scout].as_ref().is_none_or(|(best, ..)| merit > *best) {
                    best[scout] = Some((merit, point, scale));
                }
            }
        }

        let found = Vec::from_iter(best.iter().flatten());
        let of_scout = |scout: usize| {
            best[scout].as_ref().or(found.get(scout.checked_rem(found.len())?).copied())
        };
        let chosen = (0..SCOUTS).map(of_scout).collect::<Option<Vec<_>>>()?;
        let points = chosen.iter().map(|(_, point, _)| point.clone()).collect();
        let steps = chosen.iter().map(|&&(.., scale)| vec![scale; coordinates]).collect();
        Some(Self { points, steps, draws, sweeps })
    }

    /// Makes so many sweeps, and gives the points after each.
    pub fn walk(
        &mut self,
        evaluator: &mut Evaluator,
        sweeps: usize,
        adapts: bool,
    ) -> Vec<Vec<Point>> {
        evaluator.place(&self.points);
        let mut trail = Vec::with_capacity(sweeps);
        for _ in 0..sweeps {
            (0..self.points[0].len())
                .for_each(|coordinate| self.offer(evaluator, coordinate, adapts));
            trail.push(self.points.clone());
        }
        trail
    }

    fn offer(&mut self, evaluator: &mut Evaluator, coordinate: usize, adapts: bool) {
        let [mut values, mut thresholds] = [[0.0; SCOUTS]; 2];
        for scout in 0..SCOUTS {
            let jump = self.steps[scout][coordinate] * (2.0 * self.draws.uniform() - 1.0);
            values[scout] = self.points[scout][coordinate] + jump;
            thresholds[scout] = self.draws.threshold();
        }
        for (scout, is_taken) in
            evaluator.offer(coordinate, &values, &thresholds).into_iter().enumerate()
        {
            if is_taken {
                self.points[scout][coordinate] = values[scout];
            }
            if adapts {
                let step = &mut self.steps[scout][coordinate];
                *step = (*step * if is_taken { LENGTHENING } else { SHORTENING }).min(FARTHEST);
            }
        }
    }

    /// Whether some have found nothing to hold them.
    pub fn have_escaped(&self) -> bool {
        self.points.iter().flatten().any(|x| x.abs() > FARTHEST / 100.0)
    }

    /// Replaces those who are stuck where ψ is negligible, or are still on their way.
    pub fn recall_strays(&mut self, evaluator: &mut Evaluator) {
        let logs = evaluator.logs(&self.points);
        let highest = logs.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        // ln |ψ|² lies below its peak by about one for each coordinate.
        let least = highest - (9.0 + self.points[0].len() as f64);
        let good = Vec::from_iter((0..SCOUTS).filter(|&scout| logs[scout] >= least));
        for stray in (0..SCOUTS).filter(|scout| !good.is_empty() && !good.contains(scout)) {
            let other = good[stray % good.len()];
            self.points[stray] = self.points[other].clone();
            self.steps[stray] = self.steps[other].clone();
        }
    }
}
