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

/// Lines of text as a potential, ψ and definitions, for one to three particles in as many
/// dimensions. They are refused with a message that points into them, or their link means itself
/// and a short run gives a result that can be read again.
pub fn formulas(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let (size, mut lines) = (text.len(), text.split('\n'));
    let [n, dim] = [size, size / 3].map(|size| (1 + size % 3).to_string());
    let method = ["vmc", "dmc", "pimc"][size / 9 % 3];
    let formulas = ["potential", "psi", "define"].map(|key| (key, lines.next().unwrap_or("")));
    let changes = [&formulas[..], &[("n", &n), ("dim", &dim), ("method", method)]].concat();
    let start = "system=custom&walkers=4&warmup=2&steps=4&slices=8";
    let revision = serde_json::to_value(qmc_lab::link::revise(start, &changes)).unwrap();
    if let Some(link) = revision["link"].as_str() {
        assert_eq!(Link::parse(link).unwrap().to_string(), link);
        qmc_lab::Outcome::from_json(&qmc_lab::run(link).unwrap().to_json()).unwrap();
        return;
    }
    assert_readable(revision["error"]["message"].as_str().unwrap());
    if let Some(end) = revision["error"]["place"][1].as_u64() {
        let (_, typed) = formulas.iter().find(|it| revision["error"]["key"] == it.0).unwrap();
        assert!(end as usize <= typed.encode_utf16().count());
    }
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
