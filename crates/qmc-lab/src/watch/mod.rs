//! A link's sampler and trial function to look at, on walkers of their own that no run shares.
//!
//! ```
//! use qmc_lab::{Link, watch::Walker};
//!
//! let mut walker = Walker::new(&Link::parse("system=helium&sampler=metropolis")?, 1.0)?;
//! let step = walker.next_move();
//! assert_eq!(step.accepted, step.random < step.probability);
//! # Ok::<(), qmc_lab::LinkError>(())
//! ```

mod landscape;
mod live;
mod population;
mod walker;

pub use landscape::Landscape;
pub use live::{Cast, Live, LiveFrame};
pub use population::{Generation, Member, Population};
pub use walker::{Step, Walker};

use qmc_core::Model;

/// Sweeps that leave the start behind. The core takes fewer where they would be slow.
pub(crate) const BRIEF_WARMUP: u64 = 100;

fn by_particle(flat: &[f64], model: &Model) -> Vec<Vec<f64>> {
    flat.chunks(model.dim()).map(<[f64]>::to_vec).collect()
}
