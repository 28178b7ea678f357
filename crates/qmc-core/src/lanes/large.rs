use super::backend::{Backend, Instructions, instructions};
use bytemuck::{Pod, Zeroable};

/// The lanes of `N` smaller backends. They are too many for the registers, so long calculations
/// should go through them part by part.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Large<B, const N: usize>([B; N]);

impl<B: Backend, const N: usize> Backend for Large<B, N> {}

/// Applies an instruction to each part of its operands. In WebAssembly that is a call: written
/// out in place, these loops made a seventh of the download.
macro_rules! by_part {
    ($first:ident.$name:ident $(::<$bits:ident>)? ($($other:ident),*)) => {{
        #[cfg_attr(target_arch = "wasm32", inline(never))]
        #[cfg_attr(not(target_arch = "wasm32"), inline(always))]
        fn apply<B: Backend, const N: usize $(, const $bits: i32)?>(
            first: &Large<B, N>,
            $($other: &Large<B, N>),*
        ) -> Large<B, N> {
            let mut all = Large::zeroed();
            for k in 0..N {
                all.0[k] = first.0[k].$name$(::<$bits>)?($($other.0[k]),*);
            }
            all
        }
        apply::<B, N $(, $bits)?>(&$first, $(&$other),*)
    }};
}

macro_rules! on_all_parts {
    ($($name:ident),*) => {
        instructions! {$($name(a, b) => by_part!(a.$name(b));)*}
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
        by_part!(self.sqrt())
    }

    #[inline(always)]
    fn select(self, set: Self, clear: Self) -> Self {
        by_part!(self.select(set, clear))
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
        by_part!(self.shift_left::<BITS>())
    }

    #[inline(always)]
    fn shift_right<const BITS: i32>(self) -> Self {
        by_part!(self.shift_right::<BITS>())
    }
}
