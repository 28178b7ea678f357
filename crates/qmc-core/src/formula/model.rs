use super::Typed;
use super::wavefunction::FormulaWavefunction;
use crate::error::{check_positive, check_range};
use crate::{Error, Model, Problem};

impl Typed {
    /// Checks the values, and makes the model that the methods run on.
    pub fn model(&self) -> Result<Model, Error> {
        assert_eq!(self.values.len(), self.compiled.parameters.len());
        let check = |&value: &f64| check_range("parameters", value, Self::PARAMETER);
        self.values.iter().try_for_each(check)?;
        check_positive("length", self.cloud.length)?;
        match self.compiled.particles.dim {
            1 => Model::of::<1>(self.problem(), self.wavefunction()),
            2 => Model::of::<2>(self.problem(), self.wavefunction()),
            _ => Model::of::<3>(self.problem(), self.wavefunction()),
        }
    }

    pub(crate) fn problem(&self) -> Problem {
        Problem::of_formulas(&self.compiled, &self.values[..self.compiled.constants], self.energy)
    }

    pub(crate) fn wavefunction(&self) -> FormulaWavefunction {
        FormulaWavefunction::new(self.clone())
    }
}
