//! The sums of all observables, and their means with error bars.

use super::analysis::{best_error, blocked_mean};
use super::observable::ObservableRecord;
use crate::estimators::{KINETIC_OVER_POTENTIAL, Observables};
use crate::statistics::Chains;
use crate::{Estimate, Quantity};
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// In the order of the estimators.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Means(Vec<ObservableRecord>);

pub(crate) struct Mean {
    pub quantity: Quantity,
    pub is_audit: bool,
    pub estimate: Estimate,
    pub history: Chains,
}

impl Means {
    /// Keeps sums for just these observables, in so many chains and independent walkers. Restored
    /// sums are found by name, and one that is missing starts now.
    pub fn keep(&mut self, observables: &Observables, chains: usize, walkers: usize) {
        let mut saved = core::mem::take(&mut self.0);
        for observable in observables {
            let name = observable.quantity().name;
            let found = saved.extract_if(.., |record| record.name == name).next();
            self.0.push(found.unwrap_or_else(|| ObservableRecord::new(&name, chains, walkers)));
        }
    }

    /// Of the observable with this name, among a round's sums.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|record| record.name == name)
    }

    /// Adds each independent walker's `sums` over a round of `sweeps`, observable by observable.
    pub fn add(&mut self, sums: &[Vec<f64>], sweeps: u64) {
        self.0.iter_mut().zip(sums).for_each(|(record, sums)| record.add(sums, sweeps));
    }

    /// Adds each observable's mean over related walkers, which together have this `weight`.
    pub fn add_means(&mut self, means: &[f64], weight: f64) {
        self.0.iter_mut().zip(means).for_each(|(record, &mean)| record.add_mean(mean, weight));
    }

    pub(super) fn get(&self, name: &str) -> Option<&ObservableRecord> {
        Some(&self.0[self.index_of(name)?]).filter(|record| record.has_samples())
    }

    /// Those that have samples, and ⟨T⟩/⟨V⟩. The chains hold so many `walkers` each.
    pub fn analysed(&self, observables: &Observables, walkers: &[f64]) -> Vec<Mean> {
        let analyse = |quantity, is_audit, mean, record: &ObservableRecord| {
            let history = whole_rounds(record.history(walkers));
            let error = best_error(&record.of_walkers(), &history, &blocked_mean(&history));
            Mean { quantity, is_audit, estimate: Estimate { mean, error }, history }
        };
        let records = observables.iter().zip(&self.0).filter(|(_, record)| record.has_samples());
        let listed = records
            .map(|(it, record)| analyse(it.quantity(), it.is_audit(), record.mean(), record));
        let ratio = self.kinetic_over_potential();
        let ratio =
            ratio.map(|(mean, record)| analyse(KINETIC_OVER_POTENTIAL, false, mean, &record));
        listed.chain(ratio).collect()
    }

    /// The ratio, and the record of how it fluctuates: to first order, as (T − ratio V) / ⟨V⟩.
    fn kinetic_over_potential(&self) -> Option<(f64, ObservableRecord)> {
        let (kinetic, mut record) = (self.get("kinetic")?, self.get("external")?.clone());
        self.get("interaction").inspect(|interaction| record.combine(1.0, 1.0, interaction));
        let potential = record.mean();
        let ratio = Some(kinetic.mean() / potential).filter(|ratio| ratio.is_finite())?;
        record.combine(-ratio / potential, 1.0 / potential, kinetic);
        Some((ratio, record))
    }
}

/// The last of many windows may hold a short round, which is noisier than the rest.
fn whole_rounds(history: Chains) -> Chains {
    if history.len() > 4 { history.part(0, history.len() - 1) } else { history }
}
