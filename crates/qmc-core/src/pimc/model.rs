use crate::kernel::Kernel;
use alloc::{sync::Arc, vec::Vec};

/// One particle's potential and the shape of its paths, ready for [`Pimc`](super::Pimc).
#[derive(Clone)]
pub struct PathModel {
    pub(crate) kernel: Arc<dyn Kernel>,
    /// The point at which every path starts and ends.
    pub(super) ends: Vec<f64>,
    /// The imaginary time of a link.
    pub(super) dt: f64,
    pub(crate) slices: usize,
}
