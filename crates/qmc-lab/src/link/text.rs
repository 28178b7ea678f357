//! From a link as it was typed or pasted to `key=value` pairs.

use std::borrow::Cow;

pub(crate) const SCAN_KEYS: [&str; 2] = ["scan", "scan2"];

/// Keys that mail programs and social networks add, besides `utm_*`.
const TRACKING: [&str; 9] =
    ["fbclid", "gclid", "dclid", "msclkid", "igshid", "mc_cid", "mc_eid", "twclid", "yclid"];

/// A key and its value. Their capitals count only in a link with formulas.
pub(super) struct Pair {
    /// Decoded, and without spaces.
    pub key: String,
    /// Decoded, with each bare `+` read as a space, as form encoding writes it.
    value: String,
    /// The same with each left as a plus, unless the value has encoded ones.
    with_pluses: Option<String>,
    /// The last one may have caught the punctuation of the sentence around its link.
    is_last: bool,
}

impl Pair {
    fn new(key: &str, value: String, with_pluses: Option<String>) -> Self {
        let mut key = clean(&decode(&key.replace('+', " ")));
        while key.get(..4).is_some_and(|start| start.eq_ignore_ascii_case("amp;")) {
            key.drain(..4);
        }
        Self { key, value, with_pluses, is_last: false }
    }

    /// Without spaces.
    pub fn value(&self) -> String {
        self.without_punctuation(&clean(&self.value), &['.', ',', ';', ')', ']']).into()
    }

    /// As it was typed. People write a plus as it is, so that reading comes first.
    pub fn formula(&self, parses: impl Fn(&str) -> bool) -> String {
        // A bracket too many may as well lack its partner, so it is left to be refused.
        let bare = |text| self.without_punctuation(text, &['.', ',']);
        let (value, with_pluses) = (bare(&self.value), self.with_pluses.as_deref().map(bare));
        with_pluses.filter(|text| parses(text) || !parses(value)).unwrap_or(value).into()
    }

    fn without_punctuation<'a>(&self, text: &'a str, marks: &[char]) -> &'a str {
        Some(text.trim_end_matches(marks))
            .filter(|rest| self.is_last && !rest.is_empty())
            .unwrap_or(text)
    }
}

/// Splits a query string or URL into its pairs, without tracking keys.
pub(super) fn pairs(link: &str) -> Vec<Pair> {
    let link = ["&#38;", "&#038;", "&#x26;"].iter().fold(link.to_owned(), |l, e| l.replace(e, "&"));
    let pluses = |text: &str| text.matches('+').count();
    let mut pairs = Vec::new();
    for piece in query(&link).split('&') {
        match piece.split_once('=') {
            Some((key, value)) => {
                let literal = Some(decode(value)).filter(|text| pluses(text) == pluses(value));
                pairs.push(Pair::new(key, decode(&value.replace('+', " ")), literal));
            }
            // No plain `=`: the separators themselves may be percent-encoded.
            None => {
                pairs.extend(query(&decode(&piece.replace('+', " "))).split('&').map(|piece| {
                    let (key, value) = piece.split_once('=').unwrap_or((piece, ""));
                    Pair::new(key, value.into(), None)
                }))
            }
        }
    }
    if let Some(last) = pairs.last_mut() {
        last.is_last = true;
    }
    pairs.retain(|pair| {
        let key = pair.key.to_ascii_lowercase();
        let blank = key.is_empty() && pair.value().is_empty();
        !blank && !key.starts_with("utm_") && !TRACKING.contains(&key.as_str())
    });
    pairs
}

/// The query, without a URL's address and fragment or the brackets and quotes of a mail.
fn query(link: &str) -> &str {
    let link = link.trim();
    let wrappers = [('<', '>'), ('"', '"'), ('\'', '\''), ('(', ')')];
    let unwrap = |&(open, close): &(char, char)| link.strip_prefix(open)?.strip_suffix(close);
    let link = wrappers.iter().find_map(unwrap).unwrap_or(link);
    let link = link.split('#').next().unwrap_or_default();
    let is_url = link.split('=').next().is_some_and(|start| start.contains("://"));
    match link.split_once('?') {
        Some((address, query)) if is_url || !address.contains('=') => query,
        None if is_url && !link.contains(['=', '%']) => "",
        _ => link,
    }
}

/// Undoes percent-encoding, also where a forwarded link was encoded again.
fn decode(text: &str) -> String {
    let mut text = text.to_owned();
    for _ in 0..3 {
        match percent_encoding::percent_decode_str(&text).decode_utf8_lossy() {
            Cow::Owned(decoded) => text = decoded,
            Cow::Borrowed(_) => break,
        }
    }
    text
}

/// Plain minus signs, and no spaces or invisible characters.
///
/// One space stays where a list has only spaces between two digits, so that `n:1 10` is refused
/// and not read as `n:110`.
fn clean(text: &str) -> String {
    let is_list = text.contains(':');
    let mut cleaned = String::new();
    let mut after_space = false;
    for c in text.chars() {
        match c {
            '\n' | '\r' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => continue,
            '\u{2010}'..='\u{2014}' | '\u{2212}' => cleaned.push('-'),
            _ if c.is_whitespace() => {}
            _ => {
                let follows_digit = cleaned.ends_with(|last: char| last.is_ascii_digit());
                if is_list && after_space && follows_digit && c.is_ascii_digit() {
                    cleaned.push(' ');
                }
                cleaned.push(c);
            }
        }
        after_space = c.is_whitespace();
    }
    cleaned
}

/// Makes any text safe as a value in a query string.
pub(super) fn encode(value: &str) -> String {
    use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
    const IN_NUMBERS: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'.').remove(b',').remove(b':').remove(b'-').remove(b'_');
    const RESERVED: &AsciiSet = &IN_NUMBERS.remove(b'(').remove(b')').remove(b'*').remove(b'/');
    utf8_percent_encode(value, RESERVED).to_string()
}
