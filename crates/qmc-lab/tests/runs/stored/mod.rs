//! What users stored with each release must open, whole, in this one.
//!
//! `record` wrote the files in `fixtures/release-N` at that release's commit, and they are never
//! rewritten: release 1 is 4ca10a7, and release 2 is c290f3f.

mod checkpoints;
mod links;
mod record;
mod results;

use flate2::read::GzDecoder;
use qmc_lab::Outcome;
use qmc_lab::report::{Estimate, Report};
use std::{fs, io::Read, path::PathBuf};

const RELEASES: [u32; 2] = [1, 2];

fn path(release: u32, name: &str) -> PathBuf {
    let fixtures = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/runs/fixtures");
    fixtures.join(format!("release-{release}")).join(name)
}

fn unpack(release: u32, name: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    GzDecoder::new(fs::File::open(path(release, name)).unwrap()).read_to_end(&mut bytes).unwrap();
    bytes
}

/// The texts of the results that a release wrote under this name.
fn exported(release: u32, name: &str) -> Vec<String> {
    String::from_utf8(unpack(release, name)).unwrap().lines().map(String::from).collect()
}

fn every_exported() -> Vec<String> {
    let all = RELEASES.map(|release| exported(release, "results.jsonl.gz")).concat();
    assert!(all.len() > 150);
    all
}

fn runs(outcome: &Outcome) -> Vec<&Report> {
    match outcome {
        Outcome::Run(run) => vec![run],
        Outcome::Scan(scan) => scan.points.iter().chain(&scan.optimum).collect(),
    }
}

/// Within 4.5 combined errors, or to rounding where both are exact.
fn agree(old: Estimate, new: Estimate) -> bool {
    (old.mean - new.mean).abs() <= 4.5 * old.error.hypot(new.error) + 1e-6 * (1.0 + old.mean.abs())
}
