//! The sizes past which a link is refused. They are the same on every machine.

/// The most characters in a link, its address included.
pub(crate) const MAX_LENGTH: usize = 16_000;
pub(crate) const MAX_WALKERS: u64 = 100_000;
/// For `steps`, and again for `warmup`.
pub(crate) const MAX_STEPS: u64 = 1_000_000_000;
pub(crate) const MAX_ITERATIONS: u64 = 2000;
pub(crate) const MAX_POINTS: usize = 2500;
/// The most values in a scan's list, so that a canonical link is never too long to read back.
pub(crate) const MAX_LISTED: usize = 200;
/// The most bytes that a run's walkers take, with a saved copy of them. A browser's heap ends at
/// 256 MiB, and must also fit the series, and each thread's stack and work space.
pub(crate) const MAX_SIZE: u64 = 170 << 20;
/// Each makes a run four times as long.
pub(crate) const MAX_EXTENSIONS: u64 = 8;
