//! The built-in observables, and which of them a problem gets.

use super::{Observable, Observables, Quantity};
use crate::lanes::{Backend, Lanes, Vector};
use crate::problem::Problem;
use crate::samples::{Column, Sample};
use alloc::{sync::Arc, vec};

const ENERGY: [i32; 2] = [1, 0];
const LENGTH: [i32; 2] = [0, 1];

/// Radii are measured from `centre`.
pub(crate) fn of_particles(problem: &Problem, centre: [f64; 3]) -> Observables {
    let mut list: Observables = vec![Arc::new(KINETIC), Arc::new(EXTERNAL), Arc::new(INTERACTION)];
    if let Some(degree) = problem.potential.virial_degree() {
        list.push(Arc::new(Virial { degree, offset: 0.0 }));
    }
    if problem.particles > 1 {
        list.push(Arc::new(PairDistance));
    }
    list.push(Arc::new(Radius {
        centre: (!problem.potential.is_about_origin()).then_some(centre),
    }));
    list
}

/// `of_ends` is the kinetic energy that comes from fixing the paths' ends. Rings have none.
pub(crate) fn of_paths(problem: &Problem, of_ends: Option<f64>) -> Observables {
    let potential = Quantity { label: "potential energy".into(), ..EXTERNAL.1 };
    let mut list: Observables =
        vec![Arc::new(KINETIC), Arc::new(Energy(Column::External, potential))];
    if let Some(degree) = problem.potential.virial_degree() {
        list.push(Arc::new(Virial { degree, offset: -2.0 * of_ends.unwrap_or(0.0) }));
    }
    for axis in 0..problem.dim.min(2) {
        list.push(Arc::new(MeanSquare { axis }));
    }
    if of_ends.is_none() {
        list.push(Arc::new(SliceBias));
    }
    list
}

/// What shows a kink in ψ.
pub(crate) fn audit() -> Observables {
    vec![
        Arc::new(KineticByGradient { less_kinetic: false }),
        Arc::new(KineticByGradient { less_kinetic: true }),
    ]
}

/// A ratio of two means, and so no mean of anything.
pub(crate) const KINETIC_OVER_POTENTIAL: Quantity = Quantity::new(
    ["kinetic_over_potential", "⟨T⟩/⟨V⟩"],
    [0, 0],
    "The kinetic energy over the whole potential energy.",
);

/// A term of the local energy.
struct Energy(Column, Quantity);

const KINETIC: Energy = Energy(
    Column::Kinetic,
    Quantity::new(["kinetic", "kinetic energy"], ENERGY, "The mean kinetic energy ⟨T⟩."),
);

const EXTERNAL: Energy = Energy(
    Column::External,
    Quantity::new(
        ["external", "external energy"],
        ENERGY,
        "The mean potential energy of the particles one by one, as in a trap or near a nucleus.",
    ),
);

const INTERACTION: Energy = Energy(
    Column::Interaction,
    Quantity::new(
        ["interaction", "interaction energy"],
        ENERGY,
        "The mean repulsion between the particles.",
    ),
);

impl Observable for Energy {
    fn quantity(&self) -> Quantity {
        self.1.clone()
    }

    #[inline(always)]
    fn value<B: Backend, const D: usize>(&self, sample: Sample<B, D>) -> Lanes<B> {
        sample.get(self.0)
    }
}

struct Radius {
    /// None where the potential has taken the square roots already.
    centre: Option<[f64; 3]>,
}

impl Observable for Radius {
    fn quantity(&self) -> Quantity {
        let help = "The mean distance of a particle from the centre.";
        Quantity::new(["radius", "mean radius"], LENGTH, help)
    }

    #[inline(always)]
    fn value<B: Backend, const D: usize>(&self, sample: Sample<B, D>) -> Lanes<B> {
        let share = 1.0 / sample.particles() as f64;
        let Some(centre) = self.centre else { return sample.get(Column::Radii) * share };
        let mut sum = Lanes::zero();
        for particle in 0..sample.particles() {
            sum += (sample.position(particle) - Vector::splat(centre)).norm();
        }
        sum * share
    }
}

struct PairDistance;

impl Observable for PairDistance {
    fn quantity(&self) -> Quantity {
        let help = "The mean distance between two particles.";
        Quantity::new(["pair_distance", "mean pair distance"], LENGTH, help)
    }

    #[inline(always)]
    fn value<B: Backend, const D: usize>(&self, sample: Sample<B, D>) -> Lanes<B> {
        let pairs = sample.particles() * (sample.particles() - 1) / 2;
        sample.get(Column::PairDistances) * (1.0 / pairs as f64)
    }
}

/// 2T − k V_ext + V_int, for an external potential that grows as r^k.
struct Virial {
    degree: f64,
    offset: f64,
}

impl Observable for Virial {
    fn quantity(&self) -> Quantity {
        let help = "What is left over in the virial theorem; zero in an eigenstate.";
        Quantity::new(["virial", "virial balance"], ENERGY, help)
    }

    #[inline(always)]
    fn value<B: Backend, const D: usize>(&self, sample: Sample<B, D>) -> Lanes<B> {
        2.0 * sample.get(Column::Kinetic) - self.degree * sample.get(Column::External)
            + sample.get(Column::Interaction)
            + self.offset
    }
}

struct MeanSquare {
    axis: usize,
}

impl Observable for MeanSquare {
    fn quantity(&self) -> Quantity {
        match self.axis {
            0 => Quantity::new(["x2", "⟨x²⟩"], [0, 2], "The mean square position along x."),
            _ => Quantity::new(["y2", "⟨y²⟩"], [0, 2], "The mean square position along y."),
        }
    }

    #[inline(always)]
    fn value<B: Backend, const D: usize>(&self, sample: Sample<B, D>) -> Lanes<B> {
        let mut sum = Lanes::zero();
        for point in 0..sample.particles() {
            let coordinate = sample.coordinate(point, self.axis);
            sum += coordinate * coordinate;
        }
        sum * (1.0 / sample.particles() as f64)
    }
}

/// How much the slices lower a ring's energy.
struct SliceBias;

impl Observable for SliceBias {
    const IS_AUDIT: bool = true;

    fn quantity(&self) -> Quantity {
        Quantity::new(["slice_bias"; 2], ENERGY, "")
    }

    #[inline(always)]
    fn value<B: Backend, const D: usize>(&self, sample: Sample<B, D>) -> Lanes<B> {
        sample.get(Column::SLICE_BIAS)
    }
}

/// ½ Σ |∇ ln ψ|². In VMC its mean is the kinetic energy, if ψ is smooth.
struct KineticByGradient {
    less_kinetic: bool,
}

impl Observable for KineticByGradient {
    const IS_AUDIT: bool = true;

    fn quantity(&self) -> Quantity {
        let name = if self.less_kinetic { "kinetic_gap" } else { "kinetic_by_gradient" };
        Quantity::new([name; 2], ENERGY, "")
    }

    #[inline(always)]
    fn value<B: Backend, const D: usize>(&self, sample: Sample<B, D>) -> Lanes<B> {
        let by_gradient = 0.5 * sample.get(Column::SquaredGradient);
        if self.less_kinetic { by_gradient - sample.get(Column::Kinetic) } else { by_gradient }
    }
}
