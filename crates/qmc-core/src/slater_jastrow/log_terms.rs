use crate::lanes::{Lanes, Vector};

/// The logarithm of a factor of the trial function, with its derivatives by one particle's position.
#[derive(Clone, Copy)]
pub struct LogTerms<B, const D: usize> {
    /// ln φ
    pub value: Lanes<B>,
    /// ∇ ln φ
    pub gradient: Vector<B, D>,
    /// ∇² ln φ
    pub laplacian: Lanes<B>,
}
