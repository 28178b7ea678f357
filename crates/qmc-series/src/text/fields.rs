//! From a line to its fields.

use crate::number;

/// What a line is, before it is split.
pub(super) enum Content<'a> {
    Blank,
    Comment(&'a str),
    Row(&'a str),
}

pub(super) fn classify(line: &str) -> Content<'_> {
    // Joined files have byte-order marks within, and DOS ended a file with Ctrl-Z.
    let line = line.trim_matches(['\u{feff}', '\u{1a}']);
    let start = line.trim_start();
    if !start.starts_with(|c: char| c.is_ascii_digit()) {
        let is_bare = start.chars().all(|c| c.is_whitespace() || c == ',' || c == ';');
        if is_bare || start.starts_with("```") {
            return Content::Blank;
        }
        if start.starts_with("//") || starts_comment(start, &['#', '%', '!']) {
            return Content::Comment(start.trim_start_matches(['#', '%', '!', '/']).trim());
        }
    }
    let remark = line.match_indices('#').map(|(at, _)| at).find(|&at| {
        let (before, after) = line.split_at(at);
        before.ends_with([' ', '\t']) && starts_comment(after, &['#']) && !is_in_quotes(before)
    });
    Content::Row(remark.map_or(line, |at| line[..at].trim_end()))
}

fn starts_comment(text: &str, marks: &[char]) -> bool {
    let first_field = || text.split([' ', '\t', ',', ';']).next().unwrap_or_default();
    text.starts_with(marks) && !number::is_spreadsheet_error(first_field())
}

fn is_in_quotes(before: &str) -> bool {
    before.bytes().filter(|&byte| byte == b'"').count() % 2 == 1
}

/// What stands between two fields.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    /// Any run of white space.
    Spaces,
    Character(char),
}

impl Separator {
    /// The fields, without surrounding space or quotes. Within double quotes nothing separates.
    pub fn split(self, row: &str) -> impl Iterator<Item = &str> {
        let mut in_quotes = false;
        let fields = row.split(move |character: char| {
            in_quotes ^= character == '"';
            !in_quotes
                && match self {
                    Self::Spaces => character.is_whitespace(),
                    Self::Character(separator) => character == separator,
                }
        });
        fields.filter(move |field| self != Self::Spaces || !field.is_empty()).map(unquoted)
    }

    /// The fields up to the last one that is not empty.
    pub fn fields(self, row: &str) -> Vec<&str> {
        let mut fields: Vec<_> = self.split(row).collect();
        while fields.pop_if(|field| field.is_empty()).is_some() {}
        fields
    }
}

fn unquoted(field: &str) -> &str {
    let field = field.trim();
    let inner = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.map_or(field, str::trim)
}
