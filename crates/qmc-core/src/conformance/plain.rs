//! A plain version of the Slater–Jastrow wavefunction and the built-in Hamiltonians: ψ and V straight from their definitions, with no short cuts.

use super::driver::Subject;
use crate::slater_jastrow::TERMS;
use crate::{Bosons, Dot, Helium, Hydrogen, Jastrow, Spins};
use alloc::vec::Vec;
use libm::{atan2, cos, log, pow, sin, sqrt};
use nalgebra::{DMatrix, DVector};

#[derive(Clone, Debug)]
pub enum Case {
    Dot(Dot, Spins),
    Helium(Helium),
    Hydrogen(Hydrogen),
    Bosons(Bosons),
}

impl Case {
    pub fn subject(&self) -> Subject {
        match (self, self.dim()) {
            (Self::Dot(dot, spins), 2) => {
                Subject::new::<2>(dot.problem(*spins), dot.wavefunction::<2>(*spins).unwrap())
            }
            (Self::Dot(dot, spins), _) => {
                Subject::new::<3>(dot.problem(*spins), dot.wavefunction::<3>(*spins).unwrap())
            }
            (Self::Helium(atom), _) => Subject::new(atom.problem(), atom.wavefunction().unwrap()),
            (Self::Hydrogen(atom), _) => Subject::new(atom.problem(), atom.wavefunction()),
            (Self::Bosons(gas), 1) => Subject::new::<1>(gas.problem(), gas.wavefunction()),
            (Self::Bosons(gas), 2) => Subject::new::<2>(gas.problem(), gas.wavefunction()),
            (Self::Bosons(gas), _) => Subject::new::<3>(gas.problem(), gas.wavefunction()),
        }
    }

    fn dim(&self) -> usize {
        match self {
            Self::Dot(Dot { dim, .. }, _) | Self::Bosons(Bosons { dim, .. }) => *dim,
            _ => 3,
        }
    }

    /// ln |ψ| and the sign of ψ; −∞ inside a hard core.
    pub fn psi(&self, coordinates: &[f64]) -> (f64, f64) {
        let points: Vec<_> = coordinates.chunks(self.dim()).collect();
        let radii = || points.iter().map(|point| norm(point));
        match self {
            Self::Dot(dot, spins) => dot_psi(dot, spins.up, &points),
            Self::Hydrogen(Hydrogen { kappa }) => (-kappa * norm(points[0]), 1.0),
            Self::Helium(Helium { z, kappa, beta, alpha, jastrow }) => {
                let pade = |_, r: f64| beta * r / (1.0 + alpha * r);
                let correlation = log_jastrow(jastrow, 1, &points, pade, [0.25 * z, 0.25 * z]);
                (-kappa * radii().sum::<f64>() + correlation, 1.0)
            }
            Self::Bosons(Bosons { diameter, alpha, beta, .. }) => {
                let cores = pair_sum(&points, |_, _, r| log((1.0 - diameter / r).max(0.0)));
                (-alpha * stretched_squares(&points, *beta) + cores, 1.0)
            }
        }
    }

    /// The external and the interaction energy.
    pub fn potentials(&self, coordinates: &[f64]) -> [f64; 2] {
        let points: Vec<_> = coordinates.chunks(self.dim()).collect();
        let repulsion = pair_sum(&points, |_, _, r| 1.0 / r);
        let attraction: f64 = points.iter().map(|point| -1.0 / norm(point)).sum();
        match self {
            Self::Dot(Dot { omega, coulomb, .. }, _) => {
                let trap = 0.5 * omega * omega * stretched_squares(&points, 1.0);
                [trap, if *coulomb { repulsion } else { 0.0 }]
            }
            Self::Helium(Helium { z, .. }) => [z * attraction, repulsion],
            Self::Hydrogen(_) => [attraction, 0.0],
            Self::Bosons(Bosons { gamma, .. }) => {
                [0.5 * stretched_squares(&points, gamma * gamma), 0.0]
            }
        }
    }
}

fn dot_psi(dot: &Dot, ups: usize, points: &[&[f64]]) -> (f64, f64) {
    let k = sqrt(dot.alpha * dot.omega);
    let mut states: Vec<[usize; 3]> =
        (0..1331).map(|code| [code % 11, code / 11 % 11, code / 121]).collect();
    states.retain(|state| dot.dim == 3 || state[2] == 0);
    let degree = |state: &[usize; 3]| state.iter().sum::<usize>();
    states.sort_by_key(degree);
    let determinant = |first: usize, size: usize| {
        let open_shell = degree(&states[size]);
        let inner = states.partition_point(|state| degree(state) < open_shell);
        let orbital = |j: usize, point: &[f64]| -> f64 {
            let scaled = Vec::from_iter(point.iter().map(|x| k * x));
            match j.checked_sub(inner) {
                None => scaled.iter().zip(states[j]).map(|(&u, n)| hermite(n, u)).product(),
                Some(place) => open_orbital(open_shell, place, &scaled),
            }
        };
        DMatrix::from_fn(size, size, |i, j| orbital(j, points[first + i])).determinant()
    };
    let [up, down] = [determinant(0, ups), determinant(ups, points.len() - ups)];
    let gaussians = -0.5 * k * k * stretched_squares(points, 1.0);
    let pade = |same_spin, r: f64| {
        let cusp = 1.0 / if same_spin { dot.dim + 1 } else { dot.dim - 1 } as f64;
        cusp * r / (1.0 + dot.beta * r)
    };
    let scales = [0.5, 0.35].map(|scale| scale * sqrt(dot.omega));
    let mut correlation = log_jastrow(&dot.jastrow, ups, points, pade, scales);
    if let Jastrow::Flex(coefficients) = &dot.jastrow {
        correlation += coefficients.get(22).map_or(0.0, |c| c * triplets(ups, points, scales[0]));
    }
    (log(up.abs()) + log(down.abs()) + gaussians + correlation, up.signum() * down.signum())
}

/// (2r)^shell times the angular part of an orbital, which is counted within its shell.
fn open_orbital(shell: usize, place: usize, point: &[f64]) -> f64 {
    let mut orbitals = Vec::new();
    for l in (0..=shell).rev().step_by(2) {
        for m in (0..=l).rev().filter(|&m| point.len() == 3 || m == l) {
            orbitals.push((l, m, cos as fn(f64) -> f64));
            orbitals.extend((m > 0).then_some((l, m, sin as fn(f64) -> f64)));
        }
    }
    let ((l, m, wavefunction), r) = (orbitals[place], norm(point));
    // The Gegenbauer polynomial in the associated Legendre function, scaled to be 1 at the pole.
    let gegenbauer = |x: f64| {
        let order = m as f64 + 0.5;
        let next = |[before, last]: [f64; 2], n: usize| {
            let n = n as f64;
            [last, (2.0 * (n + order - 1.0) * x * last - (n + 2.0 * order - 2.0) * before) / n]
        };
        (1..=l - m).fold([0.0, 1.0], next)[1]
    };
    let polar = gegenbauer(point.get(2).map_or(0.0, |z| z / r)) / gegenbauer(1.0);
    let azimuthal =
        pow(norm(&point[..2]) / r, m as f64) * wavefunction(m as f64 * atan2(point[1], point[0]));
    pow(2.0 * r, shell as f64) * polar * azimuthal
}

fn log_jastrow(
    jastrow: &Jastrow,
    ups: usize,
    points: &[&[f64]],
    pade: impl Fn(bool, f64) -> f64,
    scales: [f64; 2],
) -> f64 {
    pair_sum(points, |i, j, r| {
        let same_spin = (i < ups) == (j < ups);
        let scaled = |scale: f64, r: f64| scale * r / (1.0 + scale * r);
        let s = scaled(scales[0], r);
        let [t, u] = [i, j].map(|particle| scaled(scales[1], norm(points[particle])));
        let term = |(c, powers): (&f64, [usize; 3])| {
            let [m, n, o] = powers.map(|power| power as f64);
            c * 0.5 * (pow(t, m) * pow(u, n) + pow(t, n) * pow(u, m)) * pow(s, o)
        };
        match jastrow {
            Jastrow::Backflow(_) => unreachable!("it has a plain version of its own"),
            Jastrow::None => 0.0,
            Jastrow::Pade => pade(same_spin, r),
            Jastrow::Flex(coefficients) => {
                let terms = coefficients.iter().zip(TERMS).take(if same_spin { 22 } else { 18 });
                pade(same_spin, r) + terms.map(term).sum::<f64>()
            }
        }
    })
}

/// Σ e(r_i − r_j) · e(r_i − r_k), where j has the spin of i and k has not.
fn triplets(ups: usize, points: &[&[f64]], scale: f64) -> f64 {
    let push = |i: usize, j: usize| {
        let offset = DVector::from_column_slice(points[i]) - DVector::from_column_slice(points[j]);
        &offset * (scale / pow(1.0 + scale * offset.norm(), 4.0))
    };
    let (count, spin) = (points.len(), |i: usize| i < ups);
    let triples =
        (0..count.pow(3)).map(|code| [code % count, code / count % count, code / count / count]);
    let mixed = triples.filter(|&[i, j, k]| spin(j) == spin(i) && spin(k) != spin(i));
    mixed.map(|[i, j, k]| push(i, j).dot(&push(i, k))).sum()
}

fn hermite(n: usize, x: f64) -> f64 {
    match n {
        0 => 1.0,
        1 => 2.0 * x,
        _ => 2.0 * x * hermite(n - 1, x) - 2.0 * (n - 1) as f64 * hermite(n - 2, x),
    }
}

fn norm(point: &[f64]) -> f64 {
    sqrt(point.iter().map(|x| x * x).sum())
}

/// Σ (x² + y² + `weight` z²)
fn stretched_squares(points: &[&[f64]], weight: f64) -> f64 {
    let weighted =
        |point: &&[f64]| point.iter().zip([1.0, 1.0, weight]).map(|(x, w)| w * x * x).sum::<f64>();
    points.iter().map(weighted).sum()
}

fn pair_sum(points: &[&[f64]], term: impl Fn(usize, usize, f64) -> f64) -> f64 {
    let distance = |i: usize, j: usize| {
        sqrt(points[i].iter().zip(points[j]).map(|(a, b)| (a - b) * (a - b)).sum())
    };
    (0..points.len())
        .flat_map(|i| (0..i).map(move |j| (i, j)))
        .map(|(i, j)| term(i, j, distance(i, j)))
        .sum()
}
