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

fn describe(outcome: &Outcome, verdict: Option<String>) -> String {
    let tables = qmc_plot::tables(outcome);
    let mut paragraphs: Vec<_> = tables.iter().map(|t| t.to_string().trim_end().into()).collect();
    paragraphs.extend(symmetry(outcome).map(|finding| format!("Exchange: psi is {finding}.")));
    paragraphs.extend(warnings(outcome).iter().map(|warning| format!("Warning: {warning}")));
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

/// In a scan, each kind of warning is worded once, for the first point that has it.
fn warnings(outcome: &Outcome) -> Vec<String> {
    let scan = match outcome {
        Outcome::Run(report) => return report.warnings.iter().map(|w| w.message.clone()).collect(),
        Outcome::Scan(scan) => scan,
    };
    let mut lines: Vec<_> = scan.warnings.iter().map(|warning| warning.message.clone()).collect();
    let of_points = || scan.points.iter().flat_map(|p| p.warnings.iter().map(move |w| (p, w)));
    let mut seen = std::collections::BTreeSet::new();
    for (point, warning) in of_points().filter(|(_, warning)| seen.insert(&warning.code)) {
        if scan.warnings.iter().any(|summary| summary.message.contains(&warning.message)) {
            continue;
        }
        let place = scan.axes.iter().zip(&point.position);
        let place: Vec<_> =
            place.map(|(axis, &i)| format!("{}={}", axis.key, axis.values[i])).collect();
        let others = match of_points().filter(|(_, other)| other.code == warning.code).count() {
            1 => String::new(),
            count => format!(" and {} more", count - 1),
        };
        lines.push(format!("At {}{others}: {}", place.join(", "), warning.message));
    }
    lines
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
