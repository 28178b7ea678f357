//! The path integral of a typed potential.

use super::Setup;
use crate::keys::number::{round, rounded};
use crate::report::{Report, Warning};
use crate::survey::{Fault, Well};
use qmc_core::{Ends, Error, PathModel, Paths};

/// The length of a default path, times the well's frequency. That leaves room for a gap far
/// below the frequency, as between two wells.
const PERIODS: f64 = 100.0;
/// The bias that the default slices aim at, over the well's frequency.
const DEFAULT_BIAS: f64 = 5e-4;

impl Setup {
    pub fn default_tau(&self) -> f64 {
        round(PERIODS / self.well().unwrap_or(Well::UNIT).frequency(), 1)
    }

    /// The trapezoid rule lowers the energy by dt² ⟨|∇V|²⟩/8.
    pub fn default_slices(&self, tau: f64) -> f64 {
        let well = self.well().unwrap_or(Well::UNIT);
        let (frequency, [squared_force, _]) =
            (well.frequency(), well.squared_force(&mut self.evaluator()));
        let dt = libm::sqrt(8.0 * DEFAULT_BIAS * frequency / squared_force).min(0.1 / frequency);
        round((tau / dt).clamp(10.0, 4000.0), 1)
    }

    pub fn path(&self, tau: f64, slices: usize) -> Result<PathModel, Error> {
        let (compiled, evaluator) = (&self.program.compiled, &mut self.evaluator());
        if compiled.particles.count > 1 {
            let message = "method=pimc is for one particle: use n=1, or method=dmc.".into();
            return Err(Error::Invalid { key: "method", message });
        }
        let is_sound = |well: &Well| self.potential_findings(well).has_lower_bound();
        let well =
            self.well().filter(is_sound).ok_or_else(|| self.refusal(&Fault::NoWell, false))?;
        let points = Well { width: 1.5 * well.width, ..well }.samples(compiled.particles, 256);
        if let Some(at) = evaluator.potentials(&points).iter().position(|value| value.is_nan()) {
            let message = format!(
                "The potential has no value in places where paths go, such as at {}. A wall can \
                 be made with max.",
                super::setup::described(&points[at])
            );
            return Err(Error::Invalid { key: "potential", message });
        }
        // The exact action of a Coulomb well is about that of this depth on a link at its centre.
        let depth = 3.0 * libm::sqrt(well.frequency() * slices as f64 / tau);
        let has_nucleus = self.potential_findings(&well).has_nucleus;
        let (centre, extent) = well.frame(evaluator);
        let paths = Paths {
            tau,
            slices,
            ends: Ends::Joined,
            start: well.resting_place(evaluator),
            centre,
            widths: [extent / 4.0; 3],
            floor: if has_nucleus { well.energy - depth } else { -1e30 },
        };
        PathModel::new(self.problem(well.frequency()), paths)
    }

    /// The warning that the slices leave a bias beyond the error bar.
    pub fn coarse_slices(&self, tau: f64, slices: usize, report: &Report) -> Option<Warning> {
        let (well, dt) = (self.well()?, tau / slices as f64);
        if self.potential_findings(&well).has_nucleus {
            let message = "The potential goes to −∞ at a point, into which a path of straight \
                           pieces would collapse. So it is cut off at a depth that grows with \
                           the slices, and the energy may be off by some per cent. Scan over \
                           `slices`, or use `method=dmc`.";
            return Some(
                Warning::serious("singular_potential", message)
                    .with_remedy("method=dmc".to_owned()),
            );
        }
        let bias = dt * dt * well.squared_force(&mut self.evaluator())[1] / 8.0;
        (report.finished && bias > 2.0 * report.energy.error).then(|| {
            let size = match bias < well.frequency() {
                true => format!("by about {} Ha", round(bias, 1)),
                false => "greatly".into(),
            };
            let message = format!(
                "The slices are coarse for so steep a potential. They may lower the energy {size}, \
                 which is not in the error bar of {} Ha. Raise `slices`, or lower `tau`.",
                rounded(report.energy.error)
            );
            Warning::serious("coarse_slices", message).with_remedy(format!("slices={}", 4 * slices))
        })
    }

    /// The warning that excited states still count. A ring of length τ has the temperature 1/τ.
    pub fn short_path(&self, tau: f64, report: &Report) -> Option<Warning> {
        let gap = self.gap().or(self.well().map(|well| well.frequency()))?;
        let bias = gap / (1.0 + libm::exp(gap * tau));
        (report.finished && bias > 2.0 * report.energy.error).then(|| {
            let message = format!(
                "The path is short beside the gap of about {} Ha to the first excited state, which \
                 raises the energy by about {} Ha. Raise `tau` to {} or more.",
                rounded(gap),
                round(bias, 1),
                rounded(10.0 / gap)
            );
            Warning::serious("short_path", message)
                .with_remedy(format!("tau={}", rounded(10.0 / gap)))
        })
    }
}
