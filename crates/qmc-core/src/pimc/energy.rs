//! The energies of a path.
//!
//! The kinetic energy is D/2dt − ⟨v²/2⟩, a small difference whose noise grows as the slices get
//! thin. The virial theorem removes that noise, but needs the force, which a step or a wall hides.
//! So here each stretch is swollen and shrunk a little, about the line between its ends. With
//! r the ratio of the weights, Barker's chance r/(1 + r) has the same mean for a move and for its
//! reverse, in any potential. The difference of the two has the mean zero, and nearly all the noise.

use super::path::Path;
use super::potential::LinkPotential;
use crate::lanes::{Backend, Lanes, Vector};
use crate::sampling::Noise;
use alloc::{vec, vec::Vec};

/// The square of the relative swelling, times the coordinates in a stretch. Less would make a step
/// noisy, and more would leave noise from the kinetic action.
const SWELLING: f64 = 0.07;

impl<B: Backend, const D: usize, V: LinkPotential<B, D>> Path<B, D, V> {
    /// The kinetic and the potential energy.
    #[inline(always)]
    pub fn energies(&self) -> [Lanes<B>; 2] {
        let [mut squares, mut potential] = [Lanes::zero(); 2];
        for (j, link) in (1..).zip(self.points.windows(2)) {
            squares += (link[1] - link[0]).norm_squared();
            potential += self.potential.on_link(j, [link[0], link[1]]);
        }
        let (links, dt) = ((self.points.len() - 1) as f64, self.dt);
        [0.5 * D as f64 / dt - squares * (0.5 / (dt * dt * links)), potential / links]
    }

    /// Roughly how much the slices lower a ring's energy. From the change u of dt V in a free step,
    /// that is u²/8dt = dt² |∇V|²/8 in a smooth potential. With u limited as here, it is still
    /// right within a factor of two at a step, and at a hard wall.
    #[inline(always)]
    pub fn slice_bias(&mut self, noise: &Noise<B>) -> Lanes<B> {
        let (Self { points, potential, dt }, mut sum) = (self, Lanes::zero());
        let (links, width) = (points.len() - 1, libm::sqrt(*dt));
        let stepped = |j: usize| points[j] + noise.kick(j.max(1) - 1) * width;
        potential.propose(1..links + 1, stepped);
        for (j, &point) in (1..).zip(&points[1..]) {
            let change = (potential.rise(j, [point; 2], [stepped(j); 2]) * *dt).abs();
            let limited = change / (1.0 + change * (1.0 / 2.2));
            sum += limited * limited;
        }
        sum / (8.0 * *dt * links as f64)
    }
}

/// Finds the noise in the kinetic energy of a ring.
pub(super) struct Virial<B, const D: usize> {
    /// In a stretch.
    links: usize,
    /// Of each point from the line between the ends of its stretch.
    offsets: Vec<Vector<B, D>>,
    /// The kinetic action of each stretch's offsets.
    actions: Vec<Lanes<B>>,
}

impl<B: Backend, const D: usize> Virial<B, D> {
    /// For stretches of so many points, in a ring of so many `slices`.
    pub fn new(points: usize, slices: usize) -> Self {
        let (links, offsets) = (points + 1, vec![Vector::zero(); slices + 1]);
        Self { links, offsets, actions: vec![Lanes::zero(); slices.div_ceil(links)] }
    }

    #[inline(always)]
    pub fn noise(
        &mut self,
        Path { points, potential, dt }: &mut Path<B, D, impl LinkPotential<B, D>>,
    ) -> Lanes<B> {
        let (Self { links, offsets, actions }, slices) = (self, points.len() - 1);
        let ends = |index: usize| (index * *links, slices.min((index + 1) * *links));
        for (index, action) in actions.iter_mut().enumerate() {
            let (first, last) = ends(index);
            let slope = (points[last] - points[first]) * (1.0 / (last - first) as f64);
            let mut squares = Lanes::zero();
            for j in first + 1..=last {
                let step = points[j] - points[j - 1] - slope;
                offsets[j] = if j < last { offsets[j - 1] + step } else { Vector::zero() };
                squares += step.norm_squared();
            }
            *action = squares * (0.5 / *dt);
        }

        let swelling = libm::sqrt(SWELLING / (D * (*links - 1)) as f64);
        let mut difference = Lanes::zero();
        for sign in [1.0, -1.0] {
            let factor = libm::exp(sign * swelling);
            let scaled = |j: usize| points[j] + offsets[j] * (factor - 1.0);
            potential.propose(1..slices + 1, scaled);
            for (index, &action) in actions.iter().enumerate() {
                let ((first, last), mut rise) = (ends(index), Lanes::zero());
                for (j, &point) in (first + 1..).zip(&points[first + 1..last]) {
                    rise += potential.rise(j, [point; 2], [scaled(j); 2]);
                }
                let jacobian = sign * swelling * (D * (last - first - 1)) as f64;
                let cost = action * (factor * factor - 1.0) + rise * *dt - jacobian;
                difference += sign / (1.0 + cost.exp());
            }
        }
        // The first factor makes up for the bend of Barker's curve.
        difference * ((1.0 + SWELLING / 2.0) / (swelling * *dt * slices as f64))
    }
}
