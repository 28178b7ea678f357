//! A link's values as the core's types, and the checks that need those.

use super::domain::{Value, Values};
use super::error::enumerate;
use super::key::Key;
use super::{Link, LinkError};

/// How the energy is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Variational Monte Carlo.
    Vmc,
    /// Diffusion Monte Carlo.
    Dmc,
    /// Path-integral Monte Carlo.
    Pimc,
}

impl Method {
    /// Its name in links and results.
    pub fn name(self) -> &'static str {
        match self {
            Method::Vmc => "vmc",
            Method::Dmc => "dmc",
            Method::Pimc => "pimc",
        }
    }
}

impl Link {
    /// The method; of a scan, that of its first valid point.
    pub fn method(&self) -> Method {
        match self.values.word(Key::Method) {
            "dmc" => Method::Dmc,
            "pimc" => Method::Pimc,
            _ => Method::Vmc,
        }
    }

    /// Refuses what no single key shows to be wrong.
    pub(super) fn check_run(&mut self) -> Result<(), LinkError> {
        if let Some(Value::Words(fixed)) = self.values.get(Key::Fix) {
            let names: Vec<_> = parameters(&self.values).collect();
            if names.iter().all(|name| fixed.contains(name)) {
                let (fixed, names) = (fixed.join(","), enumerate(names, "or"));
                let message = format!("fix={fixed} leaves nothing to optimise: free {names}.");
                return Err(LinkError::new("fix", message));
            }
            for name in fixed.iter().filter(|name| !names.contains(name)) {
                self.notices
                    .push(format!("fix={name} has no effect: the optimiser has no {name}."));
            }
        }
        Ok(())
    }
}

/// The keys that an optimiser would vary, were none fixed.
pub(super) fn parameters(values: &Values) -> impl Iterator<Item = &'static str> {
    // With the flexible factor, helium's kappa and beta are there to meet the cusps.
    let holds_cusps = values.has(Key::Z) && values.has(Key::Coefficients);
    let keys = [Key::Kappa, Key::Alpha, Key::Beta, Key::Coefficients].into_iter();
    keys.filter(move |&key| !(holds_cusps && matches!(key, Key::Kappa | Key::Beta)))
        .filter(|&key| values.has(key))
        .map(Key::name)
}

pub(super) fn is_fixed(values: &Values, name: &str) -> bool {
    matches!(values.get(Key::Fix), Some(Value::Words(fixed)) if fixed.contains(&name))
}
