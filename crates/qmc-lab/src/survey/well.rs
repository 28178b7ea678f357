//! The place and the size of the state in one well, from the potential alone.
//!
//! All particles are put in one Gaussian, whose centre and widths are varied until the energy is
//! lowest. That ignores the Pauli principle, so in an atom it finds the innermost shell: the fastest
//! motion, which a time step must follow.

use super::{Point, draws::Draws, mean, sorted};
use nalgebra::Matrix3;
use qmc_core::{Axis, Evaluator};
use qmc_formula::Particles;

const SAMPLES: usize = 2 * Evaluator::BATCH;
/// So many of the highest, and of the lowest, values of V count as their nearest neighbour. A
/// singularity or a wall would else decide the mean.
const OUTLIERS: usize = 2;
const MOST_ROUNDS: usize = 80;
/// A search that leaves these widths, or that many times the largest, has found no well.
const WIDTHS: std::ops::Range<f64> = 1e-7..1e6;
/// A Gaussian counts as round unless its widths differ by this factor.
const OVAL: f64 = 1.7;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Well {
    pub middle: [f64; 3],
    /// The standard deviation of a coordinate, where it is least.
    pub width: f64,
    /// The principal axes, and the standard deviation along each in units of `width`.
    pub directions: [[f64; 3]; 3],
    pub stretches: [f64; 3],
    /// That of the Gaussian.
    pub energy: f64,
}

impl Well {
    /// What stands in where there is none.
    pub const UNIT: Self = Self::round([0.0; 3], std::f64::consts::FRAC_1_SQRT_2);

    pub const fn round(middle: [f64; 3], width: f64) -> Self {
        let directions = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
        Self { middle, width, directions, stretches: [1.0; 3], energy: 0.0 }
    }

    /// The best round one near the origin. None if the potential holds no particles there, or if they fall into it without end.
    pub fn find(evaluator: &mut Evaluator) -> Option<Self> {
        let particles = evaluator.compiled().particles;
        let (mut search, mut guesses) = (Search::new(evaluator), Vec::new());
        for scale in (-8..=8).map(|power| libm::exp10(f64::from(power) / 2.0)) {
            guesses.push(search.at(Self::round([0.0; 3], scale)));
            for (axis, sign) in (0..particles.dim).flat_map(|axis| [(axis, 1.0), (axis, -1.0)]) {
                let middle = shifted([0.0; 3], Self::UNIT.directions[axis], sign * scale);
                guesses.push(search.at(Self::round(middle, scale / 4.0)));
            }
        }
        // Where V levels off, a wide Gaussian far out may beat every guess in the well. So the
        // search also starts from the guess that lies deepest.
        let depth = |well: &Well| well.energy - well.kinetic_energy(particles);
        let starts = [lowest(&guesses, |well| well.energy)?, lowest(&guesses, depth)?];
        let found = starts.into_iter().filter_map(|start| search.descend_twice(start));
        lowest(&Vec::from_iter(found), |well| well.energy)
    }

    /// The one that lies around a low point of V, if that holds the particles.
    pub fn around(evaluator: &mut Evaluator, bottom: [f64; 3]) -> Option<Self> {
        let mut search = Search::new(evaluator);
        let mut best = search.at(Self::round(bottom, 1e-5));
        // A wider one may take in other wells, or leave this one.
        while best.width < 1e5 && search.improve(&mut best, |it| it.width *= 2.0) {}
        search.descend_twice(best)
    }

    /// With a width of its own along each principal axis, if they differ much.
    pub fn oval(self, evaluator: &mut Evaluator) -> Self {
        let dim = evaluator.compiled().particles.dim;
        if dim == 1 {
            return self;
        }
        let mut search = Search::new(evaluator);
        let directions = search.principal_axes(self);
        let start = search.at(Self { directions, ..self });
        let Some(found) = search.descend(start, false) else { return self };
        let least = found.stretches[..dim].iter().copied().fold(f64::INFINITY, f64::min);
        let stretches = std::array::from_fn(|axis| match axis < dim {
            true => found.stretches[axis] / least,
            false => 1.0,
        });
        let oval = Self { width: found.width * least, stretches, ..found };
        if oval.widest() > OVAL * oval.width { oval } else { self }
    }

    /// The standard deviation along the softest axis.
    pub fn widest(&self) -> f64 {
        self.width * self.stretches.into_iter().fold(1.0, f64::max)
    }

    pub fn axes(&self, dim: usize) -> Vec<Axis> {
        let axis = |(&direction, stretch): (_, f64)| Axis {
            direction,
            frequency: self.frequency() / (stretch * stretch),
        };
        self.directions.iter().zip(self.stretches).take(dim).map(axis).collect()
    }

    pub fn kinetic_energy(&self, Particles { count, dim, .. }: Particles) -> f64 {
        count as f64 * self.axes(dim).iter().map(|axis| axis.frequency / 4.0).sum::<f64>()
    }

    /// How many standard deviations a place lies from the middle.
    pub fn distance(&self, place: &[f64]) -> f64 {
        let along = |(direction, stretch): (&[f64; 3], f64)| {
            let offsets = place.iter().zip(self.middle).map(|(x, middle)| x - middle);
            offsets.zip(direction).map(|(x, part)| x * part).sum::<f64>() / (stretch * self.width)
        };
        libm::sqrt(self.directions.iter().zip(self.stretches).map(along).map(|x| x * x).sum())
    }

    /// The highest of the harmonic well whose ground state this Gaussian is.
    pub fn frequency(&self) -> f64 {
        0.5 / (self.width * self.width)
    }

    /// Configurations drawn from the Gaussian.
    pub fn samples(&self, particles: Particles, count: usize) -> Vec<Point> {
        self.scaled(&standard_samples(particles, count), particles.dim)
    }

    fn scaled(&self, samples: &[Point], dim: usize) -> Vec<Point> {
        let place = |normals: &[f64]| {
            let axes = normals.iter().zip(self.directions).zip(self.stretches);
            axes.fold(self.middle, |at, ((x, direction), stretch)| {
                shifted(at, direction, self.width * stretch * x)
            })
        };
        let scaled = |sample: &Point| {
            Vec::from_iter(sample.chunks(dim).flat_map(|it| place(it).into_iter().take(dim)))
        };
        samples.iter().map(scaled).collect()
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
}

/// In pairs of mirror images, so that a symmetric potential keeps the centre exactly in its middle.
fn standard_samples(Particles { count, dim, .. }: Particles, samples: usize) -> Vec<Point> {
    let mut draws = Draws::new();
    let half = Vec::from_iter((0..samples / 2).map(|_| draws.normals(count * dim)));
    let size = libm::sqrt(mean(half.iter().flatten().map(|x| x * x)));
    let pair = |sample: &Point| [size, -size].map(|size| sample.iter().map(|x| x / size).collect());
    half.iter().flat_map(pair).collect()
}

pub(super) fn mean_without_outliers(values: Vec<f64>) -> f64 {
    let values = sorted(values);
    let (low, high) = (values[OUTLIERS], values[values.len() - 1 - OUTLIERS]);
    mean(values.iter().map(|value| value.clamp(low, high)))
}

/// None unless some have a finite energy.
fn lowest(wells: &[Well], measure: impl Fn(&Well) -> f64) -> Option<Well> {
    let finite = wells.iter().filter(|well| well.energy.is_finite());
    finite.min_by(|a, b| measure(a).total_cmp(&measure(b))).copied()
}

pub(super) fn shifted(from: [f64; 3], direction: [f64; 3], by: f64) -> [f64; 3] {
    std::array::from_fn(|axis| from[axis] + by * direction[axis])
}

struct Search<'a> {
    evaluator: &'a mut Evaluator,
    particles: Particles,
    samples: Vec<Point>,
}

impl<'a> Search<'a> {
    fn new(evaluator: &'a mut Evaluator) -> Self {
        let particles = evaluator.compiled().particles;
        Self { evaluator, particles, samples: standard_samples(particles, SAMPLES) }
    }

    /// The same with its energy.
    fn at(&mut self, well: Well) -> Well {
        let points = well.scaled(&self.samples, self.particles.dim);
        let potential = mean_without_outliers(self.evaluator.potentials(&points));
        let energy = well.kinetic_energy(self.particles) + potential;
        Well { energy: if energy.is_nan() { f64::INFINITY } else { energy }, ..well }
    }

    fn improve(&mut self, best: &mut Well, change: impl Fn(&mut Well)) -> bool {
        let mut tried = *best;
        change(&mut tried);
        tried = self.at(tried);
        let is_better = tried.energy < best.energy;
        if is_better {
            *best = tried;
        }
        is_better
    }

    /// The eigenvectors of the energy's curvature, as the Gaussian is moved about.
    fn principal_axes(&mut self, well: Well) -> [[f64; 3]; 3] {
        let (dim, unit) = (self.particles.dim, Well::UNIT.directions);
        let mut curvature = |a: usize, b: usize| {
            let corner = |[along_a, along_b]: [f64; 2]| {
                let middle = shifted(well.middle, unit[a], along_a * well.width);
                let middle = shifted(middle, unit[b], along_b * well.width);
                along_a * along_b * self.at(Well { middle, ..well }).energy
            };
            [[0.5, 0.5], [0.5, -0.5], [-0.5, 0.5], [-0.5, -0.5]].map(corner).iter().sum::<f64>()
        };
        let hessian =
            Matrix3::from_fn(|a, b| if a < dim && b <= a { curvature(a, b) } else { 0.0 });
        let is_finite = hessian.iter().all(|value| value.is_finite());
        let eigen = is_finite.then(|| hessian.try_symmetric_eigen(1e-12, 100)).flatten();
        let mut directions = eigen.map_or(unit, |eigen| eigen.eigenvectors.data.0);
        // In a plane, the one across it comes last.
        directions.sort_by(|a, b| a[2].abs().total_cmp(&b[2].abs()));
        directions
    }

    /// The second descent takes steps that suit the width which the first has found.
    fn descend_twice(&mut self, start: Well) -> Option<Well> {
        self.descend(start, true).and_then(|well| self.descend(well, true))
    }

    /// A compass search: a step that helps is doubled, and one that helps in neither direction is
    /// halved.
    fn descend(&mut self, mut best: Well, stays_round: bool) -> Option<Well> {
        let mut shifts = vec![best.width; self.particles.dim];
        let mut log_factors: Vec<f64> = vec![0.5; if stays_round { 1 } else { shifts.len() }];
        for _ in 0..MOST_ROUNDS {
            let mut has_ended = true;
            for (axis, shift) in shifts.iter_mut().enumerate() {
                let helps = [*shift, -*shift].into_iter().any(|by| {
                    self.improve(&mut best, |it| {
                        it.middle = shifted(it.middle, it.directions[axis], by)
                    })
                });
                let width = best.width * best.stretches[axis];
                *shift = if helps { 2.0 * *shift } else { (*shift / 2.0).max(0.1 * width) };
                has_ended &= *shift < 0.15 * width;
            }
            for (axis, log_factor) in log_factors.iter_mut().enumerate() {
                let helps = [*log_factor, -*log_factor].into_iter().any(|by| {
                    self.improve(&mut best, |it| {
                        let size =
                            if stays_round { &mut it.width } else { &mut it.stretches[axis] };
                        *size *= libm::exp(by);
                    })
                });
                *log_factor = if helps { (2.0 * *log_factor).min(1.0) } else { *log_factor / 2.0 };
                has_ended &= *log_factor < 0.02;
                *log_factor = log_factor.max(0.02);
            }
            let is_near = |x: &f64| x.abs() < 100.0 * WIDTHS.end;
            let is_held = [best.width, best.widest()].iter().all(|width| WIDTHS.contains(width));
            if !is_held || !best.middle.iter().all(is_near) {
                return None;
            } else if has_ended {
                break;
            }
        }
        Some(best).filter(|well| well.energy.is_finite())
    }
}
