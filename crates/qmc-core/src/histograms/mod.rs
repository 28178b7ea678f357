//! Densities, counted in integers so that their sums are exact in any order.

mod arithmetic;
mod bins;
mod dot;
mod layout;

pub(crate) use layout::WarmupSummary;

use crate::Densities;
use crate::lanes::sqrt;
use alloc::vec::Vec;
use arithmetic::{dot, remainder};
use bins::{Bins, Grid};
use core::f64::consts::PI;
use dot::OfDot;
use serde::{Deserialize, Serialize};

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Histograms {
    /// What the one-body density integrates to.
    particles: usize,
    dim: usize,
    configurations: u64,
    points: u64,
    radial: Option<Bins>,
    along: [Option<Bins>; 3],
    /// The plane of x and `map_axis`.
    map: Option<Grid>,
    map_axis: usize,
    pair_distance: Option<Bins>,
    local_energy: Option<Bins>,
    of_dot: OfDot,
}

impl Histograms {
    /// Counts one configuration in one of the batches. To stay O(N), pairs are sampled: `turn`
    /// picks which, and must run through the integers.
    pub fn add<const D: usize>(
        &mut self,
        points: &[[f64; D]],
        energy: f64,
        turn: u64,
        batch: usize,
    ) {
        self.configurations += 1;
        self.points += points.len() as u64;
        if let Some(bins) = &mut self.radial {
            points.iter().for_each(|point| bins.add(batch, sqrt(dot(point, point))));
        }
        for (axis, bins) in self.along.iter_mut().enumerate().take(D) {
            if let Some(bins) = bins {
                points.iter().for_each(|point| bins.add(batch, point[axis]));
            }
        }
        if let Some(grid) = &mut self.map {
            points.iter().for_each(|point| grid.add(point[0], point[self.map_axis]));
        }
        if let Some(bins) = &mut self.local_energy {
            bins.add(batch, energy);
        }
        if let Some(bins) = &mut self.pair_distance {
            let (early, late) = points.split_at(1 + remainder(turn, points.len() - 1));
            for (point, partner) in points.iter().zip(late.iter().chain(early)) {
                let offset: [f64; D] = core::array::from_fn(|axis| point[axis] - partner[axis]);
                bins.add(batch, sqrt(dot(&offset, &offset)));
            }
        }
        self.of_dot.add(points, turn, batch);
    }

    pub fn emptied(&self) -> Self {
        let mut empty = self.clone();
        empty.counters().into_iter().for_each(|counts| counts.fill(0));
        empty
    }

    pub fn merge(&mut self, other: &Self) {
        for (totals, counts) in self.counters().into_iter().zip(other.clone().counters()) {
            totals.iter_mut().zip(counts).for_each(|(total, count)| *total += *count);
        }
    }

    fn counters(&mut self) -> Vec<&mut [u64]> {
        use core::slice::from_mut;
        let mut counters =
            alloc::vec![from_mut(&mut self.configurations), from_mut(&mut self.points)];
        let [x, y, z] = &mut self.along;
        for bins in [&mut self.radial, x, y, z, &mut self.pair_distance, &mut self.local_energy] {
            counters.extend(bins.as_mut().map(|bins| bins.counts.as_mut_slice()));
        }
        counters.extend(self.map.as_mut().map(|grid| grid.counts.as_mut_slice()));
        self.of_dot.list_counters(&mut counters);
        counters
    }

    pub fn densities(&self) -> Densities {
        if self.points == 0 {
            return Densities::default();
        }
        let (points, per_particle) =
            (self.points as f64, self.points as f64 / self.particles as f64);
        let probability = |bins: &Option<Bins>| bins.as_ref().map(|bins| bins.probability(points));
        let ball = |r: f64| [2.0 * r, PI * r * r, 4.0 / 3.0 * PI * r * r * r][self.dim - 1];
        let shell = |from, to| ball(to) - ball(from);
        let axes = ["x", if self.map_axis == 2 { "z" } else { "y" }];
        Densities {
            map: self.map.as_ref().map(|grid| grid.map(per_particle, axes)),
            radial: self.radial.as_ref().map(|bins| bins.curve(per_particle, &shell)),
            radial_probability: probability(&self.radial),
            along_x: probability(&self.along[0]),
            along_y: probability(&self.along[1]),
            along_z: probability(&self.along[2]),
            pair_distance: probability(&self.pair_distance),
            local_energy: (self.local_energy.as_ref())
                .map(|bins| bins.probability(self.configurations as f64)),
            conditional: self.of_dot.conditional(),
            by_spin: self.of_dot.by_spin(per_particle, &shell),
            centre: None,
        }
    }
}
