use crate::lanes::{Backend, Lanes, Mask};
use crate::wavefunction::ConditionalPsi;

/// The Metropolis–Hastings test of one proposal. ψ′/ψ is `factor_ratio` exp(`log_ratio`).
#[derive(Clone, Copy)]
pub(crate) struct Decision<B> {
    pub factor_ratio: Lanes<B>,
    pub log_ratio: Lanes<B>,
    /// ln G(r′ → r) / G(r → r′); zero for a symmetric proposal.
    pub log_green_ratio: Lanes<B>,
    /// False where ψ′ counts as zero.
    pub allowed: Mask<B>,
    /// A uniform number in [0, 1).
    pub random: Lanes<B>,
}

impl<B: Backend> Decision<B> {
    #[inline(always)]
    pub fn new<const D: usize>(
        from: &ConditionalPsi<B, D>,
        to: &ConditionalPsi<B, D>,
        random: Lanes<B>,
    ) -> Self {
        Self {
            factor_ratio: to.factor / from.factor,
            log_ratio: to.log - from.log,
            log_green_ratio: Lanes::zero(),
            allowed: to.allowed,
            random,
        }
    }

    /// The fixed-node rule.
    #[inline(always)]
    pub fn forbid_sign_change(&mut self) {
        self.allowed = self.allowed & self.factor_ratio.is_positive();
    }

    /// Whether the random number is below |ψ′/ψ|² G(r′ → r) / G(r → r′). The two are compared as
    /// logarithms, so that the slow function need not wait for the Green's function.
    #[inline(always)]
    pub fn accepted(&self) -> Mask<B> {
        let square = self.factor_ratio * self.factor_ratio;
        let exponent = self.log_ratio + self.log_ratio + self.log_green_ratio;
        let mut threshold = self.random / square;
        for part in 0..Lanes::<B>::PARTS {
            threshold.set_part(part, threshold.part(part).ln());
        }
        self.allowed & square.is_positive() & threshold.less_than(exponent)
    }
}
