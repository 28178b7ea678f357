//! The names of a table's columns, from the lines above it.

use super::{fields::Separator, sample::SampleLine};
use crate::columns;
use crate::number;

pub(super) struct Heading {
    pub line: u64,
    pub names: Vec<String>,
    /// Whether the names were told apart by single spaces alone.
    is_prose: bool,
}

impl Heading {
    /// Over a first column that only counts, “Energy trace” is a title that happens to have a word
    /// for each column, while “step variance” is a heading.
    pub fn reads_as_a_title(&self) -> bool {
        let first = self.names[0].to_ascii_lowercase();
        let counters = "step index iter cycle time block sample sweep alpha beta kappa omega";
        let names_a_counter = counters.split(' ').any(|counter| first.contains(counter))
            || (first.len() <= 3 && !columns::means_energy(&first));
        let names_the_energy = self.names[1..].iter().any(|name| columns::means_energy(name));
        self.is_prose && !names_a_counter && !names_the_energy
    }
}

/// The nearest of the last three lines that has a name for each column. It may be a comment.
pub(super) fn find(preamble: &[SampleLine], separator: Separator, width: usize) -> Option<Heading> {
    preamble.iter().rev().take(3).find_map(|line| {
        let names = names(line.text.split(" #").next()?, separator, width)?;
        let is_unit = |name: &String| name.starts_with(['(', '[']) || columns::is_unit(name);
        (!names.iter().all(is_unit)).then(|| Heading {
            line: line.number,
            is_prose: !line.text.contains([',', ';', '\t', '|']) && !line.text.contains("  "),
            names: names.iter().map(|name| number::shortened(name)).collect(),
        })
    })
}

fn names(line: &str, separator: Separator, width: usize) -> Option<Vec<String>> {
    let owned = |names: Vec<&str>| names.into_iter().map(String::from).collect::<Vec<_>>();
    let split_at = |separator: char| owned(Separator::Character(separator).fields(line));
    let own = owned(separator.fields(line));
    // Between true separators, surplus names belong to empty columns on the right.
    if separator != Separator::Spaces && own.len() >= width {
        return Some(own);
    }
    // A heading is often typed by hand, in another style than the rows.
    let aligned = line.split("  ").flat_map(|part| part.split('\t')).map(str::trim);
    let aligned = owned(aligned.filter(|name| !name.is_empty()).collect());
    [split_at(','), split_at(';'), own, aligned, words_with_units(line), vec![line.trim().into()]]
        .into_iter()
        .find(|names| names.len() == width)
}

/// `step Energy (Ha)` has two names.
fn words_with_units(line: &str) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        match names.last_mut() {
            Some(name) if word.starts_with(['(', '[']) => name.extend([" ", word]),
            _ => names.push(word.into()),
        }
    }
    names
}
