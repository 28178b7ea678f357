//! The surfaces on which an `abs`, `min` or `max` in ψ switches, or on which ψ divides by zero.
//!
//! Most are harmless. So lines through the cloud are cut with them, and ψ is looked at from both
//! sides, at two distances: a kink is a bend that does not fade as one comes closer.

use super::{Point, between, draws::Draws};
use qmc_core::Evaluator;

/// How far the lines reach, in units of the way to another start.
const STRETCHES: [f64; 10] = [1.0, 1.0, 1.0, 1.0, 3.0, 3.0, -2.0, 10.0, -10.0, 100.0];
/// The two distances, in that unit.
const DISTANCES: [f64; 2] = [1e-3, 1e-5];
const BISECTIONS: usize = 40;
/// Where ψ is smaller than this share of its typical size, no walker comes.
const NEGLIGIBLE: f64 = 1e-4;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Edges {
    /// ψ or its slope jumps, where ψ is not zero.
    pub has_kink: bool,
    /// ψ is zero all over one side.
    pub has_wall: bool,
    /// ψ is infinite.
    pub has_pole: bool,
}

/// The line from a start to where one of its particles is in another, and a surface that it meets.
struct Crossing<'a> {
    from: &'a Point,
    towards: Point,
    /// The hazard that changes its sign, and whether it is positive at the start.
    hazard: (usize, bool),
    /// The shares of the way between which it does so.
    bracket: [f64; 2],
}

impl Edges {
    pub fn find(evaluator: &mut Evaluator, starts: &[Point]) -> Self {
        let (mut edges, mut draws) = (Self::default(), Draws::new());
        for stretch in STRETCHES {
            let mut crossings = crossings(evaluator, starts, stretch, &mut draws);
            for _ in 0..if crossings.is_empty() { 0 } else { BISECTIONS } {
                bisect(evaluator, &mut crossings);
            }
            crossings.iter().for_each(|crossing| edges.look_at(evaluator, crossing));
        }
        edges
    }

    fn look_at(
        &mut self,
        evaluator: &mut Evaluator,
        Crossing { from, towards, bracket, .. }: &Crossing,
    ) {
        let near =
            DISTANCES.iter().flat_map(|step| [-2.0, -1.0, 1.0, 2.0].map(|k| bracket[0] + k * step));
        // Last come a point a good way inside, and the start.
        let shares = near.chain([0.8 * bracket[0], 0.0]);
        let points = Vec::from_iter(shares.map(|share| between(from, towards, share)));
        let (logs, signs) = (evaluator.logs(&points), evaluator.signs(&points));
        let relative = |at: usize| signs[at] * libm::exp(logs[at] - logs[9]);
        let psi = Vec::from_iter((0..9).map(relative).map(|it| if it.is_nan() { 0.0 } else { it }));

        let size = |values: &[f64]| values[1].abs().max(values[2].abs());
        let bend = |values: &[f64], step: f64| {
            let across = (values[2] - values[1]) / 2.0;
            let sides = [values[1] - values[0], values[3] - values[2]];
            sides.iter().map(|side| (side - across).abs()).sum::<f64>() / step
        };
        let (coarse, fine) = (&psi[..4], &psi[4..8]);
        let [coarse_bend, fine_bend] = [bend(coarse, DISTANCES[0]), bend(fine, DISTANCES[1])];
        let is_pole =
            [1, 2].iter().any(|&side| logs[4 + side] > logs[side] + 2.0) && size(fine) > NEGLIGIBLE;
        let is_void =
            |side: usize| [side, 4 + side].iter().all(|&at| logs[at] == f64::NEG_INFINITY);
        self.has_pole |= is_pole;
        self.has_wall |= is_void(0) != is_void(3) && psi[8].abs() > NEGLIGIBLE;
        // The delta function that a kink adds to ψ ∇²ψ has the weight of ψ times the bend.
        self.has_kink |= !is_pole
            && size(fine) > NEGLIGIBLE
            && fine_bend > 1e-4 * size(fine)
            && size(fine) * fine_bend > 0.3 * size(coarse) * coarse_bend;
    }
}

fn crossings<'a>(
    evaluator: &mut Evaluator,
    starts: &'a [Point],
    stretch: f64,
    draws: &mut Draws,
) -> Vec<Crossing<'a>> {
    let (particles, hazards) = (evaluator.compiled().particles, &evaluator.compiled().hazards);
    let surfaces = hazards.switches + hazards.divisors;
    let lines = Vec::from_iter((0..Evaluator::BATCH).map(|_| {
        let [from, other] = [(); 2].map(|()| &starts[draws.below(starts.len())]);
        let (mut towards, first) = (from.clone(), draws.below(particles.count) * particles.dim);
        towards[first..][..particles.dim].copy_from_slice(&other[first..][..particles.dim]);
        (from, towards)
    }));
    let [before, after] = [0.0, stretch].map(|share| {
        evaluator.hazards(&Vec::from_iter(lines.iter().map(|(from, to)| between(from, to, share))))
    });
    let crossing = |(line, (from, towards)): (usize, _)| {
        let changes = |&index: &usize| before[line][index] * after[line][index] < 0.0;
        let changed = Vec::from_iter((0..surfaces).filter(changes));
        let index = *changed.get(draws.below(changed.len()))?;
        Some(Crossing {
            from,
            towards,
            hazard: (index, before[line][index] > 0.0),
            bracket: [0.0, stretch],
        })
    };
    lines.into_iter().enumerate().filter_map(crossing).collect()
}

fn bisect(evaluator: &mut Evaluator, crossings: &mut [Crossing]) {
    let middle = |crossing: &Crossing| (crossing.bracket[0] + crossing.bracket[1]) / 2.0;
    let points =
        Vec::from_iter(crossings.iter().map(|it| between(it.from, &it.towards, middle(it))));
    for (crossing, values) in crossings.iter_mut().zip(evaluator.hazards(&points)) {
        let (index, was_positive) = crossing.hazard;
        crossing.bracket[usize::from((values[index] > 0.0) != was_positive)] = middle(crossing);
    }
}
