//! Elementary functions across lanes, from plain sums and products: the same bits everywhere.

use super::{Backend, Lanes};
use core::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, LN_2, LOG2_E};

/// Adding this rounds a number to an integer, which then stands in the low bits of the sum.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// ln 2 in two parts; the first times a small integer is exact.
const LN_2_HIGH: f64 = f64::from_bits(LN_2.to_bits() & !0xffff_ffff);
const LN_2_LOW: f64 = (LN_2 - LN_2_HIGH) + 2.319_046_813_846_299_6e-17;

/// The Taylor coefficients sign^k / (first + k stride)!.
const fn taylor<const N: usize>(first: usize, stride: usize, sign: f64) -> [f64; N] {
    let mut coefficients = [0.0; N];
    let (mut k, mut order, mut term) = (0, 0, 1.0);
    while k < N {
        while order < first + k * stride {
            order += 1;
            term /= order as f64;
        }
        coefficients[k] = term;
        term *= sign;
        k += 1;
    }
    coefficients
}

static EXP: [f64; 12] = taylor(0, 1, 1.0);
static SINE: [f64; 7] = taylor(1, 2, -1.0);
/// 2 artanh(s) / s as a series in s².
static ARTANH: [f64; 8] = [2., 2. / 3., 2. / 5., 2. / 7., 2. / 9., 2. / 11., 2. / 13., 2. / 15.];

impl<B: Backend> Lanes<B> {
    /// e^x to 14 digits. Arguments beyond ±700 count as ±700.
    #[inline(always)]
    pub fn exp(self) -> Self {
        let limit = Self::splat(700.0);
        let x = limit.less_than(self.abs()).select(limit * self.sign(), self);
        // e^x = 2^k e^r, with |r| ≤ ln(2) / 2.
        let rounded = x * LOG2_E + (ROUNDER + 1023.0);
        let k = rounded - (ROUNDER + 1023.0);
        let remainder = x - k * LN_2_HIGH - k * LN_2_LOW;
        remainder.polynomial(&EXP) * Self(rounded.0.shift_left::<52>())
    }

    /// The natural logarithm of a positive number, to 13 digits. 0 and ∞ give about ∓709.
    #[inline(always)]
    pub fn ln(self) -> Self {
        // x = 2^k m with √½ ≤ m < √2, and ln m = 2 artanh((m − 1) / (m + 1)).
        let low_end = FRAC_1_SQRT_2.to_bits();
        let shifted = self.0.add_bits(Self::from_bits(1f64.to_bits() - low_end).0);
        let k = Self(shifted.shift_right::<52>().or(B::splat(ROUNDER))) - (ROUNDER + 1023.0);
        let fraction = shifted.and(Self::from_bits((1 << 52) - 1).0);
        let m = Self(fraction.add_bits(B::splat(FRAC_1_SQRT_2)));
        let s = (m - 1.0) / (m + 1.0);
        k * LN_2 + s * (s * s).polynomial(&ARTANH)
    }

    /// The cosine and sine of `self` whole turns, from −½ to ½, to 11 digits.
    #[inline(always)]
    pub(crate) fn point_on_circle(self) -> [Self; 2] {
        // The series converges fast for a quarter of the angle, which is then doubled twice.
        let angle = self * FRAC_PI_2;
        let sine = angle * (angle * angle).polynomial(&SINE);
        let square = sine * sine;
        let complement = 1.0 - square;
        let (cosine, sine) = (complement - square, (sine + sine) * complement.sqrt());
        [cosine * cosine - sine * sine, (sine + sine) * cosine]
    }

    /// Rounds down numbers from 0 to 2³¹. An odd whole number becomes the one below it.
    #[inline(always)]
    pub(crate) fn floor(self) -> Self {
        self - 0.5 + ROUNDER - ROUNDER
    }

    /// Whole numbers from 0 to 2³¹, lane by lane. A cast would check its range, which is slow.
    #[inline(always)]
    pub(crate) fn indices(self) -> impl Iterator<Item = usize> {
        let rounded = self + ROUNDER;
        (0..Self::WIDTH).map(move |lane| rounded.values()[lane].to_bits() as u32 as usize)
    }

    /// Σ c_k x^k. Even and odd terms make two short chains of operations instead of a long one.
    #[inline(always)]
    fn polynomial<const N: usize>(self, coefficients: &[f64; N]) -> Self {
        // Browsers build a vector constant in three instructions, but load one in one.
        #[cfg(target_family = "wasm")]
        let coefficients = core::hint::black_box(coefficients);
        let square = self * self;
        let mut chains = [Self::zero(); 2];
        for k in (0..N).rev() {
            let coefficient = Self::splat(coefficients[k]);
            let chain = &mut chains[k % 2];
            *chain = if k + 2 < N { *chain * square + coefficient } else { coefficient };
        }
        chains[0] + self * chains[1]
    }
}

#[cfg(test)]
mod tests {
    use crate::lanes::{Lanes, Portable};
    use core::f64::consts::TAU;

    fn grid(from: f64, to: f64) -> impl Iterator<Item = (f64, Lanes<Portable>)> {
        (0..=9973)
            .map(move |i| from + (to - from) * f64::from(i) / 9973.0)
            .map(|x| (x, Lanes::splat(x)))
    }

    #[test]
    fn exp_agrees_with_libm() {
        for (x, lanes) in grid(-700.0, 700.0) {
            assert!((lanes.exp().values()[0] / libm::exp(x) - 1.0).abs() < 2e-14, "{x}");
        }
    }

    #[test]
    fn exp_saturates_and_keeps_nan() {
        let exp = |x| Lanes::<Portable>::splat(x).exp().values()[0];
        assert_eq!((exp(f64::INFINITY), exp(-1e300)), (exp(700.0), exp(-700.0)));
        assert!(exp(f64::NAN).is_nan());
    }

    #[test]
    fn ln_agrees_with_libm() {
        for (power, _) in grid(-700.0, 700.0).chain(grid(-1.0, 1.0)) {
            let x = libm::exp(power);
            let ln = Lanes::<Portable>::splat(x).ln().values()[0];
            assert!((ln - libm::log(x)).abs() <= 1e-13 * ln.abs(), "{x}");
        }
    }

    #[test]
    fn points_on_the_circle_agree_with_libm() {
        for (turns, lanes) in grid(-0.5, 0.5) {
            let [cosine, sine] = lanes.point_on_circle().map(|lanes| lanes.values()[0]);
            assert!((cosine - libm::cos(TAU * turns)).abs() < 1e-11, "{turns}");
            assert!((sine - libm::sin(TAU * turns)).abs() < 1e-11, "{turns}");
        }
    }
}
