use crate::kernel::Kernel;
use alloc::{sync::Arc, vec::Vec};
use core::ops::Range;

/// One particle's potential and the shape of its paths, ready for [`Pimc`](super::Pimc).
#[derive(Clone)]
pub struct PathModel {
    pub(crate) kernel: Arc<dyn Kernel>,
    /// Where every point begins.
    pub(super) start: Vec<f64>,
    /// The points that move, and so make up a walker.
    pub(super) free: Range<usize>,
    /// The imaginary time of a link.
    pub(super) dt: f64,
    pub(crate) slices: usize,
}
