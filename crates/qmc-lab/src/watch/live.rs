//! The walkers of the page's first screen.

use super::{BRIEF_WARMUP, Population};
use crate::keys::{Key, Method};
use crate::report::Nucleus;
use crate::systems::{Physics, Shelf};
use crate::{Link, LinkError};
use qmc_core::{LiveWalkers, PathModel};
use serde::Serialize;

/// More particles than this would hide the density.
const MOST_PARTICLES: usize = 24;
const MOST_WALKERS: usize = 12;
/// A screen cannot show more points of a path.
const MOST_POINTS: usize = 257;
/// The sweeps from one frame to the next. A step of DMC, or a sweep of a path, changes too little
/// to be seen alone.
const DMC_STEPS: u64 = 40;
const PATH_SWEEPS: u64 = 4;
/// By the cost model, what a frame should take at most, and what one sweep may.
const FRAME_NANOSECONDS: f64 = 2e6;
const LONGEST_SWEEP: f64 = 1e8;

/// A few walkers of a link's sampler, frame by frame.
pub struct Live {
    cast: Cast,
    /// In DMC they only serve to find the well.
    walkers: LiveWalkers,
    kind: Kind,
    own_step: Option<f64>,
}

enum Kind {
    Sampled,
    Paths(PathModel),
    Diffusing(Box<Population>),
}

/// What stays the same in every frame.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Cast {
    pub dim: usize,
    /// So many of a walker's first particles have spin up. None unless they are electrons.
    pub spins_up: Option<usize>,
    pub nuclei: Vec<Nucleus>,
    /// A typical excitation energy.
    pub energy_scale: f64,
    /// The sweeps, or the steps of DMC, from one frame to the next.
    pub sweeps: u64,
}

/// The walkers at one moment.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct LiveFrame {
    /// The coordinates of each: particle by particle, or along its path.
    pub walkers: Vec<Vec<f64>>,
    /// For each, the walker of the frame before that it is, or descends from.
    pub parents: Vec<usize>,
}

impl Live {
    /// `step` is the `step` that a run of the link reports.
    ///
    /// # Errors
    /// If the step is not positive, or a sweep would hold up the page.
    pub fn new(link: &Link, step: f64) -> Result<Self, LinkError> {
        let (physics, settings) = (link.physics()?, link.settings());
        let (particles, dim) = (physics.problem().particles, physics.problem().dim);
        let refuse = |message: &str| LinkError { key: None, message: message.into() };
        if !(step > 0.0 && step.is_finite()) {
            return Err(refuse("The step must be a positive number."));
        }
        // One walker costs as much as those that share its pack of lanes.
        let cost = physics.sweep_nanoseconds(&settings) * MOST_WALKERS as f64;
        if cost > LONGEST_SWEEP {
            return Err(refuse("These walkers are too large to be shown as they move."));
        }
        let affordable = |sweeps: u64, time: f64| ((time / cost) as u64).clamp(1, sweeps);

        let few = |walkers| {
            let mut settings = settings.clone();
            settings.walkers = walkers;
            settings
        };
        let (mut walkers, kind, sweeps) = match physics {
            Physics::Path(path) => {
                (LiveWalkers::of_path(&path, &few(1)), Kind::Paths(path), PATH_SWEEPS)
            }
            Physics::Wavefunction(model) => {
                let count = (MOST_PARTICLES / particles).clamp(1, MOST_WALKERS);
                let walkers = LiveWalkers::of_model(&model, &few(count));
                match link.method() {
                    Method::Dmc => {
                        let population = Box::new(Population::new(link, step)?);
                        (walkers, Kind::Diffusing(population), DMC_STEPS)
                    }
                    _ => (walkers, Kind::Sampled, 1),
                }
            }
        };
        // A run that chooses its slices reports a stretch for other paths than these.
        let own_step = link.is_auto(Key::SLICES).then(|| walkers.first_step());
        walkers
            .advance(own_step.unwrap_or(step), affordable(BRIEF_WARMUP, 4.0 * FRAME_NANOSECONDS));

        let known = link.known();
        let lone =
            known.nuclear_charge.map(|charge| Nucleus { symbol: String::new(), charge, x: 0.0 });
        let nuclei = if known.nuclei.is_empty() { Vec::from_iter(lone) } else { known.nuclei };
        // A pair in a singlet needs no determinant, so its wavefunction does not speak of spins.
        let are_electrons = !nuclei.is_empty() || link.system().about().shelf == Shelf::Dots;
        let paired = are_electrons.then_some(particles.div_ceil(2));
        let cast = Cast {
            dim,
            spins_up: walkers.problem().spins.map(|spins| spins.up).or(paired),
            nuclei,
            energy_scale: walkers.problem().energy_scale,
            sweeps: affordable(sweeps, FRAME_NANOSECONDS),
        };
        Ok(Self { cast, walkers, kind, own_step })
    }

    pub fn cast(&self) -> &Cast {
        &self.cast
    }

    /// Does a few milliseconds of what must come before the first frame; true once that is over.
    pub fn prepare(&mut self) -> bool {
        match &mut self.kind {
            Kind::Diffusing(population) => population.prepare(),
            _ => true,
        }
    }

    /// Moves the walkers on. A run tunes its `step` while it warms up, and they follow.
    pub fn next_frame(&mut self, step: f64) -> LiveFrame {
        if let Kind::Diffusing(population) = &mut self.kind {
            return descend(population, self.cast.sweeps);
        }
        self.walkers.advance(self.own_step.unwrap_or(step), self.cast.sweeps);
        let shown = |walker: &[f64]| match &self.kind {
            Kind::Paths(path) => {
                path.spread(MOST_POINTS).flat_map(|at| path.point(walker, at)).copied().collect()
            }
            _ => walker.to_vec(),
        };
        let walkers = Vec::from_iter(self.walkers.coordinates().map(shown));
        LiveFrame { parents: (0..walkers.len()).collect(), walkers }
    }

    /// The external potential that one particle feels at each point, up to a constant.
    pub fn well(&self, points: &[[f64; 3]]) -> Vec<f64> {
        self.walkers.well(points)
    }
}

/// The population after some steps of DMC, and where each of its walkers came from.
fn descend(population: &mut Population, steps: u64) -> LiveFrame {
    let mut frame = LiveFrame { walkers: Vec::new(), parents: Vec::new() };
    for step in 0..steps {
        let earlier = std::mem::take(&mut frame.parents);
        frame.walkers.clear();
        for (index, member) in population.next_generation().members.iter().enumerate() {
            for _ in 0..member.copies {
                frame.walkers.push(member.positions.concat());
                frame.parents.push(if step == 0 { index } else { earlier[index] });
            }
        }
    }
    frame
}
