//! Numbers as people type them, and as canonical links write them.

/// Reads a finite number, with a decimal point or comma, or a fraction such as `1/6`.
pub(crate) fn read(text: &str) -> Option<f64> {
    let plain = |text: &str| {
        let number: f64 = text.parse().or_else(|_| text.replace(',', ".").parse()).ok()?;
        number.is_finite().then_some(number)
    };
    let number = match text.split_once('/') {
        Some((above, below)) => plain(above)? / plain(below)?,
        None => plain(text)?,
    };
    // Adding zero turns -0 into 0, so that both give one canonical link.
    number.is_finite().then_some(number + 0.0)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Reads a whole number exactly, up to 2^64 - 1: `100000`, `1e5` or `2.5e3`.
///
/// `10,000` and `10.000` are refused: they are ten to some people and ten thousand to others.
pub(crate) fn read_whole(text: &str) -> Option<u64> {
    if is_digits(text) {
        return text.parse().ok();
    }
    let text = text.strip_prefix('+').unwrap_or(text);
    let (mantissa, exponent) = match text.split_once('e') {
        Some((mantissa, exponent)) => (mantissa, Some(exponent.parse::<i16>().ok()?)),
        None => (text, None),
    };
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let digits = format!("{whole}{fraction}");
    let ambiguous = exponent.is_none() && fraction.len() == 3;
    if ambiguous || !is_digits(&digits) {
        return None;
    }
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Some(0);
    }
    let power = i64::from(exponent.unwrap_or(0)) + whole.len() as i64 - significant.len() as i64;
    significant.parse::<u64>().ok()?.checked_mul(10u64.checked_pow(power.try_into().ok()?)?)
}

/// The shortest text that reads back as the same bits.
pub(crate) fn write(number: f64) -> String {
    if number == 0.0 || (1e-4..1e15).contains(&number.abs()) {
        format!("{}", number + 0.0)
    } else {
        format!("{number:e}")
    }
}

/// Rounds to so many significant decimal digits. Both conversions are exact, so the result is
/// written with no more digits than that, and is the same on every machine.
pub(crate) fn round(number: f64, digits: usize) -> f64 {
    read(&format!("{number:.*e}", digits - 1)).unwrap_or(number)
}

/// For a sentence: two significant digits.
pub(crate) fn rounded(number: f64) -> f64 {
    round(number, 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rounded_number_is_written_with_few_digits() {
        for (number, digits, text) in [
            (0.1 + 0.2, 12, "0.3"),
            (-2.0 / 3.0, 3, "-0.667"),
            (123_456.0, 2, "120000"),
            (9.996, 3, "10"),
            (1.234e-30, 2, "1.2e-30"),
            (7.7e22, 1, "8e22"),
            (-0.0, 1, "0"),
            (f64::INFINITY, 1, "inf"),
        ] {
            assert_eq!(write(round(number, digits)), text);
        }
    }

    #[test]
    fn numbers_have_either_decimal_mark_and_are_finite() {
        for text in ["0.25", "0,25", ".25", "+2,5e-1", "25E-2", "000.2500"] {
            assert_eq!(read(text), Some(0.25), "{text}");
        }
        for text in ["", ".", "1,2,3", "1.2,3", "1e", "inf", "nan", "1e999", "0x1", "1 2"] {
            assert_eq!(read(text), None, "{text}");
        }
        assert_eq!(read("-0").map(f64::to_bits), Some(0));
    }

    #[test]
    fn a_fraction_is_one_quotient() {
        assert_eq!(["1/6", "-1/2", "0,5/2"].map(read), [1.0 / 6.0, -0.5, 0.25].map(Some));
        for text in ["1/0", "0/0", "1/", "/2", "1/2/3", "1/inf"] {
            assert_eq!(read(text), None, "{text}");
        }
    }

    #[test]
    fn whole_numbers_are_read_exactly() {
        for text in ["100000", "+100000", "1e5", "1e+5", "0.1e6", "1,0e5", "100000.0", "1000000e-1"]
        {
            assert_eq!(read_whole(text), Some(100_000), "{text}");
        }
        assert_eq!(read_whole("18446744073709551615"), Some(u64::MAX));
        assert_eq!(read_whole("1.8446744073709551615e19"), Some(u64::MAX));
        assert_eq!(read_whole("0e99"), Some(0));
    }

    #[test]
    fn anything_else_is_no_whole_number() {
        let texts = ["", ".", "e5", "-1", "1.5", "1e-1", "1e20", "1e99999", "0x10", "1,000,000"];
        for text in texts.into_iter().chain(["18446744073709551616", "10,000", "10.000"]) {
            assert_eq!(read_whole(text), None, "{text}");
        }
    }
}
