//! What each kind of histogram counts, and how it is normalised.

use super::Counted;
use super::bins::{Bins, Grid};
use crate::lanes::{Backend, Lanes, Mask, Vector};
use crate::problem::Problem;
use crate::samples::{Column, Sample};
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
    #[inline(always)]
    pub fn add<B: Backend, const D: usize>(
        &mut self,
        sample: Sample<B, D>,
        centre: Vector<B, D>,
        walkers: Counted<B>,
        turn: u64,
    ) {
        let count = sample.particles();
        match self {
            Self::Radius { particles, bins } => bins.add(
                walkers,
                particles.clone(),
                #[inline(always)]
                |particle| (sample.position(particle) - centre).norm(),
            ),
            &mut Self::Plane { ref particles, axis, ref mut grid } => grid.add(
                walkers.is_present,
                particles.clone(),
                #[inline(always)]
                |particle| {
                    let x = sample.coordinate(particle, 0) - centre[0];
                    [x, sample.coordinate(particle, axis) - centre[axis]]
                },
            ),
            &mut Self::Coordinate { axis, ref mut bins } => bins.add(
                walkers,
                0..count,
                #[inline(always)]
                |particle| sample.coordinate(particle, axis) - centre[axis],
            ),
            Self::PairDistance { bins } => {
                let shift = 1 + (turn % (count as u64 - 1)) as usize;
                bins.add(
                    walkers,
                    0..count,
                    #[inline(always)]
                    |particle| {
                        let partner =
                            particle + shift - if particle + shift < count { 0 } else { count };
                        (sample.position(particle) - sample.position(partner)).norm()
                    },
                );
            }
            Self::LocalEnergy { bins } => bins.add(walkers, 0..1, |_| sample.get(Column::Energy)),
            Self::Conditional { radius, grid } => {
                // The search for an electron must not favour any spin or any arrangement, so a
                // fixed number are tried.
                let first = (turn % count as u64) as usize;
                for held in [first, if first + 1 < count { first + 1 } else { 0 }] {
                    add_if_held(grid, *radius, sample, held, walkers.is_present);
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
#[inline(always)]
fn add_if_held<B: Backend, const D: usize>(
    grid: &mut Grid,
    radius: f64,
    sample: Sample<B, D>,
    held: usize,
    is_present: Mask<B>,
) {
    let distance = sample.position(held).norm();
    let is_held =
        is_present & (distance - radius).abs().less_than(Lanes::splat(HOLDING_TOLERANCE * radius));
    if D < 2 || !is_held.any() {
        return;
    }
    let along = sample.position(held) * (1.0 / distance);
    let in_plane =
        if D > 2 { (along[0] * along[0] + along[1] * along[1]).sqrt() } else { Lanes::splat(1.0) };
    grid.add(
        is_held,
        (0..sample.particles()).filter(|&other| other != held),
        #[inline(always)]
        |other| {
            let point = sample.position(other);
            [point.dot(along), (point[1] * along[0] - point[0] * along[1]) / in_plane]
        },
    );
}
