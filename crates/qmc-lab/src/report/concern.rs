use super::Warning;

/// A warning, and what it means for the result.
pub enum Concern {
    /// A number may lie outside its error bar, so the run is unreliable.
    Doubt(Warning),
    /// The numbers are right for what was asked, but that may not be what was meant.
    Caveat(Warning),
}
