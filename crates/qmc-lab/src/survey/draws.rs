use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256Plus;

/// The same random numbers each time, whatever the link's seed.
pub(super) struct Draws(Xoshiro256Plus);

impl Draws {
    pub fn new() -> Self {
        Self(Xoshiro256Plus::seed_from_u64(1))
    }

    /// In [0, 1).
    pub fn uniform(&mut self) -> f64 {
        self.0.random()
    }

    /// One of 0 to `count` − 1.
    pub fn below(&mut self, count: usize) -> usize {
        (self.uniform() * count as f64) as usize
    }

    /// What ln |ψ′/ψ|² must exceed for a Metropolis move.
    pub fn threshold(&mut self) -> f64 {
        libm::log(1.0 - self.uniform())
    }

    /// Standard normal numbers, by the method of Box and Muller.
    pub fn normals(&mut self, count: usize) -> Vec<f64> {
        let mut normal = || {
            let radius = libm::sqrt(-2.0 * self.threshold());
            radius * libm::cos(std::f64::consts::TAU * self.uniform())
        };
        (0..count).map(|_| normal()).collect()
    }

    pub fn direction(&mut self, dim: usize) -> Vec<f64> {
        let normals = self.normals(dim);
        let length = libm::sqrt(normals.iter().map(|x| x * x).sum());
        normals.iter().map(|x| x / length).collect()
    }
}
