//! How two wells compare: whether one is the other's mirror image, and how fast a particle tunnels.

use super::well::{mean_without_outliers, shifted};
use super::{Point, Well, between};
use qmc_core::{Evaluator, Mirror};

const SAMPLES: usize = 4 * Evaluator::BATCH;

/// The change of V on reflection: its mean, and its standard deviation.
pub(super) struct Change {
    pub tilt: f64,
    pub mismatch: f64,
}

/// Configurations in and around some wells, and V at each.
pub(super) struct Sampled {
    points: Vec<Point>,
    values: Vec<f64>,
    /// A wall counts as no higher.
    ceiling: f64,
}

impl Sampled {
    pub fn new<'a>(evaluator: &mut Evaluator, wells: impl Iterator<Item = &'a Well>) -> Self {
        let (particles, mut points, mut ceiling) =
            (evaluator.compiled().particles, vec![], f64::MIN);
        for well in wells {
            points.extend(Well { width: 1.3 * well.width, ..*well }.samples(particles, SAMPLES));
            ceiling = ceiling.max(well.energy + 10.0 * well.kinetic_energy(particles));
        }
        let values = evaluator.potentials(&points).iter().map(|it| it.min(ceiling)).collect();
        Self { points, values, ceiling }
    }

    pub fn change(&self, evaluator: &mut Evaluator, &Mirror { point, normal }: &Mirror) -> Change {
        let dim = evaluator.compiled().particles.dim;
        let image = |place: &[f64]| {
            let height: f64 = (0..dim).map(|axis| (place[axis] - point[axis]) * normal[axis]).sum();
            Vec::from_iter((0..dim).map(|axis| place[axis] - 2.0 * height * normal[axis]))
        };
        let images = self.points.iter().map(|it| it.chunks(dim).flat_map(image).collect());
        let values = evaluator.potentials(&Vec::from_iter(images)).into_iter().zip(&self.values);
        let changes = Vec::from_iter(values.map(|(new, old)| new.min(self.ceiling) - old));
        let tilt = mean_without_outliers(changes.clone());
        let squares = changes.iter().map(|change| (change - tilt) * (change - tilt));
        Change { tilt, mismatch: libm::sqrt(mean_without_outliers(squares.collect())) }
    }
}

/// The plane that best reflects the first well into the second. A long path feels even a slight
/// error in it, so it is found far more precisely than the wells are.
pub(super) fn mirror(evaluator: &mut Evaluator, from: &Well, to: &Well) -> (Mirror, Change) {
    let sampled = Sampled::new(evaluator, [from].into_iter());
    let dim = evaluator.compiled().particles.dim;
    let mut mismatch = |mirror: &Mirror| sampled.change(evaluator, mirror).mismatch;
    let (mut image, mut step) = (to.middle, 0.25 * to.width);
    let mut least = mismatch(&bisector(from.middle, image));
    for _ in 0..60 {
        let before = least;
        for direction in &Well::UNIT.directions[..dim] {
            for tried in [step, -step].map(|by| shifted(image, *direction, by)) {
                let found = mismatch(&bisector(from.middle, tried));
                if found < least && to.distance(&tried) < 1.0 {
                    (image, least) = (tried, found);
                }
            }
        }
        step /= if least < before { 1.0 } else { 3.0 };
        if step < 1e-5 * to.width {
            break;
        }
    }
    // Between sharp walls the search cannot tell close planes apart, but a plain one often fits.
    let found = bisector(from.middle, image);
    let plain =
        Well::UNIT.directions[..dim].iter().map(|&normal| Mirror { point: [0.0; 3], normal });
    let parts = |it: &Mirror| (0..dim).any(|a| it.normal[a] * from.middle[a] * to.middle[a] < 0.0);
    let best = plain.filter(parts).find(|it| {
        let reflected =
            std::array::from_fn::<_, 3, _>(|a| from.middle[a] * (1.0 - 2.0 * it.normal[a]));
        to.distance(&reflected) < 1.0 && mismatch(it) <= least
    });
    let best = best.unwrap_or(found);
    (best, sampled.change(evaluator, &best))
}

fn bisector(from: [f64; 3], to: [f64; 3]) -> Mirror {
    let way = shifted(to, from, -1.0);
    let length = libm::sqrt(way.iter().map(|x| x * x).sum());
    Mirror { point: shifted(from, way, 0.5), normal: way.map(|x| x / length) }
}

/// The splitting 2t that tunnelling along the straight way would give two equal wells, by WKB.
pub(super) fn splitting(evaluator: &mut Evaluator, from: &Well, to: &Well) -> f64 {
    const STATIONS: usize = 256;

    let particles = evaluator.compiled().particles;
    let ends = [from, to].map(|well| well.samples(particles, 2).swap_remove(0));
    let ends = match particles.count {
        1 => [from, to].map(|well| well.middle[..particles.dim].to_vec()),
        _ => ends,
    };
    let share = |station: usize| station as f64 / STATIONS as f64;
    let way = Vec::from_iter((0..=STATIONS).map(|it| between(&ends[0], &ends[1], share(it))));
    let step = libm::sqrt(way[0].iter().zip(&way[1]).map(|(a, b)| (a - b) * (a - b)).sum());
    // Of the zero-point energy, only that along the way helps.
    let across = 1.0 - 1.0 / (particles.count * particles.dim) as f64;
    let level = |well: &Well| well.energy - 2.0 * across * well.kinetic_energy(particles);
    let energy = level(from).min(level(to));
    let decay = |value: f64| libm::sqrt(2.0 * (value - energy).max(0.0));
    let action: f64 = evaluator.potentials(&way).into_iter().map(decay).sum::<f64>() * step;
    let frequency = 0.5 / (from.widest() * to.widest());
    frequency / std::f64::consts::PI * libm::exp(-action)
}
