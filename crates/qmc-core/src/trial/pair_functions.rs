//! Functions f(r) of the distance between two particles.

use crate::lanes::{Backend, Lanes};

/// What is remembered of a pair. All its terms follow by sums and products, so a move costs
/// one square root and one division for each other particle.
#[derive(Clone, Copy)]
pub(crate) struct Separation<B> {
    pub distance: Lanes<B>,
    /// One over [`PairFunction::denominator`].
    pub reciprocal: Lanes<B>,
}

/// f = `factor` exp(`log`), and the derivatives of u = ln f.
pub(crate) struct PairTerms<B> {
    pub factor: Lanes<B>,
    pub log: Lanes<B>,
    /// u′(r) / r
    pub slope_over_distance: Lanes<B>,
    /// ∇²u by either particle.
    pub laplacian: Lanes<B>,
    pub inverse_distance: Lanes<B>,
}

pub(crate) trait PairFunction: Copy {
    /// Whether f is a `factor` that can reach zero, rather than the exponential of a `log`.
    const HARD_CORE: bool = false;

    /// The constant of proportion in u′, which may depend on the spins.
    fn strength(&self, same_spin: bool) -> f64;

    /// What u′(r) / r needs to divide by. It is positive wherever particles may be.
    fn denominator<B: Backend>(&self, distance: Lanes<B>, square: Lanes<B>) -> Lanes<B>;

    fn terms<B: Backend>(&self, pair: Separation<B>, strength: f64, dim: usize) -> PairTerms<B>;

    /// The number of variational parameters.
    fn parameters(&self) -> usize {
        0
    }

    /// Adds ∂u/∂p for each of them.
    #[inline(always)]
    fn add_derivatives<B: Backend>(&self, _: Separation<B>, _strength: f64, _: &mut [Lanes<B>]) {}
}

/// u = a r / (1 + b r), with the cusp a and the inverse range b.
#[derive(Clone, Copy)]
pub(crate) struct Pade {
    pub opposite_cusp: f64,
    pub parallel_cusp: f64,
    pub range: f64,
    /// Whether the parameters are (a, b) rather than b alone.
    pub cusp_is_parameter: bool,
}

impl PairFunction for Pade {
    #[inline(always)]
    fn strength(&self, same_spin: bool) -> f64 {
        if same_spin { self.parallel_cusp } else { self.opposite_cusp }
    }

    /// r (1 + b r)
    #[inline(always)]
    fn denominator<B: Backend>(&self, distance: Lanes<B>, square: Lanes<B>) -> Lanes<B> {
        distance + self.range * square
    }

    /// With q = 1/(1 + b r): u′ = a q² and u″ = −2 b q u′.
    #[inline(always)]
    fn terms<B: Backend>(&self, pair: Separation<B>, cusp: f64, dim: usize) -> PairTerms<B> {
        let q = pair.distance * pair.reciprocal;
        let slope_over_distance = cusp * q * pair.reciprocal;
        PairTerms {
            factor: Lanes::splat(1.0),
            log: cusp * q * pair.distance,
            slope_over_distance,
            // u″ + (dim − 1) u′/r, using b r q = 1 − q.
            laplacian: slope_over_distance * (q + q + (dim as f64 - 3.0)),
            inverse_distance: pair.reciprocal + self.range * q,
        }
    }

    #[inline(always)]
    fn parameters(&self) -> usize {
        1 + usize::from(self.cusp_is_parameter)
    }

    #[inline(always)]
    fn add_derivatives<B: Backend>(&self, pair: Separation<B>, cusp: f64, sums: &mut [Lanes<B>]) {
        let scaled = pair.distance * pair.distance * pair.reciprocal;
        if self.cusp_is_parameter {
            sums[0] += scaled;
        }
        sums[self.parameters() - 1] -= cusp * scaled * scaled;
    }
}

/// f = 1 − a/r in three dimensions: the zero-energy scattering solution of two hard spheres.
#[derive(Clone, Copy)]
pub(crate) struct HardSphere {
    pub diameter: f64,
}

impl PairFunction for HardSphere {
    const HARD_CORE: bool = true;

    #[inline(always)]
    fn strength(&self, _: bool) -> f64 {
        self.diameter
    }

    /// r² (r − a)
    #[inline(always)]
    fn denominator<B: Backend>(&self, distance: Lanes<B>, square: Lanes<B>) -> Lanes<B> {
        square * (distance - self.diameter)
    }

    /// u′ = a / (r (r − a)), and ∇²u = −u′² because ∇²f = 0.
    #[inline(always)]
    fn terms<B: Backend>(&self, pair: Separation<B>, _: f64, _: usize) -> PairTerms<B> {
        let gap = pair.distance - self.diameter;
        let slope_over_distance = self.diameter * pair.reciprocal;
        let slope = slope_over_distance * pair.distance;
        PairTerms {
            factor: 1.0 - slope * gap,
            log: Lanes::zero(),
            slope_over_distance,
            laplacian: -(slope * slope),
            inverse_distance: pair.reciprocal * pair.distance * gap,
        }
    }
}

/// The pair function of systems that have none.
#[derive(Clone, Copy)]
pub(crate) enum NoPair {}

impl PairFunction for NoPair {
    fn strength(&self, _: bool) -> f64 {
        match *self {}
    }

    fn denominator<B: Backend>(&self, _: Lanes<B>, _: Lanes<B>) -> Lanes<B> {
        match *self {}
    }

    fn terms<B: Backend>(&self, _: Separation<B>, _: f64, _: usize) -> PairTerms<B> {
        match *self {}
    }
}
