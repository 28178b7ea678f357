use super::configuration::{check_numbers, splat};
use super::{Probe, ProbeError};
use crate::lanes::{Portable, Vector};
use crate::sampling::{limited_drift, log_green_ratio};
use alloc::vec::Vec;

/// The ratios that decide on one move of one particle.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MoveProbe {
    /// ψ′/ψ, with its sign.
    pub psi_ratio: f64,
    /// min(1, |ψ′/ψ|²)
    pub metropolis_acceptance: f64,
    /// With the drift v dt, where v = F/2.
    pub plain: DriftProbe,
    /// With the drift v dt · 2 / (1 + √(1 + v² dt)), which the runs use.
    pub limited: DriftProbe,
}

/// A move as an importance-sampled one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DriftProbe {
    /// The displacement by the drift at the old position.
    pub drift: Vec<f64>,
    /// G(r′ → r) / G(r → r′)
    pub green_ratio: f64,
    /// min(1, |ψ′/ψ|² `green_ratio`)
    pub acceptance: f64,
}

/// Ratios beyond e^700 count as that.
fn bounded_exp(exponent: f64) -> f64 {
    libm::exp(exponent.min(700.0))
}

pub(crate) fn probe_move<const D: usize>(
    probe: &dyn Fn(&[f64]) -> Result<Probe, ProbeError>,
    coordinates: &[f64],
    particle: usize,
    to: &[f64],
    dt: f64,
) -> Result<MoveProbe, ProbeError> {
    let before = probe(coordinates)?;
    check_numbers(to, D)?;
    if particle >= coordinates.len() / D {
        return Err(ProbeError::NoSuchParticle(particle));
    }
    if !(1e-100..1e100).contains(&dt) {
        return Err(ProbeError::TimeStep);
    }
    let mut moved = coordinates.to_vec();
    moved[particle * D..][..D].copy_from_slice(to);
    let after = probe(&moved)?;

    let of_particle = |numbers: &[f64]| splat(numbers.as_chunks::<D>().0[particle]);
    let way = of_particle(&moved) - of_particle(coordinates);
    let log_ratio = after.log_psi - before.log_psi;
    let with_drift = |drift_for: fn(Vector<Portable, D>, f64) -> Vector<Portable, D>| {
        let [there, back] = [&before, &after].map(|at| drift_for(of_particle(&at.force) * 0.5, dt));
        let log_green = log_green_ratio(way - there, way + back, dt).values()[0];
        DriftProbe {
            drift: Vector::coordinates(&[there], 0),
            green_ratio: bounded_exp(log_green),
            acceptance: bounded_exp(2.0 * log_ratio + log_green).min(1.0),
        }
    };
    Ok(MoveProbe {
        psi_ratio: before.sign * after.sign * bounded_exp(log_ratio),
        metropolis_acceptance: bounded_exp(2.0 * log_ratio).min(1.0),
        plain: with_drift(|velocity, dt| velocity * dt),
        limited: with_drift(limited_drift),
    })
}
