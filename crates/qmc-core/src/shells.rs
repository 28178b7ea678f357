//! The orbitals of a round harmonic trap, and the order in which electrons fill them.

use crate::Spins;
use alloc::{vec, vec::Vec};

/// A real orbital. In a plane, `l` is |`m`|.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Orbital {
    /// The degree of its polynomial, which is its energy above the lowest in units of ω.
    pub shell: usize,
    /// Its angular momentum.
    pub l: usize,
    /// It goes as cos mθ about the z axis, or as sin |m|θ if this is negative.
    pub m: isize,
}

/// A polynomial: the powers of x, y and z in each term, and its coefficient.
pub type Terms = Vec<([u8; 3], f64)>;

impl Orbital {
    /// All of them, in the order of filling: by rising shell, then by falling l and |m|, since
    /// those keep furthest from the other electrons. A cosine comes before its sine.
    pub fn all(dim: usize) -> impl Iterator<Item = Self> {
        (0..).flat_map(move |shell| {
            (0..=shell).rev().step_by(2).flat_map(move |l| {
                let count = if dim == 2 { 2.min(l + 1) } else { 2 * l + 1 };
                (0..count).map(move |place| {
                    let m = (l - place / 2) as isize;
                    Self { shell, l, m: if place % 2 == 0 { m } else { -m } }
                })
            })
        })
    }

    /// The terms of highest degree: a harmonic polynomial of degree l, times a power of r². The
    /// others drop out of a determinant that holds all the lower shells.
    pub fn leading_terms(self, dim: usize) -> Terms {
        let m = self.m.unsigned_abs();
        // The real or the imaginary part of (x + iy)^m, by the binomial theorem.
        let (mut angular, mut binomial) = (Terms::new(), 1.0);
        for k in 0..=m {
            if (k % 2 == 1) == (self.m < 0) {
                angular.push((
                    [(m - k) as u8, k as u8, 0],
                    if k % 4 < 2 { binomial } else { -binomial },
                ));
            }
            binomial = binomial * (m - k) as f64 / (k + 1) as f64;
        }
        // It is multiplied by Σ_k c_k (x² + y²)^k z^(l − m − 2k), where ∇² = 0 fixes the c_k.
        let squares = [([2, 0, 0], 1.0), ([0, 2, 0], 1.0), ([0, 0, 2], 1.0)];
        let (mut terms, mut weight) = (Terms::new(), 1.0);
        for (k, power) in (1..).zip((0..=self.l - m).rev().step_by(2)) {
            add_product(&mut terms, &angular, &[([0, 0, power as u8], weight)]);
            angular = product(&angular, &squares[..2]);
            weight *= power as f64 * (1.0 - power as f64) / (4 * k * (k + m)) as f64;
        }
        for _ in 0..(self.shell - self.l) / 2 {
            terms = product(&terms, &squares[..dim]);
        }
        terms.retain(|&(_, coefficient)| coefficient != 0.0);
        terms
    }
}

fn product(a: &[([u8; 3], f64)], b: &[([u8; 3], f64)]) -> Terms {
    let mut terms = vec![];
    add_product(&mut terms, a, b);
    terms
}

fn add_product(sum: &mut Terms, a: &[([u8; 3], f64)], b: &[([u8; 3], f64)]) {
    for (p, c) in a {
        for (q, d) in b {
            let powers = [p[0] + q[0], p[1] + q[1], p[2] + q[2]];
            match sum.iter_mut().find(|term| term.0 == powers) {
                Some(term) => term.1 += c * d,
                None => sum.push((powers, c * d)),
            }
        }
    }
}

/// The lowest orbitals, with an electron of one spin in each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occupied {
    /// 2 or 3.
    pub dim: usize,
    /// The number of orbitals.
    pub count: usize,
}

impl Occupied {
    /// In the order of filling.
    pub fn orbitals(self) -> impl Iterator<Item = Orbital> {
        Orbital::all(self.dim).take(self.count)
    }

    /// The number of shells that are full.
    pub fn full_shells(self) -> usize {
        (0..).take_while(|&shells| self.in_shells(shells + 1) <= self.count).count()
    }

    /// The orbitals in the full shells.
    pub fn inner(self) -> usize {
        self.in_shells(self.full_shells())
    }

    /// The orbitals in all shells that hold an electron.
    pub fn with_empty(self) -> usize {
        self.in_shells(self.full_shells() + usize::from(self.inner() < self.count))
    }

    /// Those of the shell that is partly filled, if one is.
    pub fn open_shell(self) -> impl Iterator<Item = Orbital> {
        self.orbitals().skip(self.inner())
    }

    /// The sum of the polynomials' degrees.
    pub fn total_degree(self) -> usize {
        self.orbitals().map(|orbital| orbital.shell).sum()
    }

    /// The orbitals of the last l if they are partly filled: that l, and how many are filled and
    /// empty.
    pub fn open_subshell(self) -> Option<(usize, [usize; 2])> {
        let last = self.orbitals().last()?;
        let is_alike = |other: &Orbital| (other.shell, other.l) == (last.shell, last.l);
        let empty = Orbital::all(self.dim).skip(self.count).take_while(is_alike).count();
        (empty > 0).then(|| (last.l, [self.orbitals().filter(is_alike).count(), empty]))
    }

    /// Whether their determinant has one angular momentum, up to its direction. In space it has
    /// not, if the orbitals of one l hold several electrons and lack several.
    pub fn has_one_angular_momentum(self) -> bool {
        self.dim == 2 || self.open_subshell().is_none_or(|(_, counts)| counts.contains(&1))
    }

    fn in_shells(self, shells: usize) -> usize {
        let in_plane = shells * (shells + 1) / 2;
        if self.dim == 2 { in_plane } else { in_plane * (shells + 2) / 3 }
    }
}

impl Spins {
    /// Hund's rule: in the shell that is partly filled, as many spins as possible are parallel.
    pub fn by_hunds_rule(dim: usize, electrons: usize) -> Self {
        let half = Occupied { dim, count: electrons.div_ceil(2) };
        let below = Occupied { dim, count: half.count.saturating_sub(1) }.inner();
        let up = half.with_empty().min(electrons - below);
        Self { up, down: electrons - up }
    }

    /// Every filling of a trap with so many electrons that can be run, by rising total spin.
    pub fn possible(dim: usize, electrons: usize) -> impl Iterator<Item = Self> {
        let all =
            (electrons.div_ceil(2)..=electrons).map(move |up| Self { up, down: electrons - up });
        all.filter(move |spins| spins.occupied(dim).iter().all(|it| it.has_one_angular_momentum()))
    }

    /// The orbitals of spin up, and those of spin down.
    pub fn occupied(self, dim: usize) -> [Occupied; 2] {
        [self.up, self.down].map(|count| Occupied { dim, count })
    }

    /// The total spin S, where spin down fills only orbitals that spin up fills too.
    pub fn total(self) -> f64 {
        0.5 * (self.up - self.down) as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hunds_rule_gives_the_spins_of_the_measured_dots() {
        // Tarucha et al., Phys. Rev. Lett. 77, 3613 (1996): the spin peaks at N = 4, 9 and 16.
        let twice = |dim, n| 2.0 * Spins::by_hunds_rule(dim, n).total();
        let flat = [1, 0, 1, 2, 1, 0, 1, 2, 3, 2, 1, 0, 1, 2, 3, 4, 3, 2, 1, 0];
        assert_eq!(Vec::from_iter((1..=20).map(|n| twice(2, n) as u8)), flat);
        let round = [1, 0, 1, 2, 3, 2, 1, 0, 1, 2, 3, 4, 5, 6, 5, 4, 3, 2, 1, 0];
        assert_eq!(Vec::from_iter((1..=20).map(|n| twice(3, n) as u8)), round);
    }

    #[test]
    fn the_third_shell_begins_with_the_d_orbitals() {
        let terms = |dim, index| Orbital::all(dim).nth(index).unwrap().leading_terms(dim);
        assert_eq!(terms(2, 3), [([2, 0, 0], 1.0), ([0, 2, 0], -1.0)]);
        assert_eq!(terms(2, 4), [([1, 1, 0], 2.0)]);
        assert_eq!(terms(2, 5), [([2, 0, 0], 1.0), ([0, 2, 0], 1.0)]);
        assert_eq!(terms(3, 8), [([0, 0, 2], 1.0), ([2, 0, 0], -0.5), ([0, 2, 0], -0.5)]);
    }

    #[test]
    fn in_space_an_l_may_hold_one_electron_or_lack_one() {
        let is_allowed = |&count: &usize| Occupied { dim: 3, count }.has_one_angular_momentum();
        let counts = Vec::from_iter((0..=21).filter(is_allowed));
        assert_eq!(counts, [0, 1, 2, 3, 4, 5, 8, 9, 10, 11, 16, 17, 18, 19, 20, 21]);
        assert!((1..=56).all(|n| Spins::possible(2, n).count() == n / 2 + 1));
    }
}
