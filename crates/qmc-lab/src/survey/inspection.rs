//! All that may be wrong with a potential or a trial function that walkers can be put in.

use super::edges::Edges;
use super::foci::{Cusp, approaches};
use super::rays::{Rays, Tail};
use super::{Point, Shape, exchange};
use crate::report::Symmetry;
use qmc_core::Decay;
use qmc_core::{Evaluator, Soundness};
use qmc_formula::Compiled;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct PotentialFindings {
    /// V falls without end far away.
    pub falls_away: bool,
    /// V falls so steeply towards a point that a particle would collapse into it.
    pub collapses: bool,
    /// V goes to −∞ at a fixed point.
    pub has_nucleus: bool,
    /// V goes to +∞ as 1/r between two particles.
    pub has_coulomb_repulsion: bool,
}

impl PotentialFindings {
    /// Whether the energy has one.
    pub fn has_lower_bound(&self) -> bool {
        !self.falls_away && !self.collapses
    }

    /// About `points`, which lie within `length` or so of each other.
    pub fn of(evaluator: &mut Evaluator, points: &[Point], length: f64) -> Self {
        let rays = Rays::new(points, evaluator.compiled().particles.dim, length);
        let falls_away = rays.potential_is_bottomless(evaluator, 1.0 / (length * length));
        let mut findings = Self { falls_away, ..Self::default() };
        for approach in approaches(evaluator, points, length) {
            let Some((strength, power)) = approach.singularity(evaluator, length) else { continue };
            findings.collapses |= approach.is_bottomless(strength, power);
            match approach.is_between_particles {
                true => {
                    findings.has_coulomb_repulsion |= strength > 0.0 && (power - 1.0).abs() < 0.05
                }
                false => findings.has_nucleus |= strength < 0.0,
            }
        }
        findings
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PsiFindings {
    pub potential: PotentialFindings,
    pub edges: Edges,
    pub cusp: Cusp,
    /// Whether ψ falls too slowly for the local energy to have a variance.
    pub has_long_tail: bool,
    /// Whether ψ falls so much faster than the ground state that DMC misses the tail of that.
    pub has_short_tail: bool,
    /// Whether ψ was seen with both signs.
    pub has_nodes: bool,
    pub symmetry: Option<Symmetry>,
}

impl PsiFindings {
    pub fn of(evaluator: &mut Evaluator, Shape { starts, cloud, radius, .. }: &Shape) -> Self {
        let approaches = approaches(evaluator, starts, cloud.length);
        let rays = Rays::new(starts, evaluator.compiled().particles.dim, *radius);
        let signs = evaluator.signs(starts);
        Self {
            potential: PotentialFindings::of(evaluator, starts, cloud.length),
            edges: Edges::find(evaluator, starts),
            cusp: approaches
                .iter()
                .map(|it| it.cusp(evaluator, cloud.length))
                .max()
                .unwrap_or_default(),
            has_long_tail: cloud.decay == Decay::Normalisable
                && rays.variance_diverges(evaluator, 1.0 / (radius * radius)),
            has_short_tail: rays.is_too_steep(evaluator, 1.0 / (radius * radius)),
            has_nodes: signs.iter().any(|&sign| sign != signs[0]),
            symmetry: exchange::symmetry(evaluator, starts),
        }
    }
}

/// The quick part of these tests, for each step of an optimiser that starts from `first`.
pub(crate) fn soundness(compiled: &Arc<Compiled>, first: &[f64], shape: &Arc<Shape>) -> Soundness {
    let (compiled, first, shape) = (compiled.clone(), first.to_vec(), shape.clone());
    Arc::new(move |values| {
        let evaluator = &mut Evaluator::new(&compiled, values);
        let rays = Rays::new(&shape.starts, compiled.particles.dim, shape.radius);
        let fault = if !evaluator.logs(&rays.points(0)).iter().any(|log| log.is_finite()) {
            "ψ would be zero or undefined where the walkers are."
        } else if rays.tail(evaluator) != Tail::Falls {
            "ψ could no longer be normalised."
        } else if divides_by_zero(evaluator, &rays)
            && !divides_by_zero(&mut Evaluator::new(&compiled, &first), &rays)
        {
            "ψ would divide by zero."
        } else {
            return Ok(());
        };
        Err(fault.into())
    })
}

fn divides_by_zero(evaluator: &mut Evaluator, rays: &Rays) -> bool {
    let [near, far] = [0, 4].map(|station| evaluator.hazards(&rays.points(station)));
    let hazards = &evaluator.compiled().hazards;
    let divisors = hazards.switches..hazards.switches + hazards.divisors;
    near.iter().zip(&far).any(|(near, far)| divisors.clone().any(|at| near[at] * far[at] < 0.0))
}

/// Whether ψ ends at an edge that moves when its parameters change.
pub(crate) fn has_moving_edge(compiled: &Arc<Compiled>, values: &[f64], shape: &Shape) -> bool {
    let middle = || shape.middle[..compiled.particles.dim].iter().cycle();
    let swollen =
        |point: &Point| point.iter().zip(middle()).map(|(x, m)| 1.5 * x - 0.5 * m).collect();
    let points =
        Vec::from_iter(shape.starts.iter().cloned().chain(shape.starts.iter().map(swollen)));
    let inside = |values: &[f64]| {
        Vec::from_iter(
            Evaluator::new(compiled, values).logs(&points).iter().map(|it| it.is_finite()),
        )
    };
    let as_given = inside(values);
    let moves_it = |parameter: usize| {
        let mut changed = values.to_vec();
        changed[parameter] *= 1.1;
        inside(&changed) != as_given
    };
    as_given.contains(&false) && (compiled.constants..values.len()).any(moves_it)
}
