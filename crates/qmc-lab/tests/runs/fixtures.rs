//! What released versions wrote must still open, and the bits change only with the engine.
//!
//! The files in `fixtures/` are never rewritten. After raising `ENGINE`, add its fingerprints with
//!
//! ```text
//! cargo test -p qmc-lab --test runs -- --ignored write_missing_fixtures
//! ```

use crate::{on_threads, outcome, session};
use qmc_lab::{Agreement, CheckpointError, ENGINE, Link, Outcome, RunError, Session, verdict};
use std::{fs, path::PathBuf, time::Duration};

/// Every system, sampler and method. Each runs for `GOLDEN_LENGTH`.
const GOLDEN: [&str; 16] = [
    "n=2",
    "n=6&omega=0.1&sampler=metropolis",
    "n=20&dt=0.5",
    "n=8&dim=3&moves=all",
    "n=6&laplacian=numeric&force=numeric",
    "n=6&jastrow=flex&iterations=4",
    "system=helium&optimize=sr&iterations=4",
    "system=helium&z=3&jastrow=flex&iterations=4",
    "system=hydrogen&kappa=1.2&optimize=descent&iterations=4",
    "system=bosons&n=10&a=0.0043&gamma=2.82843",
    "system=bosons&n=5&dim=1&alpha=0.4",
    "system=helium&method=dmc",
    "n=6&method=dmc",
    "system=bosons&n=5&a=0.433&method=dmc",
    "system=oscillator&omega_y=3&tau=10&slices=40",
    "system=hydrogen&kappa=0.9&method=dmc&scan=dt:0.02,0.04,0.08",
];
const GOLDEN_LENGTH: &str = "walkers=13&warmup=100&steps=200";

const OPEN_SHELLS: [&str; 9] = [
    "n=1",
    "n=3&omega=0.28",
    "n=4&spin=0&sampler=metropolis",
    "n=8&jastrow=flex&iterations=4",
    "n=13&omega=0.05&method=dmc",
    "n=31&spin=15.5",
    "n=7&spin=1.5&jastrow=none",
    "n=14&dim=3&omega=2",
    "scan=n:1:4:4",
];

const BACKFLOW: [&str; 4] = [
    "n=6&jastrow=backflow&iterations=3",
    "n=7&omega=0.28&jastrow=backflow&iterations=2&method=dmc",
    "n=4&dim=3&jastrow=backflow&iterations=2&moves=one",
    "n=20&jastrow=backflow&optimize=none",
];

const RUN: &str = "system=helium&method=dmc&optimize=sr&iterations=3&walkers=8&warmup=20&steps=40";
const SCAN: &str = "system=hydrogen&scan=kappa:0.8,1.2&optimize=sr&iterations=3&walkers=4&steps=40";

fn path(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/runs/fixtures").join(name)
}

fn read(name: &str) -> String {
    fs::read_to_string(path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

/// The lines of a file, each split at its space.
fn pairs(text: &str) -> impl Iterator<Item = (&str, &str)> {
    assert!(!text.is_empty());
    text.lines().map(|line| line.split_once(' ').unwrap())
}

#[test]
fn the_bits_change_only_with_the_engine() {
    for (fingerprint, link) in pairs(&read(&format!("engine-{ENGINE}.txt"))) {
        assert_eq!(outcome(link).fingerprint(), fingerprint, "raise ENGINE, for {link}");
    }
}

/// Each line is a fingerprint, a short link, and the canonical link that it stands for.
#[test]
fn later_links_keep_their_defaults_and_their_bits() {
    for (fingerprint, links) in pairs(
        &["typed.txt", "open-shells.txt", "ready-made.txt", "backflow.txt"].map(read).concat(),
    ) {
        let (short, canonical) = links.split_once(' ').unwrap();
        assert_eq!(Link::parse(short).unwrap().to_string(), canonical);
        assert_eq!(
            outcome(&format!("{short}&{GOLDEN_LENGTH}")).fingerprint(),
            fingerprint,
            "{short}"
        );
    }
}

#[test]
fn old_results_open_and_their_links_reproduce_them() {
    for name in ["format-1/run.json", "format-1/scan.json"] {
        let old = Outcome::from_json(&read(name)).unwrap();
        let shared = old.share_link();
        let found = verdict(&Link::parse(&shared).unwrap(), &outcome(&shared)).unwrap();
        let expected = if ENGINE == 1 { Agreement::Exact } else { Agreement::Consistent };
        assert_eq!(found.agreement, expected, "{name}: {}", found.message);
    }
}

#[test]
fn an_old_checkpoint_resumes_or_names_its_engine() {
    match Session::resume(&fs::read(path("format-1/checkpoint.bin")).unwrap()) {
        Ok(mut session) => {
            assert!(session.progress() > 0.0 && !session.is_finished());
            session.advance(Duration::MAX);
            let unbroken = Outcome::from_json(&read("format-1/scan.json")).unwrap();
            assert_eq!(session.outcome().fingerprint(), unbroken.fingerprint());
        }
        Err(error) => {
            assert!(
                matches!(error, RunError::Checkpoint(CheckpointError::OtherEngine(1))),
                "{error}"
            );
        }
    }
}

/// The scan with its points finished, in the middle of its optimiser.
fn checkpoint() -> Vec<u8> {
    let mut session = session(SCAN);
    on_threads(1, || {
        while !matches!(session.outcome(), Outcome::Scan(scan) if scan.points.len() == 2) {
            session.advance(Duration::ZERO);
        }
        session.advance(Duration::ZERO);
    });
    session.checkpoint()
}

#[test]
#[ignore = "writes the fixtures that do not exist yet"]
fn write_missing_fixtures() {
    let write = |name: &str, contents: &dyn Fn() -> Vec<u8>| {
        if !path(name).exists() {
            fs::create_dir_all(path(name).parent().unwrap()).unwrap();
            fs::write(path(name), contents()).unwrap();
        }
    };
    let golden = |link| {
        let result = outcome(&format!("{link}&{GOLDEN_LENGTH}"));
        format!("{} {}\n", result.fingerprint(), result.link())
    };
    write(&format!("engine-{ENGINE}.txt"), &|| GOLDEN.map(golden).concat().into());
    let with_defaults = |link: &str| {
        let result = outcome(&format!("{link}&{GOLDEN_LENGTH}"));
        format!("{} {link} {}\n", result.fingerprint(), Link::parse(link).unwrap())
    };
    write("open-shells.txt", &|| OPEN_SHELLS.map(with_defaults).concat().into());
    write("backflow.txt", &|| BACKFLOW.map(with_defaults).concat().into());
    write("ready-made.txt", &|| {
        let others = [
            "system=h2&R=2.2&method=dmc",
            "system=quartic&method=pimc",
            "system=double-dot&omega=0.5&R=2.5",
        ];
        let links = crate::ready_made::every_trial();
        String::from_iter(links.iter().map(String::as_str).chain(others).map(with_defaults)).into()
    });
    write("format-1/run.json", &|| outcome(RUN).to_json().into());
    write("format-1/scan.json", &|| outcome(SCAN).to_json().into());
    write("format-1/checkpoint.bin", &checkpoint);
}
