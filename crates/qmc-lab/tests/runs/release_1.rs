//! Whole results and checkpoints as release 1 (commit 4ca10a7) wrote them.
//!
//! A fingerprint leaves out histograms, traces and the optimiser's history; these fixtures hold
//! every number. `record` made them at that commit, and they are never rewritten.

use crate::{on_threads, outcome, session};
use flate2::{Compression, read::GzDecoder, write::GzEncoder};
use qmc_lab::{Agreement, Link, Outcome, Session, verdict};
use rayon::prelude::*;
use serde_json::{Value, json};
use std::io::{Read, Write};
use std::{fs, path::PathBuf, time::Duration};

/// Fields that describe the machine, or that a later release may correct: error bars, and what
/// is derived from them. The fingerprint still pins the error bars that it hashes.
const MAY_CHANGE: [&str; 11] = [
    "seconds",
    "threads",
    "threads_used",
    "error",
    "tau",
    "chosen",
    "plateau",
    "extrapolation",
    "gap_closed",
    "warnings",
    "reliable",
];

fn path(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/runs/fixtures/release-1").join(name)
}

fn unpack(name: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    GzDecoder::new(fs::File::open(path(name)).unwrap()).read_to_end(&mut bytes).unwrap();
    bytes
}

fn lines(name: &str) -> Vec<String> {
    String::from_utf8(unpack(name)).unwrap().lines().map(String::from).collect()
}

/// The first place where `new` has lost or changed something that `old` holds.
fn difference(old: &Value, new: &Value, skipped: &[&str]) -> Option<String> {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().find_map(|(key, old)| {
            let Some(new) = new.get(key) else { return Some(format!("/{key} is missing")) };
            let found = difference(old, new, skipped).filter(|_| !skipped.contains(&key.as_str()));
            found.map(|place| format!("/{key}{place}"))
        }),
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            let mut pairs = old.iter().zip(new).enumerate();
            pairs.find_map(|(index, (old, new))| {
                difference(old, new, skipped).map(|place| format!("/{index}{place}"))
            })
        }
        _ => (old != new).then(|| format!(" was {old:.80}, and is {new:.80}")),
    }
}

fn assert_kept(old: &str, new: &Outcome, skipped: &[&str]) {
    let [old, new] = [old, &new.to_json()].map(|text| serde_json::from_str(text).unwrap());
    assert_eq!(difference(&old, &new, skipped), None, "{}", old["link"]);
}

#[test]
fn the_comparison_sees_a_change_anywhere() {
    let old = json!({"a": [{"y": [1.0, 2.0], "error": 1.0}]});
    let differs = |new| difference(&old, &new, &MAY_CHANGE);
    assert_eq!(differs(json!({"a": [{"y": [1.0, 2.0], "error": 3.0, "new": 0}]})), None);
    let changed = differs(json!({"a": [{"y": [1.0, 2.0 + 1e-15], "error": 1.0}]}));
    assert!(changed.unwrap().starts_with("/a/0/y/1 was 2.0"));
    assert_eq!(differs(json!({"a": [{"y": [1.0, 2.0]}]})).unwrap(), "/a/0/error is missing");
    assert!(differs(json!({"a": [{"y": [1.0], "error": 1.0}]})).is_some());
}

#[test]
fn every_link_gives_the_same_numbers() {
    let results = lines("results.jsonl.gz");
    assert_eq!(results.len(), links().len());
    results.par_iter().zip(links()).for_each(|(old, typed)| {
        // The link as it was typed pins the defaults too, since the canonical link is compared.
        let new = outcome(&typed);
        assert_kept(old, &new, &MAY_CHANGE);
        let shared = Link::parse(&Outcome::from_json(old).unwrap().share_link()).unwrap();
        assert_eq!(shared.to_string(), new.link());
        assert_eq!(verdict(&shared, &new).unwrap().agreement, Agreement::Exact, "{typed}");
    });
}

#[test]
fn every_exported_result_opens_whole() {
    for old in lines("results.jsonl.gz") {
        assert_kept(&old, &Outcome::from_json(&old).unwrap(), &[]);
    }
}

#[test]
fn every_checkpoint_resumes_to_the_same_numbers() {
    let results = lines("checkpoints/results.jsonl.gz");
    assert_eq!(results.len(), INTERRUPTED.len());
    for ((name, _), old) in INTERRUPTED.into_iter().zip(results) {
        let saved: Vec<(f64, Vec<u8>)> =
            postcard::from_bytes(&unpack(&format!("checkpoints/{name}.gz"))).unwrap();
        assert_eq!(saved.len(), STOPS.len());
        for (progress, checkpoint) in saved {
            let mut session = Session::resume(&checkpoint).unwrap();
            assert!(session.progress() >= 0.9 * progress, "{name} began again");
            session.advance(Duration::ZERO);
            // What was read from the old format must survive being saved in today's.
            let mut session = Session::resume(&session.checkpoint()).unwrap();
            session.advance(Duration::MAX);
            assert_kept(&old, &session.outcome(), &MAY_CHANGE);
            assert!(Outcome::from_json(&session.outcome().to_json()).is_ok());
        }
    }
}

/// Every system, size, method, sampler and optimiser.
fn links() -> Vec<String> {
    let flat = [2, 6, 12, 20, 30, 42, 56].map(|n| format!("n={n}"));
    let round = [2, 8, 20, 40].map(|n| format!("dim=3&n={n}&omega=0.5"));
    let mut links = Vec::new();
    for dot in flat.iter().chain(&round) {
        for keys in ["seed=2", "sampler=metropolis&jastrow=none", "method=dmc"] {
            links.push(format!("{dot}&{keys}&walkers=11&warmup=24&steps=40"));
        }
    }
    for system in [
        "n=2&omega=0.1",
        "n=6&omega=0.28",
        "n=8&dim=3&coulomb=off&alpha=0.9",
        "system=helium",
        "system=helium&z=1&jastrow=none",
        "system=hydrogen&kappa=1.2",
        "system=bosons&n=3&dim=1&alpha=0.4",
        "system=bosons&n=4&dim=2&alpha=0.6",
        "system=bosons&n=7&a=0.2&gamma=2.82843",
    ] {
        for keys in [
            "dt=0.3",
            "moves=all",
            "sampler=metropolis",
            "step=1&moves=all&laplacian=numeric",
            "laplacian=numeric&force=numeric",
            "optimize=sr&iterations=4",
            "optimize=descent&iterations=3&sampler=metropolis",
            "method=dmc",
            "method=dmc&moves=all&force=numeric&dt=0.05",
        ] {
            links.push(format!("{system}&{keys}&walkers=9&warmup=50&steps=70"));
        }
    }
    for system in ["n=2", "n=6", "n=12", "n=8&dim=3", "system=helium", "system=helium&z=1"] {
        for keys in ["sampler=metropolis", "method=dmc"] {
            links.push(format!("{system}&jastrow=flex&iterations=2&{keys}&walkers=9&steps=60"));
        }
    }
    let others = [
        &format!("n=20&coefficients={}&walkers=5&warmup=10&steps=20", ["0.01"; 23].join(",")),
        "system=hydrogen&walkers=3&steps=100",
        "system=hydrogen&method=dmc&walkers=3&steps=100",
        "n=12&coulomb=off&walkers=3&warmup=0&steps=100",
        "system=helium&z=10&walkers=1&steps=3000",
        "system=helium&walkers=70&warmup=700&steps=2500",
        "system=helium&method=dmc&dt=0.03&walkers=70&warmup=300&steps=1500",
        "system=helium&method=dmc&kappa=1&dt=1&walkers=1&steps=20000",
        "n=6&method=dmc&alpha=0.1&dt=1&walkers=20&warmup=20&steps=50",
        "system=bosons&n=10&alpha=0.9&optimize=descent&rate=1&walkers=16&steps=100",
        "system=bosons&n=1&dim=1&method=dmc&alpha=1.5&walkers=40&steps=300",
        "system=bosons&n=100&a=0.0043&gamma=2.82843&walkers=5&warmup=10&steps=20",
        "system=bosons&n=500&a=0.15155&gamma=2.82843&walkers=2&warmup=3&steps=4",
        "system=bosons&n=500&walkers=2&warmup=3&steps=4",
        "system=oscillator&walkers=5&warmup=50&steps=100",
        "system=oscillator&tau=1&slices=2&walkers=40&steps=600",
        "system=oscillator&omega=3&slices=2001&step=0.1&walkers=3&warmup=10&steps=20",
        "system=oscillator&omega_y=10&tau=10&slices=51&walkers=9&warmup=100&steps=300",
        "scan=n:2,6&scan2=omega:0.5,1&optimize=sr&iterations=2&walkers=8&steps=50",
        "system=hydrogen&scan=kappa:0.7:1.3:25&optimize=sr&iterations=2&walkers=4&steps=50",
        "system=helium&method=dmc&scan=dt:0.02,0.04,0.08&walkers=20&warmup=50&steps=200",
        "scan=dim:2,3&scan2=n:2,6&walkers=4&steps=50",
        "scan=system:helium,oscillator&walkers=4&warmup=20&steps=50",
    ];
    links.extend(others.map(String::from));
    links
}

/// Between them, these runs pass through every kind of stage.
const INTERRUPTED: [(&str, &str); 9] = [
    ("vmc", "n=20&walkers=75&warmup=400&steps=1000"),
    ("few-walkers", "system=bosons&n=5&a=0.1&gamma=2&step=1&walkers=3&warmup=200&steps=900"),
    ("sr", "n=6&optimize=sr&iterations=8&walkers=20&warmup=200&steps=1500"),
    ("descent", "system=hydrogen&kappa=1.3&optimize=descent&iterations=4&walkers=40&steps=900"),
    ("flex", "system=helium&jastrow=flex&iterations=2&walkers=40&warmup=200&steps=2000"),
    ("dmc", "system=helium&method=dmc&dt=0.03&walkers=50&warmup=400&steps=1000"),
    ("dmc-dot", "n=12&method=dmc&walkers=900&warmup=30&steps=40"),
    ("path", "system=oscillator&omega_y=3&tau=10&slices=40&walkers=12&warmup=300&steps=900"),
    ("scan", "system=hydrogen&kappa=0.9&method=dmc&scan=dt:0.02,0.04,0.08&walkers=30&steps=500"),
];
/// The shares of the work at which each was saved.
const STOPS: [f64; 6] = [0.0, 0.05, 0.2, 0.5, 0.8, 1.0];

#[test]
#[ignore = "wrote the fixtures, at commit 4ca10a7"]
fn record() {
    let pack = |name: &str, bytes: &[u8]| {
        fs::create_dir_all(path(name).parent().unwrap()).unwrap();
        let file = fs::File::create_new(path(name)).expect("fixtures are never rewritten");
        GzEncoder::new(file, Compression::best()).write_all(bytes).unwrap();
    };
    let results = |links: Vec<String>| -> String {
        links.par_iter().map(|link| outcome(link).to_json() + "\n").collect()
    };
    pack("results.jsonl.gz", results(links()).as_bytes());
    let interrupted = INTERRUPTED.map(|(_, link)| link.to_owned());
    pack("checkpoints/results.jsonl.gz", results(interrupted.into()).as_bytes());
    for (name, link) in INTERRUPTED {
        let mut session = session(link);
        let saved = STOPS.map(|stop| {
            while session.progress() < stop {
                on_threads(2, || session.advance(Duration::ZERO));
            }
            (session.progress(), session.checkpoint())
        });
        pack(&format!("checkpoints/{name}.gz"), &postcard::to_allocvec(&saved[..]).unwrap());
    }
}
