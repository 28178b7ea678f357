//! What ψ and V do far away, along straight lines out of the cloud.

use super::{Point, between, draws::Draws, sorted};
use qmc_core::Evaluator;

/// The stations of a ray lie √10 apart, out to 10⁸ times the cloud's size.
const STATIONS: usize = 16;

/// How |ψ|² ends, along the worst ray.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Tail {
    /// Fast enough to be normalised.
    Falls,
    /// Not so, but it grows no faster than a low power.
    Level,
    Grows,
}

pub(super) struct Rays {
    rays: Vec<Ray>,
}

struct Ray {
    from: Point,
    /// The point one size of the cloud further on.
    towards: Point,
    /// The dimensions of the space that it stands for.
    dimensions: usize,
}

impl Rays {
    /// Four kinds in turn: one particle leaves in any direction, or along an axis, or all leave
    /// together, or each in its own direction.
    pub fn new(bases: &[Point], dim: usize, size: f64) -> Self {
        let mut draws = Draws::new();
        let ray = |(index, from): (usize, &Point)| {
            let (kind, turn, count) = (index % 4, index / 4, from.len() / dim);
            // Two rays in a row leave in opposite directions.
            let sign = if turn % 2 == 0 { 1.0 } else { -1.0 };
            let mut shared = draws.direction(dim);
            if kind == 1 {
                shared = (0..dim).map(|axis| f64::from(axis == turn / 2 % dim)).collect();
            }
            let (mut towards, alone) = (from.clone(), [0, count - 1, count / 2][turn % 3]);
            for (particle, at) in towards.chunks_mut(dim).enumerate() {
                let direction = if kind == 3 { draws.direction(dim) } else { shared.clone() };
                if kind >= 2 || particle == alone {
                    at.iter_mut().zip(direction).for_each(|(x, way)| *x += sign * size * way);
                }
            }
            Ray {
                from: from.clone(),
                towards,
                dimensions: if kind == 3 { from.len() } else { dim },
            }
        };
        Self { rays: bases.iter().cycle().take(Evaluator::BATCH).enumerate().map(ray).collect() }
    }

    /// Station 0 is where the rays start.
    pub fn points(&self, station: usize) -> Vec<Point> {
        let distance = if station == 0 { 0.0 } else { libm::exp(log_distance(station)) };
        self.rays.iter().map(|ray| between(&ray.from, &ray.towards, distance)).collect()
    }

    /// For each ray, its values at all stations.
    fn profiles(&self, mut value: impl FnMut(&[Point]) -> Vec<f64>) -> Vec<Vec<f64>> {
        let stations = Vec::from_iter((0..=STATIONS).map(|station| value(&self.points(station))));
        (0..self.rays.len())
            .map(|ray| stations.iter().map(|values| values[ray]).collect())
            .collect()
    }

    pub fn tail(&self, evaluator: &mut Evaluator) -> Tail {
        let profiles = self.profiles(|points| evaluator.logs(points));
        let tails =
            profiles.iter().zip(&self.rays).map(|(logs, ray)| tail_of(logs, ray.dimensions));
        tails.fold(Tail::Falls, |worst, tail| if tail > worst { tail } else { worst })
    }

    /// Whether ⟨E_L²⟩ gains without end from far away, as when V grows and ψ falls as a power.
    /// `energy` is a typical one.
    pub fn variance_diverges(&self, evaluator: &mut Evaluator, energy: f64) -> bool {
        let profiles = self.profiles(|points| {
            let (logs, kinetic) = (evaluator.logs(points), evaluator.kinetic_energies(points));
            let size = |(at, potential): (usize, f64)| {
                logs[at] + libm::log((kinetic[at] + potential).abs() + energy)
            };
            evaluator.potentials(points).into_iter().enumerate().map(size).collect()
        });
        let diverges = |(logs, ray): (&Vec<f64>, &Ray)| {
            logs[STATIONS].is_finite() && tail_of(logs, ray.dimensions) != Tail::Falls
        };
        profiles.iter().zip(&self.rays).any(diverges)
    }

    /// Whether ψ falls ever more steeply, and far more so than the ground state, as a Gaussian does
    /// where V levels off. `energy` is a typical one.
    ///
    /// Far out, the squared slope of ln ψ is −2T, for the local kinetic energy T, and that of the
    /// ground state is 2(V − E).
    pub fn is_too_steep(&self, evaluator: &mut Evaluator, energy: f64) -> bool {
        /// The ratio of slopes from which DMC calls a trial function narrow.
        const STEEPEST: f64 = 1.86;
        const FAR: usize = 6;

        let kinetic = self.profiles(|points| evaluator.kinetic_energies(points));
        let potential = self.profiles(|points| evaluator.potentials(points));
        let in_cloud = sorted(kinetic.iter().zip(&potential).map(|(t, v)| t[0] + v[0]));
        let level = in_cloud[in_cloud.len() / 2];
        kinetic.iter().zip(&potential).any(|(t, v)| {
            let is_steep = |at: usize| -t[at] > STEEPEST * STEEPEST * (v[at] - level).max(0.0);
            (1..=FAR).all(is_steep) && -t[FAR] > 100.0 * (energy - t[2])
        })
    }

    /// The p with which ψ falls as exp(−r^p), kept between 1 and 2.
    pub fn tail_power(&self, evaluator: &mut Evaluator) -> f64 {
        let [base, near, far] = [0, 2, 3].map(|station| evaluator.logs(&self.points(station)));
        let power = |ray: usize| {
            libm::log((base[ray] - far[ray]) / (base[ray] - near[ray])) / log_distance(1)
        };
        let powers = sorted((0..self.rays.len()).map(power));
        powers[powers.len() / 2].clamp(1.0, 2.0)
    }

    /// Whether V is still falling, by more than a trace of `energy`, all through the far stations.
    pub fn potential_is_bottomless(&self, evaluator: &mut Evaluator, energy: f64) -> bool {
        let falls =
            |pair: &[f64]| pair[1] < pair[0] - 0.01 * energy || pair[1] == f64::NEG_INFINITY;
        let profiles = self.profiles(|points| evaluator.potentials(points));
        profiles.iter().any(|values| values[STATIONS / 2..].windows(2).all(falls))
    }
}

fn log_distance(station: usize) -> f64 {
    station as f64 * std::f64::consts::LN_10 / 2.0
}

/// A formula may overflow far out and yet be small there, so the last finite value counts.
fn tail_of(logs: &[f64], dimensions: usize) -> Tail {
    let last = logs.iter().rposition(|log| log.is_finite()).unwrap_or(0);
    let next = logs.get(last + 1).copied();
    // Where ψ has ended near the cloud, the last value may lie in another lobe.
    let has_ended = next.is_some_and(|next| next == f64::NEG_INFINITY || next.is_nan() && last < 4);
    let (rise, reach) = (2.0 * (logs[last] - logs[0]), log_distance(last));
    if has_ended || !logs[0].is_finite() || rise + dimensions as f64 * reach < -3.0 {
        Tail::Falls
    } else if next.is_none() && rise < 40.0 * reach {
        Tail::Level
    } else {
        Tail::Grows
    }
}
