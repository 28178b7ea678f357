//! Which backend a job runs on.

#[cfg(target_arch = "x86_64")]
pub(crate) use super::{avx2::Avx2, doubled::Doubled};

pub(crate) use super::large::Large;

/// The most walkers in a pack on this target, unless its wavefunction wants large ones.
pub(crate) const WIDEST_LANES: usize = if cfg!(target_arch = "x86_64") { 8 } else { 4 };

/// The walkers in a large pack.
pub(crate) const LARGE_PACK: usize = 32;

/// Calls a function that is generic over the backend: with `$small`, or if the constant `$is_large`
/// holds, with a large one made of such parts. Only the one that is chosen is compiled.
macro_rules! with_backend {
    ($small:ty, $is_large:expr, $function:ident$(::<$($generic:tt),+>)?($($argument:expr),*)) => {
        if const { $is_large } {
            const PARTS: usize = $crate::lanes::LARGE_PACK / $crate::lanes::Lanes::<$small>::WIDTH;
            $function::<$crate::lanes::Large<$small, PARTS> $($(, $generic)+)?>($($argument),*)
        } else {
            $function::<$small $($(, $generic)+)?>($($argument),*)
        }
    };
}
pub(crate) use with_backend;

/// [`with_backend`] with the best instructions that the processor has.
macro_rules! with_best_backend {
    ($($call:tt)*) => {'call: {
        #[cfg(target_arch = "x86_64")]
        if $crate::lanes::uses_avx2() {
            use $crate::lanes::{Avx2, Doubled};
            break 'call $crate::lanes::with_backend!(Doubled<Avx2>, $($call)*);
        }
        use $crate::lanes::Portable;
        break 'call $crate::lanes::with_backend!(Portable, $($call)*);
    }};
}
pub(crate) use with_best_backend;

#[cfg(target_arch = "x86_64")]
pub(crate) fn uses_avx2() -> bool {
    #[cfg(test)]
    if FORCE_PORTABLE.get() {
        return false;
    }
    Avx2::is_available()
}

#[cfg(test)]
extern crate std;

#[cfg(test)]
std::thread_local! {
    pub(crate) static FORCE_PORTABLE: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
}
