//! Numbers as programs, spreadsheets and word processors write them.

use crate::DecimalMark;

/// Reads a finite number, which may have a Fortran exponent or a typographic minus.
pub(crate) fn parse(text: &str, mark: DecimalMark) -> Option<f64> {
    let plain = if mark == DecimalMark::Point { text.parse().ok() } else { None };
    plain.or_else(|| respelled(text, mark)?.parse().ok()).filter(|value: &f64| value.is_finite())
}

/// Reads a number with either decimal mark.
pub(crate) fn parse_any(text: &str) -> Option<f64> {
    parse(text, if text.contains(',') { DecimalMark::Comma } else { DecimalMark::Point })
}

fn respelled(text: &str, mark: DecimalMark) -> Option<String> {
    let mut plain = String::with_capacity(text.len() + 1);
    for character in text.chars() {
        plain.push(match (character, mark) {
            ('0'..='9' | '+' | '-', _) => character,
            ('.', DecimalMark::Point) | (',', DecimalMark::Comma) => '.',
            ('e' | 'E' | 'd' | 'D' | 'q' | 'Q', _) => 'e',
            ('−' | '–', _) => '-',
            _ => return None,
        });
    }
    // Fortran drops the letter before an exponent of three digits: 0.25-101.
    if let [.., b'0'..=b'9' | b'.', b'+' | b'-', b'1'..=b'3', _, _] = plain.as_bytes()
        && plain.contains('.')
    {
        plain.insert(plain.len() - 4, 'e');
    }
    Some(plain)
}

/// Whether the text is what a program writes where a number failed.
pub(crate) fn is_failed_number(text: &str) -> bool {
    let word = text.trim_start_matches(['+', '-', '−']).split('(').next().unwrap_or_default();
    let names = ["nan", "inf", "infinity", "∞", "na", "n/a", "null", "none"];
    names.iter().any(|name| word.eq_ignore_ascii_case(name))
        || word.starts_with("1.#")
        || word.starts_with("***")
        || is_spreadsheet_error(word)
}

/// `#N/A`, `#DIV/0!` and their translations, which must not pass for comments.
pub(crate) fn is_spreadsheet_error(text: &str) -> bool {
    let Some(name) = text.strip_prefix('#') else { return false };
    matches!(name, "N/A" | "N/D" | "N/B" | "NV" | "I/T")
        || (name.len() > 3
            && name.ends_with(['!', '?'])
            && !name.contains(|c: char| c.is_ascii_lowercase() || c == ' '))
}

/// Whether the text is meant as a number, be it well formed or not.
pub(crate) fn is_numeric(text: &str) -> bool {
    let digits = text.trim_start_matches(|c: char| !c.is_alphanumeric() && c != '[');
    let is_mostly_digits = || digits.chars().filter(|c| c.is_alphabetic()).count() <= 1;
    (digits.starts_with(char::is_numeric) && is_mostly_digits()) || is_failed_number(text)
}

/// The user's text for a message: short, and without control characters.
pub(crate) fn quoted(text: &str) -> String {
    format!("“{}”", shortened(text))
}

pub(crate) fn shortened(text: &str) -> String {
    const LONGEST: usize = 48;
    let printable = text.chars().map(|c| match c {
        '\t' => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    });
    printable.take(LONGEST).chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}
