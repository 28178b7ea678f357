//! Runs that follow from a link's own.

use super::Link;
use super::query::Given;
use super::typed::key_of;
use crate::keys::{Key, LinkError, Method, Value, Values, number};
use qmc_core::{Model, Parameter};

impl Link {
    /// Its values, with the parameters of `model`.
    pub(crate) fn values_at(&self, model: &Model) -> Values {
        let (mut values, mut coefficients) = (self.values.clone(), Vec::new());
        for parameter in model.parameters() {
            match key_of(&self.values, &parameter.name) {
                Key::COEFFICIENTS => coefficients.push(parameter),
                key => values.set(key, Value::Number(parameter.value)),
            }
        }
        if !coefficients.is_empty() {
            // Formulas may name them in any order. c9 comes before c10.
            coefficients.sort_by_key(|it| (it.name.len(), it.name.clone()));
            values.set(
                Key::COEFFICIENTS,
                Value::Numbers(coefficients.iter().map(|it| it.value).collect()),
            );
        }
        values
    }

    /// The same run at the parameters of `model`, without optimising.
    pub(crate) fn with_parameters(&self, model: &Model) -> Result<Link, LinkError> {
        let mut given = self.stated.clone();
        for (key, value) in self.values_at(model).iter() {
            if self.values.get(key) != Some(value) {
                given.set(key, value.to_string());
            }
        }
        stop_optimizing(&mut given);
        Link::from_given(given)
    }

    /// The model's parameters, with the digits that change its energy by under about 10⁻⁶ of itself.
    pub(crate) fn rounded_parameters(&self, model: &Model) -> Vec<f64> {
        // A flexible factor's terms are sums over all pairs, and their noise grows with N.
        let scale = match model.particles() {
            _ if self.values.has_backflow() => 1e3,
            0..=2 => 1e3,
            3..=20 => 1e4,
            _ => 1e5,
        };
        let rounded = |it: &Parameter| match key_of(&self.values, &it.name) {
            Key::COEFFICIENTS => libm::round(it.value * scale) / scale + 0.0,
            _ => number::round(it.value, 5),
        };
        model.parameters().iter().map(rounded).collect()
    }

    /// Whether its run goes on where that of `earlier` ends.
    pub(crate) fn extends(&self, earlier: &Link) -> bool {
        let [mut own, mut other] = [self, earlier].map(|link| link.stated.clone());
        [&mut own, &mut other].into_iter().for_each(|keys| drop(keys.remove(Key::EXTEND)));
        own == other && !self.is_scan() && self.extensions() > earlier.extensions()
    }

    /// The VMC run of the same system with the default Padé function.
    pub(crate) fn pade(&self) -> Result<Link, LinkError> {
        let mut given = self.stated.clone();
        for row in self.system().about().rows.iter().filter(|row| row.is_parameter()) {
            given.remove(row.key);
        }
        given.remove(Key::METHOD);
        if self.method() == Method::Dmc {
            [Key::DT, Key::EFFORT].into_iter().for_each(|key| drop(given.remove(key)));
        }
        given.set(Key::JASTROW, "pade".into());
        stop_optimizing(&mut given);
        Link::from_given(given)
    }
}

pub(super) fn stop_optimizing(given: &mut Given) {
    given.set(Key::OPTIMIZE, "none".into());
    for key in [Key::ITERATIONS, Key::RATE, Key::FIX] {
        given.remove(key);
    }
}
