//! What is known of a ground state without running anything.

use crate::report::{Densities, Nucleus, Reference};

/// A published value and its error.
pub(super) type Quoted = (f64, f64);

/// The kind of a reference that is not the ground state.
pub(super) const THERMAL: &str = "exact at this temperature";

type AddCurves = Box<dyn Fn(&mut Densities)>;

/// By default, nothing.
#[derive(Default)]
pub struct Known {
    /// The exact or published energy.
    pub reference: Option<Reference>,
    /// The measured energy.
    pub experiment: Option<Reference>,
    /// The Hartree–Fock energy, from which the correlation energy is counted.
    pub hartree_fock: Option<Reference>,
    /// If electrons repel each other, the energy that they would have if they did not.
    pub without_repulsion: Option<f64>,
    /// The charge of a nucleus at the centre, which sets the slope of the density there.
    pub nuclear_charge: Option<f64>,
    /// Those that the charts mark.
    pub nuclei: Vec<Nucleus>,
    /// Whether it is stretched out along the x axis, as a molecule is.
    pub is_elongated: bool,
    /// Fills in `exact` on every curve for which it is known.
    pub add_curves: Option<AddCurves>,
}

impl Known {
    /// `kind` is such as `exact` or `fixed-node DMC`.
    pub fn cited(energy: Quoted, kind: &str, source: &str) -> Self {
        Self { reference: Some(cite(energy, kind, source)), ..Self::default() }
    }

    pub fn closed_form(energy: f64) -> Self {
        Self::cited((energy, 0.0), "exact", "closed form")
    }

    pub fn with_curves(self, add_curves: impl Fn(&mut Densities) + 'static) -> Self {
        Self { add_curves: Some(Box::new(add_curves)), ..self }
    }
}

pub(super) fn cite((energy, error): Quoted, kind: &str, source: &str) -> Reference {
    Reference { energy, error, kind: kind.into(), source: source.into() }
}
