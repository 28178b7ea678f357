use crate::lanes::{Backend, Lanes, Mask, Vector};

/// What became of the moves that were offered.
#[derive(Clone, Copy)]
pub(crate) struct MoveCounts<B> {
    pub accepted: Lanes<B>,
    /// The squared lengths of the random displacements: all, and the accepted ones.
    pub diffusion_offered: Lanes<B>,
    pub diffusion_accepted: Lanes<B>,
}

impl<B: Backend> MoveCounts<B> {
    #[inline(always)]
    pub fn zero() -> Self {
        let zero = Lanes::zero();
        Self { accepted: zero, diffusion_offered: zero, diffusion_accepted: zero }
    }

    #[inline(always)]
    pub fn add<const D: usize>(&mut self, accepted: Mask<B>, diffusion: Vector<B, D>) {
        self.accepted += accepted.keep(Lanes::splat(1.0));
        self.add_diffusion(accepted, diffusion);
    }

    /// For a move that does not count towards the acceptance.
    #[inline(always)]
    pub fn add_diffusion<const D: usize>(&mut self, accepted: Mask<B>, diffusion: Vector<B, D>) {
        self.diffusion_offered += diffusion.norm_squared();
        self.diffusion_accepted += accepted.keep(diffusion.norm_squared());
    }
}
