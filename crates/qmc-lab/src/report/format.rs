use super::Estimate;

/// Digits beyond these are rounding noise of the sums.
const MEANINGFUL_DIGITS: i32 = 12;

/// Writes a value with as many digits as its error supports, and the error in the last of them.
///
/// The error keeps one digit, or two if the first is 1. A value without error prints alone.
///
/// ```
/// use qmc_lab::{format_estimate, report::Estimate};
///
/// assert_eq!(format_estimate(Estimate { mean: 3.000343, error: 2.2e-5 }), "3.00034(2)");
/// assert_eq!(format_estimate(Estimate { mean: -2.87818, error: 0.0013 }), "-2.8782(13)");
/// assert_eq!(format_estimate(Estimate { mean: 10.0, error: 0.0 }), "10");
/// ```
pub fn format_estimate(Estimate { mean, error }: Estimate) -> String {
    if !mean.is_finite() || !error.is_finite() {
        return "no value".into();
    }
    let error = if is_negligible(mean, error) { 0.0 } else { error };
    match exponent(mean.abs().max(error)) {
        -5..=8 => positional(mean, error),
        power => {
            let scale = libm::exp10(power.into());
            format!("{}e{power}", positional(mean / scale, error / scale))
        }
    }
}

/// The decimals of `mean` that show `digits` digits of `error`, or all the meaningful ones.
pub(super) fn decimals_for(mean: f64, error: f64, digits: i32) -> usize {
    let decimals = if is_negligible(mean, error) {
        MEANINGFUL_DIGITS - 1 - exponent(mean)
    } else {
        digits - 1 - exponent(error)
    };
    decimals.max(0) as usize
}

fn is_negligible(mean: f64, error: f64) -> bool {
    error <= mean.abs() * libm::exp10((-MEANINGFUL_DIGITS).into())
}

fn exponent(value: f64) -> i32 {
    if value.is_normal() { libm::floor(libm::log10(value.abs())) as i32 } else { 0 }
}

fn positional(mean: f64, error: f64) -> String {
    if error == 0.0 {
        let text = fixed(mean, decimals_for(mean, error, 0));
        return text.trim_end_matches('0').trim_end_matches('.').into();
    }
    let mut last_digit = exponent(error);
    // A published error of exactly 1 in the last place gains no second digit.
    if (1.0 + 1e-9..1.95).contains(&(error / libm::exp10(last_digit.into()))) {
        last_digit -= 1;
    }
    let unit = libm::exp10(last_digit.into());
    let error_digits = libm::round(error / unit);
    if last_digit >= 0 {
        return format!("{}({})", fixed(libm::round(mean / unit) * unit, 0), error_digits * unit);
    }
    let mean = fixed(mean, last_digit.unsigned_abs() as usize);
    // An error that straddles the decimal point keeps it: 20.4(1.3).
    if last_digit == -1 && error_digits >= 10.0 {
        format!("{mean}({:.1})", error_digits / 10.0)
    } else {
        format!("{mean}({error_digits})")
    }
}

/// Fixed-point notation that never writes a negative zero.
fn fixed(value: f64, decimals: usize) -> String {
    let digits = format!("{:.decimals$}", value.abs());
    let is_zero = digits.bytes().all(|byte| matches!(byte, b'0' | b'.'));
    if value < 0.0 && !is_zero { format!("-{digits}") } else { digits }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_follow_the_error() {
        for (mean, error, text) in [
            (20.19054, 4.4e-4, "20.1905(4)"),
            (1.0, 0.00097, "1.0000(10)"),
            (1.0, 0.00196, "1.000(2)"),
            (1.0, 0.00101, "1.0000(10)"),
            (65.7001, 1e-4, "65.7001(1)"),
            (0.44079189, 1e-8, "0.44079189(1)"),
            (20.44, 1.3, "20.4(1.3)"),
            (20.44, 0.96, "20.4(1.0)"),
            (1234.5, 42.0, "1230(40)"),
            (-0.00002, 0.003, "0.000(3)"),
            (1.234e-7, 4e-9, "1.23(4)e-7"),
            (6.02e23, 3e21, "6.02(3)e23"),
            (59.999_999_999_999_99, 3e-15, "60"),
            (-0.5, 0.0, "-0.5"),
            (0.0, 0.0, "0"),
            (f64::NAN, 1.0, "no value"),
        ] {
            assert_eq!(format_estimate(Estimate { mean, error }), text);
        }
    }
}
