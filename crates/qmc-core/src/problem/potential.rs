//! The potential energy, as a sum of terms.

use crate::lanes::{Backend, Lanes, Vector, outlined};
use crate::samples::{Column, Samples, with_backend_and_dim};
use alloc::{boxed::Box, sync::Arc, vec::Vec};

#[derive(Clone)]
pub(crate) struct Potential(pub Vec<Term>);

#[derive(Clone)]
pub(crate) enum Term {
    /// Σ ½ (ω_x² x² + ω_y² y² + ω_z² z²)
    Trap { frequencies: [f64; 3] },
    /// −Σ Z/r_i
    Nucleus { charge: f64 },
    /// Σ 1/r_ij
    Repulsion,
    /// Infinite where two particles are closer than this. It adds nothing, since ψ must keep the
    /// walkers out.
    HardCore { diameter: f64 },
    /// A typed formula, or the code of a [`System`](crate::System).
    Function(Arc<dyn PotentialFunction>),
}

/// Works on the columns of samples. It owns its room to compute in, so each job makes its own.
pub(crate) type Evaluate<'a> = Box<dyn FnMut(&mut Samples) + 'a>;

pub(crate) trait PotentialFunction: Send + Sync {
    /// It adds to the external and the interaction energy.
    fn evaluator(&self) -> Evaluate<'_>;

    /// Whether that also sets [`Column::PairDistances`], whose square roots it needs anyway.
    fn gives_pair_distances(&self) -> bool {
        false
    }

    /// The nanoseconds for one configuration, and the bytes of an evaluator.
    fn cost(&self) -> (f64, u64) {
        (0.0, 0)
    }
}

/// Both H and ψ need these, and square roots are slow, so a wavefunction that has them hands them on.
#[derive(Clone, Copy)]
pub(crate) struct PairSums<B> {
    /// Σ r_ij
    pub distance: Lanes<B>,
    /// Σ 1/r_ij
    pub inverse_distance: Lanes<B>,
}

impl Potential {
    /// It sets the external energy, the interaction energy and the pair distances of samples.
    pub fn evaluator(&self) -> impl FnMut(&mut Samples) + '_ {
        let mut functions = Vec::from_iter(self.functions().map(PotentialFunction::evaluator));
        let repels = self.repels();
        let needs_pairs = repels || !self.functions().any(PotentialFunction::gives_pair_distances);
        move |samples| {
            if needs_pairs && !samples.has_pair_sums && samples.particles > 1 {
                with_backend_and_dim!(samples.dim, sum_over_pairs(samples, repels));
            }
            with_backend_and_dim!(samples.dim, set_energies(self, samples));
            functions.iter_mut().for_each(|function| function(samples));
        }
    }

    fn functions(&self) -> impl Iterator<Item = &dyn PotentialFunction> {
        self.0.iter().filter_map(|term| match term {
            Term::Function(function) => Some(&**function),
            _ => None,
        })
    }

    /// As [`PotentialFunction::cost`]. The other terms cost next to nothing.
    pub fn cost(&self) -> (f64, u64) {
        let costs = self.functions().map(PotentialFunction::cost);
        costs.fold((0.0, 0), |sum, cost| (sum.0 + cost.0, sum.1 + cost.1))
    }

    pub fn repels(&self) -> bool {
        self.0.iter().any(|term| matches!(term, Term::Repulsion))
    }

    pub fn has_nucleus(&self) -> bool {
        self.0.iter().any(|term| matches!(term, Term::Nucleus { .. }))
    }

    /// Whether it has a trap or a nucleus, which set [`Column::Radii`].
    pub fn is_about_origin(&self) -> bool {
        self.0.iter().any(|term| matches!(term, Term::Trap { .. } | Term::Nucleus { .. }))
    }

    /// The least distance between two particles.
    pub fn hard_core(&self) -> f64 {
        let diameter =
            |term: &Term| if let Term::HardCore { diameter } = *term { diameter } else { 0.0 };
        self.0.iter().map(diameter).fold(0.0, f64::max)
    }

    /// The frequencies, if the external potential is a harmonic trap and nothing else.
    pub fn trap(&self) -> Option<[f64; 3]> {
        match self.0[..] {
            [Term::Trap { frequencies }]
            | [Term::Trap { frequencies }, Term::Repulsion | Term::HardCore { .. }] => {
                Some(frequencies)
            }
            _ => None,
        }
    }

    /// If the external potential grows as r^k, that k. The virial theorem then says that an
    /// eigenstate has 2T = k V_ext − V_int. Collisions of hard spheres would add a term to that.
    pub fn virial_degree(&self) -> Option<f64> {
        match self.0[..] {
            [Term::Trap { .. }] | [Term::Trap { .. }, Term::Repulsion] => Some(2.0),
            [Term::Nucleus { .. }] | [Term::Nucleus { .. }, Term::Repulsion] => Some(-1.0),
            _ => None,
        }
    }
}

fn set_energies<B: Backend, const D: usize>(potential: &Potential, samples: &mut Samples) {
    use Column::{External, Interaction, InverseDistances};

    outlined!(B, {
        let [external, interaction, inverses] =
            samples.columns::<B, _>([External, Interaction, InverseDistances]);
        let repels = potential.repels();
        for row in 0..external.len() {
            external[row] = B::splat(0.0);
            interaction[row] = if repels { inverses[row] } else { B::splat(0.0) };
        }
        for term in &potential.0 {
            match *term {
                Term::Trap { frequencies } => {
                    let frequencies = core::array::from_fn(|axis| frequencies[axis]);
                    add_about_origin::<B, D>(
                        samples,
                        #[inline(always)]
                        |position, _| 0.5 * position.stretched(frequencies).norm_squared(),
                    );
                }
                Term::Nucleus { charge } => add_about_origin::<B, D>(
                    samples,
                    #[inline(always)]
                    |_, radius| -charge / radius,
                ),
                Term::Repulsion | Term::HardCore { .. } | Term::Function(_) => {}
            }
        }
    });
}

/// Adds each particle's `energy`, which is given its position and radius. The radii's square roots
/// are slow, so they are taken here, where the processor overlaps them with other work.
#[inline(always)]
fn add_about_origin<B: Backend, const D: usize>(
    samples: &mut Samples,
    energy: impl Fn(Vector<B, D>, Lanes<B>) -> Lanes<B>,
) {
    for index in 0..samples.len().div_ceil(Lanes::<B>::WIDTH) {
        let sample = samples.at::<B, D>(index);
        let (mut external, mut radii) = (sample.get(Column::External), Lanes::zero());
        for particle in 0..sample.particles() {
            let position = sample.position(particle);
            let radius = position.norm();
            external += energy(position, radius);
            radii += radius;
        }
        samples.set(Column::External, index, external);
        samples.set(Column::Radii, index, radii);
    }
}

/// The sum of inverses stays zero unless it is asked for.
fn sum_over_pairs<B: Backend, const D: usize>(samples: &mut Samples, with_inverses: bool) {
    let mut positions: Vec<Vector<B, D>> = Vec::with_capacity(samples.particles);
    outlined!(B, {
        for index in 0..samples.len().div_ceil(Lanes::<B>::WIDTH) {
            let [mut distance, mut inverse_distance] = [Lanes::zero(); 2];
            positions.clear();
            for particle in 0..samples.particles {
                let position = samples.at::<B, D>(index).position(particle);
                for &other in &positions {
                    let length = (position - other).norm();
                    distance += length;
                    if with_inverses {
                        inverse_distance += 1.0 / length;
                    }
                }
                positions.push(position);
            }
            samples.set(Column::PairDistances, index, distance);
            samples.set(Column::InverseDistances, index, inverse_distance);
        }
    });
}
