//! The place and the size of |ψ|², and where walkers should start.

use super::lobes::Territories;
use super::rays::{Rays, Tail};
use super::scouts::{SCOUTS, Scouts};
use super::{Landscape, Point, Well, centre_for, mean, sorted, variance};
use qmc_core::{Cloud, Decay, Evaluator};
use std::f64::consts::SQRT_2;
use std::sync::Arc;

/// So many of the scouts' sweeps are kept as starts.
const SNAPSHOTS: usize = 8;

pub(crate) struct Shape {
    pub cloud: Cloud,
    pub starts: Arc<[Point]>,
    /// The mean position of a particle, and its root mean square distance from there.
    pub middle: [f64; 3],
    pub radius: f64,
    /// Whether the scouts kept to separate lobes.
    pub has_lobes: bool,
}

/// Why walkers cannot be put in a function.
#[derive(Clone, Debug)]
pub(crate) enum Fault {
    /// ψ is zero or undefined wherever it was looked at.
    Nowhere,
    /// ψ grows without bound far away.
    Grows,
    /// The scouts fell into a point at which ψ is infinite.
    Spike,
    /// ψ does not hold the walkers, and neither does V.
    NoWell,
    UndefinedPotential(Point),
    UndefinedKinetic(Point),
}

impl Shape {
    /// Of |ψ|², or if that cannot be normalised, of the wells.
    pub fn find(
        evaluator: &mut Evaluator,
        well: Option<Well>,
        landscape: impl FnOnce() -> Option<Arc<Landscape>>,
    ) -> Result<Self, Fault> {
        let shape = match Self::of_psi(evaluator, &well.unwrap_or(Well::UNIT))? {
            Some(shape) => shape,
            None => Self::unguided(evaluator, landscape().as_deref())?,
        };
        let first_undefined = |values: Vec<f64>| {
            let index = values.iter().position(|value| !value.is_finite())?;
            Some(shape.starts[index].clone())
        };
        if let Some(point) = first_undefined(evaluator.potentials(&shape.starts)) {
            return Err(Fault::UndefinedPotential(point));
        }
        match first_undefined(evaluator.kinetic_energies(&shape.starts)) {
            Some(point) => Err(Fault::UndefinedKinetic(point)),
            None => Ok(shape),
        }
    }

    /// None if ψ cannot be normalised.
    fn of_psi(evaluator: &mut Evaluator, well: &Well) -> Result<Option<Self>, Fault> {
        let mut scouts = Scouts::scatter(evaluator, well).ok_or(Fault::Nowhere)?;
        let (sweeps, dim) = (scouts.sweeps, evaluator.compiled().particles.dim);
        for _ in 0..2 {
            scouts.walk(evaluator, sweeps * 3 / 4, true);
            scouts.recall_strays(evaluator);
        }
        let trail = scouts.walk(evaluator, sweeps, false);
        if scouts.have_escaped() {
            return Ok(None);
        }
        // How far a single scout roams along each axis. Other lobes do not count.
        let roaming = |axis: usize| {
            let along = |scout: usize| {
                trail.iter().flat_map(move |all| all[scout][axis..].iter().step_by(dim))
            };
            mean((0..SCOUTS).map(|scout| variance(along(scout).copied())))
        };
        let variances = sorted((0..dim).map(roaming));
        let snapshots = trail.iter().rev().step_by(sweeps / SNAPSHOTS).take(SNAPSHOTS);
        let mut starts = Vec::from_iter(snapshots.flatten().cloned());
        let (middle, radius) = middle_and_radius(&starts, dim);
        let rays = Rays::new(&starts, dim, radius);
        let length = libm::sqrt(2.0 * variances[0]);
        if length < 1e-10 * middle.iter().fold(1.0, |size, x| x.abs().max(size)) {
            // Overflow stops a scout as it climbs a function that grows.
            return if radius > 1.0 { Ok(None) } else { Err(Fault::Spike) };
        } else if rays.tail(evaluator) != Tail::Falls {
            return Ok(None);
        }

        let territories = Territories::of(&trail, dim, middle);
        let has_lobes = territories.are_separate();
        if has_lobes {
            starts = territories.weighted_starts(&mut scouts, evaluator);
        }
        let tail_power = rays.tail_power(evaluator);
        let cloud = Cloud {
            tail_power,
            reach: variances[dim - 1],
            // An exponential tail is that of an atom, at whose nucleus long steps get stuck.
            cusp_error: if tail_power < 1.5 { 0.7 } else { 0.0 },
            ..Cloud::gaussian(length)
        };
        Ok(Some(Self { has_lobes, ..Self::around(starts, dim, cloud) }))
    }

    /// Walkers start in the wells' Gaussians, widened since they will sample ψ₀ and not its square.
    fn unguided(evaluator: &mut Evaluator, landscape: Option<&Landscape>) -> Result<Self, Fault> {
        let compiled = evaluator.compiled().clone();
        let (particles, well) =
            (compiled.particles, landscape.map_or(&Well::UNIT, Landscape::lowest));
        let samples = match landscape {
            Some(landscape) => landscape.samples(particles, SQRT_2, SNAPSHOTS * SCOUTS),
            None => Well::round([0.0; 3], 1.0).samples(particles, SNAPSHOTS * SCOUTS),
        };
        let logs = evaluator.logs(&samples);
        let defined = samples.into_iter().zip(logs).filter(|(_, log)| log.is_finite());
        let starts = Vec::from_iter(defined.map(|(point, _)| point));
        let rays = || Rays::new(&starts, particles.dim, SQRT_2 * well.width);
        if starts.is_empty() || rays().tail(evaluator) != Tail::Level {
            return Err(Fault::Grows);
        }
        let landscape = landscape.ok_or(Fault::NoWell)?;
        // Those in a wall would die at once, and leave the others to make up the population.
        let (values, high) = (evaluator.potentials(&starts), well.energy + 20.0 * well.frequency());
        let ceiling = sorted(values.iter().copied())[values.len() / 4].max(high);
        let free = starts.into_iter().zip(values).filter(|(_, it)| *it <= ceiling || it.is_nan());
        let starts = Vec::from_iter(free.map(|(point, _)| point));

        let decay = if compiled.is_flat { Decay::Flat } else { Decay::Unbounded };
        let reach = (2.0 * well.widest() * well.widest()).max(landscape.relaxation_time());
        let cloud = Cloud { decay, reach, ..Cloud::gaussian(2.0 * well.width) };
        let shape = Self::around(starts, particles.dim, cloud);
        let (centre, extents) = landscape.frame(particles.dim);
        let tail = extents.into_iter().fold(0.0, f64::max);
        Ok(Self { cloud: Cloud { centre, tail, ..shape.cloud }, ..shape })
    }

    /// Fits the histograms to the starts.
    fn around(starts: Vec<Point>, dim: usize, cloud: Cloud) -> Self {
        let (middle, radius) = middle_and_radius(&starts, dim);
        let centre = centre_for(middle, radius);
        let radii = sorted(squared_distances(&starts, dim, centre).map(libm::sqrt));
        let (typical, far) = (mean(radii.iter().copied()), radii[radii.len() * 99 / 100]);
        let cloud = Cloud { centre, tail: (1.3 * (far - typical)).max(cloud.tail), ..cloud };
        Self { cloud, starts: starts.into(), middle, radius, has_lobes: false }
    }
}

fn middle_and_radius(points: &[Point], dim: usize) -> ([f64; 3], f64) {
    let particles = || points.iter().flat_map(|point| point.chunks(dim));
    let along = |axis: usize| mean(particles().map(|at| at.get(axis).copied().unwrap_or(0.0)));
    let middle = std::array::from_fn(along);
    (middle, libm::sqrt(mean(squared_distances(points, dim, middle))))
}

/// Of all particles.
fn squared_distances(points: &[Point], dim: usize, from: [f64; 3]) -> impl Iterator<Item = f64> {
    let particles = points.iter().flat_map(move |point| point.chunks(dim));
    particles.map(move |at| at.iter().zip(from).map(|(x, from)| (x - from) * (x - from)).sum())
}
