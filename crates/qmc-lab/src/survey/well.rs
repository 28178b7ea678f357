//! The place and the size of a potential's ground state, from the potential alone.
//!
//! All particles are put in one round Gaussian, whose centre and width are varied until the
//! energy is lowest. That ignores the Pauli principle, so in an atom it finds the innermost
//! shell: the fastest motion, which a time step must follow.

use super::{Point, centre_for, draws::Draws, mean, sorted};
use qmc_core::Evaluator;
use qmc_formula::Particles;

const SAMPLES: usize = 2 * Evaluator::BATCH;
/// So many of the highest, and of the lowest, values of V count as their nearest neighbour. A
/// singularity or a wall would else decide the mean.
const OUTLIERS: usize = 2;
const MOST_ROUNDS: usize = 80;
/// A search that leaves these widths, or that many times the largest, has found no well.
const WIDTHS: std::ops::Range<f64> = 1e-7..1e6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Well {
    pub middle: [f64; 3],
    /// The standard deviation of a coordinate.
    pub width: f64,
    /// That of the Gaussian.
    pub energy: f64,
}

impl Well {
    /// What stands in where there is none.
    pub const UNIT: Self =
        Self { middle: [0.0; 3], width: std::f64::consts::FRAC_1_SQRT_2, energy: 0.0 };

    /// None if the potential holds no particles, or if they fall into it without end.
    pub fn find(evaluator: &mut Evaluator) -> Option<Self> {
        let particles = evaluator.compiled().particles;
        let mut search = Search { samples: standard_samples(particles, SAMPLES), evaluator };
        let mut guesses = Vec::new();
        for scale in (-8..=8).map(|power| libm::exp10(f64::from(power) / 2.0)) {
            guesses.push(search.at([0.0; 3], scale));
            for (axis, sign) in (0..particles.dim).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
                guesses.push(search.at(shifted([0.0; 3], axis, sign * scale), scale / 4.0));
            }
        }
        // Where V levels off, a wide Gaussian far out may beat every guess in the well. So the
        // search also starts from the guess that lies deepest.
        let coordinates = particles.count * particles.dim;
        let depth = |well: &Well| well.energy - kinetic_energy(coordinates, well.width);
        let starts = [lowest(&guesses, |well| well.energy)?, lowest(&guesses, depth)?];
        // The second descent takes steps that suit the width which the first has found.
        let mut descend = |start| search.descend(start).and_then(|well| search.descend(well));
        lowest(&Vec::from_iter(starts.into_iter().filter_map(&mut descend)), |well| well.energy)
    }

    /// That of the harmonic well whose ground state this Gaussian is.
    pub fn frequency(&self) -> f64 {
        0.5 / (self.width * self.width)
    }

    /// The middle of the histograms, and how far they must reach. They take in the other wells that
    /// lie along an axis, into which particles may tunnel.
    pub fn frame(&self, evaluator: &mut Evaluator) -> ([f64; 3], f64) {
        const STATIONS: i32 = 128;

        let Particles { count, dim, .. } = evaluator.compiled().particles;
        let shifts =
            Vec::from_iter((-STATIONS..=STATIONS).map(|k| f64::from(k) * self.width / 4.0));
        let (mut middle, mut half_width) = (self.middle, 0.0f64);
        for axis in (0..dim).filter(|_| count == 1) {
            let points = Vec::from_iter(
                shifts.iter().map(|&by| shifted(self.middle, axis, by)[..dim].into()),
            );
            let both = shifts.iter().zip(evaluator.potentials(&points));
            let allowed = Vec::from_iter(both.filter(|it| it.1 < self.energy).map(|it| *it.0));
            let [low, high] = [allowed.first(), allowed.last()].map(|end| *end.unwrap_or(&0.0));
            middle[axis] += (low + high) / 2.0;
            half_width = half_width.max((high - low) / 2.0);
        }
        let centre = centre_for(middle, half_width.max(self.width * libm::sqrt(dim as f64)));
        let off_centre =
            (0..dim).map(|axis| (middle[axis] - centre[axis]).abs()).fold(0.0, f64::max);
        (centre, off_centre + (half_width + 3.0 * self.width).max(4.0 * self.width))
    }

    /// Configurations drawn from the Gaussian.
    pub fn samples(&self, particles: Particles, count: usize) -> Vec<Point> {
        self.scaled(&standard_samples(particles, count), particles.dim)
    }

    fn scaled(&self, samples: &[Point], dim: usize) -> Vec<Point> {
        let place = |(index, x): (usize, &f64)| self.middle[index % dim] + self.width * x;
        samples.iter().map(|sample| sample.iter().enumerate().map(place).collect()).collect()
    }

    /// A typical place for a single particle: the middle, unless V is high there, as inside a ring.
    pub fn resting_place(&self, evaluator: &mut Evaluator) -> [f64; 3] {
        let particles = evaluator.compiled().particles;
        let samples = self.samples(particles, SAMPLES);
        let values = evaluator.potentials(&samples);
        let median = sorted(values.iter().copied())[SAMPLES / 2];
        let at_middle = evaluator.potentials(&[self.middle[..particles.dim].into()])[0];
        match values.iter().position(|&value| value == median) {
            Some(typical) if at_middle.is_nan() || at_middle > median => {
                std::array::from_fn(|axis| samples[typical].get(axis).copied().unwrap_or(0.0))
            }
            _ => self.middle,
        }
    }

    /// ⟨|∇V|²⟩ in the Gaussian: without its outliers, and with them.
    pub fn squared_force(&self, evaluator: &mut Evaluator) -> [f64; 2] {
        let samples = self.samples(evaluator.compiled().particles, SAMPLES);
        let (values, step) = (evaluator.potentials(&samples), 1e-3 * self.width);
        let mut squares = vec![0.0; SAMPLES];
        for coordinate in 0..samples[0].len() {
            let mut moved = samples.clone();
            moved.iter_mut().for_each(|point| point[coordinate] += step);
            for (index, value) in evaluator.potentials(&moved).into_iter().enumerate() {
                let slope = (value - values[index]) / step;
                squares[index] += slope * slope;
            }
        }
        [mean_without_outliers(squares.clone()), mean(sorted(squares))]
    }
}

/// In pairs of mirror images, so that a symmetric potential keeps the centre exactly in its middle.
fn standard_samples(Particles { count, dim, .. }: Particles, samples: usize) -> Vec<Point> {
    let mut draws = Draws::new();
    let half = Vec::from_iter((0..samples / 2).map(|_| draws.normals(count * dim)));
    let size = libm::sqrt(mean(half.iter().flatten().map(|x| x * x)));
    let pair = |sample: &Point| [size, -size].map(|size| sample.iter().map(|x| x / size).collect());
    half.iter().flat_map(pair).collect()
}

fn mean_without_outliers(values: Vec<f64>) -> f64 {
    let values = sorted(values);
    let (low, high) = (values[OUTLIERS], values[values.len() - 1 - OUTLIERS]);
    mean(values.iter().map(|value| value.clamp(low, high)))
}

fn kinetic_energy(coordinates: usize, width: f64) -> f64 {
    coordinates as f64 / (8.0 * width * width)
}

/// None unless some have a finite energy.
fn lowest(wells: &[Well], measure: impl Fn(&Well) -> f64) -> Option<Well> {
    let finite = wells.iter().filter(|well| well.energy.is_finite());
    finite.min_by(|a, b| measure(a).total_cmp(&measure(b))).copied()
}

fn shifted(mut middle: [f64; 3], axis: usize, by: f64) -> [f64; 3] {
    middle[axis] += by;
    middle
}

struct Search<'a> {
    evaluator: &'a mut Evaluator,
    samples: Vec<Point>,
}

impl Search<'_> {
    fn at(&mut self, middle: [f64; 3], width: f64) -> Well {
        let (well, dim) =
            (Well { middle, width, energy: 0.0 }, self.evaluator.compiled().particles.dim);
        let kinetic = kinetic_energy(self.samples[0].len(), width);
        let potential =
            mean_without_outliers(self.evaluator.potentials(&well.scaled(&self.samples, dim)));
        Well {
            energy: if potential.is_nan() { f64::INFINITY } else { kinetic + potential },
            ..well
        }
    }

    fn improve(&mut self, best: &mut Well, middle: [f64; 3], width: f64) -> bool {
        let tried = self.at(middle, width);
        let is_better = tried.energy < best.energy;
        if is_better {
            *best = tried;
        }
        is_better
    }

    /// A compass search: a step that helps is doubled, and one that helps in neither direction is
    /// halved.
    fn descend(&mut self, mut best: Well) -> Option<Well> {
        let mut shifts = vec![best.width; self.evaluator.compiled().particles.dim];
        let mut log_factor: f64 = 0.5;
        for _ in 0..MOST_ROUNDS {
            for (axis, shift) in shifts.iter_mut().enumerate() {
                let Well { middle, width, .. } = best;
                let mut ways = [*shift, -*shift].into_iter();
                let helps =
                    ways.any(|by| self.improve(&mut best, shifted(middle, axis, by), width));
                *shift = if helps { 2.0 * *shift } else { (*shift / 2.0).max(0.1 * width) };
            }
            let Well { middle, width, .. } = best;
            let mut ways = [log_factor, -log_factor].into_iter();
            let helps = ways.any(|by| self.improve(&mut best, middle, width * libm::exp(by)));
            log_factor = if helps { (2.0 * log_factor).min(1.0) } else { log_factor / 2.0 };

            let is_near = |x: &f64| x.abs() < 100.0 * WIDTHS.end;
            if !WIDTHS.contains(&best.width) || !best.middle.iter().all(is_near) {
                return None;
            } else if log_factor < 0.02 && shifts.iter().all(|&shift| shift < 0.15 * best.width) {
                break;
            }
            log_factor = log_factor.max(0.02);
        }
        Some(best)
    }
}
