//! Which runs are too large to accept.
//!
//! The rule is part of the link format, since a scan's fingerprint tells which points failed. So
//! it is a fixed formula, the same on every machine. `session::memory` has what a run really takes.

use super::limits::MAX_SIZE;
use super::{Link, LinkError, Method, System};
use qmc_core::Jastrow;

/// A run's size in bytes.
struct Size {
    each_walker: u64,
    shared: u64,
}

impl Link {
    pub(super) fn check_size(&self) -> Result<(), LinkError> {
        let (walkers, Size { each_walker, shared }) = (self.settings().walkers as u64, self.size());
        let size = walkers * each_walker + shared;
        if size <= MAX_SIZE {
            return Ok(());
        }
        let (size, limit) = (size.div_ceil(1 << 20), MAX_SIZE >> 20);
        let most = (MAX_SIZE - shared) / each_walker;
        let message = format!(
            "walkers={walkers} is not allowed: their state would take {size} MiB of memory, and \
             the limit is {limit} MiB. Here walkers must be at most {most}."
        );
        Err(LinkError::new("walkers", message))
    }

    fn size(&self) -> Size {
        let (particles, dim, has_pair_table) = match self.system() {
            System::Dot(dot) => (dot.electrons, dot.dim, dot.jastrow != Jastrow::None),
            System::Helium(helium) => (2, 3, helium.jastrow != Jastrow::None),
            System::Hydrogen(_) => (1, 3, false),
            System::Bosons(bosons) => (bosons.particles, bosons.dim, bosons.diameter > 0.0),
            System::Oscillator(path) => {
                let coordinates = (path.slices + 1) * (1 + usize::from(path.omega_y.is_some()));
                return Size { each_walker: 8 * coordinates as u64 + 256, shared: 0 };
            }
        };
        let pairs = if has_pair_table { particles * (particles - 1) / 2 } else { 0 };
        // A DMC population may grow fourfold.
        let copies = if self.method() == Method::Dmc { 4 } else { 1 };
        Size {
            each_walker: copies * (8 * particles * dim + 384) as u64,
            shared: (96 * pairs + 2048 * particles + 400_000) as u64,
        }
    }
}
