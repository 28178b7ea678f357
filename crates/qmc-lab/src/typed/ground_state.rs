//! The exact ground state of one particle, where a grid can give it.

use super::Setup;
use crate::exact::{self, GridState, Guess, Potential};
use crate::report::{Densities, Reference};
use crate::survey::Well;
use qmc_core::Evaluator;
use std::sync::Arc;

impl Setup {
    fn ground_state(&self) -> Option<Arc<GridState>> {
        self.program.ground_states.recall_or(self.constants(), |_| self.solve().map(Arc::new))
    }

    fn solve(&self) -> Option<GridState> {
        self.on_grid(GridState::solve)
    }

    fn on_grid<T>(&self, solve: impl FnOnce(Potential, usize, Guess) -> Option<T>) -> Option<T> {
        let particles = self.program.compiled.particles;
        let well = *(particles.count == 1).then(|| self.landscape()).flatten()?.lowest();
        let (dim, evaluator) = (particles.dim, &mut self.evaluator());
        let is_bounded = self.potential_findings(&well).has_lower_bound();
        if !is_bounded || dim > 1 && !self.is_central(evaluator, well.width) {
            return None;
        }
        let mut on_axis = |places: &[f64]| {
            evaluator
                .potentials(&Vec::from_iter(places.iter().map(|&x| [x, 0.0, 0.0][..dim].into())))
        };
        let place = if dim == 1 { well.middle[0] } else { 0.0 };
        solve(&mut on_axis, dim, Guess { place, width: well.width, energy: well.energy })
    }

    /// Whether V is the same at some points as on the x axis at their distance from the origin.
    fn is_central(&self, evaluator: &mut Evaluator, width: f64) -> bool {
        let particles = self.program.compiled.particles;
        [0.3, 1.0, 3.0, 10.0].into_iter().all(|factor| {
            let about_origin = Well::round([0.0; 3], factor * width);
            let points = about_origin.samples(particles, Evaluator::BATCH);
            let turned = Vec::from_iter(points.iter().map(|point| {
                [libm::sqrt(point.iter().map(|x| x * x).sum()), 0.0, 0.0][..particles.dim].into()
            }));
            let mut both =
                evaluator.potentials(&points).into_iter().zip(evaluator.potentials(&turned));
            both.all(|(a, b)| a == b || (a - b).abs() <= 1e-11 * (a.abs() + 1.0 / (width * width)))
        })
    }

    /// The mean energy at the temperature 1/`tau`, if V confines the particle there.
    pub fn thermal_energy(&self, tau: f64) -> Option<(f64, f64)> {
        let GridState { energy, error, .. } = *self.ground_state()?;
        let found =
            self.program.thermal_energies.recall_or([self.constants(), vec![tau]].concat(), |_| {
                self.on_grid(|potential, dim, guess| {
                    exact::thermal_energy(potential, dim, Guess { energy, ..guess }, tau)
                })
            });
        found.map(|(energy, of_levels)| (energy, error.max(of_levels)))
    }

    pub fn reference(&self) -> Option<Reference> {
        let state = self.ground_state()?;
        Some(Reference::rounded(state.energy, state.error, "exact", "solved on a grid"))
    }

    pub fn first_excited(&self) -> Option<Reference> {
        let (energy, error) = self.ground_state()?.first_excited?;
        Some(Reference::rounded(energy, error, "exact for this parity", "solved on a grid"))
    }

    /// Lays ψ₀² beside the curves, if it is known.
    pub fn add_exact_curves(&self, densities: &mut Densities) {
        let Some(state) = self.ground_state() else { return };
        let (dim, density) = (self.program.compiled.particles.dim, state.density());
        if dim == 1 {
            exact::add_on_line(densities, &density);
        } else if densities.centre.is_none() {
            exact::add_radial(densities, 1, dim, &density);
            exact::add_along_axes(densities, dim, state.end(), &density);
        }
    }
}
