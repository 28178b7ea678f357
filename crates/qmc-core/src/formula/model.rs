use super::Typed;
use super::potential::FormulaPotential;
use super::wave::FormulaWave;
use crate::error::{check_positive, check_range};
use crate::hamiltonian::Scales;
use crate::{Error, Model};

impl Typed {
    /// Checks the values, and makes the model that the methods run on.
    pub fn model(&self) -> Result<Model, Error> {
        assert_eq!(self.values.len(), self.compiled.parameters.len());
        let check = |&value: &f64| check_range("parameters", value, Self::PARAMETER);
        self.values.iter().try_for_each(check)?;
        check_positive("length", self.cloud.length)?;
        match self.compiled.particles.dim {
            1 => Model::of::<1>(self.hamiltonian(), self.wave()),
            2 => Model::of::<2>(self.hamiltonian(), self.wave()),
            _ => Model::of::<3>(self.hamiltonian(), self.wave()),
        }
    }

    pub(crate) fn hamiltonian(&self) -> FormulaPotential {
        let constants = &self.values[..self.compiled.constants];
        FormulaPotential {
            compiled: self.compiled.clone(),
            initial: self.compiled.potential.slots.initial(constants).into(),
            scales: Scales::of_energy(self.energy),
            centre: self.cloud.centre,
        }
    }

    pub(crate) fn wave(&self) -> FormulaWave {
        FormulaWave::new(self.clone())
    }
}
