//! ψ and the local energy as one particle moves, while all the others stand still.

use crate::lanes::{Backend, Lanes, Portable, Vector, with_backend};
use crate::local_energy::{local_energies, push_derivatives};
use crate::problem::Problem;
use crate::samples::{Column, Samples};
use crate::wavefunction::{Pack, Wavefunction};
use alloc::vec::Vec;

/// One particle's tour of some points.
#[derive(Clone, Copy)]
pub struct Tour<'a> {
    /// Where all the particles stand.
    pub coordinates: &'a [f64],
    /// The one that moves, counted from 0.
    pub particle: usize,
    /// Coordinates past the system's dimensions are ignored.
    pub points: &'a [[f64; 3]],
    /// The local energy takes about as long again as ψ.
    pub wants_energy: bool,
}

/// What is found at one point of a tour.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    /// The sign of ψ, or 0 where ψ is zero, as inside a hard core.
    pub sign: f64,
    /// ln |ψ|
    pub log_psi: f64,
    /// Hψ/ψ; NaN if it was not asked for, or where ψ is zero.
    pub local_energy: f64,
}

pub(crate) fn landscape<W: Wavefunction<D>, const D: usize>(
    problem: &Problem,
    wavefunction: &W,
    tour: Tour,
) -> Vec<Spot> {
    with_backend!(Portable, W::WANTS_LARGE_PACKS, visit::<W, D>(problem, wavefunction, tour))
}

/// With the code that the runs use, and one point in each lane.
#[inline(never)]
fn visit<B: Backend, W: Wavefunction<D>, const D: usize>(
    problem: &Problem,
    wavefunction: &W,
    tour: Tour,
) -> Vec<Spot> {
    let (mut pack, mut samples) =
        (wavefunction.pack::<B>(), Samples::for_any_pack(problem.particles, D));
    let mut complete = local_energies(problem);
    let mut spots = Vec::with_capacity(tour.points.len());
    for points in tour.points.chunks(Lanes::<B>::WIDTH) {
        pack.place(|positions| {
            Vector::splat_coordinates(positions, tour.coordinates);
            positions[tour.particle] = Vector::of_points(points);
        });
        let psi = pack.amplitude();
        let energy = match tour.wants_energy {
            true => {
                samples.clear();
                push_derivatives(&mut samples, &mut pack, None);
                complete(&mut samples);
                samples.get(Column::Energy, 0)
            }
            false => Lanes::splat(f64::NAN),
        };
        let sign = psi.allowed.select(psi.sign, Lanes::zero());
        let log_psi = psi.allowed.select(psi.log, Lanes::splat(f64::NEG_INFINITY));
        let energy = psi.allowed.select(energy, Lanes::splat(f64::NAN));
        spots.extend((0..points.len()).map(|lane| Spot {
            sign: sign.values()[lane],
            log_psi: log_psi.values()[lane],
            local_energy: energy.values()[lane],
        }));
    }
    spots
}
