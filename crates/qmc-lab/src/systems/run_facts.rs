//! A system's own warnings.

use crate::keys::{Key, KeyMap, Method, Values, enumerate};
use crate::report::{Report, Warning};
use crate::typed::Audit;

/// A run, finished or not.
pub struct RunFacts<'a> {
    pub values: &'a Values,
    /// A system may add to it what it has found out about its trial function.
    pub report: &'a mut Report,
    pub(crate) audit: &'a Audit<'a>,
    /// The keys that differ from their defaults.
    pub(crate) chosen: &'a KeyMap<String>,
}

impl RunFacts<'_> {
    pub fn is_chosen(&self, key: Key) -> bool {
        self.chosen.has(key)
    }

    /// Whether a parameter has the value that a cusp demands. The optimiser may have moved it, so
    /// it is read from the report.
    pub fn meets_cusp(&self, key: Key, cusp: f64) -> bool {
        let value = self.report.parameters.get(key.name());
        value.is_some_and(|value| (value - cusp).abs() <= 1e-3 * cusp)
    }

    pub(crate) fn states_time_step(&self) -> bool {
        self.values.number(Key::DT).is_some()
    }

    /// For a trial function that misses a cusp, which matters in DMC at a stated time step alone.
    /// `remedy` is a part of a link.
    pub fn broken_cusp(&self, remedy: &str) -> Option<Warning> {
        let message = format!(
            "The trial function breaks a cusp condition, so the local energy diverges where two \
             particles meet. That adds noise and time-step bias to DMC. Use {}.",
            enumerate(remedy.split('&').map(|pair| format!("`{pair}`")), "and")
        );
        let warning = Warning::new("broken_cusp", message).with_remedy(remedy.to_owned());
        let matters =
            self.values.method() == Method::Dmc && self.states_time_step() && !self.report.exact;
        matters.then_some(warning)
    }
}
