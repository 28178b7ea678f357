//! The trial function of a link at one configuration, term by term, to test other programs against.
//!
//! ```
//! use qmc_lab::{Link, probe::Probe};
//!
//! let probe = Probe::new(&Link::parse("system=hydrogen&kappa=1")?)?;
//! let report = probe.at("0 3 4")?;
//! assert_eq!(report.log_psi, -5.0);
//! assert!((report.local_energy + 0.5).abs() < 1e-15);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cases;
mod csv;
mod report;

pub use self::csv::to_csv;
pub use report::{DriftReport, FactorReport, Factors, MoveReport, ProbeReport, Spin};

use crate::Link;
use crate::keys::number;
use crate::systems::WalkerKind;
use qmc_core::{Model, Spins};
use qmc_series::coordinates;

/// The time step of a proposed move, unless the link or the caller gives one. For a typed function
/// that is far larger or smaller than 1, it is scaled by the square of its size.
const DEFAULT_DT: f64 = 0.05;

/// Why a configuration cannot be probed. `Display` gives whole sentences.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct ProbeError {
    /// The cause, and what to do.
    pub message: String,
}

impl ProbeError {
    fn new(message: impl ToString) -> Self {
        Self { message: message.to_string() }
    }
}

/// A link's Hamiltonian and trial function, ready to be evaluated.
pub struct Probe {
    link: Link,
    model: Model,
}

impl Probe {
    /// # Errors
    /// For a path integral, which has no trial function, and for a scan, which has many.
    pub fn new(link: &Link) -> Result<Self, ProbeError> {
        if link.is_scan() {
            return Err(ProbeError::new(
                "A scan has many trial functions. Remove `scan` to probe one.",
            ));
        }
        Ok(Self { link: link.clone(), model: link.model().map_err(ProbeError::new)? })
    }

    /// Reads coordinates as programs print them, and gives one list for each particle.
    ///
    /// # Errors
    /// If the text does not hold exactly one position for each particle.
    pub fn positions(&self, coordinates: &str) -> Result<Vec<Vec<f64>>, ProbeError> {
        Ok(self.by_particle(&self.read(coordinates)?.values))
    }

    /// Evaluates everything at the configuration that the text gives.
    ///
    /// # Errors
    /// As [`Self::positions`], and at a node, an overlap or a singularity of the potential.
    pub fn at(&self, coordinates: &str) -> Result<ProbeReport, ProbeError> {
        let read = self.read(coordinates)?;
        let mut report = self.evaluate(&read.values)?;
        report.notes.extend(read.notes);
        Ok(report)
    }

    /// Weighs a move of one particle, counted from 1, from the configuration of `from`.
    /// Without `dt`, the link's is used, or else 0.05.
    ///
    /// # Errors
    /// If there is no such particle, `to` is no position, or `dt` is not positive.
    pub fn propose(
        &self,
        from: &ProbeReport,
        particle: usize,
        to: &str,
        dt: Option<f64>,
    ) -> Result<MoveReport, ProbeError> {
        let count = self.model.particles();
        if !(1..=count).contains(&particle) {
            return Err(ProbeError::new(format!(
                "The particle to move must be from 1 to {count}."
            )));
        }
        let dt = dt.unwrap_or_else(|| self.dt());
        if !(1e-12..=1e6).contains(&dt) {
            return Err(ProbeError::new("The time step dt must be a number from 1e-12 to 1e6."));
        }
        let to = coordinates::parse(to, 1, self.model.dim())
            .map_err(|error| ProbeError::new(format!("In the proposed position: {error}")))?;
        self.weigh(&from.positions.concat(), particle, to.values, dt)
    }

    fn read(&self, text: &str) -> Result<coordinates::Coordinates, ProbeError> {
        coordinates::parse(text, self.model.particles(), self.model.dim()).map_err(ProbeError::new)
    }

    /// The power of ten that is nearest to the size of a typed function. For any other, 1.
    fn order_of_size(&self) -> f64 {
        let decades = libm::round(libm::log10(self.model.cloud().length));
        if self.link.values().is_typed() { libm::exp10(decades) } else { 1.0 }
    }

    fn dt(&self) -> f64 {
        let size = self.order_of_size();
        let default = number::round(DEFAULT_DT * size * size, 1).clamp(1e-12, 1e6);
        self.link.value("dt").and_then(|text| text.parse().ok()).unwrap_or(default)
    }

    fn normalisation(&self) -> &'static str {
        match self.link.system().about().kind {
            WalkerKind::Wavefunction { normalisation: Some(sentence), .. } => sentence,
            _ => "ψ is not normalised: it is the formula of the trial function, with no prefactor.",
        }
    }

    fn spins(&self) -> Vec<Spin> {
        let Some(Spins { up, down }) = self.model.problem().spins else { return Vec::new() };
        [vec![Spin::Up; up], vec![Spin::Down; down]].concat()
    }

    fn by_particle(&self, flat: &[f64]) -> Vec<Vec<f64>> {
        flat.chunks(self.model.dim()).map(<[f64]>::to_vec).collect()
    }

    /// The number of particles, and of dimensions.
    #[doc(hidden)]
    pub fn shape(&self) -> (usize, usize) {
        (self.model.particles(), self.model.dim())
    }

    /// As [`Self::at`], for coordinates that are numbers already.
    #[doc(hidden)]
    pub fn evaluate(&self, positions: &[f64]) -> Result<ProbeReport, ProbeError> {
        let probe = self.model.probe(positions).map_err(ProbeError::new)?;
        let factor = |factor: &qmc_core::FactorProbe| FactorReport {
            log: factor.log,
            force: self.by_particle(&factor.force),
            kinetic: factor.kinetic,
        };
        let parameters = self.model.parameters();
        let names = parameters.iter().map(|parameter| parameter.name.clone());
        let mut notes = self.link.notices().to_vec();
        if self.link.optimizer().is_some() {
            notes.push("The probe does not optimise: these are the starting parameters.".into());
        }
        Ok(ProbeReport {
            link: self.link.to_string(),
            normalisation: self.normalisation(),
            parameters: names.clone().zip(parameters.iter().map(|it| it.value)).collect(),
            positions: self.by_particle(positions),
            shifted_positions: probe.shifted_positions.as_deref().map(|it| self.by_particle(it)),
            spins: self.spins(),
            log_psi: probe.log_psi,
            sign: probe.sign,
            force: self.by_particle(&probe.force),
            parameter_derivatives: names.zip(probe.parameter_derivatives.iter().copied()).collect(),
            local_energy: probe.local_energy,
            kinetic: probe.kinetic,
            external: probe.external,
            interaction: probe.interaction,
            factors: Factors {
                one_body: factor(&probe.one_body),
                slater: probe.slater.as_ref().map(factor),
                jastrow: probe.jastrow.as_ref().map(factor),
            },
            cross_kinetic: probe.cross_kinetic,
            proposal: None,
            notes,
        })
    }

    fn weigh(
        &self,
        from: &[f64],
        particle: usize,
        to: Vec<f64>,
        dt: f64,
    ) -> Result<MoveReport, ProbeError> {
        let probe = (self.model.probe_move(from, particle - 1, &to, dt))
            .map_err(|error| ProbeError::new(format!("After the move: {error}")))?;
        let drift = |probe: &qmc_core::DriftProbe| DriftReport {
            drift: probe.drift.clone(),
            green_ratio: probe.green_ratio,
            acceptance: probe.acceptance,
        };
        Ok(MoveReport {
            particle,
            to,
            dt,
            psi_ratio: probe.psi_ratio,
            metropolis_acceptance: probe.metropolis_acceptance,
            plain: drift(&probe.plain),
            limited: drift(&probe.limited),
        })
    }
}
