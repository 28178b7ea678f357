//! `wide` picks its instructions when it is compiled; this backend is picked when the program runs.
//!
//! Safety of every block here: code is instantiated with `Avx2` only behind [`Avx2::is_available`].
#![allow(unsafe_code)]

use super::backend::{Backend, Instructions, instructions};
use bytemuck::{Pod, Zeroable, cast};
use core::arch::x86_64::*;

cpufeatures::new!(avx2_support, "avx2");

/// Four lanes in one 256-bit register.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Avx2(__m256d);

impl Avx2 {
    pub fn is_available() -> bool {
        avx2_support::get()
    }
}

impl Backend for Avx2 {}

impl Instructions for Avx2 {
    type Part = Self;

    // `inline(never)` has no hold on a function with target features, but one that lacks them
    // cannot absorb it.
    #[inline(never)]
    fn outline<R>(body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2")]
        fn with_avx2<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        unsafe { with_avx2(body) }
    }

    instructions! {
        add(a, b) => Self(unsafe { _mm256_add_pd(a.0, b.0) });
        sub(a, b) => Self(unsafe { _mm256_sub_pd(a.0, b.0) });
        mul(a, b) => Self(unsafe { _mm256_mul_pd(a.0, b.0) });
        div(a, b) => Self(unsafe { _mm256_div_pd(a.0, b.0) });
        less_than(a, b) => Self(unsafe { _mm256_cmp_pd::<_CMP_LT_OQ>(a.0, b.0) });
        and(a, b) => Self(unsafe { _mm256_and_pd(a.0, b.0) });
        or(a, b) => Self(unsafe { _mm256_or_pd(a.0, b.0) });
        xor(a, b) => Self(unsafe { _mm256_xor_pd(a.0, b.0) });
        add_bits(a, b) => cast(unsafe { _mm256_add_epi64(cast(a), cast(b)) });
    }

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self(unsafe { _mm256_set1_pd(value) })
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Self(unsafe { _mm256_sqrt_pd(self.0) })
    }

    #[inline(always)]
    fn select(self, if_set: Self, if_clear: Self) -> Self {
        Self(unsafe { _mm256_blendv_pd(if_clear.0, if_set.0, self.0) })
    }

    #[inline(always)]
    fn any(self) -> bool {
        unsafe { _mm256_movemask_pd(self.0) != 0 }
    }

    #[inline(always)]
    fn shift_left<const BITS: i32>(self) -> Self {
        cast(unsafe { _mm256_slli_epi64::<BITS>(cast(self)) })
    }

    #[inline(always)]
    fn shift_right<const BITS: i32>(self) -> Self {
        cast(unsafe { _mm256_srli_epi64::<BITS>(cast(self)) })
    }
}
