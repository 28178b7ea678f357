//! What must hold for any input at all. The fuzzer runs these too.

use crate::series_invariants::assert_readable;
use qmc_lab::Link;
use qmc_lab::probe::{Probe, to_csv};
use std::sync::LazyLock;

/// A link is refused with a message, or its canonical form means itself; the form agrees.
pub fn link(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    match Link::parse(&text) {
        Ok(link) => {
            assert_eq!(Link::parse(&link.to_string()).unwrap().to_string(), link.to_string())
        }
        Err(error) => assert_readable(&error.message),
    }
    let form = serde_json::to_value(qmc_lab::link::form(&text)).unwrap();
    Link::parse(form["repaired"].as_str().unwrap()).unwrap();
}

/// Coordinates are refused with a message, or give finite numbers and survive being printed.
pub fn coordinates(bytes: &[u8]) {
    static PROBES: LazyLock<[Probe; 4]> = LazyLock::new(|| {
        ["n=2", "n=6", "system=hydrogen", "system=bosons&n=2&a=0.1"]
            .map(|link| Probe::new(&Link::parse(link).unwrap()).unwrap())
    });
    let text = String::from_utf8_lossy(bytes);
    for probe in PROBES.iter() {
        match probe.at(&text) {
            Ok(report) => {
                assert_eq!(
                    probe.positions(&format!("{:?}", report.positions)).unwrap(),
                    report.positions
                );
                let numbers = to_csv(&[report]);
                assert!(!numbers.contains("NaN") && !numbers.contains("inf"), "{numbers}");
            }
            Err(error) => assert_readable(&error.message),
        }
    }
}
