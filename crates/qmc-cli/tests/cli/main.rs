//! The `qmc` binary, run as a user runs it.

mod check;
mod checkpoint;
#[cfg(feature = "mpi")]
mod cluster;
mod folder;
mod run;

use serde_json::Value;
use std::process::{Command, Output};
use std::time::{Duration, Instant};

const QMC: &str = env!("CARGO_BIN_EXE_qmc");

/// A short link of each kind, with walkers that do not divide evenly.
const LINKS: [&str; 8] = [
    "n=6&walkers=301&steps=200&warmup=100",
    "system=helium&optimize=sr&iterations=5&walkers=100&steps=300&warmup=100",
    "system=helium&method=dmc&walkers=300&steps=200&warmup=100",
    "system=custom&n=2&dim=3&potential=-2/r1-2/r2+1/r12&psi=exp(-a*(r1+r2))*(1+c*r12)&a=2&c=0.2\
     &optimize=sr&iterations=3&walkers=70&steps=200&warmup=100",
    "system=oscillator&tau=10&slices=40&walkers=41&steps=300&warmup=100",
    "scan=n:2,6&scan2=dim:2,3&walkers=20&steps=300&warmup=100",
    "n=5&jastrow=backflow&iterations=2&walkers=70&steps=100&warmup=100",
    "system=h2&scan=R:1:2:5&walkers=20&steps=100&warmup=100",
];

fn qmc(arguments: &[&str]) -> Output {
    Command::new(QMC).args(arguments).output().unwrap()
}

fn stdout(output: &Output) -> &str {
    std::str::from_utf8(&output.stdout).unwrap()
}

fn stderr(output: &Output) -> &str {
    std::str::from_utf8(&output.stderr).unwrap()
}

/// The one JSON value that a successful command printed.
fn json(output: &Output) -> Value {
    assert!(output.status.success(), "{}", stderr(output));
    serde_json::from_slice(&output.stdout).unwrap()
}

fn fingerprint(output: &Output) -> String {
    let fingerprint = json(output)["fingerprint"].as_str().unwrap().to_owned();
    assert_eq!(fingerprint.len(), 12);
    fingerprint
}

fn assert_bad_input(output: &Output, words: &[&str]) {
    assert_eq!((output.status.code(), stdout(output)), (Some(2), ""), "{}", stderr(output));
    for word in words {
        assert!(stderr(output).contains(word), "no `{word}` in: {}", stderr(output));
    }
}

fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(120), "timed out");
        std::thread::sleep(Duration::from_millis(5));
    }
}
