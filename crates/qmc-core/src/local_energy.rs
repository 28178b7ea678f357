//! E_L = Hψ/ψ: the one place where a problem and a wavefunction meet.

use crate::lanes::{Backend, outlined, with_best_backend};
use crate::problem::Problem;
use crate::samples::{Column, Samples};
use crate::wavefunction::{Differences, Laplacian, Pack};

/// Adds the pack's positions to the samples, with the derivatives of ψ that the local energy
/// needs. With `differences`, the Laplacian is taken by those. Returns the index of the new row.
pub(crate) fn push_derivatives<B: Backend, const D: usize>(
    samples: &mut Samples,
    pack: &mut impl Pack<B, D>,
    differences: Option<Differences>,
) -> usize {
    outlined!(B, {
        let Laplacian { mut value, squared_gradient, pairs } = pack.laplacian();
        if let Some(differences) = differences {
            value = differences.laplacian(pack);
        }
        let row = samples.push(pack.positions());
        samples.set(Column::Kinetic, row, -0.5 * value);
        if let Some(squared_gradient) = squared_gradient {
            samples.set(Column::SquaredGradient, row, squared_gradient);
        }
        samples.has_pair_sums = pairs.is_some();
        if let Some(pairs) = pairs {
            samples.set(Column::PairDistances, row, pairs.distance);
            samples.set(Column::InverseDistances, row, pairs.inverse_distance);
        }
        row
    })
}

/// Gives the function that completes such samples with their energies.
pub(crate) fn local_energies(problem: &Problem) -> impl FnMut(&mut Samples) + '_ {
    let mut potential = problem.potential.evaluator();
    move |samples| {
        potential(samples);
        with_best_backend!(false, add_up(samples));
    }
}

fn add_up<B: Backend>(samples: &mut Samples) {
    use Column::{Energy, External, Interaction, Kinetic};

    outlined!(B, {
        let [energy, kinetic, external, interaction] =
            samples.columns::<B, _>([Energy, Kinetic, External, Interaction]);
        for row in 0..energy.len() {
            energy[row] = kinetic[row].add(external[row]).add(interaction[row]);
        }
    });
}
