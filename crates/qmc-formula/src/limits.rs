//! The sizes past which a formula is refused. They bound the time and the memory of compiling it.

/// The characters in one formula, or in all definitions together.
pub const MOST_CHARACTERS: usize = 4000;
/// The characters in a name.
pub const LONGEST_NAME: usize = 15;
/// How deep brackets, powers and signs may lie within each other.
pub const DEEPEST_NESTING: usize = 40;
/// The same once every definition is written out in its place.
pub const DEEPEST_EXPANSION: usize = 120;
pub const MOST_PARTICLES: usize = 64;
/// The optimiser's work grows as the square of this.
pub const MOST_PARAMETERS: usize = 64;
/// The work of a determinant doubles with each orbital.
pub const MOST_ORBITALS: usize = 10;
/// The steps of unrolling the sums, differentiating, and writing the tapes.
pub const MOST_STEPS: usize = 3_000_000;
/// The numbers that are held for each walker.
pub const MOST_SLOTS: usize = 16_384;
