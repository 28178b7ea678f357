use super::{BRIEF_WARMUP, by_particle};
use crate::{Link, LinkError};
use qmc_core::{Model, Move, Sampler, SlowMotion};
use serde::Serialize;

/// One walker of a link's sampler.
pub struct Walker {
    model: Model,
    sampler: SlowMotion,
    drifts: bool,
    sweep: std::vec::IntoIter<Move>,
}

/// One proposal, and how it was decided. Vectors come as one list for each particle.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Step {
    /// The particle that moves, counted from 0; none when all move at once.
    pub particle: Option<usize>,
    /// The configuration before.
    pub positions: Vec<Vec<f64>>,
    /// The part of the displacement that the quantum force gives; none for plain Metropolis.
    pub drift: Option<Vec<Vec<f64>>>,
    /// The configuration proposed.
    pub proposed: Vec<Vec<f64>>,
    /// |ψ′/ψ|²
    pub density_ratio: f64,
    /// The chance of proposing the way back, over that of the way there.
    pub green_ratio: f64,
    /// min(1, `density_ratio` × `green_ratio`)
    pub probability: f64,
    /// Uniform in [0, 1).
    pub random: f64,
    /// Whether the walker moved.
    pub accepted: bool,
    /// The local energy afterwards, if this move ends a sweep.
    pub local_energy: Option<f64>,
}

impl Walker {
    /// `step` is the link's `step` or `dt`, as a run has tuned it or as the viewer likes.
    ///
    /// # Errors
    /// For a path integral, or a step that is not positive.
    pub fn new(link: &Link, step: f64) -> Result<Self, LinkError> {
        let (model, mut settings) = (link.model()?, link.settings());
        (settings.step, settings.warmup) = (Some(step), BRIEF_WARMUP);
        let sampler = SlowMotion::new(&model, &settings)?;
        let drifts = settings.sampler == Sampler::Drift;
        Ok(Self { model, sampler, drifts, sweep: Vec::new().into_iter() })
    }

    /// Proposes and decides one move.
    pub fn next_move(&mut self) -> Step {
        if self.sweep.len() == 0 {
            self.sweep = self.sampler.next_sweep().into_iter();
        }
        let step = self.sweep.next().expect("a sweep has at least one move");
        let after = if step.accepted { &step.proposed } else { &step.positions };
        let measured = (self.sweep.len() == 0).then(|| self.model.probe(after).ok()).flatten();
        Step {
            particle: step.particle,
            positions: by_particle(&step.positions, &self.model),
            drift: self.drifts.then(|| by_particle(&step.drift, &self.model)),
            proposed: by_particle(&step.proposed, &self.model),
            density_ratio: step.density_ratio,
            green_ratio: step.green_ratio,
            probability: (step.density_ratio * step.green_ratio).min(1.0),
            random: step.random,
            accepted: step.accepted,
            local_energy: measured.map(|probe| probe.local_energy),
        }
    }
}
