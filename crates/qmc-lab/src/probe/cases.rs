//! Typical configurations and moves, drawn by the sampler, for other programs' unit tests.

use super::{Probe, ProbeError, ProbeReport};
use crate::watch::BRIEF_WARMUP;
use qmc_core::{Sampler, Settings, SlowMotion};

/// A proposal may land on a hard core; one of so many will not.
const ATTEMPTS: usize = 50;

impl Probe {
    /// Draws a configuration and a move from it. The link and `index` decide which.
    ///
    /// # Errors
    /// If no configuration is found at which everything is finite.
    pub fn case(&self, index: u64) -> Result<ProbeReport, ProbeError> {
        let mut settings = Settings::default();
        settings.seed = self.link.settings().seed.wrapping_add(index);
        settings.warmup = BRIEF_WARMUP;
        (settings.sampler, settings.step) = (Sampler::Drift, Some(self.dt()));
        let mut walker = SlowMotion::new(&self.model, &settings).map_err(ProbeError::new)?;
        let particle = (index % self.model.particles() as u64) as usize;
        let size = self.order_of_size();
        let mut attempt = || {
            let proposal = walker.next_sweep().swap_remove(particle);
            let positions = short(&proposal.positions, size);
            let to = self.by_particle(&short(&proposal.proposed, size)).swap_remove(particle);
            let mut report = self.evaluate(&positions)?;
            report.proposal = Some(self.weigh(&positions, particle + 1, to, self.dt())?);
            Ok(report)
        };
        (1..ATTEMPTS).fold(attempt(), |found, _| found.or_else(|_: ProbeError| attempt()))
    }
}

/// Four decimals can be typed, and every program reads them as the same double.
/// A cloud of a smaller `size` than 1 gets more.
fn short(coordinates: &[f64], size: f64) -> Vec<f64> {
    let scale = libm::round(1e4 / size.min(1.0));
    // Adding zero turns −0 into 0.
    coordinates.iter().map(|x| libm::round(x * scale) / scale + 0.0).collect()
}
