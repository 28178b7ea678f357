use crate::statistics::{Window, Windows};
use alloc::vec::Vec;

/// What a kernel measures beside the energy: the kinetic, external and interaction energies,
/// and two more of its own choice, such as Σ r_ij and Σ r_i.
pub(crate) type Quantities<T = f64> = [T; 5];

/// A linear combination of a kernel's quantities.
#[derive(Clone, Copy)]
pub(crate) struct Observable {
    pub name: &'static str,
    pub weights: Quantities,
    pub offset: f64,
}

impl Observable {
    pub const ENERGIES: [Self; 3] = [
        Self::new("kinetic", [1.0, 0.0, 0.0, 0.0, 0.0]),
        Self::new("external", [0.0, 1.0, 0.0, 0.0, 0.0]),
        Self::new("interaction", [0.0, 0.0, 1.0, 0.0, 0.0]),
    ];

    pub const fn new(name: &'static str, weights: Quantities) -> Self {
        Self { name, weights, offset: 0.0 }
    }

    pub fn of(&self, quantities: &Quantities) -> f64 {
        self.weights.iter().zip(quantities).fold(self.offset, |sum, (weight, x)| sum + weight * x)
    }

    /// Its history, from that of the quantities.
    pub fn in_windows(&self, quantities: &Quantities<Windows<512>>) -> Vec<Window> {
        let lists = quantities.each_ref().map(Windows::to_vec);
        let mean = |index: usize| self.of(&lists.each_ref().map(|list| list[index].mean));
        (0..lists[0].len()).map(|index| Window { mean: mean(index), ..lists[0][index] }).collect()
    }
}
