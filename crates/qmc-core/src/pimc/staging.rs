//! Staging: a whole stretch of the path is drawn afresh, as a free particle would wander between
//! its two ends. That samples the kinetic action exactly, so only the potential decides.

use crate::lanes::{Backend, Lanes, Vector};
use crate::sampling::{MoveCounts, Noise};
use alloc::{vec, vec::Vec};

pub(super) struct Stager<B, const D: usize> {
    dt: f64,
    /// The stretch on trial.
    trial: Vec<Vector<B, D>>,
    /// The Brownian bridge, for a point with `index` more to draw after it. With n = index + 2
    /// links to the far end, it moves on by 1/n of the way there, with the variance dt (n − 1)/n.
    bridge: Vec<BridgeStep>,
}

struct BridgeStep {
    share: f64,
    width: f64,
}

impl<B: Backend, const D: usize> Stager<B, D> {
    /// For stretches of this many points.
    pub fn new(points: usize, dt: f64) -> Self {
        let step = |links: usize| {
            let share = 1.0 / links as f64;
            BridgeStep { share, width: libm::sqrt(dt * (1.0 - share)) }
        };
        Self {
            dt,
            trial: vec![Vector::zero(); points],
            bridge: (2..points + 2).map(step).collect(),
        }
    }

    /// Offers each free point one move, stretch by stretch. Points near a cut between stretches
    /// move little, so the cuts shift with the number of the `sweep`. `potential` is V on a link.
    #[inline(always)]
    pub fn sweep(
        &mut self,
        path: &mut [Vector<B, D>],
        sweep: u64,
        mut potential: impl FnMut(Vector<B, D>, Vector<B, D>) -> Lanes<B>,
        noise: &Noise<B>,
        counts: &mut MoveCounts<B>,
    ) {
        // Multiples of the golden ratio fill the unit interval evenly.
        let phase = u64::from((sweep as u32).wrapping_mul(0x9e37_79b9));
        let mut points = 1 + ((phase * self.trial.len() as u64) >> 32) as usize;
        let (mut start, last) = (1, path.len() - 1);
        while start < last {
            let end = last.min(start + points);
            let (near, far) = (path[start - 1], path[end]);

            let (mut old, mut new) = (near, near);
            let (mut rise, mut shift) = (Lanes::zero(), Vector::zero());
            for (j, slot) in (start..end).zip(&mut self.trial) {
                let BridgeStep { share, width } = self.bridge[end - 1 - j];
                *slot = new + (far - new) * share + noise.kick(j - 1) * width;
                rise += potential(new, *slot) - potential(old, path[j]);
                shift += *slot - path[j];
                (old, new) = (path[j], *slot);
            }
            rise += potential(new, far) - potential(old, far);

            let accepted = noise.thresholds[start - 1].less_than((-self.dt * rise).exp());
            for (point, &trial) in path[start..end].iter_mut().zip(&self.trial) {
                *point = Vector::select(accepted, trial, *point);
            }
            // The path's longest waves diffuse by the sum of the points' displacements.
            counts.add(accepted, shift);
            counts.accepted += accepted.keep(Lanes::splat((end - start - 1) as f64));
            (start, points) = (end, self.trial.len());
        }
    }
}
