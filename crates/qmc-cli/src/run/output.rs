//! A finished run on stdout and in the `--out` folder.

use super::Arguments;
use crate::failure::{Failure, note, print};
use qmc_lab::{Link, Outcome, report::Symmetry};
use std::fs::{self, File};
use std::path::Path;

/// Makes the folder, and makes sure that it can be written to.
pub fn prepare_folder(folder: &Path) -> Result<(), Failure> {
    let trial = folder.join(format!(".qmc-{}", std::process::id()));
    fs::create_dir_all(folder)
        .and_then(|()| File::create_new(&trial).map(drop))
        .and_then(|()| fs::remove_file(&trial))
        .map_err(|error| {
            Failure::bad_input(format_args!("cannot write into {}: {error}", folder.display()))
        })
}

/// Tries both stdout and the folder, so that a failure of one does not lose the result.
pub fn deliver(link: &Link, outcome: &Outcome, arguments: &Arguments) -> Result<(), Failure> {
    let verdict = qmc_lab::verdict(link, outcome).map(|verdict| verdict.message);
    let printed = if arguments.json {
        verdict.into_iter().for_each(note);
        print(outcome.to_json())
    } else {
        print(describe(outcome, verdict))
    };
    arguments.out.as_deref().map_or(Ok(()), |folder| write_files(folder, outcome)).and(printed)
}

/// What `qmc run` prints: the tables, the warnings, any verdict, and the link.
pub fn describe(outcome: &Outcome, verdict: Option<String>) -> String {
    let tables = qmc_plot::tables(outcome);
    let mut paragraphs: Vec<_> = tables.iter().map(|t| t.to_string().trim_end().into()).collect();
    paragraphs.extend(symmetry(outcome).map(|finding| format!("Exchange: psi is {finding}.")));
    let warnings = match outcome {
        Outcome::Run(report) => &report.warnings,
        Outcome::Scan(scan) => &scan.warnings,
    };
    paragraphs.extend(warnings.iter().map(|warning| format!("Warning: {}", warning.message)));
    paragraphs.extend(verdict);
    let (fingerprint, link) = (outcome.fingerprint(), outcome.share_link());
    paragraphs.push(format!("Fingerprint: {fingerprint}\nLink: {link}"));
    paragraphs.join("\n\n")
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
    let files = qmc_plot::files(outcome);
    for file in &files {
        let path = folder.join(&file.name);
        fs::write(&path, &file.text).map_err(|error| {
            Failure::failed(format_args!("cannot write {}: {error}", path.display()))
        })?;
    }
    note(format_args!("Wrote {} files into {}.", files.len(), folder.display()));
    Ok(())
}
