//! Stochastic reconfiguration (Sorella, Phys. Rev. B 64, 024512, 2001).
//!
//! The step δ = −h S⁻¹ g / 2 brings ψ as close as the parameters allow to exp(−hH) ψ. It is the
//! same however the parameters are scaled, so only the time step h and a trust region are left to
//! choose.

use super::OptimizerStep;
use super::sample::{Covariances, Overlap};
use crate::wavefunction::Training;
use crate::{Parameter, Problem};
use alloc::{vec, vec::Vec};
use nalgebra::DVector;
use serde::{Deserialize, Serialize};

/// Added to S's diagonal, relative to it, so that noise cannot drive parameters that nearly cancel.
const RELATIVE_SHIFT: f64 = 1e-6;
/// The trust region: the most that ln ψ may change, as a standard deviation for each √particle,
const MOST_CHANGE: f64 = 0.25;
/// and the share of its size by which a parameter may change, unless ln ψ is linear in it.
const MOST_RELATIVE_CHANGE: f64 = 0.35;
/// h, in units of one over the problem's typical excitation energy.
const FIRST_TIME_STEP: f64 = 0.1;
const SHORTEST_TIME_STEP: f64 = 0.03;
const MOMENTUM: f64 = 0.6;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Reconfiguration {
    time_step: f64,
    last_step: Vec<f64>,
}

impl Reconfiguration {
    pub fn new(parameters: usize) -> Self {
        Self { time_step: FIRST_TIME_STEP, last_step: vec![0.0; parameters] }
    }

    pub fn forget_momentum(&mut self) {
        self.last_step.fill(0.0);
    }

    /// The change of each parameter; zero for those not in `free`.
    pub fn step(
        &mut self,
        (problem, training): (&Problem, &Training),
        parameters: &[Parameter],
        free: &[usize],
        history: &[OptimizerStep],
        Covariances { gradient, means, overlap }: &Covariances,
    ) -> &[f64] {
        // Lengthen h while the last step still points downhill, and shorten it once it overshot.
        let last_step = DVector::from_column_slice(&self.last_step);
        let (growth, momentum) =
            if gradient.dot(&last_step) > 0.0 { (0.6, 0.0) } else { (1.2, MOMENTUM) };
        self.time_step =
            (self.time_step * growth).clamp(SHORTEST_TIME_STEP, training.longest_time_step);

        let shift = means
            .map_with_location(|p, _, _| RELATIVE_SHIFT * overlap.diagonal(p) + training.shift);
        let force = momentum * (overlap.times(&last_step) + shift.component_mul(&last_step))
            - 0.5 * self.time_step / problem.energy_scale * gradient;
        // Of a parameter that is a mere factor of ψ, all that is measured is rounding.
        let shapes_psi = |&p: &usize| overlap.diagonal(p) > 1e-11 * means[p] * means[p];
        let region = TrustRegion {
            radius: MOST_CHANGE * libm::sqrt(problem.particles as f64),
            bounds: parameters.iter().enumerate().map(|(p, it)| bounds(it, history, p)).collect(),
        };
        let step =
            region.solve(overlap, free.iter().copied().filter(shapes_psi).collect(), &shift, force);
        self.last_step = step.map_or_else(|| vec![0.0; parameters.len()], |step| step.data.into());
        &self.last_step
    }
}

/// The least and the greatest change of a parameter. Nothing but its own past gives it a scale.
/// Without a bound, the c of 1 + c r could leap through infinity, since ψ hardly changes there. It
/// can still pass through zero.
fn bounds(parameter: &Parameter, history: &[OptimizerStep], index: usize) -> [f64; 2] {
    let Parameter { value, range, is_linear, .. } = parameter;
    let largest = history.iter().map(|step| step.parameters[index].abs()).fold(0.0, f64::max);
    let size = value.abs().max(0.3 * largest);
    let limit = if *is_linear || size == 0.0 { f64::INFINITY } else { MOST_RELATIVE_CHANGE * size };
    [(range.start() - value).max(-limit), (range.end() - value).min(limit)]
}

/// The steps with δᵀSδ ≤ `radius`² that keep each parameter within its bounds.
struct TrustRegion {
    radius: f64,
    bounds: Vec<[f64; 2]>,
}

impl TrustRegion {
    /// A parameter that would pass its bound stops there, which leaves the others their best step.
    fn solve(
        &self,
        overlap: &Overlap,
        mut free: Vec<usize>,
        shift: &DVector<f64>,
        mut force: DVector<f64>,
    ) -> Option<DVector<f64>> {
        let shortening = |step: &DVector<f64>| {
            (self.radius / libm::sqrt(step.dot(&overlap.times(step)).max(0.0))).min(1.0)
        };
        let mut step = overlap.solve(&free, shift, &force)?;
        let share = shortening(&step);
        (step, force) = (step * share, force * share);

        let mut stopped = DVector::zeros(step.len());
        loop {
            let allowed = |p: usize| step[p].clamp(self.bounds[p][0], self.bounds[p][1]);
            let excess = |&p: &usize| {
                if allowed(p) == step[p] { 1.0 } else { step[p].abs() / allowed(p).abs() }
            };
            let worst = free.iter().copied().max_by(|a, b| excess(a).total_cmp(&excess(b)));
            let Some(worst) = worst.filter(|p| excess(p) > 1.0) else {
                return Some(&step * shortening(&step));
            };
            stopped[worst] = allowed(worst);
            free.retain(|&p| p != worst);
            step = &stopped + overlap.solve(&free, shift, &(&force - overlap.times(&stopped)))?;
        }
    }
}
