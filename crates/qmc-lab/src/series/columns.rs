//! Which column is the series.

use super::{Column, Question, SeriesError, SeriesOptions, SeriesReport, number::quoted};

/// Headings that plainly mean the energy, as [`bare_name`] leaves them.
const ENERGY_NAMES: &str = "e el eloc elocal locale localenergy localenergies energy energies \
    energylocal etot etotal totalenergy meanenergy energymean emean evmc vmcenergy energie energi \
    energia energía énergie энергия 能量";
/// A message lists no more columns than this.
const MOST_LISTED: usize = 24;

/// A column of numbers, as the start of the file shows it.
pub(super) struct Candidate {
    column: Column,
    /// It rises in equal steps, as an index or a time does.
    counts: bool,
    /// It is the first column, and counts for too long to be a chance.
    is_row_number: bool,
}

impl Candidate {
    pub fn new(index: usize, name: Option<String>, sample: &[f64]) -> Self {
        let counts = counts(sample);
        let is_row_number = counts && index == 0 && sample.len() >= 8;
        Self { column: Column { number: index + 1, name }, counts, is_row_number }
    }

    fn is_named(&self, test: impl Fn(&str) -> bool) -> bool {
        self.column.name.as_deref().is_some_and(test)
    }
}

pub(super) fn counts(sample: &[f64]) -> bool {
    let [first, second, ..] = *sample else { return false };
    let step = second - first;
    let is_even = |pair: &[f64]| (pair[1] - pair[0] - step).abs() < 1e-3 * step;
    (sample.len() > 2 || step == 1.0) && sample.windows(2).all(is_even)
}

/// Gives the index of the column to analyse, and records the choice in the report.
pub(super) fn choose(
    candidates: &[Candidate],
    options: &SeriesOptions,
    report: &mut SeriesReport,
) -> Result<usize, SeriesError> {
    report.columns = candidates.iter().map(|candidate| candidate.column.clone()).collect();
    let only = |test: &dyn Fn(&Candidate) -> bool| {
        let mut matches = candidates.iter().filter(|candidate| test(candidate));
        matches.next().filter(|_| matches.next().is_none()).map(|found| &found.column)
    };
    let mut explain = |column: &Column, reason: &str| {
        report.notes.push(format!("Column {} is analysed: {reason}.", label(column)));
    };
    let chosen = if let Some(wanted) = options.column.as_deref().map(str::trim) {
        only(&|candidate| wanted.parse() == Ok(candidate.column.number))
            .or_else(|| only(&|candidate| candidate.is_named(|name| name == wanted)))
            .or_else(|| only(&|it| it.is_named(|name| bare_name(name) == bare_name(wanted))))
            .ok_or_else(|| format!("No one column of numbers is called {}.", quoted(wanted)))
    } else {
        // A heading such as pandas' "0" says no more than no heading.
        let is_anonymous = |it: &Candidate| !it.is_named(|name| name.contains(char::is_alphabetic));
        only(&|_| true)
            .or_else(|| {
                // A title such as “Energy, helium” can pass for a heading, and name the row count.

                only(&|candidate| candidate.is_named(means_energy) && !candidate.is_row_number)
                    .inspect(|column| explain(column, "its heading says that it is the energy"))
            })
            .or_else(|| {
                only(&|candidate| !candidate.counts)
                    .filter(|_| candidates.iter().all(|it| it.counts || is_anonymous(it)))
                    .inspect(|column| explain(column, "the rest only count the rows"))
            })
            .ok_or_else(|| "No one column is plainly the energy.".to_owned())
    };
    report.column = chosen.map_err(|problem| ask(&problem, &report.columns))?.clone();
    Ok(report.column.number - 1)
}

fn ask(problem: &str, columns: &[Column]) -> SeriesError {
    let mut list: Vec<_> = columns.iter().take(MOST_LISTED).map(label).collect();
    if columns.len() > MOST_LISTED {
        list.push(format!("and {} more", columns.len() - MOST_LISTED));
    }
    SeriesError::new(format!("{problem} Choose one of: {}.", list.join(", ")))
        .asking(Question::Column(columns.to_vec()))
}

fn label(Column { number, name }: &Column) -> String {
    name.as_ref().map_or(number.to_string(), |name| format!("{number} {}", quoted(name)))
}

pub(super) fn means_energy(name: &str) -> bool {
    let bare = bare_name(name);
    let mut stems = ["", "ha", "hartree", "au"].iter().filter_map(|unit| bare.strip_suffix(unit));
    stems.any(|stem| ENERGY_NAMES.split(' ').any(|known| known == stem))
}

/// `Local_Energy [Ha]` gives `localenergy`, while `E^2`, `E*E` and `Energy (error)` stay apart.
fn bare_name(name: &str) -> String {
    let stem = match name.split_once(['(', '[']) {
        Some((stem, rest)) if is_unit(rest) => stem,
        _ => name,
    };
    stem.chars().filter(|c| c.is_alphanumeric()).map(lower_case).collect()
}

/// Folds Latin and Cyrillic capitals, without the standard library's large case tables.
fn lower_case(letter: char) -> char {
    match letter {
        'A'..='Z' | 'À'..='Þ' | 'А'..='Я' => {
            char::from_u32(letter as u32 + 32).unwrap_or(letter)
        }
        _ => letter,
    }
}

/// Whether the text is a unit of energy or none at all, whatever its brackets and dots.
pub(super) fn is_unit(text: &str) -> bool {
    let letters: String = text.chars().filter(|c| c.is_alphanumeric()).map(lower_case).collect();
    let units = " ha h eh hartree hartrees au atomicunits ev mev ry j hw ħω ℏω hbaromega";
    units.split(' ').any(|unit| unit == letters)
}
