//! Which column is the series.

use super::{Column, Question, SeriesError, SeriesOptions, SeriesReport, Weights, number::quoted};
use qmc_core::Warning;

/// Headings that plainly mean the energy, as [`bare_name`] leaves them.
const ENERGY_NAMES: &str = "e el eloc elocal locale localenergy localenergies energy energies \
    energylocal etot etotal totalenergy meanenergy energymean emean evmc vmcenergy energie energi \
    energia energía énergie энергия 能量";
/// Headings that plainly mean weights. A bare `w` is as often the trap's frequency.
const WEIGHT_NAMES: [&str; 5] = ["weight", "weights", "blockweight", "totalweight", "wt"];
/// More series than this, side by side, are no table.
pub(super) const MOST_COLUMNS: usize = 10_000;
/// So many columns without names are more likely walkers or steps than quantities.
const MANY_UNNAMED: usize = 16;
/// A message lists no more columns than this.
const MOST_LISTED: usize = 24;

/// A column of numbers, as the start of the file shows it.
pub(super) struct Candidate {
    column: Column,
    /// It rises in equal steps, as an index or a time does.
    counts: bool,
    /// It is the first column, and counts for too long to be a chance.
    is_row_number: bool,
    is_never_negative: bool,
}

/// The indices of the columns to read.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub column: usize,
    pub weight: Option<usize>,
}

impl Candidate {
    pub fn new(index: usize, name: Option<String>, sample: &[f64]) -> Self {
        let counts = counts(sample);
        let is_row_number = counts && index == 0 && sample.len() >= 8;
        let is_never_negative = !sample.iter().any(|&value| value < 0.0);
        Self {
            column: Column { number: index + 1, name },
            counts,
            is_row_number,
            is_never_negative,
        }
    }

    fn is_named(&self, test: impl Fn(&str) -> bool) -> bool {
        self.column.name.as_deref().is_some_and(test)
    }

    /// A heading such as pandas' "0" says no more than no heading.
    fn is_anonymous(&self) -> bool {
        !self.is_named(|name| name.contains(char::is_alphabetic))
    }
}

pub(super) fn counts(sample: &[f64]) -> bool {
    let [first, second, ..] = *sample else { return false };
    let step = second - first;
    let is_even = |pair: &[f64]| (pair[1] - pair[0] - step).abs() < 1e-3 * step;
    (sample.len() > 2 || step == 1.0) && sample.windows(2).all(is_even)
}

/// For a table that was meant to hold more than these candidates.
pub(super) fn refuse_bare_count(
    candidates: &[Candidate],
    options: &SeriesOptions,
) -> Result<(), SeriesError> {
    match candidates {
        [only] if only.is_row_number && options.column.is_none() => Err(SeriesError::new(
            "The only column of numbers counts the rows. The energies are missing, or are not numbers.",
        )),
        _ => Ok(()),
    }
}

/// Chooses the series and its weights, and records the choice in the report.
pub(super) fn choose(
    candidates: &[Candidate],
    options: &SeriesOptions,
    report: &mut SeriesReport,
) -> Result<Choice, SeriesError> {
    report.columns = candidates.iter().map(|candidate| candidate.column.clone()).collect();
    let mut candidates: Vec<_> = candidates.iter().collect();
    let mut weights = None;
    if let Weights::Column(wanted) = &options.weights {
        let found = called(&candidates, wanted)
            .map_err(|problem| ask(&problem, &report.columns).asking(Question::Weights))?;
        if options.column.is_none() && candidates.len() > 1 {
            candidates.retain(|it| it.column != *found);
        }
        weights = Some(found);
    }
    let chosen = match &options.column {
        Some(wanted) => called(&candidates, wanted),
        None => energy(&candidates, &mut report.notes),
    };
    report.column = chosen.map_err(|problem| ask(&problem, &report.columns))?.clone();
    if weights == Some(&report.column) {
        return Err(
            SeriesError::new("A column cannot be its own weight.").asking(Question::Weights)
        );
    } else if options.weights == Weights::ByHeading {
        let means_weight = |name: &str| WEIGHT_NAMES.contains(&bare_name(name).as_str());
        weights = only(&candidates, &|it| it.is_named(means_weight) && it.is_never_negative)
            .filter(|&column| *column != report.column);
    }
    if let Some(column) = weights.take_if(|_| options.walkers.is_some()) {
        let message = format!(
            "Column {} is not applied, because walkers count alike. For a weighted mean, read the \
             file as one series.",
            label(column)
        );
        report.warnings.push(Warning::new("unweighted", message));
    }
    report.notes.extend(weights.map(|it| format!("The mean is weighted by column {}.", label(it))));
    report.weights = weights.cloned();
    let unnamed = candidates.iter().filter(|it| it.is_anonymous()).count();
    if unnamed >= MANY_UNNAMED && options.record.is_none() {
        let message = format!(
            "Only one of {unnamed} unnamed columns is analysed. If each row is a walker, this is the \
             mean at one step alone. To use them all, say whether the walkers are rows or columns."
        );
        report.warnings.push(Warning::new("many_columns", message));
    }
    Ok(Choice { column: report.column.number - 1, weight: weights.map(|it| it.number - 1) })
}

fn only<'a>(among: &[&'a Candidate], test: &dyn Fn(&Candidate) -> bool) -> Option<&'a Column> {
    let mut matches = among.iter().filter(|candidate| test(candidate));
    matches.next().filter(|_| matches.next().is_none()).map(|found| &found.column)
}

fn called<'a>(among: &[&'a Candidate], wanted: &str) -> Result<&'a Column, String> {
    let wanted = wanted.trim();
    only(among, &|it| wanted.parse() == Ok(it.column.number))
        .or_else(|| only(among, &|it| it.is_named(|name| name == wanted)))
        .or_else(|| only(among, &|it| it.is_named(|name| bare_name(name) == bare_name(wanted))))
        .ok_or_else(|| format!("No one column of numbers is called {}.", quoted(wanted)))
}

fn energy<'a>(among: &[&'a Candidate], notes: &mut Vec<String>) -> Result<&'a Column, String> {
    if let [candidate] = among {
        return Ok(&candidate.column);
    }
    // A title such as “Energy, helium” can pass for a heading, and name the row count.
    let named = |test: fn(&str) -> bool| only(among, &|it| it.is_named(test) && !it.is_row_number);
    let by_name = named(means_energy).or_else(|| named(leads_to_energy));
    let by_default = only(among, &|it| !it.counts)
        .filter(|_| among.iter().all(|it| it.counts || it.is_anonymous()));
    let (column, reason) = (by_name.zip(Some("its heading says that it is the energy")))
        .or(by_default.zip(Some("the rest only count the rows")))
        .ok_or("No one column is plainly the energy.")?;
    notes.push(format!("Column {} is analysed: {reason}.", label(column)));
    Ok(column)
}

/// A path of JSON keys, such as `Output.Energy.Mean.real`.
fn leads_to_energy(path: &str) -> bool {
    let path = [".real", ".re", ".value"].iter().fold(path, |path, key| path.trim_end_matches(key));
    means_energy(path) || path.match_indices('.').any(|(at, _)| means_energy(&path[at..]))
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
