//! Writes a release's fixtures: `RELEASE=3 cargo test -p qmc-lab --test runs -- --ignored record`.

use super::path;
use crate::{on_threads, outcome, session};
use flate2::{Compression, write::GzEncoder};
use rayon::prelude::*;
use std::{fs, io::Write, time::Duration};

const HELIUM: &str = "system=custom&n=2&dim=3&potential=-2/r1-2/r2+1/r12\
                      &psi=exp(-a*(r1+r2))*(1+c*r12)&a=1.85&c=0.366";

/// Every system, trial function, method and kind of scan.
fn links() -> Vec<String> {
    let variational = [
        "n=1",
        "n=2",
        "n=3&omega=0.28",
        "n=4&spin=0&sampler=metropolis",
        "n=7&spin=1.5",
        "n=14&dim=3&omega=2",
        "n=3&jastrow=flex&iterations=30",
        "n=3&jastrow=backflow&iterations=30",
        "n=12&jastrow=backflow&optimize=none",
        "system=helium&optimize=sr&window=10",
        "system=bosons&a=0.0043&gamma=2.82843",
        "system=custom&potential=x^4&psi=exp(-a*x^2)&a=0.9",
        "system=custom&potential=x^2/2&psi=max(0,a^2-x^2)&a=2",
        "system=custom&dim=2&potential=((x-1000)^2+y^2)/2&psi=exp(-0.4*((x-1000)^2+y^2))",
        HELIUM,
        &format!("{HELIUM}&optimize=sr"),
        &format!("{HELIUM}&optimize=descent&iterations=10&fix=c&sampler=metropolis"),
        "system=helium-triplet",
        "system=lithium",
        "system=beryllium",
        "system=neon",
        "system=h2plus",
        "system=h2",
        "system=lih",
        "system=double-dot&omega=0.5&R=2.5",
        "system=morse",
        "system=quartic",
        "system=rbm",
    ];
    let diffusing = [
        "n=2",
        "n=5&omega=0.5",
        "n=3&jastrow=backflow&iterations=20",
        "system=helium",
        "system=bosons&n=5&a=0.433",
        "system=custom&potential=x^4-2.5*x^2",
        HELIUM,
        "system=h2&R=2.2",
        "system=lithium",
    ];
    let paths = [
        "system=oscillator&tau=20&slices=60",
        "system=oscillator&omega_y=3&tau=20&slices=200&moves=staging",
        "system=custom&potential=x^4-2.5*x^2&method=pimc&tau=20&slices=200",
        "system=custom&dim=3&potential=r^2/2+z^4&method=pimc&tau=10&slices=40&moves=one",
        "system=quartic&method=pimc&tau=10&slices=100",
    ];
    let scans = [
        "scan=n:1:4:4",
        "n=4&scan=spin:0,1,2",
        "scan=dim:2,3&scan2=n:2,4&spin=auto",
        "scan=dim:2,3&scan2=n:2,5",
        "system=h2plus&scan=R:1.2:3.2:6",
        "system=custom&potential=K*x^4&psi=exp(-k*x^2)&scan=K:1,2&scan2=k:0.8,1",
        "system=helium&method=dmc&scan=dt:0.02,0.04,0.08",
    ];
    let sized = |links: &[&str], size: &str| {
        Vec::from_iter(links.iter().map(|link| format!("{link}&{size}")))
    };
    [
        sized(&variational, "walkers=64&warmup=200&steps=600"),
        sized(&diffusing, "method=dmc&walkers=128&warmup=600&steps=3000"),
        sized(&paths, "walkers=32&warmup=500&steps=600"),
        sized(&scans, "walkers=40&warmup=300&steps=1000"),
    ]
    .concat()
}

/// Between them, these runs pass through every kind of stage.
fn interrupted() -> Vec<(&'static str, String)> {
    let runs = [
        ("open-shell", "n=5&spin=1.5&walkers=140&warmup=300&steps=900&window=20"),
        ("few-walkers", "system=bosons&n=5&a=0.1&gamma=2&walkers=3&warmup=300&steps=3000"),
        ("typed", &format!("{HELIUM}&walkers=40&warmup=200&steps=1000")),
        ("typed-sr", &format!("{HELIUM}&optimize=sr&iterations=20&walkers=40&steps=9000")),
        ("backflow", "n=3&jastrow=backflow&iterations=12&walkers=32&warmup=300&steps=4000"),
        ("dmc", "system=helium&method=dmc&dt=0.03&walkers=50&warmup=400&steps=2000"),
        ("dmc-typed", "system=h2&method=dmc&walkers=64&warmup=500&steps=2500"),
        ("dmc-flat", "system=custom&potential=(x-9)^4&method=dmc&walkers=99&warmup=400&steps=3000"),
        ("path", "system=oscillator&tau=10&slices=40&moves=staging&walkers=12&steps=2000"),
        ("ring", "system=quartic&method=pimc&tau=10&slices=60&walkers=40&warmup=200&steps=900"),
        ("scan", "system=hydrogen&scan=kappa:0.8,0.9,1.2&optimize=sr&walkers=16&steps=9000"),
    ];
    runs.map(|(name, link)| (name, link.into())).into()
}

/// The shares of the work at which each is saved.
const STOPS: [f64; 6] = [0.0, 0.05, 0.2, 0.5, 0.8, 1.0];

#[test]
#[ignore = "is run once for each release"]
fn record() {
    let release = std::env::var("RELEASE").expect("RELEASE is its number").parse().unwrap();
    let pack = |name: &str, bytes: &[u8]| {
        fs::create_dir_all(path(release, name).parent().unwrap()).unwrap();
        let file = fs::File::create_new(path(release, name)).expect("they are never rewritten");
        GzEncoder::new(file, Compression::best()).write_all(bytes).unwrap();
    };
    let results = |links: Vec<String>| -> String {
        links.par_iter().map(|link| outcome(link).to_json() + "\n").collect()
    };
    pack("results.jsonl.gz", results(links()).as_bytes());
    let unbroken = interrupted().into_iter().map(|(_, link)| link).collect();
    pack("checkpoints/results.jsonl.gz", results(unbroken).as_bytes());
    for (name, link) in interrupted() {
        let mut session = session(&link);
        let saved = STOPS.map(|stop| {
            while session.progress() < stop {
                on_threads(2, || session.advance(Duration::ZERO));
            }
            (session.progress(), session.checkpoint())
        });
        pack(&format!("checkpoints/{name}.gz"), &postcard::to_allocvec(&saved[..]).unwrap());
    }
}
