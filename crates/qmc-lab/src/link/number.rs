//! Numbers as people type them, and as canonical links write them.

/// Reads a finite number, with a decimal point or comma.
///
/// It goes by way of JSON, because the page has that parser anyway. The standard library's would
/// add a table of 10 kB that does not compress.
pub(super) fn read(text: &str) -> Option<f64> {
    read_short(text).or_else(|| read_any(text))
}

/// Powers of ten that a double holds exactly. One product or quotient of such a power and a short
/// whole number is rounded once, and so is the number that its digits stand for.
const POWERS: [f64; 16] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/// Such as `0.25`. A large scan reads and rounds numbers by the ten thousand.
fn read_short(text: &str) -> Option<f64> {
    let (mut digits, mut point) = (0, None);
    if text.len() >= POWERS.len() || !text.starts_with(|first: char| first.is_ascii_digit()) {
        return None;
    }
    for (place, byte) in text.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => digits = 10 * digits + u64::from(byte - b'0'),
            b'.' if point.is_none() => point = Some(place),
            _ => return None,
        }
    }
    Some(digits as f64 / POWERS[point.map_or(0, |place| text.len() - 1 - place)])
}

fn read_any(text: &str) -> Option<f64> {
    let sign = if text.starts_with('-') { "-" } else { "" };
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let power = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    if !is_digits(&format!("{whole}{fraction}")) || !is_digits(power) {
        return None;
    }
    let json = format!("{sign}{:0>1}.{fraction}0e{exponent}", whole.trim_start_matches('0'));
    // Adding zero turns -0 into 0, so that both give one canonical link.
    serde_json::from_str(&json).ok().map(|number: f64| number + 0.0)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Reads a whole number exactly, up to 2^64 - 1: `100000`, `1e5` or `2.5e3`.
///
/// `10,000` and `10.000` are refused: they are ten to some people and ten thousand to others.
pub(super) fn read_whole(text: &str) -> Option<u64> {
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
pub(super) fn write(number: f64) -> String {
    if number == 0.0 || (1e-4..1e15).contains(&number.abs()) {
        format!("{}", number + 0.0)
    } else {
        format!("{number:e}")
    }
}

/// Rounds to so many significant decimal digits.
pub(crate) fn round(number: f64, digits: usize) -> f64 {
    round_by_scaling(number, digits).unwrap_or_else(|| round_as_text(number, digits))
}

/// Gives up near a tie, where the rounding of the scaled number could decide it.
fn round_by_scaling(number: f64, digits: usize) -> Option<f64> {
    if !(1e-6..1e9).contains(&number) || digits > 12 {
        return None;
    }
    let (lowest, highest) = (POWERS[digits - 1], POWERS[digits]);
    let is_small = number < lowest;
    let scaled = |power: f64| if is_small { number * power } else { number / power };
    let power = POWERS.into_iter().find(|&power| (lowest..highest).contains(&scaled(power)))?;
    let whole = libm::round(scaled(power));
    // Below 10¹², scaling is off by at most 10⁻⁴.
    let is_clear = (scaled(power) - whole).abs() < 0.499;
    is_clear.then(|| if is_small { whole / power } else { whole * power })
}

fn round_as_text(number: f64, digits: usize) -> f64 {
    read(&format!("{number:.*e}", digits - 1)).unwrap_or(number)
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::{prelude::*, test_runner::RngSeed};

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 5000,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..Default::default()
        })]

        #[test]
        fn numbers_are_read_as_the_standard_library_reads_them(
            text in "[+-]?[0-9]{0,25}[.,]?[0-9]{0,25}([eE][+-]?[0-9]{1,3})?|[-+ .,eE019inf]{0,6}",
        ) {
            let expected = text.replace(',', ".").parse().ok().filter(|x: &f64| x.is_finite());
            prop_assert_eq!(read(&text), expected);
        }

        #[test]
        fn the_short_cuts_change_no_bit(
            text in "[0-9]{1,8}(\\.[0-9]{0,8})?|[19]\\.[059]{0,13}",
            exponent in -9..9,
            digits in 1..14usize,
        ) {
            prop_assert_eq!(read(&text), text.parse().ok());
            let number: f64 = format!("{text}e{exponent}").parse().unwrap();
            for near in [number.next_down(), number, number.next_up()] {
                prop_assert_eq!(round(near, digits), round_as_text(near, digits));
            }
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
