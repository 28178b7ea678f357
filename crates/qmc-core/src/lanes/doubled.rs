use super::backend::{Backend, Instructions, instructions};
use bytemuck::{Pod, Zeroable};

/// Two registers side by side. A move is one long chain of dependent operations; a second,
/// independent chain fills the time in which the first one waits.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Doubled<B>([B; 2]);

impl<B: Backend> Backend for Doubled<B> {}

macro_rules! on_both_halves {
    ($($name:ident),*) => {
        instructions! {$($name(a, b) => Self([a.0[0].$name(b.0[0]), a.0[1].$name(b.0[1])]);)*}
    };
}

impl<B: Backend> Instructions for Doubled<B> {
    type Part = Self;

    on_both_halves!(add, sub, mul, div, less_than, and, or, xor, add_bits);

    #[inline(always)]
    fn outline<R>(body: impl FnOnce() -> R) -> R {
        B::outline(body)
    }

    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self([B::splat(value); 2])
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        Self([self.0[0].sqrt(), self.0[1].sqrt()])
    }

    #[inline(always)]
    fn select(self, Self(set): Self, Self(clear): Self) -> Self {
        Self([self.0[0].select(set[0], clear[0]), self.0[1].select(set[1], clear[1])])
    }

    #[inline(always)]
    fn any(self) -> bool {
        self.0[0].or(self.0[1]).any()
    }

    #[inline(always)]
    fn shift_left<const BITS: i32>(self) -> Self {
        Self([self.0[0].shift_left::<BITS>(), self.0[1].shift_left::<BITS>()])
    }

    #[inline(always)]
    fn shift_right<const BITS: i32>(self) -> Self {
        Self([self.0[0].shift_right::<BITS>(), self.0[1].shift_right::<BITS>()])
    }
}
