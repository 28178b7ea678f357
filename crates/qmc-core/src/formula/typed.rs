use super::potential::FormulaPotential;
use super::wave::{FormulaWave, PARAMETER};
use crate::error::{check_positive, check_range};
use crate::hamiltonian::Scales;
use crate::wave::Cloud;
use crate::{Error, Model};
use alloc::{format, sync::Arc, vec::Vec};
use qmc_formula::Compiled;

/// Compiled formulas, with values for their parameters.
#[derive(Clone, Debug)]
pub struct Typed {
    /// The tapes, which scans and the optimiser share.
    pub compiled: Arc<Compiled>,
    /// In the order of [`Compiled::parameters`].
    pub values: Vec<f64>,
    /// The width of ψ, roughly. Walkers start within it of the origin, and their steps and the
    /// histograms scale with it.
    pub length: f64,
}

impl Typed {
    /// Checks the values, and makes the model that the methods run on.
    pub fn model(&self) -> Result<Model, Error> {
        let (expected, found) = (self.compiled.parameters.len(), self.values.len());
        if found != expected {
            return Err(Error::invalid(
                "parameters",
                format!("There are {expected} parameters, not {found}."),
            ));
        }
        self.values.iter().try_for_each(|&value| check_range("parameters", value, PARAMETER))?;
        check_positive("length", self.length)?;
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
            scales: Scales::of_energy(1.0 / (self.length * self.length)),
        }
    }

    pub(crate) fn wave(&self) -> FormulaWave {
        FormulaWave::new(self.compiled.clone(), self.values.clone(), Cloud::gaussian(self.length))
    }
}
