//! What V and the local energy do where a distance goes to zero.

use super::{Point, draws::Draws};
use qmc_core::Evaluator;
use qmc_formula::Focus;

/// The two distances from a focus that are compared, in units of the cloud's length. So 1/r grows
/// a hundredfold.
const DISTANCES: [f64; 2] = [1e-4, 1e-6];
const APPROACHES: usize = 4;

/// How bad the local energy gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cusp {
    #[default]
    Met,
    /// It diverges, but so seldom that its variance is finite.
    HeavyTail,
    InfiniteVariance,
    /// ψ itself diverges, and cannot be normalised.
    Spike,
}

/// A start, and the same with one distance made small and then smaller.
pub(super) struct Approach {
    points: [Point; 3],
    /// Those in which the distance is measured.
    dimensions: usize,
    pub is_between_particles: bool,
}

pub(super) fn approaches(
    evaluator: &mut Evaluator,
    starts: &[Point],
    length: f64,
) -> Vec<Approach> {
    let (starts, mut draws) = (&starts[..APPROACHES.min(starts.len())], Draws::new());
    let outputs = evaluator.hazards(starts);
    let mut approach = |Focus { offsets, is_between_particles }: &Focus, start: usize| {
        let direction = draws.direction(offsets.len());
        let at = |distance: f64| {
            let mut point = starts[start].clone();
            for (offset, way) in offsets.iter().zip(&direction) {
                let change = distance * length * way - outputs[start][offset.output];
                point[offset.coordinate] += offset.slope * change;
            }
            point
        };
        let points = [starts[start].clone(), at(DISTANCES[0]), at(DISTANCES[1])];
        Approach { points, dimensions: offsets.len(), is_between_particles: *is_between_particles }
    };
    let foci = evaluator.compiled().hazards.foci.iter();
    let all = foci.flat_map(|focus| (0..starts.len()).map(move |start| (focus, start)));
    all.map(|(focus, start)| approach(focus, start)).collect()
}

impl Approach {
    /// The c of V = c/r^p near the focus, in units of the cloud's `length`, and the power p. None
    /// if V stays finite.
    pub fn singularity(&self, evaluator: &mut Evaluator, length: f64) -> Option<(f64, f64)> {
        let [_, near, nearer] = evaluator.potentials(&self.points)[..] else { return None };
        let power = libm::log(nearer / near) / libm::log(DISTANCES[0] / DISTANCES[1]);
        (power > 0.4).then(|| (nearer * length * length * libm::pow(DISTANCES[1], power), power))
    }

    /// Whether a particle would fall into the focus, and gain energy without end.
    pub fn is_bottomless(&self, strength: f64, power: f64) -> bool {
        // −c/r² is held off by the kinetic energy up to this c (Hardy's inequality).
        let excess = self.dimensions as f64 - 2.0;
        let critical = excess * excess / if self.is_between_particles { 4.0 } else { 8.0 };
        let is_steep = power > 2.05 || self.dimensions == 1 && power > 0.95;
        strength < 0.0 && is_steep || power > 1.95 && strength < -critical
    }

    pub fn cusp(&self, evaluator: &mut Evaluator, length: f64) -> Cusp {
        let (logs, kinetic) =
            (evaluator.logs(&self.points), evaluator.kinetic_energies(&self.points));
        let potential = evaluator.potentials(&self.points);
        let [(density, energy, share), (near_density, near_energy, near_share)] =
            [1, 2].map(|at| {
                let density = libm::exp(2.0 * (logs[at] - logs[0]));
                let energy = (kinetic[at] + potential[at]).abs() * length * length;
                // What the distances up to this one add to ⟨E_L²⟩.
                let volume = libm::pow(DISTANCES[at - 1], self.dimensions as f64);
                (density, energy, density * energy * energy * volume)
            });
        let shrinkage = libm::pow(DISTANCES[1] / DISTANCES[0], self.dimensions as f64);
        if near_density * shrinkage > 0.5 * density && near_density > 1.0 {
            return Cusp::Spike;
        } else if near_share > 0.5 * share && near_share > 1e-6 {
            return Cusp::InfiniteVariance;
        }
        let diverges = near_energy > 20.0 * energy && near_energy * DISTANCES[1] > 1e-3;
        let is_visited = near_density > 0.5 * density && near_density > 1e-6;
        if diverges && is_visited { Cusp::HeavyTail } else { Cusp::Met }
    }
}
