//! Stochastic reconfiguration (Sorella, Phys. Rev. B 64, 024512, 2001).
//!
//! The step δ = −h S⁻¹ g / 2 brings ψ as close as the parameters allow to exp(−hH) ψ. It is the
//! same however the parameters are scaled, so only h and the limits below are left to choose.

use super::sample::Covariances;
use crate::Parameter;
use crate::round::Profile;
use alloc::{vec, vec::Vec};
use nalgebra::{DMatrix, DVector};
use serde::{Deserialize, Serialize};

/// Added to S's diagonal, relative to it, so that noise cannot drive parameters that nearly cancel.
const REGULARISATION: f64 = 1e-6;
/// A parameter that cannot be negative changes by at most this share in a step.
const MOST_RELATIVE_CHANGE: f64 = 0.35;
/// The most that ln ψ may change in a step, as a standard deviation for each √particle.
const MOST_CHANGE: f64 = 0.25;
/// h, in units of one over the system's typical excitation energy.
const FIRST_TIME: f64 = 0.1;
const SHORTEST_TIME: f64 = 0.03;
const LONGEST_TIME: f64 = 1.0;
const MOMENTUM: f64 = 0.6;

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct Reconfiguration {
    time: f64,
    last_step: Vec<f64>,
}

impl Reconfiguration {
    pub fn new(parameters: usize) -> Self {
        Self { time: FIRST_TIME, last_step: vec![0.0; parameters] }
    }

    pub fn forget_momentum(&mut self) {
        self.last_step.fill(0.0);
    }

    /// The change of each parameter; zero for those not in `free`. `history` holds their values so far.
    pub fn step(
        &mut self,
        profile: &Profile,
        parameters: &[Parameter],
        free: &[usize],
        history: &[&[f64]],
        Covariances { gradient, overlap, .. }: &Covariances,
    ) -> Vec<f64> {
        // Lengthen h while the last step still points downhill, and shorten it once it overshot.
        let uphill =
            gradient.iter().zip(&self.last_step).map(|(g, step)| g * step).sum::<f64>() > 0.0;
        let (longest, shift) =
            profile.training.map_or((LONGEST_TIME, 0.0), |it| (it.longest_time, it.shift));
        self.time = (self.time * if uphill { 0.6 } else { 1.2 }).clamp(SHORTEST_TIME, longest);
        let time = self.time / profile.scales.energy;
        let momentum = if uphill { 0.0 } else { MOMENTUM };

        let count = free.len();
        let mut overlap =
            DMatrix::from_fn(count, count, |p, q| overlap[free[p] * parameters.len() + free[q]]);
        (0..count).for_each(|p| overlap[(p, p)] += shift);
        let last_step = DVector::from_fn(count, |p, _| self.last_step[free[p]]);
        let push = DVector::from_fn(count, |p, _| {
            momentum * overlap.column(p).dot(&last_step) - 0.5 * time * gradient[free[p]]
        });
        let limit = |&index: &usize| match profile.is_audited {
            true => largest_typed_change(history, index),
            false => largest_change(&parameters[index]),
        };
        let limits: Vec<_> = free.iter().map(limit).collect();
        let step = bounded_solution(
            &overlap,
            &push,
            &limits,
            MOST_CHANGE * libm::sqrt(profile.particles as f64),
        );

        self.last_step.fill(0.0);
        for (&index, change) in free.iter().zip(&step) {
            let Parameter { value, range, .. } = &parameters[index];
            self.last_step[index] = (value + change).clamp(*range.start(), *range.end()) - value;
        }
        self.last_step.clone()
    }
}

fn largest_change(parameter: &Parameter) -> f64 {
    if *parameter.range.start() < 0.0 {
        f64::INFINITY
    } else {
        MOST_RELATIVE_CHANGE * parameter.value.max(0.02)
    }
}

/// Nothing but its own past gives a typed parameter a scale. Without a limit, the c of 1 + c r
/// could leap through infinity, since ψ hardly changes there. It can still pass through zero.
fn largest_typed_change(history: &[&[f64]], index: usize) -> f64 {
    let mut sizes = history.iter().map(|values| values[index].abs());
    let size = (0.3 * sizes.clone().fold(0.0, f64::max)).max(sizes.next_back().unwrap_or(0.0));
    if size > 0.0 { MOST_RELATIVE_CHANGE * size } else { f64::INFINITY }
}

/// Solves S δ = `push`. A parameter that would pass its limit is damped until it does not, which
/// leaves the others their best step; then δ is shortened to `most_change` in the metric S.
fn bounded_solution(
    overlap: &DMatrix<f64>,
    push: &DVector<f64>,
    limits: &[f64],
    most_change: f64,
) -> DVector<f64> {
    let mut damping = vec![REGULARISATION; limits.len()];
    for _ in 0..200 {
        let mut damped = overlap.clone();
        for (p, damping) in damping.iter().enumerate() {
            damped[(p, p)] += damping * overlap[(p, p)].max(1e-300);
        }
        let Some(step) = damped.cholesky().map(|factors| factors.solve(push)) else {
            damping.iter_mut().for_each(|damping| *damping *= 10.0);
            continue;
        };
        let square: f64 = (0..limits.len()).map(|p| step[p] * overlap.column(p).dot(&step)).sum();
        let step = step * (most_change / libm::sqrt(square.max(0.0))).min(1.0);
        let mut within_limits = true;
        for p in (0..limits.len()).filter(|&p| step[p].abs() > limits[p]) {
            damping[p] *= 1.5;
            within_limits = false;
        }
        if within_limits {
            return step;
        }
    }
    DVector::zeros(limits.len())
}
