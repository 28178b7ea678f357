//! Everything about one configuration, from the kernels that the runs use.

mod configuration;
mod one_move;

pub use configuration::ProbeError;
pub(crate) use one_move::probe_move;
pub use one_move::{DriftProbe, MoveProbe};

use crate::Derivative;
use crate::lanes::{Lanes, Portable};
use crate::system::Correlated;
use crate::trial::Factor;
use alloc::{vec, vec::Vec};

/// The trial function and the local energy at one configuration.
///
/// ψ is not normalised: orbitals hold the physicists' Hermite polynomials without constants, and
/// the determinants have no 1/√N!.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Probe {
    /// ln |ψ|
    pub log_psi: f64,
    /// The sign of ψ.
    pub sign: f64,
    /// The quantum force 2 ∇ ln ψ, particle by particle.
    pub force: Vec<f64>,
    /// ∂ ln ψ / ∂p, in the order of [`Model::parameters`](crate::Model::parameters).
    pub parameter_derivatives: Vec<f64>,
    /// Hψ/ψ
    pub local_energy: f64,
    /// −½ Σ ∇²ψ/ψ: the factors' own parts, and `cross_kinetic`.
    pub kinetic: f64,
    /// The potential of the trap or the nucleus.
    pub external: f64,
    /// The Coulomb repulsion.
    pub interaction: f64,
    /// The product of one-body functions. The Gaussian of a dot's orbitals belongs here.
    pub one_body: FactorProbe,
    /// The determinants of a dot's Hermite polynomials; none for two electrons.
    pub slater: Option<FactorProbe>,
    /// The correlation factor, if there is one.
    pub jastrow: Option<FactorProbe>,
    /// −Σ ∇ ln f · ∇ ln g, over all pairs of different factors f and g.
    pub cross_kinetic: f64,
}

/// One factor f of the trial function.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FactorProbe {
    /// ln |f|
    pub log: f64,
    /// 2 ∇ ln f, particle by particle.
    pub force: Vec<f64>,
    /// −½ Σ ∇²f/f
    pub kinetic: f64,
}

impl FactorProbe {
    fn new(Factor { log, gradient, curvature }: Factor) -> Self {
        let force = gradient.iter().map(|slope| 2.0 * slope).collect();
        Self { log, force, kinetic: 0.0 - 0.5 * curvature }
    }
}

pub(crate) fn probe<S: Correlated<D>, const D: usize>(
    system: &S,
    coordinates: &[f64],
) -> Result<Probe, ProbeError> {
    let first = |lanes: Lanes<Portable>| lanes.values()[0];
    let mut pack = configuration::pack(system, coordinates)?;
    let (psi, local) = (pack.amplitude(), pack.local_energy(Derivative::Analytic));
    let mut derivatives = vec![Lanes::zero(); system.parameters().len()];
    pack.parameter_derivatives(&mut derivatives);
    let mut probe = Probe {
        log_psi: first(psi.log),
        sign: first(psi.sign),
        force: vec![0.0; coordinates.len()],
        parameter_derivatives: derivatives.into_iter().map(first).collect(),
        local_energy: first(local.total()),
        kinetic: first(local.kinetic),
        external: first(local.external),
        interaction: first(local.interaction),
        one_body: FactorProbe::new(pack.one_body_factor()),
        slater: pack.slater_factor().map(FactorProbe::new),
        jastrow: pack.jastrow_factor().map(FactorProbe::new),
        cross_kinetic: 0.0,
    };
    probe.combine_factors();
    let finite =
        [probe.log_psi, probe.local_energy].iter().chain(&probe.force).all(|x| x.is_finite());
    if finite { Ok(probe) } else { Err(ProbeError::Overflow) }
}

impl Probe {
    fn combine_factors(&mut self) {
        for factor in [&self.one_body].into_iter().chain(&self.slater).chain(&self.jastrow) {
            for (total, force) in self.force.iter_mut().zip(&factor.force) {
                self.cross_kinetic -= 0.25 * *total * force;
                *total += force;
            }
        }
    }
}
