use super::PathModel;
use super::kernel::Paths;
use super::potential::TypedPotential;
use alloc::{sync::Arc, vec::Vec};
use qmc_formula::Compiled;

/// The closed paths of one particle in a typed potential.
pub struct TypedPath {
    /// Its ψ is not used.
    pub compiled: Arc<Compiled>,
    /// The values of the parameters in the potential.
    pub constants: Vec<f64>,
    /// Where every point begins.
    pub start: [f64; 3],
    /// The middle of the histograms.
    pub centre: [f64; 3],
    /// How far they reach from there.
    pub extent: f64,
    /// That of a harmonic well which resembles the potential.
    pub frequency: f64,
    /// V counts as no lower than this.
    pub floor: f64,
    /// The path's length in imaginary time.
    pub tau: f64,
    /// The number of links in it, from 2 up.
    pub slices: usize,
}

impl TypedPath {
    /// What the path integral runs on.
    pub fn model(&self) -> PathModel {
        match self.compiled.particles.dim {
            1 => self.model_in::<1>(),
            2 => self.model_in::<2>(),
            _ => self.model_in::<3>(),
        }
    }

    fn model_in<const D: usize>(&self) -> PathModel {
        let initial = self.compiled.potential.slots.initial(&self.constants).into();
        let paths = Paths {
            potential: TypedPotential {
                compiled: self.compiled.clone(),
                initial,
                floor: self.floor,
            },
            frequencies: [self.frequency; D],
            start: core::array::from_fn(|axis| self.start[axis]),
            widths: [self.extent / 4.0; D],
            centre: self.centre,
            dt: self.tau / self.slices as f64,
            slices: self.slices,
            slice_nanoseconds: crate::formula::slice_nanoseconds(&self.compiled),
            slots: self.compiled.potential.slots.count,
        };
        paths.into_model()
    }
}
