//! A link's values as the core's types.

use super::Link;
use crate::keys::{Key, LinkError, Method, Value, Values};
use crate::report::Problem;
use crate::systems::{self, Known, Physics, SystemDefinition};
use crate::table;
use qmc_core::{Derivative, Model, Moves, OptimizerSettings, Sampler, Settings, Update};

impl Link {
    /// The method; of a scan, that of its first valid point.
    pub fn method(&self) -> Method {
        self.values.method()
    }

    pub(crate) fn system(&self) -> &'static dyn SystemDefinition {
        systems::of(&self.values)
    }

    pub(crate) fn physics(&self) -> Result<Physics, LinkError> {
        Ok(self.system().physics(&self.values)?)
    }

    pub(crate) fn known(&self) -> Known {
        self.system().known(&self.values)
    }

    pub(crate) fn valid_physics(&self) -> Physics {
        self.physics().expect("the link was validated")
    }

    /// As a result describes it.
    pub(crate) fn problem(&self, physics: &Physics, known: &Known) -> Problem {
        let (problem, system) = (physics.problem(), self.system());
        Problem {
            system: system.about().name.into(),
            dim: problem.dim,
            particles: problem.particles,
            has_electrons: problem.spins.is_some() || !known.nuclei.is_empty(),
            is_round: !known.is_elongated && !self.values.is_typed(),
            nuclear_charge: known.nuclear_charge,
            nuclei: known.nuclei.clone(),
        }
    }

    /// The problem and the trial function. A path integral has none.
    pub(crate) fn model(&self) -> Result<Model, LinkError> {
        match self.physics()? {
            Physics::Wavefunction(model) => Ok(model),
            Physics::Path(_) => {
                let key = if self.system().about().kind.takes_any_method() {
                    Key::METHOD
                } else {
                    Key::SYSTEM
                };
                let (name, value) = (key.name(), self.values.word(key));
                let message =
                    format!("{name}={value} is a path integral and has no trial function.");
                Err(LinkError::new(name, message))
            }
        }
    }

    /// Whether it leaves this key to the run.
    pub(crate) fn is_auto(&self, key: Key) -> bool {
        self.values.word(key) == "auto" || key == Key::STEPS && self.target_error().is_some()
    }

    pub(crate) fn target_error(&self) -> Option<f64> {
        self.values.number(Key::TARGET_ERROR)
    }

    /// How often its run goes on once it has finished.
    pub(crate) fn extensions(&self) -> u64 {
        self.values.whole(Key::EXTEND)
    }

    /// The same run with no choices left to its plan.
    pub(crate) fn with_fixed_size(&self) -> Self {
        let (mut link, Settings { walkers, warmup, steps, step, .. }) =
            (self.clone(), self.settings());
        for (key, whole) in
            [(Key::WALKERS, walkers as u64), (Key::WARMUP, warmup), (Key::STEPS, steps)]
        {
            link.values.set(key, Value::Whole(whole));
        }
        if let Some(dt) = step.filter(|_| self.is_auto(Key::DT)) {
            link.values.set(Key::DT, Value::Number(dt));
        }
        link
    }

    /// Where the plan may choose, a rule of thumb stands in.
    pub(crate) fn settings(&self) -> Settings {
        let values = &self.values;
        let derivative = |key| match values.word(key) {
            "numeric" => Derivative::Numeric,
            _ => Derivative::Analytic,
        };
        let mut settings = Settings::default();
        let walkers;
        [walkers, settings.warmup, settings.steps] = table::run_size(values);
        settings.walkers = walkers as usize;
        if self.is_auto(Key::WARMUP) {
            settings.longest_warmup = settings.steps.max(4 * settings.warmup);
        }
        settings.seed = values.whole(Key::SEED);
        settings.sampler = if values.has(Key::DT) { Sampler::Drift } else { Sampler::Metropolis };
        settings.moves = match values.word(Key::MOVES) {
            "all" => Moves::All,
            "staging" => Moves::Staging,
            _ => Moves::One,
        };
        let untuned = (values.method() == Method::Dmc).then(|| table::dmc_step(values));
        settings.step = values.number(Key::STEP).or(values.number(Key::DT)).or(untuned);
        settings.laplacian = derivative(Key::LAPLACIAN);
        settings.force = derivative(Key::FORCE);
        settings.window = values.number(Key::WINDOW).map(|sweeps| sweeps as u64);
        settings.feedback = values.number(Key::FEEDBACK);
        settings
    }

    pub(crate) fn optimizer(&self) -> Option<OptimizerSettings> {
        let mut settings = OptimizerSettings::default();
        settings.method = match self.values.word(Key::OPTIMIZE) {
            "sr" => Update::Sr,
            "descent" => Update::Descent { rate: self.values.number(Key::RATE)? },
            _ => return None,
        };
        settings.iterations = self.values.whole(Key::ITERATIONS);
        if self.is_auto(Key::ITERATIONS) {
            settings.iterations = table::first_iterations(&self.values);
            settings.most_iterations = settings.iterations + 200;
        }
        let names = self.model().ok()?.parameters().into_iter().map(|parameter| parameter.name);
        settings.fix =
            names.filter(|name| is_fixed(&self.values, key_of(&self.values, name))).collect();
        Some(settings)
    }
}

/// The key that holds one of the core's parameters: `c1`, `c2` and so on share one.
pub(super) fn key_of(values: &Values, parameter: &str) -> Key {
    values.key_named(parameter).unwrap_or(Key::COEFFICIENTS)
}

pub(super) fn is_fixed(values: &Values, key: Key) -> bool {
    matches!(values.get(Key::FIX), Some(Value::Keys(fixed)) if fixed.contains(&key))
}
