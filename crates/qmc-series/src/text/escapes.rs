//! A terminal's colour codes, which a redirected program leaves in its output.

const ESCAPE: char = '\u{1b}';

/// The text without its escape sequences, as ECMA-48 delimits them.
pub(super) fn stripped(text: &str) -> Option<String> {
    let (plain, coded) = text.split_once(ESCAPE)?;
    let after_code = |piece| {
        let rest = match str::strip_prefix(piece, '[') {
            Some(control) => control.trim_start_matches(|c| (' '..='?').contains(&c)),
            None => piece.trim_start_matches(|c| (' '..='/').contains(&c)),
        };
        rest.strip_prefix(|c| ('0'..='~').contains(&c)).unwrap_or(rest)
    };
    Some([plain].into_iter().chain(coded.split(ESCAPE).map(after_code)).collect())
}
