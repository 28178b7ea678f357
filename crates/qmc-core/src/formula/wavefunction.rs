use super::Typed;
use super::cost::cost;
use super::pack::Interpreter;
use crate::lanes::Backend;
use crate::wavefunction::{Cloud, Cost, Factor, Factors, Training, Wavefunction};
use crate::{Error, Parameter};
use alloc::{sync::Arc, vec, vec::Vec};

#[derive(Clone)]
pub(crate) struct FormulaWavefunction {
    typed: Typed,
    /// What its slots start with.
    initial: Arc<[f64]>,
    cost: Cost,
    /// Whether its values are still those with which `typed` was made.
    is_as_given: bool,
}

impl FormulaWavefunction {
    pub(super) fn new(typed: Typed) -> Self {
        let initial = typed.compiled.wavefunction.slots.initial(&typed.values).into();
        Self { initial, cost: cost(&typed.compiled), typed, is_as_given: true }
    }
}

impl<const D: usize> Wavefunction<D> for FormulaWavefunction {
    const WANTS_LARGE_PACKS: bool = true;
    const IS_AUDITED: bool = true;

    type Pack<'a, B: Backend> = Interpreter<'a, B, D>;

    fn pack<B: Backend>(&self) -> Interpreter<'_, B, D> {
        Interpreter::new(&self.typed.compiled.wavefunction, &self.initial)
    }

    fn parameters(&self) -> Vec<Parameter> {
        let all = self.typed.compiled.parameters.iter().zip(&self.typed.values);
        let ranges = self.typed.ranges.iter().cloned().chain(core::iter::repeat(Typed::PARAMETER));
        (all.skip(self.typed.compiled.constants).zip(ranges))
            .map(|((name, &value), range)| Parameter::new(name, value, range))
            .collect()
    }

    fn with_parameters(&self, variational: &[f64]) -> Self {
        let values = [&self.typed.values[..self.typed.compiled.constants], variational].concat();
        let initial = self.typed.compiled.wavefunction.slots.initial(&values).into();
        let typed = Typed { values, ..self.typed.clone() };
        Self { typed, initial, cost: self.cost, is_as_given: false }
    }

    fn validate(&self) -> Result<(), Error> {
        let soundness = self.typed.soundness.as_ref().filter(|_| !self.is_as_given);
        let verdict = soundness.map_or(Ok(()), |soundness| soundness(&self.typed.values));
        verdict.map_err(|fault| Error::invalid("psi", fault))
    }

    fn cloud(&self) -> Cloud {
        self.typed.cloud
    }

    fn training(&self) -> Training {
        let has_moving_edge = self.typed.has_moving_edge;
        Training { samples: None, shift: 0.0, longest_time_step: 1.0, has_moving_edge }
    }

    fn starts(&self) -> &[Vec<f64>] {
        &self.typed.starts
    }

    fn cost(&self) -> Cost {
        self.cost
    }

    fn factors(&self, coordinates: &[f64]) -> Factors {
        let (tapes, mut slots) = (&self.typed.compiled.wavefunction, self.initial.to_vec());
        tapes.place_one(coordinates, &mut slots);
        let [one_body, slater, jastrow] = tapes.factors.each_ref().map(|tape| {
            let outputs = tape.as_ref()?.run(&mut slots);
            Some(Factor { log: outputs[0], curvature: outputs[1], gradient: outputs[2..].to_vec() })
        });
        let one = || Factor { log: 0.0, curvature: 0.0, gradient: vec![0.0; coordinates.len()] };
        Factors { one_body: one_body.unwrap_or_else(one), slater, jastrow, shifted: None }
    }
}
