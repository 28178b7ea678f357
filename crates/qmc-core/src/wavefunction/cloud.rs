/// The rough shape of |ψ|². It sets the walkers' start, their first step and the histograms.
#[derive(Clone, Copy, Debug)]
pub struct Cloud {
    /// The distance over which ψ changes much.
    pub length: f64,
    /// How far the density reaches beyond the mean radius.
    pub tail: f64,
    /// The power p with which ψ falls as exp(−r^p): 2 in a trap, and 1 around a nucleus.
    pub tail_power: f64,
    /// The squared distance that a coordinate must diffuse for the cloud to forget its size by a
    /// factor e. For a Gaussian cloud, that is its variance along its widest axis.
    pub reach: f64,
    /// From 0 to 1: how much of the variance comes from a missed nuclear cusp. Long steps rarely
    /// leave the nucleus, where the local energy then diverges, so shorter ones do better.
    pub cusp_error: f64,
    /// From 0 to 1: the share of a nucleus's −Z/r that ψ may leave in the local energy.
    pub bare_share: f64,
    /// The side of the cube in which walkers start.
    pub start_cube: f64,
    /// The cloud's size along z relative to x.
    pub aspect: f64,
    /// The middle of the histograms, from which radii are measured.
    pub centre: [f64; 3],
    /// How far the histograms reach, where that should not follow from the warm-up.
    pub extent: Option<f64>,
    /// Whether the x axis is special, as the line through a molecule's nuclei is.
    pub lies_along_x: bool,
    /// What ψ does far away.
    pub decay: Decay,
}

/// What ψ does far away.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Decay {
    /// It falls off, so that |ψ|² can be sampled.
    Normalisable,
    /// It does not. So it serves DMC alone, which then begins without VMC.
    Unbounded,
    /// The same, and it is constant.
    Flat,
}

impl Cloud {
    /// Of ψ = exp(−r² / 2 `length`²).
    pub fn gaussian(length: f64) -> Self {
        Self {
            length,
            tail: 2.2 * length,
            tail_power: 2.0,
            reach: 0.5 * length * length,
            cusp_error: 0.0,
            bare_share: 1.0,
            start_cube: 2.0 * length,
            aspect: 1.0,
            centre: [0.0; 3],
            extent: None,
            lies_along_x: false,
            decay: Decay::Normalisable,
        }
    }
}
