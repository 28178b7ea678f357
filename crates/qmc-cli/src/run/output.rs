//! A finished run on stdout and in the `--out` folder.

use super::Arguments;
use crate::disk;
use crate::failure::{Failure, note, print};
use qmc_lab::{Link, Outcome, report::Symmetry};
use std::path::Path;

/// How text has its Greek letters, powers and signs.
#[derive(Clone, Copy, PartialEq)]
pub enum Symbols {
    AsTheyAre,
    /// As `tau` and `Ha^2`, which any encoding holds.
    Spelled,
}

/// Tries the folder now, which would otherwise fail hours later, or cost the checkpoint.
pub fn prepare_folder(folder: &Path, checkpoint: Option<&Path>) -> Result<(), Failure> {
    disk::prepare_folder(folder).map_err(|error| {
        Failure::bad_input(format_args!("cannot write into {}: {error}", folder.display()))
    })?;
    match checkpoint.filter(|file| disk::may_overwrite(folder, file)) {
        None => Ok(()),
        Some(file) => Err(Failure::bad_input(format_args!(
            "--out could overwrite the checkpoint {}. Give it another name, such as run.qmc.",
            file.display()
        ))),
    }
}

/// Tries both stdout and the folder, so that a failure of one does not lose the result.
pub fn deliver(link: &Link, outcome: &Outcome, arguments: &Arguments) -> Result<(), Failure> {
    let verdict = qmc_lab::verdict(link, outcome).map(|verdict| verdict.message);
    let printed = if arguments.json {
        verdict.into_iter().for_each(note);
        print(outcome.to_json())
    } else {
        print(describe(outcome, verdict, Symbols::AsTheyAre))
    };
    arguments.out.as_deref().map_or(Ok(()), |folder| write_files(folder, outcome)).and(printed)
}

/// What `qmc run` prints: the tables, the warnings, any verdict, and the link.
pub fn describe(outcome: &Outcome, verdict: Option<String>, symbols: Symbols) -> String {
    let is_spelled = symbols == Symbols::Spelled;
    // Each table by itself, so that its columns stay in line.
    let tables = qmc_plot::tables(outcome).into_iter();
    let tables = tables.map(|table| if is_spelled { table.spelled() } else { table });
    let mut paragraphs: Vec<_> = tables.map(|t| t.to_string().trim_end().into()).collect();
    paragraphs.extend(symmetry(outcome).map(|finding| format!("Exchange: psi is {finding}.")));
    let warnings = match outcome {
        Outcome::Run(report) => &report.warnings,
        Outcome::Scan(scan) => &scan.warnings,
    };
    paragraphs.extend(warnings.iter().map(|warning| format!("Warning: {}", warning.message)));
    paragraphs.extend(verdict);
    let (fingerprint, link) = (outcome.fingerprint(), outcome.share_link());
    paragraphs.push(format!("Fingerprint: {fingerprint}\nLink: {link}"));
    let text = paragraphs.join("\n\n");
    if is_spelled { qmc_plot::spelled(&text) } else { text }
}

fn symmetry(outcome: &Outcome) -> Option<&'static str> {
    let Outcome::Run(report) = outcome else { return None };
    Some(match report.symmetry? {
        Symmetry::Symmetric => "symmetric, as for bosons or two electrons in a singlet",
        Symmetry::Antisymmetric => "antisymmetric in equal spins, as for electrons",
        _ => "neither symmetric nor antisymmetric",
    })
}

fn write_files(folder: &Path, outcome: &Outcome) -> Result<(), Failure> {
    let count = disk::save(folder, outcome).map_err(|error| {
        Failure::failed(format_args!("cannot write into {}: {error}", folder.display()))
    })?;
    note(format_args!("Wrote {count} files into {}.", folder.display()));
    Ok(())
}
