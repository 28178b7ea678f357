//! Staging: a whole stretch of the path is drawn afresh, as a free particle would wander between
//! its two ends. That samples the kinetic action exactly, so only the potential decides.

use super::path::MovingPath;
use crate::lanes::{Backend, Lanes, Vector};
use crate::sampling::{MoveCounts, Noise};
use alloc::vec::Vec;

/// The points in a stretch, for a step that is tuned as a real number.
pub(super) fn stretch(step: f64, slices: usize) -> usize {
    (libm::round(step) as usize).clamp(1, slices - 1)
}

pub(super) struct Stager {
    /// The Brownian bridge, for a point with `index` more to draw after it. With n = index + 2
    /// links to the far end, it moves on by 1/n of the way there, with the variance dt (n − 1)/n.
    bridge: Vec<BridgeStep>,
}

struct BridgeStep {
    share: f64,
    width: f64,
}

impl Stager {
    /// For stretches of this many points.
    pub fn new(points: usize, dt: f64) -> Self {
        let step = |links: usize| {
            let share = 1.0 / links as f64;
            BridgeStep { share, width: libm::sqrt(dt * (1.0 - share)) }
        };
        Self { bridge: (2..points + 2).map(step).collect() }
    }

    /// Offers each free point one move, stretch by stretch. Points near a cut between stretches
    /// move little, so the cuts shift with the number of the `sweep`.
    #[inline(always)]
    pub fn sweep<B: Backend, const D: usize>(
        &self,
        MovingPath { present, proposed, potential, dt }: &mut MovingPath<B, D>,
        sweep: u64,
        noise: &Noise<B>,
        counts: &mut MoveCounts<B>,
    ) {
        // Multiples of the golden ratio fill the unit interval evenly.
        let phase = u64::from((sweep as u32).wrapping_mul(0x9e37_79b9));
        let mut points = 1 + ((phase * self.bridge.len() as u64) >> 32) as usize;
        let (mut start, last) = (1, present.points.len() - 1);
        while start < last {
            let end = last.min(start + points);
            let (mut point, far) = (present.points[start - 1], present.points[end]);
            (proposed.points[start - 1], proposed.points[end]) = (point, far);
            let mut shift = Vector::zero();
            for j in start..end {
                let BridgeStep { share, width } = self.bridge[end - 1 - j];
                point = point + (far - point) * share + noise.kick(j - 1) * width;
                shift += point - present.points[j];
                proposed.points[j] = point;
            }

            potential.update(proposed, start..end + 1);
            let mut rise = Lanes::zero();
            for j in start..end + 1 {
                rise += proposed.potentials[j] - present.potentials[j];
            }
            let accepted = noise.thresholds[start - 1].less_than((-*dt * rise).exp());
            for j in start..end + 1 {
                present.points[j] = Vector::select(accepted, proposed.points[j], present.points[j]);
                present.potentials[j] =
                    accepted.select(proposed.potentials[j], present.potentials[j]);
            }
            // The path's slowest modes diffuse by the sum of the points' displacements.
            counts.add(accepted, shift);
            counts.accepted += accepted.keep(Lanes::splat((end - start - 1) as f64));
            (start, points) = (end, self.bridge.len());
        }
    }
}
