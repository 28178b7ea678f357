//! A number that depends on the configuration, and whose mean is wanted.

use crate::lanes::{Backend, Lanes, outlined};
use crate::samples::{PackRows, Sample, Samples, with_backend_and_dim};
use alloc::{borrow::Cow, sync::Arc, vec::Vec};
use serde::{Deserialize, Serialize};

/// What a measured number is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Quantity {
    /// Its key among a result's observables, such as `radius`.
    pub name: Cow<'static, str>,
    /// For tables and axes, such as `mean radius`.
    pub label: Cow<'static, str>,
    /// A sentence on what it means.
    pub help: Cow<'static, str>,
    /// The powers of energy and of length in its unit.
    pub powers: [i32; 2],
}

impl Quantity {
    pub(crate) const fn new(
        [name, label]: [&'static str; 2],
        powers: [i32; 2],
        help: &'static str,
    ) -> Self {
        Self {
            name: Cow::Borrowed(name),
            label: Cow::Borrowed(label),
            help: Cow::Borrowed(help),
            powers,
        }
    }
}

/// To add one, write such a type in `observables.rs` and list it there. It then has an error bar,
/// a test for drift, a place in checkpoints and results, and its charts and units.
pub(crate) trait Observable: Send + Sync + 'static {
    /// Whether it only serves to check the run, and is no result.
    const IS_AUDIT: bool = false;

    fn quantity(&self) -> Quantity;

    /// Mark it `#[inline(always)]`, or it runs without the processor's wider registers.
    fn value<B: Backend, const D: usize>(&self, sample: Sample<B, D>) -> Lanes<B>;
}

pub(crate) type Observables = Vec<Arc<dyn AnyObservable>>;

/// An [`Observable`] of any type.
pub(crate) trait AnyObservable: Send + Sync {
    fn quantity(&self) -> Quantity;

    fn is_audit(&self) -> bool;

    /// Adds the value in each configuration to its walker's sum. A row holds `width` walkers.
    fn add(&self, samples: &Samples, width: usize, packs: &[PackRows], sums: &mut [f64]);
}

impl<T: Observable> AnyObservable for T {
    fn quantity(&self) -> Quantity {
        Observable::quantity(self)
    }

    fn is_audit(&self) -> bool {
        T::IS_AUDIT
    }

    fn add(&self, samples: &Samples, width: usize, packs: &[PackRows], sums: &mut [f64]) {
        with_backend_and_dim!(samples.dim, add::<T>(self, samples, width, packs, sums));
    }
}

fn add<B: Backend, const D: usize, T: Observable>(
    observable: &T,
    samples: &Samples,
    width: usize,
    packs: &[PackRows],
    sums: &mut [f64],
) {
    outlined!(B, {
        let (lanes, parts) = (Lanes::<B>::WIDTH, width / Lanes::<B>::WIDTH);
        for PackRows { first_walker, rows } in packs {
            for part in 0..parts {
                let sums = &mut sums[first_walker + part * lanes..][..lanes];
                let mut sum = Lanes::from_slice(sums);
                for row in rows.clone() {
                    sum += observable.value(samples.at::<B, D>(row * parts + part));
                }
                sums.copy_from_slice(sum.values());
            }
        }
    });
}
