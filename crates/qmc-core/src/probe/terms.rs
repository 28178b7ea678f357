//! ψ and the local energy, term by term.

use super::ProbeError;
use super::configuration::{check_node, check_numbers, check_pairs, check_potential};
use crate::lanes::{Backend, Lanes, Portable, Vector, with_backend};
use crate::local_energy::{local_energies, push_derivatives};
use crate::problem::Problem;
use crate::samples::{Column, Samples};
use crate::wavefunction::{Factor, Factors, Pack, Wavefunction};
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
    /// With backflow, the positions at which the determinants are taken, particle by particle.
    pub shifted_positions: Option<Vec<f64>>,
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

pub(crate) fn probe<W: Wavefunction<D>, const D: usize>(
    problem: &Problem,
    wavefunction: &W,
    coordinates: &[f64],
) -> Result<Probe, ProbeError> {
    check_numbers(coordinates, problem.particles * D)?;
    check_potential(problem, coordinates)?;
    let factors = wavefunction.factors(coordinates);
    if factors.jastrow.is_some() {
        check_pairs(coordinates, D, 0.0)?;
    }
    if let Some(determinants) = &factors.slater {
        check_node(determinants, wavefunction.cloud().length)?;
    }
    let mut probe = with_backend!(
        Portable,
        W::WANTS_LARGE_PACKS,
        evaluate::<W, D>(problem, wavefunction, coordinates, factors)
    );
    probe.combine_factors();
    let derivatives = probe.force.iter().chain(&probe.parameter_derivatives);
    match [probe.log_psi, probe.local_energy].iter().chain(derivatives).all(|x| x.is_finite()) {
        true => Ok(probe),
        false if W::IS_AUDITED => Err(ProbeError::Undefined),
        false => Err(ProbeError::Overflow),
    }
}

/// With the code that the runs use, and the configuration in every lane.
fn evaluate<B: Backend, W: Wavefunction<D>, const D: usize>(
    problem: &Problem,
    wavefunction: &W,
    coordinates: &[f64],
    factors: Factors,
) -> Probe {
    let first = |lanes: Lanes<B>| lanes.values()[0];
    let mut pack = wavefunction.pack::<B>();
    pack.place(|positions| Vector::splat_coordinates(positions, coordinates));
    let psi = pack.amplitude();
    let mut samples = Samples::for_any_pack(problem.particles, D);
    push_derivatives(&mut samples, &mut pack, None);
    local_energies(problem)(&mut samples);
    let mut derivatives = vec![Lanes::zero(); wavefunction.parameters().len()];
    pack.parameter_derivatives(&mut derivatives);
    Probe {
        log_psi: first(psi.log),
        sign: first(psi.sign),
        force: vec![0.0; coordinates.len()],
        parameter_derivatives: derivatives.into_iter().map(first).collect(),
        local_energy: samples.numbers(Column::Energy)[0],
        kinetic: samples.numbers(Column::Kinetic)[0],
        external: samples.numbers(Column::External)[0],
        interaction: samples.numbers(Column::Interaction)[0],
        one_body: FactorProbe::new(factors.one_body),
        slater: factors.slater.map(FactorProbe::new),
        jastrow: factors.jastrow.map(FactorProbe::new),
        cross_kinetic: 0.0,
        shifted_positions: factors.shifted,
    }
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
