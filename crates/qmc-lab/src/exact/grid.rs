//! The ground state of one particle on a line, or in a central potential, by finite differences.
//!
//! With cells of width h and the weight w = r^(dim − 1), H is a symmetric tridiagonal matrix. Its
//! lowest eigenvalue errs as h², which two grids together cancel (Richardson); a third tells what
//! is left.

use super::curves::sphere_area;

const CELLS: [usize; 3] = [1000, 2000, 4000];
/// The grid ends where ψ has fallen by about exp(−this).
const DECAY: f64 = 16.0;

/// V at each of some places on the line, or at each of some radii.
pub(crate) type Potential<'a> = &'a mut dyn FnMut(&[f64]) -> Vec<f64>;

/// Roughly where the state lies, how wide it is, and its energy.
#[derive(Clone, Copy)]
pub(crate) struct Guess {
    pub place: f64,
    pub width: f64,
    pub energy: f64,
}

pub(crate) struct GridState {
    pub energy: f64,
    pub error: f64,
    /// On a line, the next energy and its error.
    pub first_excited: Option<(f64, f64)>,
    grid: Grid,
    /// ψ in each cell, not normalised.
    psi: Vec<f64>,
}

impl GridState {
    /// None if no bound state is found, or if the grids do not agree on it.
    pub fn solve(potential: Potential, dim: usize, guess: Guess) -> Option<Self> {
        let unit = 1.0 / (guess.width * guess.width);
        let ends = ends_for(potential, dim, guess)?;
        let energy = Grid::new(potential, dim, ends, CELLS[0])?.level(0, unit);
        let ends = ends_for(potential, dim, Guess { energy, ..guess })?;

        let [coarse, middle, fine] = CELLS.map(|cells| Grid::new(potential, dim, ends, cells));
        let grids = [coarse?, middle?, fine?];
        let energies = grids.each_ref().map(|grid| grid.level(0, unit));
        let (energy, error) = extrapolated(energies, unit);
        let next = || extrapolated(grids.each_ref().map(|grid| grid.level(1, unit)), unit);
        let first_excited = (dim == 1).then(next);
        let [.., grid] = grids;
        // A level that lies closer than this shift stays mixed in, so two equal wells are both filled.
        let psi = grid.state_above(energies[2] - 1e-5 * unit);
        (error < 1e-4 * unit).then_some(Self { energy, error, first_excited, grid, psi })
    }

    /// ψ² against x or r, normalised over all space.
    pub fn density(&self) -> impl Fn(f64) -> f64 + '_ {
        let Grid { dim, from, width, .. } = self.grid;
        let values = Vec::from_iter(self.psi.iter().map(|&psi| psi * psi));
        let area =
            |cell: usize| if dim == 1 { 1.0 } else { sphere_area(dim, self.grid.middle(cell)) };
        let norm: f64 =
            values.iter().enumerate().map(|(cell, value)| value * area(cell) * width).sum();
        move |x| {
            let place = (x - from) / width - 0.5;
            let cell = place.max(0.0) as usize;
            match values.get(cell..cell.saturating_add(2)) {
                Some(&[left, right]) if place > -1.0 => {
                    (left + (place - cell as f64) * (right - left)) / norm
                }
                _ => 0.0,
            }
        }
    }

    /// The mean of a function of x or r.
    pub fn mean_of(&self, function: impl Fn(f64) -> f64) -> f64 {
        let (mut sum, mut norm) = (0.0, 0.0);
        for (cell, psi) in self.psi.iter().enumerate() {
            let place = self.grid.middle(cell);
            let share = psi * psi * self.grid.weight(place);
            (sum, norm) = (sum + share * function(place), norm + share);
        }
        sum / norm
    }

    /// The place or radius beyond which ψ is negligible.
    pub fn end(&self) -> f64 {
        self.grid.middle(self.psi.len())
    }
}

/// The level on an infinitely fine grid, and its error.
fn extrapolated(levels: [f64; 3], unit: f64) -> (f64, f64) {
    let [rough, energy] = [0, 1].map(|k| (4.0 * levels[k + 1] - levels[k]) / 3.0);
    (energy, (energy - rough).abs().max(1e-8 * unit).max(1e-13 * energy.abs()))
}

/// They take in every place that the particle could reach classically, and the tails beyond.
pub(super) fn ends_for(
    potential: Potential,
    dim: usize,
    Guess { place, width, energy }: Guess,
) -> Option<[f64; 2]> {
    const STATIONS: i32 = 2000;

    // Far enough for the mirror image of a well.
    let reach = (64.0 * width).max(2.5 * place.abs()).min(1000.0 * width);
    let first = if dim == 1 { -STATIONS } else { 1 };
    let places = Vec::from_iter(
        (first..=STATIONS).map(|k| place + reach * f64::from(k) / f64::from(STATIONS)),
    );
    let values = potential(&places);
    let is_allowed = |&value: &f64| value < energy;
    let (low, high) = (values.iter().position(is_allowed)?, values.iter().rposition(is_allowed)?);
    let mut tail = |from: f64, direction: f64| {
        // Steps grow, since a state that is barely bound reaches far.
        let distance = |k: i32| width * (libm::exp(f64::from(k) / 100.0) - 1.0);
        let places = Vec::from_iter((1..700).map(|k| from + direction * distance(k)));
        let mut decay = 0.0;
        for (k, value) in (1..).zip(potential(&places)) {
            decay += libm::sqrt(2.0 * (value - energy).max(0.0)) * (distance(k) - distance(k - 1));
            if decay > DECAY || value.is_nan() {
                return (!value.is_nan()).then(|| from + direction * distance(k));
            }
        }
        None
    };
    Some([if dim == 1 { tail(places[low], -1.0)? } else { 0.0 }, tail(places[high], 1.0)?])
}

/// H acting on √w ψ.
#[derive(Clone)]
pub(super) struct Grid {
    dim: usize,
    from: f64,
    width: f64,
    diagonal: Vec<f64>,
    /// Minus the element between each cell and the one before it.
    couplings: Vec<f64>,
}

impl Grid {
    pub fn new(
        potential: Potential,
        dim: usize,
        [from, to]: [f64; 2],
        cells: usize,
    ) -> Option<Self> {
        let width = (to - from) / cells as f64;
        let mut grid = Self { dim, from, width, diagonal: Vec::new(), couplings: vec![0.0] };
        grid.diagonal = potential(&Vec::from_iter((0..cells).map(|cell| grid.middle(cell))));
        for cell in 1..cells {
            let [before, here] = [cell - 1, cell].map(|cell| grid.weight(grid.middle(cell)));
            let flux = grid.weight(from + cell as f64 * width) / (2.0 * width * width);
            grid.diagonal[cell - 1] += flux / before;
            grid.diagonal[cell] += flux / here;
            grid.couplings.push(flux / libm::sqrt(before * here));
        }
        grid.diagonal.iter().all(|value| value.is_finite()).then_some(grid)
    }

    fn middle(&self, cell: usize) -> f64 {
        self.from + (cell as f64 + 0.5) * self.width
    }

    fn weight(&self, r: f64) -> f64 {
        (1..self.dim).fold(1.0, |weight, _| weight * r)
    }

    /// For the states with this angular momentum.
    pub fn turning(&self, l: usize) -> Self {
        let (mut grid, barrier) =
            (self.clone(), (l * (l + self.dim).saturating_sub(2)) as f64 / 2.0);
        for (cell, value) in grid.diagonal.iter_mut().enumerate().filter(|_| l > 0) {
            *value += barrier / (self.middle(cell) * self.middle(cell));
        }
        grid
    }

    pub fn levels_below(&self, energy: f64) -> usize {
        self.pivots(energy).filter(|&pivot| pivot <= 0.0).count()
    }

    /// The pivots of H − `energy`. As many are negative as there are levels below it (Sturm).
    fn pivots(&self, energy: f64) -> impl Iterator<Item = f64> {
        self.diagonal.iter().zip(&self.couplings).scan(1.0, move |pivot, (diagonal, coupling)| {
            *pivot = diagonal - energy - coupling * coupling / *pivot;
            Some(*pivot)
        })
    }

    /// The energy of a level, counted from 0, by bisection, to a tiny share of the `unit` of energy.
    pub fn level(&self, index: usize, unit: f64) -> f64 {
        let deepest = self.diagonal.iter().copied().fold(f64::INFINITY, f64::min);
        let reach = 3.0 * self.couplings.iter().copied().fold(0.0, f64::max);
        let (mut low, mut high) = (deepest - reach, deepest + reach);
        while high - low > 1e-11 * unit + 1e-15 * high.abs() {
            let middle = (low + high) / 2.0;
            match self.pivots(middle).filter(|&pivot| pivot <= 0.0).nth(index) {
                Some(_) => high = middle,
                None => low = middle,
            }
        }
        (low + high) / 2.0
    }

    /// The state just above `energy`, by inverse iteration.
    fn state_above(&self, energy: f64) -> Vec<f64> {
        let pivots = Vec::from_iter(self.pivots(energy));
        let mut state = vec![1.0; pivots.len()];
        for _ in 0..3 {
            for cell in 1..state.len() {
                state[cell] += self.couplings[cell] * state[cell - 1] / pivots[cell - 1];
            }
            let mut from_next = 0.0;
            for cell in (0..state.len()).rev() {
                state[cell] = (state[cell] + from_next) / pivots[cell];
                from_next = self.couplings[cell] * state[cell];
            }
        }
        let psi = |(cell, value): (usize, f64)| value / libm::sqrt(self.weight(self.middle(cell)));
        state.into_iter().enumerate().map(psi).collect()
    }
}
