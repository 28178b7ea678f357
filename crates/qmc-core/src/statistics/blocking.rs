use super::Moments;
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

/// Fewer blocks than this give an error bar that is mostly noise.
const FEWEST_BLOCKS: u64 = 4;
/// A plateau counts as reached only with this many blocks on it.
const BLOCKS_ON_A_PLATEAU: u64 = 12;

/// Flyvbjerg–Petersen blocking in O(log n) memory: level k sees the means of 2^k values.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Blocking {
    levels: Vec<Level>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct Level {
    blocks: Moments,
    unpaired: Option<f64>,
}

/// The error of a mean as estimated from ever longer blocks.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BlockingCurve {
    /// One entry for each block size 1, 2, 4, …; empty for fewer than two values.
    pub levels: Vec<BlockingLevel>,
    /// The index of the level at which the plateau begins.
    pub chosen: usize,
    /// False when the series ends before the curve levels off: the error is then a lower bound.
    pub plateau: bool,
}

/// One point of a [`BlockingCurve`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BlockingLevel {
    /// Values in a block.
    pub block_size: u64,
    /// The error of the mean, were the blocks independent.
    pub error: f64,
    /// The standard error of `error`.
    pub uncertainty: f64,
}

impl BlockingCurve {
    /// The error of the mean: the root mean square over the plateau, from the chosen level on.
    /// Without a plateau it is the chosen level's error.
    pub fn error(&self) -> f64 {
        let Some(chosen) = self.levels.get(self.chosen) else { return 0.0 };
        if !self.plateau || chosen.error == 0.0 {
            return chosen.error;
        }
        let square = |x: f64| x * x;
        let tau = square(chosen.error / self.levels[0].error);
        let (mut squares, mut weights) = (0.0, 0.0);
        for level in self.levels[self.chosen..].iter().filter(|level| level.uncertainty > 0.0) {
            // Proportional to the number of blocks less one.
            let weight = square(level.error / level.uncertainty);
            // Blocks of size B miss the correlation across their ends: about n_corr/2B of the variance.
            let missed = (tau - 1.0).max(0.0) / (2.0 * level.block_size as f64);
            squares += weight * square(level.error) * (1.0 + missed);
            weights += weight;
        }
        libm::sqrt(squares / weights)
    }
}

impl Blocking {
    pub fn push(&mut self, mut value: f64) {
        for depth in 0.. {
            if depth == self.levels.len() {
                self.levels.push(Level::default());
            }
            let level = &mut self.levels[depth];
            level.blocks.push(value);
            let Some(partner) = level.unpaired.take() else {
                level.unpaired = Some(value);
                return;
            };
            value = 0.5 * (value + partner);
        }
    }

    /// The moments of all values pushed.
    pub fn moments(&self) -> Moments {
        self.levels.first().map(|level| level.blocks).unwrap_or_default()
    }

    /// Chooses the first block size B with B³ > 2 n c_B², where c_B = (error_B / error_1)²
    /// (Lee, Conduit, Nemec, López Ríos and Drummond, Phys. Rev. E 83, 066706, 2011).
    /// If no level with enough blocks passes, the one with the largest error is chosen.
    pub fn curve(&self) -> BlockingCurve {
        let count = self.moments().count;
        let levels: Vec<_> = (self.levels.iter().enumerate())
            .filter(|(_, level)| level.blocks.count >= FEWEST_BLOCKS.min(count).max(2))
            .map(|(depth, Level { blocks, .. })| {
                let block_size = 1 << depth;
                let error = libm::sqrt(blocks.variance() * (block_size as f64 / count as f64));
                let uncertainty = error / libm::sqrt(2.0 * (blocks.count - 1) as f64);
                BlockingLevel { block_size, error, uncertainty }
            })
            .collect();
        let naive = levels.first().map_or(0.0, |level| level.error);
        if naive == 0.0 {
            return BlockingCurve { levels, chosen: 0, plateau: count > 1 };
        }
        let on_plateau = levels.iter().position(|level| {
            let (size, growth) = (level.block_size as f64, level.error / naive);
            let tau = growth * growth;
            count / level.block_size >= BLOCKS_ON_A_PLATEAU
                && size * size * size > 2.0 * count as f64 * tau * tau
        });
        let largest =
            (0..levels.len()).max_by(|&a, &b| levels[a].error.total_cmp(&levels[b].error));
        let chosen = on_plateau.or(largest).unwrap_or(0);
        BlockingCurve { levels, chosen, plateau: on_plateau.is_some() }
    }
}
