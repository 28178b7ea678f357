//! Staging: a whole stretch of the path is drawn afresh, as a free particle would wander between
//! its two ends. That samples the kinetic action exactly, so only the potential decides.

use super::axes::Subspace;
use super::path::Path;
use super::potential::LinkPotential;
use crate::lanes::{Backend, Lanes, Vector};
use crate::sampling::{MoveCounts, Noise};
use alloc::{vec, vec::Vec};

/// The points in a stretch, for a step that is tuned as a real number.
pub(super) fn stretch(step: f64, slices: usize) -> usize {
    (libm::round(step) as usize).clamp(1, slices - 1)
}

pub(super) struct Stager<'a, B, const D: usize> {
    axes: &'a Subspace,
    /// Whether its moves are those by which the stretch is tuned.
    is_tuned: bool,
    /// The stretch on trial, between its two ends.
    trial: Vec<Vector<B, D>>,
    /// The Brownian bridge, for a point with `index` more to draw after it. With n = index + 2
    /// links to the far end, it moves on by 1/n of the way there, with the variance dt (n − 1)/n.
    bridge: Vec<BridgeStep>,
}

struct BridgeStep {
    share: f64,
    width: f64,
}

impl<'a, B: Backend, const D: usize> Stager<'a, B, D> {
    /// For stretches of this many points.
    pub fn new(points: usize, dt: f64, axes: &'a Subspace, is_tuned: bool) -> Self {
        let step = |links: usize| {
            let share = 1.0 / links as f64;
            BridgeStep { share, width: libm::sqrt(dt * (1.0 - share)) }
        };
        Self {
            axes,
            is_tuned,
            trial: vec![Vector::zero(); points + 2],
            bridge: (2..points + 2).map(step).collect(),
        }
    }

    /// Offers each free point one move, stretch by stretch. Points near a cut between stretches
    /// move little, so the cuts shift with the number of the `sweep`.
    #[inline(always)]
    pub fn sweep(
        &mut self,
        Path { points: path, potential, dt }: &mut Path<B, D, impl LinkPotential<B, D>>,
        sweep: u64,
        noise: &mut Noise<B>,
        counts: &mut MoveCounts<B>,
    ) {
        // Multiples of the golden ratio fill the unit interval evenly.
        let phase = u64::from((sweep as u32).wrapping_mul(0x9e37_79b9));
        let mut points = 1 + ((phase * self.bridge.len() as u64) >> 32) as usize;
        let (mut start, last) = (1, path.len() - 1);
        while start < last {
            let end = last.min(start + points);
            let (present, trial) = (&mut path[start - 1..=end], &mut self.trial[..end - start + 2]);
            let (mut point, far) = (present[0], present[end - start + 1]);
            (trial[0], trial[end - start + 1]) = (point, far);
            let mut shift = Vector::zero();
            for (k, j) in (1..).zip(start..end) {
                let BridgeStep { share, width } = self.bridge[end - 1 - j];
                point = point + (far - point) * share + noise.kick(j - 1) * width;
                trial[k] = self.axes.moved(present[k], point);
                shift += trial[k] - present[k];
            }

            potential.propose(
                start..end + 1,
                #[inline(always)]
                |j| trial[j + 1 - start],
            );
            let mut rise = Lanes::zero();
            for (j, (old, new)) in (start..).zip(present.windows(2).zip(trial.windows(2))) {
                rise += potential.rise(j, [old[0], old[1]], [new[0], new[1]]);
            }
            let accepted = noise.streams.uniform().less_than((-*dt * rise).exp());
            for (point, &trial) in present.iter_mut().zip(&*trial) {
                *point = Vector::select(accepted, trial, *point);
            }
            potential.accept(start..end + 1, accepted);
            // The path's slowest modes diffuse by the sum of the points' displacements.
            counts.add_diffusion(accepted, shift);
            if self.is_tuned {
                counts.accepted += accepted.keep(Lanes::splat((end - start) as f64));
            }
            (start, points) = (end, self.bridge.len());
        }
    }
}
