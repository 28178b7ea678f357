use crate::Sampler;
use crate::lanes::{Backend, Lanes, Vector, outlined};
use crate::random::Streams;
use alloc::{vec, vec::Vec};

/// The random numbers of one sweep. They are drawn together: that way the processor overlaps
/// their logarithms and roots, and no move waits for them.
pub(crate) struct Noise<B> {
    pub streams: Streams<B>,
    /// For each coordinate: a standard normal number, or for Metropolis one in [−½, ½).
    kicks: Vec<Lanes<B>>,
    /// For each particle: a number in [0, 1) to compare its acceptance probability with.
    pub thresholds: Vec<Lanes<B>>,
}

impl<B: Backend> Noise<B> {
    pub fn new(particles: usize, dim: usize) -> Self {
        Self {
            streams: Streams::new(),
            kicks: vec![Lanes::zero(); (particles * dim).next_multiple_of(2)],
            thresholds: vec![Lanes::zero(); particles],
        }
    }

    pub fn draw(&mut self, sampler: Sampler) {
        outlined!(B, {
            for part in 0..Lanes::<B>::PARTS {
                let mut streams = self.streams.part(part);
                let pairs = self.kicks.as_chunks_mut().0;
                if sampler == Sampler::Drift {
                    for [first, second] in pairs {
                        let pair = streams.normal_pair();
                        first.set_part(part, pair[0]);
                        second.set_part(part, pair[1]);
                    }
                } else {
                    for [first, second] in pairs {
                        first.set_part(part, streams.centred());
                        second.set_part(part, streams.centred());
                    }
                }
                for threshold in &mut self.thresholds {
                    threshold.set_part(part, streams.uniform());
                }
                self.streams.set_part(part, streams);
            }
        });
    }

    #[inline(always)]
    pub fn kick<const D: usize>(&self, particle: usize) -> Vector<B, D> {
        Vector(self.kicks.as_chunks().0[particle])
    }
}
