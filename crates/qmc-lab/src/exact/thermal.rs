//! The mean energy of one particle at a temperature, from its levels on a grid.

use super::grid::{Grid, Guess, Potential, ends_for};

/// Levels count up to so many times the temperature above the lowest.
const REACH: f64 = 18.0;
const MOST_LEVELS: usize = 400;

/// With its error. `ground` has the ground state's energy. None unless V confines the particle
/// at the temperature 1/`tau`, and if too many levels count.
pub(crate) fn thermal_energy(
    potential: Potential,
    dim: usize,
    ground: Guess,
    tau: f64,
) -> Option<(f64, f64)> {
    let (highest, unit) = (ground.energy + REACH / tau, 1.0 / (ground.width * ground.width));
    let ends = ends_for(potential, dim, Guess { energy: highest, ..ground })?;
    // Above the grid's own lowest level, since that cancels most of its error.
    let mut excitation = |cells: usize| {
        let grid = Grid::new(potential, dim, ends, cells)?;
        let (lowest, mut counted) = (grid.level(0, unit), 0);
        let (mut sum, mut partition) = (0.0, 0.0);
        for l in 0..if dim == 1 { 1 } else { MOST_LEVELS } {
            let grid = grid.turning(l);
            let levels = grid.levels_below(lowest + REACH / tau);
            counted += levels;
            if levels == 0 || counted > MOST_LEVELS {
                break;
            }
            let states = [1, 2.min(l + 1), 2 * l + 1][dim - 1] as f64;
            for rise in (0..levels).map(|index| grid.level(index, unit) - lowest) {
                let weight = states * libm::exp(-tau * rise);
                (sum, partition) = (sum + weight * rise, partition + weight);
            }
        }
        (counted <= MOST_LEVELS).then_some(sum / partition)
    };
    let (coarse, fine) = (excitation(500)?, excitation(1000)?);
    let correction = (fine - coarse) / 3.0;
    Some((ground.energy + fine + correction, correction.abs() + 1e-5 * fine))
}
