//! Numbers, symbols and units as a book prints them.

use qmc_lab::report::{Estimate, Units};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// `value` to at most `digits` significant digits, with a power of ten if it is far from one.
pub(crate) fn number(value: f64, digits: usize) -> String {
    let text = significant(value, digits);
    if text.chars().any(|c| lowered(c).is_some()) { text } else { trim_zeros(&text).into() }
}

/// The same with its trailing zeros, so that a column of numbers lines up.
pub(crate) fn significant(value: f64, digits: usize) -> String {
    if !value.is_finite() {
        return "–".into();
    }
    let (_, exponent) = split(value, digits);
    if value == 0.0 {
        "0".into()
    } else if (-4..6).contains(&exponent) {
        let decimals = (digits as i32 - 1 - exponent).max(0) as usize;
        minus(&format!("{value:.decimals$}"))
    } else {
        scientific(value, digits)
    }
}

/// Such as `2.5×10⁻⁶`, or `10⁻⁶`.
pub(crate) fn scientific(value: f64, digits: usize) -> String {
    let (mantissa, exponent) = split(value, digits);
    let power = format!("10{}", superscript(exponent));
    match trim_zeros(&mantissa) {
        "1" => power,
        mantissa => format!("{}×{power}", minus(mantissa)),
    }
}

/// Such as `−2.8782(3)`.
pub(crate) fn estimate(estimate: Estimate) -> String {
    if estimate.error > 0.0 && estimate.error.is_finite() && estimate.mean.is_finite() {
        minus(&qmc_lab::format_estimate(estimate))
    } else {
        number(estimate.mean, 9)
    }
}

fn split(value: f64, digits: usize) -> (String, i32) {
    let text = format!("{value:.*e}", digits.saturating_sub(1));
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    (mantissa.into(), exponent.parse().unwrap_or(0))
}

fn trim_zeros(text: &str) -> &str {
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
}

/// `text` on one line, without the characters that XML forbids.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || c == '\u{fffe}' || c == '\u{ffff}', " ")
}

pub(crate) fn minus(text: &str) -> String {
    text.replace('-', "−")
}

fn superscript(exponent: i32) -> String {
    let raise = |c: char| c.to_digit(10).map_or('⁻', |digit| SUPERSCRIPTS[digit as usize]);
    exponent.to_string().chars().map(raise).collect()
}

/// The ordinary character behind a superscript.
pub(crate) fn lowered(c: char) -> Option<char> {
    let digit = SUPERSCRIPTS.iter().position(|&raised| raised == c);
    digit.map(|digit| char::from(b'0' + digit as u8)).or((c == '⁻').then_some('-'))
}

/// The digit behind a subscript.
pub(crate) fn raised(c: char) -> Option<char> {
    SUBSCRIPTS.iter().position(|&sunk| sunk == c).map(|digit| char::from(b'0' + digit as u8))
}

/// Such as `bohr⁻²`.
pub(crate) fn power(unit: &str, exponent: i32) -> String {
    match exponent {
        _ if unit.is_empty() => String::new(),
        _ if exponent == 1 => unit.into(),
        _ if unit.is_ascii() => format!("{unit}{}", superscript(exponent)),
        // A product of symbols, such as ħω.
        _ => unit.chars().map(|symbol| format!("{symbol}{}", superscript(exponent))).collect(),
    }
}

/// The unit with these powers of energy and of length.
pub(crate) fn unit(units: &Units, powers: [i32; 2]) -> String {
    let factors = [&units.energy, &units.length].into_iter().zip(powers);
    let factors = factors.filter(|&(_, exponent)| exponent != 0);
    Vec::from_iter(factors.map(|(unit, exponent)| power(unit, exponent))).join(" ")
}

pub(crate) fn with_unit(name: &str, unit: &str) -> String {
    if unit.is_empty() { name.into() } else { format!("{name} ({unit})") }
}

/// A value followed by its unit, if it has one.
pub(crate) fn amount(value: &str, unit: &str) -> String {
    match unit.strip_prefix("1/") {
        Some(inverse) => format!("{value} {inverse}⁻¹"),
        None => format!("{value} {unit}").trim_end().into(),
    }
}

/// Raises an initial Latin letter, unless it is a symbol on its own.
pub(crate) fn capitalised(text: &str) -> String {
    let mut text = text.to_owned();
    if text.bytes().take_while(u8::is_ascii_lowercase).count() > 2 {
        text[..1].make_ascii_uppercase();
    }
    text
}

/// The symbol of a link key or a trial parameter.
pub(crate) fn symbol(key: &str) -> String {
    if key == "coefficients" { key.into() } else { qmc_lab::labels::symbol(key) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_their_significant_digits() {
        let cases = [
            (-2.903724, "−2.9"),
            (0.000123456, "0.000123"),
            (1.23456e-5, "1.23×10⁻⁵"),
            (9.9999e-7, "10⁻⁶"),
            (-1e6, "−1×10⁶"),
            (20000.0, "20000"),
            (-0.0, "0"),
            (f64::NAN, "–"),
        ];
        for (value, expected) in cases {
            assert_eq!(number(value, 3), expected);
        }
    }

    #[test]
    fn symbols_and_units() {
        assert_eq!([symbol("c12"), symbol("coulomb")], ["c₁₂", "coulomb"]);
        assert_eq!([power("bohr", -2), power("ħω", 2)], ["bohr⁻²", "ħ²ω²"]);
        assert_eq!([capitalised("energy"), capitalised("dt")], ["Energy", "dt"]);
    }
}
