use super::{ChainLayout, Weighing};
use crate::estimators::Estimators;
use crate::measurement::Timeline;
use crate::sampling::Sampling;
use crate::{Derivative, Settings};

/// One round: every walker makes the same sweeps in the same way.
#[derive(Clone, Copy)]
pub(crate) struct Round<'a> {
    pub sampling: Sampling,
    pub laplacian: Derivative,
    pub sweeps: u64,
    pub estimators: &'a Estimators,
    pub chains: ChainLayout,
    /// The sweeps so far, warm-up included.
    pub sweeps_before: u64,
    /// Those of the present part of the measurement: so far, and in all.
    pub measured_before: u64,
    pub steps: u64,
    /// In DMC. The observables and histograms then take the first sweep alone, since the walkers'
    /// weights are nearly equal there.
    pub weighing: Option<Weighing>,
    /// Whether to report the first walker's moves.
    pub is_watched: bool,
}

impl<'a> Round<'a> {
    pub fn new(settings: &Settings, step: f64, sweeps: u64, estimators: &'a Estimators) -> Self {
        Self {
            sampling: Sampling::new(settings, step),
            laplacian: settings.laplacian,
            sweeps,
            estimators,
            chains: ChainLayout::AS_ONE,
            sweeps_before: 0,
            measured_before: 0,
            steps: settings.steps,
            weighing: None,
            is_watched: false,
        }
    }

    /// The same, as the next round on this timeline.
    pub fn next_in(self, timeline: &Timeline) -> Self {
        let part = timeline.present_part();
        Self {
            measured_before: timeline.measured_sweeps() - part.start,
            steps: part.end - part.start,
            ..self
        }
    }
}
