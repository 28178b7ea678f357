//! A link's values as the core's types, and the checks that need those.

use super::domain::{Value, Values};
use super::error::enumerate;
use super::key::Key;
use super::points::stop_optimizing;
use super::{Link, LinkError, defaults, number};
use qmc_core::{Bosons, Dot, Helium, Hydrogen, Jastrow, Model, Oscillator};
use qmc_core::{Derivative, Moves, OptimizerSettings, Sampler, Settings, Update};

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

#[derive(Clone, Debug)]
pub(crate) enum System {
    Dot(Dot),
    Helium(Helium),
    Hydrogen(Hydrogen),
    Bosons(Bosons),
    Oscillator(Oscillator),
}

impl From<qmc_core::Error> for LinkError {
    fn from(error: qmc_core::Error) -> Self {
        let key = match error {
            qmc_core::Error::Invalid { key, .. } => Some(key.into()),
            _ => None,
        };
        LinkError { key, message: error.to_string() }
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

    pub(crate) fn system(&self) -> System {
        let values = &self.values;
        // The core passes over a parameter that does not apply, but wants it in range.
        let number = |key| values.number(key).unwrap_or(1.0);
        let count = |key| values.whole(key) as usize;
        let jastrow = match (values.word(Key::Jastrow), values.get(Key::Coefficients)) {
            (_, Some(Value::Numbers(coefficients))) => Jastrow::Flex(coefficients.clone()),
            ("flex", _) => Jastrow::Flex(Vec::new()),
            ("pade", _) => Jastrow::Pade,
            _ => Jastrow::None,
        };
        let [omega, kappa, alpha, beta] =
            [Key::Omega, Key::Kappa, Key::Alpha, Key::Beta].map(number);
        match values.word(Key::System) {
            "dot" => {
                let (electrons, dim) = (count(Key::N), count(Key::Dim));
                let coulomb = values.word(Key::Coulomb) == "on";
                System::Dot(Dot { electrons, dim, omega, coulomb, alpha, beta, jastrow })
            }
            "helium" => System::Helium(Helium { z: number(Key::Z), kappa, beta, alpha, jastrow }),
            "hydrogen" => System::Hydrogen(Hydrogen { kappa }),
            "bosons" => {
                let (particles, dim) = (count(Key::N), count(Key::Dim));
                let (diameter, gamma) = (number(Key::A), number(Key::Gamma));
                System::Bosons(Bosons { particles, dim, diameter, gamma, alpha, beta })
            }
            _ => {
                let (tau, slices) = (number(Key::Tau), count(Key::Slices));
                let omega_y = values.number(Key::OmegaY);
                System::Oscillator(Oscillator { omega, omega_y, tau, slices })
            }
        }
    }

    /// The Hamiltonian and the trial function. The oscillator has none.
    pub(crate) fn model(&self) -> Result<Model, LinkError> {
        match self.system() {
            System::Dot(dot) => Ok(dot.model()?),
            System::Helium(helium) => Ok(helium.model()?),
            System::Hydrogen(hydrogen) => Ok(hydrogen.model()?),
            System::Bosons(bosons) => Ok(bosons.model()?),
            System::Oscillator(_) => Err(LinkError::new(
                "system",
                "system=oscillator is a path integral and has no trial function.".into(),
            )),
        }
    }

    pub(crate) fn settings(&self) -> Settings {
        let values = &self.values;
        let derivative = |key| match values.word(key) {
            "numeric" => Derivative::Numeric,
            _ => Derivative::Analytic,
        };
        let mut settings = Settings::default();
        settings.walkers = values.whole(Key::Walkers) as usize;
        settings.warmup = values.whole(Key::Warmup);
        settings.steps = values.whole(Key::Steps);
        settings.seed = values.whole(Key::Seed);
        settings.sampler = if values.has(Key::Dt) { Sampler::Drift } else { Sampler::Metropolis };
        settings.moves = match values.word(Key::Moves) {
            "all" => Moves::All,
            "staging" => Moves::Staging,
            _ => Moves::One,
        };
        let untuned = defaults::is_dmc(values).then(|| defaults::dmc_dt(values));
        settings.step = values.number(Key::Step).or(values.number(Key::Dt)).or(untuned);
        settings.laplacian = derivative(Key::Laplacian);
        settings.force = derivative(Key::Force);
        settings.window = values.number(Key::Window).map(|sweeps| sweeps as u64);
        settings.feedback = values.number(Key::Feedback);
        settings
    }

    pub(crate) fn optimizer(&self) -> Option<OptimizerSettings> {
        let mut settings = OptimizerSettings::default();
        settings.method = match self.values.word(Key::Optimize) {
            "sr" => Update::Sr,
            "descent" => Update::Descent { rate: self.values.number(Key::Rate)? },
            _ => return None,
        };
        settings.iterations = self.values.whole(Key::Iterations);
        let names = self.model().ok()?.parameters().into_iter().map(|parameter| parameter.name);
        settings.fix = names.filter(|name| is_fixed(&self.values, key_of(name).name())).collect();
        Some(settings)
    }

    /// The same run at the parameters of `model`, without optimising.
    pub(crate) fn with_parameters(&self, model: &Model) -> Result<Link, LinkError> {
        let mut given = self.stated.clone();
        let mut coefficients = Vec::new();
        for parameter in model.parameters() {
            match key_of(&parameter.name) {
                Key::Coefficients => coefficients.push(parameter.value),
                key => given.set(key, number::write(parameter.value)),
            }
        }
        if !coefficients.is_empty() {
            given.set(Key::Coefficients, Value::Numbers(coefficients).to_string());
        }
        stop_optimizing(&mut given);
        Link::from_given(given)
    }

    /// The VMC run of the same system with the default Padé function.
    pub(crate) fn pade(&self) -> Result<Link, LinkError> {
        let mut given = self.stated.clone();
        for key in [Key::Kappa, Key::Alpha, Key::Beta, Key::Coefficients, Key::Method] {
            given.remove(key);
        }
        if self.method() == Method::Dmc {
            given.remove(Key::Dt);
        }
        given.set(Key::Jastrow, "pade".into());
        stop_optimizing(&mut given);
        Link::from_given(given)
    }

    /// Refuses what no single key shows to be wrong.
    pub(super) fn check_run(&mut self) -> Result<(), LinkError> {
        if self.method() != Method::Pimc {
            self.model()?;
        }
        self.check_window()?;
        self.check_fix(&parameters(&self.values).collect::<Vec<_>>())?;
        self.check_size()
    }

    fn check_window(&self) -> Result<(), LinkError> {
        let settings = self.settings();
        let (shortest, sweeps) = (settings.shortest_window(), settings.warmup + settings.steps);
        let Some(window) = settings.window.filter(|&window| window < shortest) else {
            return Ok(());
        };
        let message = format!(
            "window={window} is not allowed: the {sweeps} sweeps of this run would make too many \
             points. Here window must be at least {shortest}."
        );
        Err(LinkError::new("window", message))
    }

    /// Holds `fix` against the parameters that the run has, or that any point of the scan has.
    pub(super) fn check_fix(&mut self, names: &[&str]) -> Result<(), LinkError> {
        let Some(fix) = self.stated.get(Key::Fix).filter(|&fix| fix != "none") else {
            return Ok(());
        };
        if names.iter().all(|name| fix.split(',').any(|fixed| fixed == *name)) {
            let names = enumerate(names, "or");
            let message = format!("fix={fix} leaves nothing to optimise: free {names}.");
            return Err(LinkError::new("fix", message));
        }
        for name in fix.split(',').filter(|name| !names.contains(name)) {
            self.notices.push(format!("fix={name} has no effect: the optimiser has no {name}."));
        }
        Ok(())
    }
}

/// The key that holds one of the core's parameters: `c1`, `c2` and so on share one.
fn key_of(parameter: &str) -> Key {
    Key::named(parameter).unwrap_or(Key::Coefficients)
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
