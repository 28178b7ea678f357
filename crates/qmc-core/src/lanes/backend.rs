use bytemuck::Pod;

/// A SIMD instruction set. Code that is generic over it gives the same bits on each.
///
/// It cannot be implemented outside this crate.
pub trait Backend: Instructions {}

/// The operations that everything else is built from. Each is exactly specified by IEEE 754 or
/// works on bits; there is no fused multiply-add, which not every processor has.
#[doc(hidden)]
pub trait Instructions: Pod + Send + Sync {
    /// As many of its lanes as are best computed in one go: all, unless it is a large backend.
    type Part: Backend;

    /// Calls `body` in a function of its own, compiled for this instruction set. Only what is
    /// inlined into `body` gains the instructions: hence `#[inline(always)]` on the kernels.
    fn outline<R>(body: impl FnOnce() -> R) -> R;

    fn splat(value: f64) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn mul(self, other: Self) -> Self;
    fn div(self, other: Self) -> Self;
    fn sqrt(self) -> Self;

    /// All bits set where `self < other`; none where either is NaN.
    fn less_than(self, other: Self) -> Self;
    fn select(self, if_set: Self, if_clear: Self) -> Self;
    fn any(self) -> bool;

    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn add_bits(self, other: Self) -> Self;
    fn shift_left<const BITS: i32>(self) -> Self;
    fn shift_right<const BITS: i32>(self) -> Self;
}

/// Implements two-operand instructions from one expression each.
macro_rules! instructions {
    ($($name:ident($left:ident, $right:ident) => $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $right: Self) -> Self {
            let $left = self;
            $body
        }
    )*};
}
pub(super) use instructions;

/// Compiles a block as a function of its own: for what is large or rare, and for entry points.
macro_rules! outlined {
    ($backend:ty, $body:expr) => {
        <$backend>::outline(
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use outlined;
