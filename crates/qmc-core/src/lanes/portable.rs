use super::backend::{Backend, Instructions, instructions};
use bytemuck::{Pod, Zeroable};
use wide::f64x4;

/// The SIMD that every processor of the target has: SIMD128, SSE2 or NEON.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Portable(f64x4);

impl Backend for Portable {}

impl Instructions for Portable {
    type Part = Self;

    #[inline(never)]
    fn outline<R>(body: impl FnOnce() -> R) -> R {
        body()
    }

    instructions! {
        add(a, b) => Self(a.0 + b.0);
        sub(a, b) => Self(a.0 - b.0);
        mul(a, b) => Self(a.0 * b.0);
        div(a, b) => Self(a.0 / b.0);
        less_than(a, b) => Self(a.0.simd_lt(b.0));
        and(a, b) => Self(a.0 & b.0);
        or(a, b) => Self(a.0 | b.0);
        xor(a, b) => Self(a.0 ^ b.0);
        add_bits(a, b) => Self(f64x4::from_bits(a.0.to_bits() + b.0.to_bits()));
    }

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self(f64x4::splat(value))
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(self.0.sqrt())
    }

    #[inline(always)]
    fn select(self, if_set: Self, if_clear: Self) -> Self {
        Self(self.0.select(if_set.0, if_clear.0))
    }

    #[inline(always)]
    fn any(self) -> bool {
        self.0.any()
    }

    #[inline(always)]
    fn shift_left<const BITS: i32>(self) -> Self {
        Self(f64x4::from_bits(self.0.to_bits() << BITS as u32))
    }

    #[inline(always)]
    fn shift_right<const BITS: i32>(self) -> Self {
        Self(f64x4::from_bits(self.0.to_bits() >> BITS as u32))
    }
}
