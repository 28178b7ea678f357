//! The Green's function of drift and diffusion: G(r → r′) ∝ exp(−|r′ − r − drift(r)|² / 2dt).

use crate::lanes::{Backend, Lanes, Vector};

/// The displacement v dt, for v = ∇ ln ψ = F/2, shortened by 2 / (1 + √(1 + v² dt)).
///
/// At a node or a hard core v diverges; the plain drift would throw the particle so far that it
/// could never return, and so never leave (Umrigar, Nightingale and Runge, 1993, with a = ½).
#[inline(always)]
pub(crate) fn limited_drift<B: Backend, const D: usize>(
    velocity: Vector<B, D>,
    dt: f64,
) -> Vector<B, D> {
    velocity * (2.0 * dt / (1.0 + (1.0 + dt * velocity.norm_squared()).sqrt()))
}

/// ln G(r′ → r) / G(r → r′), from the diffusion that each direction needs beside its drift.
#[inline(always)]
pub(crate) fn log_green_ratio<B: Backend, const D: usize>(
    diffusion: Vector<B, D>,
    diffusion_back: Vector<B, D>,
    dt: f64,
) -> Lanes<B> {
    (diffusion.norm_squared() - diffusion_back.norm_squared()) * (0.5 / dt)
}
