use core::ops::Range;

/// How many electrons have each spin. Those with spin up are numbered first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spins {
    /// The number with spin up.
    pub up: usize,
    /// The number with spin down.
    pub down: usize,
}

impl Spins {
    /// As many up as down, or one more.
    pub(crate) fn balanced(electrons: usize) -> Self {
        Self { up: electrons.div_ceil(2), down: electrons / 2 }
    }

    /// Their number.
    #[inline(always)]
    pub fn electrons(self) -> usize {
        self.up + self.down
    }

    /// Whether each spin's density tells more than that of all electrons does.
    pub(crate) fn have_own_densities(self) -> bool {
        self.up != self.down && self.up.min(self.down) > 0
    }

    /// Whether electrons `i` and `j` have the same spin.
    #[inline(always)]
    pub(crate) fn are_equal(self, i: usize, j: usize) -> bool {
        (i < self.up) == (j < self.up)
    }

    /// The electrons that have the spin of this one, and those that have the other.
    #[inline(always)]
    pub(crate) fn equal_and_opposite(self, electron: usize) -> [Range<usize>; 2] {
        let (up, down) = (0..self.up, self.up..self.electrons());
        if electron < self.up { [up, down] } else { [down, up] }
    }
}
