//! The path integral of a typed potential.

use super::Setup;
use crate::keys::{Key, Values};
use crate::plan::Ring;
use crate::report::Warning;
use crate::survey::{Fault, Landscape, Site, Well};
use qmc_core::{Ends, Error, PathModel, Paths};

/// Beside the frequency, a splitting below the first is lost in the error of a run. A ring cannot
/// be long enough for a gap below the second.
const NEGLIGIBLE_SPLITTING: f64 = 2e-4;
const SMALLEST_GAP: f64 = 0.015;
/// A well counts up to so many times the temperature above the lowest.
const THERMAL_REACH: f64 = 12.0;
const MOST_MIRRORS: usize = 6;

impl Setup {
    /// How far the ground state lies below the next that a ring must leave behind.
    pub fn gap(&self) -> Option<f64> {
        let landscape = self.landscape()?;
        let softest = 0.5 / (landscape.lowest().widest() * landscape.lowest().widest());
        // WKB may be off by a factor of two.
        let splitting = landscape.splitting.filter(|&it| it > NEGLIGIBLE_SPLITTING * softest);
        let gap = landscape.gap.min(splitting.map_or(softest, |it| it / 2.0));
        Some(gap.max(SMALLEST_GAP * softest))
    }

    /// With what the link states of its length and its slices.
    pub fn path(&self, values: &Values) -> Result<PathModel, Error> {
        let (compiled, evaluator) = (&self.program.compiled, &mut self.evaluator());
        if compiled.particles.count > 1 {
            let message = "method=pimc is for one particle: use n=1, or method=dmc.".into();
            return Err(Error::Invalid { key: "method", message });
        }
        let is_sound = |it: &Landscape| self.potential_findings(it.lowest()).has_lower_bound();
        let landscape = self.landscape().filter(|it| is_sound(it));
        let landscape = landscape.ok_or_else(|| self.refusal(&Fault::NoWell, false))?;
        let (well, dim, frequency) =
            (*landscape.lowest(), compiled.particles.dim, landscape.frequency());
        let points = Well { width: 1.5 * well.width, ..well }.samples(compiled.particles, 256);
        if let Some(at) = evaluator.potentials(&points).iter().position(|value| value.is_nan()) {
            let message = format!(
                "The potential has no value in places where paths go, such as at {}. A wall can \
                 be made with max.",
                super::setup::described(&points[at])
            );
            return Err(Error::Invalid { key: "potential", message });
        }
        let gap = self.gap().unwrap_or(frequency);
        let reach = values.number(Key::TAU).map_or(0.0, |tau| THERMAL_REACH / tau);
        let (tau, slices) = Ring { frequency, gap }.first_guess(dim, values);
        // The mirrors lead to the other wells of a class.
        let firsts = landscape.sites.iter().enumerate().filter(|(index, it)| it.class == *index);
        let counts = |site: &&Site| site.excess < reach.max(frequency / 8.0);
        let starts = firsts.map(|(_, site)| site).filter(counts);
        let mut mirrors = landscape.mirrors(reach.max(frequency / 2.0));
        mirrors.truncate(MOST_MIRRORS);
        // The exact action of a Coulomb well is about that of this depth on a link at its centre.
        let depth = 3.0 * libm::sqrt(frequency * slices as f64 / tau);
        let has_nucleus = self.potential_findings(&well).has_nucleus;
        let (centre, extents) = landscape.frame(dim);
        let paths = Paths {
            tau,
            slices,
            ends: Ends::Joined,
            starts: starts.map(|site| site.well.resting_place(evaluator)).collect(),
            axes: well.axes(dim),
            mirrors,
            centre,
            widths: extents.map(|extent| extent / 4.0),
            floor: if has_nucleus { well.energy - depth } else { -1e30 },
        };
        PathModel::new(self.problem(frequency), paths)
    }

    pub fn singular_potential(&self) -> Option<Warning> {
        let message = "The potential goes to −∞ at a point, into which a path of straight pieces \
                       would collapse. So it is cut off, and the energy may be off by some per \
                       cent. Use `method=dmc`.";
        let warning = Warning::serious("singular_potential", message);
        let has_nucleus = self.potential_findings(self.landscape()?.lowest()).has_nucleus;
        has_nucleus.then(|| warning.with_remedy("method=dmc".to_owned()))
    }
}
