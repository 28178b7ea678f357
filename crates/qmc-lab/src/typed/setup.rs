//! Formulas with values for their parameters, made ready for the core.

use super::Program;
use crate::keys::number;
use crate::survey::{self, Fault, Landscape, PotentialFindings, PsiFindings, Shape, Well};
use qmc_core::{Decay, Error, Evaluator, Problem, Typed};
use std::collections::BTreeMap;
use std::sync::Arc;

pub(crate) struct Setup {
    pub program: Arc<Program>,
    /// One for each of the program's parameters.
    pub values: Vec<f64>,
}

impl Setup {
    /// With these values for the variational parameters.
    pub fn at(&self, variational: &BTreeMap<String, f64>) -> Self {
        let named = self.program.compiled.parameters.iter().zip(&self.values);
        let values = named.map(|(name, value)| *variational.get(name).unwrap_or(value)).collect();
        Self { program: self.program.clone(), values }
    }

    pub(super) fn evaluator(&self) -> Evaluator {
        Evaluator::new(&self.program.compiled, &self.values)
    }

    pub(super) fn constants(&self) -> Vec<f64> {
        self.values[..self.program.compiled.constants].into()
    }

    pub fn problem(&self, energy_scale: f64) -> Problem {
        Problem::of_formulas(&self.program.compiled, &self.constants(), energy_scale)
    }

    fn nearest_well(&self) -> Option<Well> {
        self.program.wells.recall_or(self.constants(), |_| Well::find(&mut self.evaluator()))
    }

    /// One that gives the scales. It is quicker to find than all of them.
    pub fn well(&self) -> Option<Well> {
        self.nearest_well().or_else(|| Some(*self.landscape()?.lowest()))
    }

    pub fn landscape(&self) -> Option<Arc<Landscape>> {
        let first = self.nearest_well();
        self.program.landscapes.recall_or(self.constants(), |constants| {
            Landscape::find(&mut self.evaluator(), constants, first).map(Arc::new)
        })
    }

    /// That of the fastest motion. Walkers without a guide may be in any well.
    pub fn frequency(&self) -> Option<f64> {
        match self.program.compiled.is_flat {
            true => self.landscape().map(|landscape| landscape.frequency()),
            false => self.well().map(|well| well.frequency()),
        }
    }

    pub(super) fn potential_findings(&self, well: &Well) -> PotentialFindings {
        self.program.potential_findings.recall_or(self.constants(), |_| {
            let points = well.samples(self.program.compiled.particles, Evaluator::BATCH);
            PotentialFindings::of(&mut self.evaluator(), &points, well.width)
        })
    }

    pub(super) fn shape(&self) -> Result<Arc<Shape>, Fault> {
        let find = |_: &_| {
            Shape::find(&mut self.evaluator(), self.well(), || self.landscape()).map(Arc::new)
        };
        self.program.shapes.recall_or(self.values.clone(), find)
    }

    pub(super) fn findings(&self, shape: &Shape) -> PsiFindings {
        let inspect = |_: &_| PsiFindings::of(&mut self.evaluator(), shape);
        self.program.psi_findings.recall_or(self.values.clone(), inspect)
    }

    /// Plain DMC alone does without `sampling_psi`, and so takes a ψ that cannot be normalised.
    pub fn surveyed(&self, sampling_psi: bool) -> Result<Typed, Error> {
        let shape = self.shape().map_err(|fault| self.refusal(&fault, sampling_psi))?;
        if sampling_psi && shape.cloud.decay != Decay::Normalisable {
            return Err(self.unnormalisable(shape.cloud.decay == Decay::Flat));
        }
        let (compiled, length) = (&self.program.compiled, shape.cloud.length);
        Ok(Typed {
            compiled: compiled.clone(),
            values: self.values.clone(),
            ranges: Vec::new(),
            energy: self.frequency().unwrap_or(1.0 / (length * length)),
            cloud: shape.cloud,
            starts: shape.starts.clone(),
            has_moving_edge: survey::has_moving_edge(compiled, &self.values, &shape),
            soundness: Some(survey::soundness(compiled, &self.values, &shape)),
        })
    }

    fn unnormalisable(&self, is_flat: bool) -> Error {
        let message = match is_flat {
            true => "A constant psi cannot be normalised, so neither VMC nor the optimiser can \
                     sample it. Give psi a factor that falls off, such as exp(-a*r^2), or use \
                     method=dmc alone."
                .into(),
            false => format!(
                "psi cannot be normalised{}: it does not fall off in every direction, so the \
                 walkers would leave for good. Check the signs in its exponents, and that it \
                 holds every particle.",
                self.with_values()
            ),
        };
        Error::Invalid { key: "psi", message }
    }

    pub(super) fn refusal(&self, fault: &Fault, sampling_psi: bool) -> Error {
        let (key, message) = match fault {
            Fault::NoWell if !sampling_psi => ("potential", NO_WELL.into()),
            Fault::NoWell | Fault::Grows => {
                return self.unnormalisable(self.program.compiled.is_flat);
            }
            Fault::Nowhere => (
                "psi",
                format!(
                    "psi is zero or undefined{} wherever walkers were put, from 0.0001 to 10000 \
                     from the origin. Check for two equal orbitals in a determinant, and for \
                     roots or logarithms of negative numbers.",
                    self.with_values()
                ),
            ),
            Fault::Spike => (
                "psi",
                format!(
                    "psi cannot be normalised{}: it is infinite at a point, into which the \
                     walkers fall.",
                    self.with_values()
                ),
            ),
            Fault::UndefinedPotential(point) => (
                "potential",
                format!(
                    "The potential has no finite value in places where walkers go, such as at {}. \
                     Fix it there, or make psi zero there with max(0, …).",
                    described(point)
                ),
            ),
            Fault::UndefinedKinetic(point) => (
                "psi",
                format!(
                    "psi has no finite second derivative in places where walkers go, such as at {}.",
                    described(point)
                ),
            ),
        };
        Error::Invalid { key, message }
    }

    /// Such as " with a=-1, b=2", or nothing.
    fn with_values(&self) -> String {
        const MOST_NAMED: usize = 6;

        let named = self.program.compiled.parameters.iter().zip(&self.values);
        let pairs =
            Vec::from_iter(named.map(|(name, &value)| format!("{name}={}", number::write(value))));
        match pairs.len() {
            1..=MOST_NAMED => format!(" with {}", pairs.join(", ")),
            _ => String::new(),
        }
    }
}

const NO_WELL: &str = "No well was found in the potential: it seems to bind nothing, or to have no \
    lowest energy. Without a trial function that holds the walkers, there is no place for them.";

/// The first coordinates, such as "(-0.52, 1.3)".
pub(super) fn described(point: &[f64]) -> String {
    const MOST_SHOWN: usize = 6;

    let shown = point.iter().take(MOST_SHOWN).map(|&x| number::write(number::round(x, 4)));
    let rest = (point.len() > MOST_SHOWN).then(|| "…".into());
    format!("({})", Vec::from_iter(shown.chain(rest)).join(", "))
}
