use super::backend::{Backend, Instructions, instructions};
use bytemuck::{Pod, Zeroable};

/// The lanes of `N` smaller backends. They are too many for the registers, so long calculations
/// should go through them part by part.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Large<B, const N: usize>([B; N]);

impl<B: Backend, const N: usize> Backend for Large<B, N> {}

/// `array::from_fn` with a closure that is certain to be inlined.
macro_rules! by_part {
    ($part:ident => $value:expr) => {{
        let mut all = Self::zeroed();
        for $part in 0..N {
            all.0[$part] = $value;
        }
        all
    }};
}

macro_rules! on_all_parts {
    ($($name:ident),*) => {
        instructions! {$($name(a, b) => by_part!(k => a.0[k].$name(b.0[k]));)*}
    };
}

impl<B: Backend, const N: usize> Instructions for Large<B, N> {
    type Part = B;

    on_all_parts!(add, sub, mul, div, less_than, and, or, xor, add_bits);

    #[inline(always)]
    fn outline<R>(body: impl FnOnce() -> R) -> R {
        B::outline(body)
    }

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self([B::splat(value); N])
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        by_part!(k => self.0[k].sqrt())
    }

    #[inline(always)]
    fn select(self, set: Self, clear: Self) -> Self {
        by_part!(k => self.0[k].select(set.0[k], clear.0[k]))
    }

    #[inline(always)]
    fn any(self) -> bool {
        let mut union = self.0[0];
        for k in 1..N {
            union = union.or(self.0[k]);
        }
        union.any()
    }

    #[inline(always)]
    fn shift_left<const BITS: i32>(self) -> Self {
        by_part!(k => self.0[k].shift_left::<BITS>())
    }

    #[inline(always)]
    fn shift_right<const BITS: i32>(self) -> Self {
        by_part!(k => self.0[k].shift_right::<BITS>())
    }
}
