//! The data files that the build has packed, and the formulas that a link's keys make of one.

use crate::keys::{Key, Method, Value, Values};
use crate::systems::data_file::{Number, SystemFile, Trial};
use crate::typed::{Program, Setup, Texts};
use qmc_core::Error;
use qmc_formula::Particles;
use std::sync::LazyLock;

/// Each with the name of its system.
pub(super) static FILES: LazyLock<Vec<(String, SystemFile)>> = LazyLock::new(|| {
    let packed = include_bytes!(concat!(env!("OUT_DIR"), "/systems.bin"));
    postcard::from_bytes(packed).expect("the build script wrote it")
});

/// The file of the system that `values` name.
pub(super) fn file_of(values: &Values) -> &'static SystemFile {
    let found = FILES.iter().find(|(name, _)| name == values.word(Key::SYSTEM));
    &found.expect("only these systems' rows ask").1
}

impl SystemFile {
    /// None if the formulas do not compile, and then the link is refused.
    pub(super) fn setup(values: &Values) -> Option<Setup> {
        file_of(values).checked_setup(values).ok()
    }
}

impl Trial {
    pub fn coefficients(&self) -> usize {
        self.optima[0].len() - self.columns.len()
    }
}

impl SystemFile {
    pub fn trial(&self, values: &Values) -> &Trial {
        let SystemFile { choice, trial, .. } = self;
        let chosen = choice.as_ref().map(|choice| values.word(Key::new(&choice.key)));
        trial.iter().find(|trial| Some(&*trial.value) == chosen).unwrap_or(&trial[0])
    }

    pub fn texts(&self, values: &Values) -> Texts {
        let trial = self.trial(values);
        let (psi, own) = match values.method() {
            Method::Pimc => ("1", ""),
            _ => (&*trial.psi, &*trial.define),
        };
        let define = format!("{};{own}", self.define);
        let up = trial.up.or(self.up).unwrap_or(self.particles.div_ceil(2));
        Texts {
            potential: self.potential.as_str().into(),
            psi: psi.into(),
            define: define.trim_matches(';').into(),
            particles: Particles { count: self.particles, dim: self.dim, up },
        }
    }

    /// The values of the names in its formulas.
    pub fn numbers(&self, values: &Values) -> Vec<(String, f64)> {
        let named = self.constant.iter().chain(&self.parameter);
        let value = |it: &Number| Some((it.key.clone(), values.number(Key::new(&it.key))?));
        let coefficients = match values.get(Key::COEFFICIENTS) {
            Some(Value::Numbers(given)) => given.clone(),
            Some(_) => vec![0.0; self.trial(values).coefficients()],
            None => Vec::new(),
        };
        let coefficients = (1..).map(|index| format!("c{index}")).zip(coefficients);
        named.filter_map(value).chain(coefficients).collect()
    }

    pub fn checked_setup(&self, values: &Values) -> Result<Setup, Error> {
        let wanted = self.trial(values).coefficients();
        if let Some(Value::Numbers(given)) = values.get(Key::COEFFICIENTS)
            && given.len() != wanted
        {
            let message =
                format!("This trial function has {wanted} coefficients, not {}.", given.len());
            return Err(Error::Invalid { key: "coefficients", message });
        }
        let in_file = |mistake: String| Error::Invalid {
            key: "system",
            message: format!("{}.toml has a mistake. {mistake}", values.word(Key::SYSTEM)),
        };
        let program = Program::of(self.texts(values)).map_err(|it| in_file(it.to_string()))?;
        let numbers = self.numbers(values);
        let value = |name: &String| match numbers.iter().find(|number| number.0 == *name) {
            Some(number) => Ok(number.1),
            None => Err(in_file(format!("`{name}` has no value."))),
        };
        let values = program.compiled.parameters.iter().map(value).collect::<Result<_, _>>()?;
        Ok(Setup { program, values })
    }
}
