//! What each kind of histogram counts, and how it is normalised.

use super::bins::{Bins, Grid};
use crate::lanes::sqrt;
use crate::problem::Problem;
use crate::{CurveAxis, Densities, Map, SpinDensity};
use core::f64::consts::PI;
use core::ops::Range;
use serde::{Deserialize, Serialize};

/// An electron counts as held while its radius is within this share of the chosen one.
const HOLDING_TOLERANCE: f64 = 0.15;

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Histogram {
    /// Of all particles, or of those with one spin.
    Radius {
        particles: Range<usize>,
        bins: Bins,
    },
    /// In the plane of x and `axis`.
    Plane {
        particles: Range<usize>,
        axis: usize,
        grid: Grid,
    },
    Coordinate {
        axis: usize,
        bins: Bins,
    },
    PairDistance {
        bins: Bins,
    },
    LocalEnergy {
        bins: Bins,
    },
    /// Of the other electrons, while one is near (`radius`, 0).
    Conditional {
        radius: f64,
        grid: Grid,
    },
}

impl Histogram {
    pub fn add(&mut self, points: &[[f64; 3]], energy: f64, visit: u64, chain: usize) {
        match self {
            Self::Radius { particles, bins } => {
                points[particles.clone()].iter().for_each(|point| bins.add(chain, norm(point)));
            }
            Self::Plane { particles, axis, grid } => {
                grid.add(points[particles.clone()].iter().map(|point| [point[0], point[*axis]]));
            }
            Self::Coordinate { axis, bins } => {
                points.iter().for_each(|point| bins.add(chain, point[*axis]));
            }
            Self::PairDistance { bins } => {
                let (early, late) = points.split_at(1 + remainder(visit, points.len() - 1));
                for (point, partner) in points.iter().zip(late.iter().chain(early)) {
                    bins.add(chain, norm(&[0, 1, 2].map(|axis| point[axis] - partner[axis])));
                }
            }
            Self::LocalEnergy { bins } => bins.add(chain, energy),
            Self::Conditional { radius, grid } => {
                // The search for an electron must not favour any spin or any arrangement, so a
                // fixed number are tried.
                let first = remainder(visit, points.len());
                for held in [first, if first + 1 < points.len() { first + 1 } else { 0 }] {
                    add_if_held(grid, *radius, points, held);
                }
            }
        }
    }

    pub fn counts_mut(&mut self) -> &mut [u64] {
        match self {
            Self::Radius { bins, .. }
            | Self::Coordinate { bins, .. }
            | Self::PairDistance { bins }
            | Self::LocalEnergy { bins } => &mut bins.counts,
            Self::Plane { grid, .. } | Self::Conditional { grid, .. } => &mut grid.counts,
        }
    }

    /// Puts it in its place among a result's densities.
    pub fn enter(&self, problem: &Problem, densities: &mut Densities) {
        let probability = |bins: &Bins, label, powers| {
            bins.curve(CurveAxis::of_probability(label, powers), &|from, to| to - from)
        };
        match self {
            Self::Radius { particles, bins } => {
                let ball =
                    |r: f64| [2.0 * r, PI * r * r, 4.0 / 3.0 * PI * r * r * r][problem.dim - 1];
                let for_each = |from, to| (ball(to) - ball(from)) / particles.len() as f64;
                let radial = bins.curve(CurveAxis::of_radial_density(problem.dim), &for_each);
                if is_of_one_spin(particles, problem) {
                    of_spin(densities, particles).radial = radial;
                } else {
                    densities.radial = radial;
                    densities.radial_probability = probability(bins, "r", [0, 1]);
                }
            }
            Self::Plane { particles, grid, .. } if is_of_one_spin(particles, problem) => {
                of_spin(densities, particles).map = grid.map(["x", "y"]);
            }
            Self::Plane { particles, axis, grid } => {
                densities.map = grid.map(["x", AXES[*axis]]);
                // The points of a path are all places of its one particle.
                let share = problem.particles as f32 / particles.len() as f32;
                densities
                    .map
                    .iter_mut()
                    .flat_map(|map| &mut map.values)
                    .for_each(|it| *it *= share);
            }
            Self::Coordinate { axis, bins } => {
                let Densities { along_x, along_y, along_z, .. } = densities;
                *[along_x, along_y, along_z][*axis] = probability(bins, AXES[*axis], [0, 1]);
            }
            Self::PairDistance { bins } => {
                densities.pair_distance = probability(bins, "distance", [0, 1]);
            }
            Self::LocalEnergy { bins } => {
                densities.local_energy = probability(bins, "local energy", [1, 0]);
            }
            Self::Conditional { radius, grid } => {
                let held_at = Some([*radius, 0.0]);
                densities.conditional = grid.map(["x", "y"]).map(|map| Map { held_at, ..map });
            }
        }
    }
}

const AXES: [&str; 3] = ["x", "y", "z"];

fn is_of_one_spin(particles: &Range<usize>, problem: &Problem) -> bool {
    particles.len() < problem.particles
}

fn of_spin<'a>(densities: &'a mut Densities, particles: &Range<usize>) -> &'a mut SpinDensity {
    densities.by_spin.resize_with(2, SpinDensity::default);
    &mut densities.by_spin[usize::from(particles.start > 0)]
}

/// The trap is round, so any electron at the right radius will do once the configuration is
/// turned to bring it onto the x axis.
fn add_if_held(grid: &mut Grid, radius: f64, points: &[[f64; 3]], held: usize) {
    let distance = norm(&points[held]);
    if (distance - radius).abs() > HOLDING_TOLERANCE * radius {
        return;
    }
    let along = points[held].map(|coordinate| coordinate / distance);
    let in_plane = norm(&[along[0], along[1], 0.0]);
    let across = [-along[1] / in_plane, along[0] / in_plane, 0.0];
    let others = points[..held].iter().chain(&points[held + 1..]);
    grid.add(others.map(|point| [dot(point, &along), dot(point, &across)]));
}

/// Dividing is slow, and two particles need no more than a mask.
fn remainder(visit: u64, divisor: usize) -> usize {
    match divisor {
        1 | 2 => visit as usize & (divisor - 1),
        _ => (visit % divisor as u64) as usize,
    }
}

fn dot(a: &[f64; 3], b: &[f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn norm(point: &[f64; 3]) -> f64 {
    sqrt(dot(point, point))
}
