//! All the wells of a potential, and how slowly the ground state emerges from them.
//!
//! Walkers and paths stay in the well where they start, and the ground state need not lie in the
//! deepest one: a narrow well has more zero-point energy.

use super::bottoms::Terrain;
use super::likeness::{self, Sampled};
use super::well::shifted;
use super::{Point, Well, centre_for, draws::Draws, shallow};
use qmc_core::{Evaluator, Mirror};
use qmc_formula::Particles;

const MOST_WELLS: usize = 8;
const MOST_DESCENTS: usize = 48;
/// Gaussians that lie within so many standard deviations of each other are in one well.
const SAME_WELL: f64 = 1.5;
/// A Gaussian's energy may be too high by this share of its kinetic energy.
const DOUBT: f64 = 0.3;
/// In units of the frequency: V changes by less than the first on reflection in a plane of
/// symmetry, and by less than the second between wells of one shape.
const SYMMETRIC: f64 = 1e-3;
const ALIKE: f64 = 0.1;
/// In units of the softest frequency.
const SMALLEST_GAP: f64 = 0.03;

pub(crate) struct Landscape {
    /// The lowest first.
    pub sites: Vec<Site>,
    /// Each with the two sites that it exchanges.
    mirrors: Vec<([usize; 2], Mirror)>,
    /// At a low guess, the way up to the first state that has the symmetry of the ground state.
    pub gap: f64,
    /// Roughly that up to the states without it, which tunnelling sets apart.
    pub splitting: Option<f64>,
}

/// A well, beside the lowest.
pub(crate) struct Site {
    pub well: Well,
    /// For each particle, the least by which it lies higher. It may be negative.
    pub excess: f64,
    /// The first site of those that symmetry makes equal to it.
    pub class: usize,
}

impl Landscape {
    /// `first` is a well that is known already.
    pub fn find(evaluator: &mut Evaluator, constants: &[f64], first: Option<Well>) -> Option<Self> {
        let particles = evaluator.compiled().particles;
        let configuration = first.unwrap_or(Well::UNIT).samples(particles, 2).swap_remove(0);
        let mut terrain = Terrain::new(evaluator, configuration, constants);
        let (mut wells, deepest) = search(&mut terrain, first);

        // One particle is free at the height at which V levels off.
        let directions = &Well::UNIT.directions[..particles.dim];
        let far = directions.iter().flat_map(|&it| [1e7, -1e7].map(|by| shifted([0.0; 3], it, by)));
        let far = terrain.heights(&Vec::from_iter(far)).into_iter().fold(f64::INFINITY, f64::min);
        let is_alone = particles.count == 1 && far.is_finite();
        wells.retain(|well| {
            !is_alone || well.energy < far || far < well.energy - 1e3 * well.frequency()
        });
        let mut binding =
            wells.first().filter(|it| is_alone && it.energy < far).map(|it| far - it.energy);
        let is_loose =
            |well: &Well| binding.is_some_and(|it| it < 0.5 * well.kinetic_energy(particles));
        if wells.first().is_none_or(is_loose)
            && let Some((well, of_well)) = deepest.and_then(|it| shallow::find(evaluator, it))
        {
            (wells, binding) = (vec![well], Some(of_well));
        }
        let softest = 0.5 / (wells.first()?.widest() * wells[0].widest());
        Some(Self::compared(evaluator, &wells, binding.map_or(softest, |it| it.min(softest))))
    }

    fn compared(evaluator: &mut Evaluator, wells: &[Well], gap: f64) -> Self {
        let particles = evaluator.compiled().particles;
        let (lowest, count) = (&wells[0], particles.count as f64);
        let site = |(class, well): (usize, &Well)| {
            let doubt = DOUBT * well.kinetic_energy(particles);
            Site { well: *well, excess: (well.energy - lowest.energy - doubt) / count, class }
        };
        let sites = Vec::from_iter(wells.iter().enumerate().map(site));
        let mut landscape = Self { sites, mirrors: Vec::new(), gap, splitting: None };
        let everywhere = Sampled::new(evaluator, wells.iter());
        let pairs = (1..wells.len()).flat_map(|to| (0..to).map(move |from| [from, to]));
        for [from, to] in pairs {
            let sites = &mut landscape.sites;
            if sites[from].class == sites[to].class {
                continue;
            }
            let (mirror, change) = likeness::mirror(evaluator, &wells[from], &wells[to]);
            let frequency = wells[from].frequency();
            if from == 0 && change.mismatch < ALIKE * frequency {
                sites[to].excess = (change.tilt - DOUBT * change.mismatch) / count;
            }
            let overall = everywhere.change(evaluator, &mirror);
            if overall.tilt.abs() + overall.mismatch < SYMMETRIC * frequency {
                (sites[to].class, sites[to].excess) = (sites[from].class, sites[from].excess);
            }
            landscape.mirrors.push(([from, to], mirror));
        }
        for (index, site) in landscape.sites.iter().enumerate().skip(1) {
            // Across a row of wells, the way leads through the nearest.
            let others = wells.iter().enumerate().filter(|(other, _)| *other != index);
            let splittings = others.map(|(_, it)| likeness::splitting(evaluator, it, &site.well));
            let splitting = splittings.fold(0.0, f64::max);
            if site.class == 0 {
                landscape.splitting = Some(landscape.splitting.unwrap_or(0.0).max(splitting));
            } else {
                let rise = libm::hypot(site.excess.max(0.0), splitting / 2.0);
                landscape.gap = landscape.gap.min(rise);
            }
        }
        landscape
    }

    pub fn lowest(&self) -> &Well {
        &self.sites[0].well
    }

    /// Those that may lie within this energy of the ground state's well.
    pub fn within(&self, energy: f64) -> impl Iterator<Item = &Site> {
        self.sites.iter().filter(move |site| site.excess < energy)
    }

    /// Those that may hold much of the ground state.
    pub fn rivals(&self) -> impl Iterator<Item = &Site> {
        self.within(self.lowest().frequency() / 8.0)
    }

    /// The highest among the rivals.
    pub fn frequency(&self) -> f64 {
        self.rivals().map(|site| site.well.frequency()).fold(0.0, f64::max)
    }

    /// For DMC, which waits ten times as long. It cannot wait for wells that are almost level.
    pub fn relaxation_time(&self) -> f64 {
        let slowest = 2.0 * self.lowest().widest() * self.lowest().widest() / SMALLEST_GAP;
        (0.7 / self.gap).min(slowest)
    }

    /// The planes between the sites [within](Self::within) this energy.
    pub fn mirrors(&self, energy: f64) -> Vec<Mirror> {
        let counts = |pair: &[usize; 2]| pair.iter().all(|&it| self.sites[it].excess < energy);
        self.mirrors.iter().filter(|(pair, _)| counts(pair)).map(|(_, mirror)| *mirror).collect()
    }

    /// The site that a place belongs to.
    pub fn site_of(&self, place: &[f64]) -> &Site {
        let distance = |site: &&Site| site.well.distance(place);
        self.sites.iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).expect("it has one")
    }

    /// Configurations in the rivals' Gaussians, widened by a factor. Several particles are dealt
    /// out among them at random, so that every way to fill the wells occurs.
    pub fn samples(&self, particles: Particles, factor: f64, count: usize) -> Vec<Point> {
        let wells = match particles.count {
            1 => Vec::from_iter(self.rivals()),
            _ => Vec::from_iter(&self.sites),
        };
        let of_site = |Site { well, .. }: &&Site| {
            Well { width: factor * well.width, ..*well }.samples(particles, count)
        };
        let (of_sites, mut draws) = (Vec::from_iter(wells.iter().map(of_site)), Draws::new());
        let sample = |index: usize| {
            let place = |particle: usize| {
                let site =
                    if particle == 0 { index % wells.len() } else { draws.below(wells.len()) };
                &of_sites[site][index][particle * particles.dim..][..particles.dim]
            };
            Vec::from_iter((0..particles.count).map(place)).concat()
        };
        (0..count).map(sample).collect()
    }

    /// The middle of the histograms, and how far they must reach along each axis.
    pub fn frame(&self, dim: usize) -> ([f64; 3], [f64; 3]) {
        let (mut low, mut high) = ([f64::MAX; 3], [f64::MIN; 3]);
        for Site { well, .. } in self.within(self.lowest().frequency()) {
            for axis in 0..3 {
                let parts = (0..dim).map(|it| well.directions[it][axis] * well.stretches[it]);
                let reach = 4.0 * well.width * libm::sqrt(parts.map(|x| x * x).sum());
                low[axis] = low[axis].min(well.middle[axis] - reach);
                high[axis] = high[axis].max(well.middle[axis] + reach);
            }
        }
        let middle = std::array::from_fn(|axis| (low[axis] + high[axis]) / 2.0);
        let size = (0..dim).map(|axis| high[axis] - low[axis]).fold(0.0, f64::max);
        let centre = centre_for(middle, size / 8.0 * libm::sqrt(dim as f64));
        (centre, std::array::from_fn(|it| (high[it] - centre[it]).max(centre[it] - low[it])))
    }
}

/// The wells, the lowest first; and the deepest of the low points of V.
fn search(terrain: &mut Terrain, first: Option<Well>) -> (Vec<Well>, Option<[f64; 3]>) {
    let dim = terrain.evaluator.compiled().particles.dim;
    let lines = Well::UNIT.directions[..dim].iter();
    let mut bottoms = Vec::from_iter(lines.flat_map(|&it| terrain.bottoms_along([0.0; 3], it)));
    if dim > 1 {
        bottoms.extend(terrain.bottoms_at_numbers());
    }
    let heights = terrain.heights(&bottoms).into_iter().zip(&bottoms);
    let deepest = heights.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, bottom)| *bottom);

    let mut wells = Vec::<Well>::new();
    let mut found = first;
    for next in 0..=MOST_DESCENTS {
        let is_new = |wells: &[Well], new: &Well| {
            let is_near = |a: &Well, b: &Well| a.distance(&b.middle) < SAME_WELL;
            !wells.iter().any(|old| {
                (is_near(old, new) || is_near(new, old))
                    && old.energy < new.energy + 0.02 * new.frequency()
            })
        };
        let new = found.filter(|it| is_new(&wells, it)).map(|it| it.oval(terrain.evaluator));
        if let Some(new) = new.filter(|it| is_new(&wells, it)) {
            wells.retain(|old| is_new(&[new], old));
            wells.push(new);
            for &direction in new.directions.iter().take(dim).filter(|_| dim > 1) {
                bottoms.extend(terrain.bottoms_along(new.middle, direction));
            }
        }
        let Some(&bottom) = bottoms.get(next) else { break };
        found = Well::around(terrain.evaluator, bottom);
    }
    wells.sort_by(|a, b| a.energy.total_cmp(&b.energy));
    wells.truncate(MOST_WELLS);
    (wells, deepest)
}
