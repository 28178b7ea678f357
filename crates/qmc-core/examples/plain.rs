//! The baseline of the benchmarks: the same VMC as a careful person would first write it. One
//! walker, scalar arithmetic, drift moves of one particle, Sherman–Morrison updates, and a local
//! energy after each sweep.
//!
//!     plain dot    N omega alpha beta  dt sweeps
//!     plain bosons N a     alpha gamma dt sweeps

use nalgebra::{DMatrix, DVector, Vector3};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256Plus;
use std::{array, process::ExitCode, time::Instant};

type Point = Vector3<f64>;

struct Walker {
    dim: usize,
    trap: Point,
    /// ψ holds exp(−Σ width x² / 2).
    width: Point,
    /// β for electrons, a for bosons.
    pair_parameter: f64,
    /// The powers of x and y in each orbital; none for bosons.
    orbitals: Vec<[usize; 2]>,
    /// For each spin; column i belongs to particle i.
    inverses: Vec<DMatrix<f64>>,
    positions: Vec<Point>,
}

/// What depends on one particle: ψ is `factor` exp(`log`).
struct Terms {
    factor: f64,
    log: f64,
    gradient: Point,
    /// The particle's share of the local energy.
    energy: f64,
}

impl Walker {
    /// The orbitals at a point, each with its gradient.
    fn orbitals_at(&self, point: Point) -> impl Iterator<Item = (f64, Point)> {
        let [x, y] = [point.x, point.y].map(|coordinate| {
            let mut power = 1.0;
            array::from_fn::<_, 8, _>(|n| {
                power *= if n < 2 { 1.0 } else { coordinate };
                power
            })
        });
        self.orbitals.iter().map(move |&[a, b]| {
            let slope = Point::new(a as f64 * x[a] * y[b + 1], b as f64 * x[a + 1] * y[b], 0.0);
            (x[a + 1] * y[b + 1], slope)
        })
    }

    fn invert(&mut self) {
        let size = self.orbitals.len();
        let inverse = |points: &[Point]| {
            let values =
                points.iter().flat_map(|&point| self.orbitals_at(point)).map(|(value, _)| value);
            DMatrix::from_row_iterator(size, size, values).try_inverse().expect("not on a node")
        };
        self.inverses = self.positions.chunks(size).map(inverse).collect();
    }

    fn terms(&self, particle: usize, point: Point) -> Terms {
        let (size, constant) = (self.orbitals.len(), self.pair_parameter);
        let mut smooth = -self.width.component_mul(&point);
        let (mut factor, mut log, mut laplacian) =
            (1.0, 0.5 * smooth.dot(&point), -self.width.sum());
        let mut potential = 0.5 * self.trap.component_mul(&point).norm_squared();
        for (j, other) in self.positions.iter().enumerate().filter(|&(j, _)| j != particle) {
            let r = (point - other).norm_squared().sqrt();
            let inverse = 1.0 / r;
            let slope = if size > 0 {
                let cusp = if (j < size) == (particle < size) { 1.0 / 3.0 } else { 1.0 };
                let q = 1.0 / (1.0 + constant * r);
                log += cusp * r * q;
                laplacian += cusp * q * q * (inverse - 2.0 * constant * q);
                potential += 0.5 * inverse;
                cusp * q * q
            } else {
                let slope = constant * inverse / (r - constant);
                factor *= (1.0 - constant * inverse).max(0.0);
                laplacian -= slope * slope;
                slope
            };
            smooth += (point - other) * (slope * inverse);
        }
        let mut nodal = Point::zeros();
        if let Some(spin) = particle.checked_div(size) {
            let column = self.inverses[spin].column(particle % size);
            factor = 0.0;
            for ((value, slope), weight) in self.orbitals_at(point).zip(column.as_slice()) {
                factor += value * weight;
                nodal += slope * *weight;
            }
            nodal /= factor;
        }
        let energy = potential - 0.5 * (laplacian + smooth.dot(&(smooth + 2.0 * nodal)));
        Terms { factor, log, gradient: smooth + nodal, energy }
    }

    fn try_move(&mut self, particle: usize, dt: f64, dice: &mut Dice, values: &mut DVector<f64>) {
        let drift = |v: Point| v * (2.0 * dt / (1.0 + (1.0 + dt * v.norm_squared()).sqrt()));
        let from = self.positions[particle];
        let (before, diffusion) =
            (self.terms(particle, from), dice.normal_point(self.dim) * dt.sqrt());
        let to = from + drift(before.gradient) + diffusion;
        let after = self.terms(particle, to);
        let back = from - to - drift(after.gradient);
        let log_green = (diffusion.norm_squared() - back.norm_squared()) / (2.0 * dt);
        let ratio = after.factor / before.factor;
        if dice.generator.random::<f64>()
            < ratio * ratio * (2.0 * (after.log - before.log) + log_green).exp()
        {
            self.positions[particle] = to;
            values
                .iter_mut()
                .zip(self.orbitals_at(to))
                .for_each(|(value, orbital)| *value = orbital.0);
            self.update_inverse(particle, values, after.factor);
        }
    }

    fn update_inverse(&mut self, particle: usize, values: &DVector<f64>, ratio: f64) {
        let Some(spin) = particle.checked_div(values.len()) else { return };
        let (inverse, moved) = (&mut self.inverses[spin], particle % values.len());
        inverse.column_mut(moved).unscale_mut(ratio);
        for other in (0..values.len()).filter(|&other| other != moved) {
            let (mut column, pivot) = inverse.columns_range_pair_mut(other, moved);
            column.axpy(-values.dot(&column), &pivot, 1.0);
        }
    }
}

struct Dice {
    generator: Xoshiro256Plus,
    spare: Option<f64>,
}

impl Dice {
    /// Marsaglia's polar method.
    fn normal(&mut self) -> f64 {
        while self.spare.is_none() {
            let [u, v] = [(); 2].map(|()| 2.0 * self.generator.random::<f64>() - 1.0);
            let square = u * u + v * v;
            if square < 1.0 {
                let scale = (-2.0 * square.ln() / square).sqrt();
                self.spare = Some(v * scale);
                return u * scale;
            }
        }
        self.spare.take().unwrap_or_default()
    }

    fn normal_point(&mut self, dim: usize) -> Point {
        Point::from_fn(|axis, _| if axis < dim { self.normal() } else { 0.0 })
    }
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let numbers: Vec<f64> = arguments.iter().filter_map(|text| text.parse().ok()).collect();
    let [count, first, alpha, second, dt, sweeps] = numbers[..] else {
        eprintln!(
            "usage: plain dot N omega alpha beta dt sweeps | bosons N a alpha gamma dt sweeps"
        );
        return ExitCode::from(2);
    };
    let (count, sweeps, is_dot) = (count as usize, sweeps as usize, arguments[0] == "dot");
    let (dim, trap) =
        if is_dot { (2, Point::new(first, first, 0.0)) } else { (3, Point::new(1.0, 1.0, second)) };
    let shells = (0..7).flat_map(|degree| (0..=degree).map(move |a| [a, degree - a]));
    let mut dice = Dice { generator: Xoshiro256Plus::seed_from_u64(1), spare: None };
    let mut walker = Walker {
        dim,
        trap,
        width: trap * if is_dot { alpha } else { 2.0 * alpha },
        pair_parameter: if is_dot { second } else { first },
        orbitals: shells.take(if is_dot { count / 2 } else { 0 }).collect(),
        inverses: Vec::new(),
        positions: (0..count).map(|_| dice.normal_point(dim)).collect(),
    };

    let (start, warmup, mut energy) = (Instant::now(), sweeps / 20, 0.0);
    let mut values = DVector::zeros(walker.orbitals.len());
    for sweep in 0..warmup + sweeps {
        if is_dot && sweep % 256 == 0 {
            walker.invert();
        }
        (0..count).for_each(|particle| walker.try_move(particle, dt, &mut dice, &mut values));
        let local: f64 = (0..count).map(|i| walker.terms(i, walker.positions[i]).energy).sum();
        energy += if sweep < warmup { 0.0 } else { local / sweeps as f64 };
    }
    let (moves, seconds) = ((warmup + sweeps) * count, start.elapsed().as_secs_f64());
    println!(r#"{{"energy": {energy}, "moves": {moves}, "seconds": {seconds}}}"#);
    ExitCode::SUCCESS
}
