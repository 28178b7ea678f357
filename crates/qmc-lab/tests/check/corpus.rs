//! Replays the fuzzer's seeds, and the inputs with which it once found a fault.

use crate::{invariants, series_invariants};
use std::{fs, panic, path::Path};

fn replay(target: &str, check: fn(&[u8])) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/check/corpus").join(target);
    let paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    for path in paths {
        assert!(panic::catch_unwind(|| check(&fs::read(&path).unwrap())).is_ok(), "{path:?}");
    }
}

#[test]
fn links() {
    replay("link", invariants::link);
}

#[test]
fn formulas() {
    replay("formulas", invariants::formulas);
}

#[test]
fn coordinates() {
    replay("coordinates", invariants::coordinates);
}

#[test]
fn series() {
    replay("series", series_invariants::series);
}
