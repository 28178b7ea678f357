//! Functions f = exp(u) of the distance between two particles.

use crate::lanes::{Backend, Lanes};

/// The two numbers that a [`PairFunction`] keeps of a pair. They cost one square root and one
/// division, and what a move needs follows from them by sums and products.
#[derive(Clone, Copy)]
pub(crate) struct Pair<B>(pub [Lanes<B>; 2]);

/// What a move needs of a pair.
pub(crate) struct PairTerms<B> {
    /// u; with a hard core, 1/f.
    pub value: Lanes<B>,
    /// u′(r) / r
    pub slope_over_distance: Lanes<B>,
}

/// What else a measurement needs of a pair, or of the sum over all.
pub(crate) struct PairMeasures<B> {
    /// ∇²u by both particles together.
    pub laplacian: Lanes<B>,
    pub distance: Lanes<B>,
    pub inverse_distance: Lanes<B>,
}

pub(crate) trait PairFunction: Copy {
    /// Whether f can reach zero, so that pairs are multiplied rather than their logarithms added.
    const HARD_CORE: bool = false;

    /// The constant of proportion in u′, which may depend on the spins.
    fn strength(&self, same_spin: bool) -> f64;

    /// The pair at the distance √`square`.
    fn evaluate<B: Backend>(&self, square: Lanes<B>) -> Pair<B>;

    fn terms<B: Backend>(&self, pair: Pair<B>, strength: f64) -> PairTerms<B>;

    fn measures<B: Backend, const D: usize>(&self, pair: Pair<B>, strength: f64)
    -> PairMeasures<B>;

    /// The number of variational parameters.
    fn parameters(&self) -> usize {
        0
    }

    /// Adds ∂u/∂p for each of them.
    #[inline(always)]
    fn add_derivatives<B: Backend>(&self, _: Pair<B>, _strength: f64, _: &mut [Lanes<B>]) {}
}

/// u = a r q, where q = 1 / (1 + b r), with the cusp a and the inverse range b.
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

    /// Keeps r and q/r.
    #[inline(always)]
    fn evaluate<B: Backend>(&self, square: Lanes<B>) -> Pair<B> {
        let distance = square.sqrt();
        Pair([distance, 1.0 / (distance + self.range * square)])
    }

    /// u′ = a q²
    #[inline(always)]
    fn terms<B: Backend>(
        &self,
        Pair([distance, q_over_distance]): Pair<B>,
        cusp: f64,
    ) -> PairTerms<B> {
        let cusp_q = cusp * (distance * q_over_distance);
        PairTerms { value: cusp_q * distance, slope_over_distance: cusp_q * q_over_distance }
    }

    /// ∇²u = u″ + (D − 1) u′/r, where u″ = −2 b q u′ and b r q = 1 − q.
    #[inline(always)]
    fn measures<B: Backend, const D: usize>(&self, pair: Pair<B>, cusp: f64) -> PairMeasures<B> {
        let Pair([distance, q_over_distance]) = pair;
        let q = distance * q_over_distance;
        let laplacian =
            self.terms(pair, cusp).slope_over_distance * (4.0 * q + 2.0 * (D as f64 - 3.0));
        PairMeasures { laplacian, distance, inverse_distance: q_over_distance + self.range * q }
    }

    #[inline(always)]
    fn parameters(&self) -> usize {
        1 + usize::from(self.cusp_is_parameter)
    }

    #[inline(always)]
    fn add_derivatives<B: Backend>(&self, pair: Pair<B>, cusp: f64, sums: &mut [Lanes<B>]) {
        let scaled = self.terms(pair, 1.0).value;
        if self.cusp_is_parameter {
            sums[0] += scaled;
        }
        sums[self.parameters() - 1] -= cusp * scaled * scaled;
    }
}

/// f = 1 − a/r in three dimensions: the zero-energy scattering solution of two hard spheres.
/// Inside the core, u′ is negative.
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

    /// Keeps r and u′/r, where u′ = a / (r (r − a)).
    #[inline(always)]
    fn evaluate<B: Backend>(&self, square: Lanes<B>) -> Pair<B> {
        let distance = square.sqrt();
        Pair([distance, self.diameter / (square * (distance - self.diameter))])
    }

    /// 1/f = 1 + r u′
    #[inline(always)]
    fn terms<B: Backend>(
        &self,
        Pair([distance, slope_over_distance]): Pair<B>,
        _: f64,
    ) -> PairTerms<B> {
        PairTerms { value: 1.0 + distance * distance * slope_over_distance, slope_over_distance }
    }

    /// ∇²u = −u′², because ∇²f = 0.
    #[inline(always)]
    fn measures<B: Backend, const D: usize>(
        &self,
        Pair([distance, slope_over_distance]): Pair<B>,
        _: f64,
    ) -> PairMeasures<B> {
        let slope = slope_over_distance * distance;
        PairMeasures { laplacian: -2.0 * slope * slope, distance, inverse_distance: 1.0 / distance }
    }
}

/// The pair function of systems that have none.
#[derive(Clone, Copy)]
pub(crate) enum NoPair {}

impl PairFunction for NoPair {
    fn strength(&self, _: bool) -> f64 {
        match *self {}
    }

    fn evaluate<B: Backend>(&self, _: Lanes<B>) -> Pair<B> {
        match *self {}
    }

    fn terms<B: Backend>(&self, _: Pair<B>, _: f64) -> PairTerms<B> {
        match *self {}
    }

    fn measures<B: Backend, const D: usize>(&self, _: Pair<B>, _: f64) -> PairMeasures<B> {
        match *self {}
    }
}
