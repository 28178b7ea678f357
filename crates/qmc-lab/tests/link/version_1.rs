//! Links of format version 1 must keep their meaning, defaults included.
//!
//! Each entry of version_1.txt is a link, and beneath it its canonical form. To add one, append the
//! link and a blank line, then run `UPDATE_FIXTURES=1 cargo test -p qmc-lab --test link version_1`.
//! If that changes an older entry, the change needs a new `v`.

use crate::canonical;
use qmc_lab::Link;
use std::{env, fs, path::Path};

#[test]
fn old_links_open_with_the_same_settings() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/link/version_1.txt");
    let frozen = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let entries = frozen.split_terminator("\n\n").map(|e| e.split_once('\n').unwrap_or((e, "")));
    if env::var_os("UPDATE_FIXTURES").is_some() {
        let entries = entries.map(|(link, _)| [link, "\n", &canonical(link), "\n\n"].concat());
        return fs::write(&path, entries.collect::<String>()).unwrap();
    }
    assert!(entries.clone().count() >= 20);
    for (link, meaning) in entries {
        assert_eq!(canonical(link), meaning);
        assert_eq!(canonical(meaning), meaning);
    }
}

#[test]
fn the_most_walkers_are_those_of_release_1() {
    for (keys, most) in [
        ("n=20", 94672),
        ("n=56", 51911),
        ("n=56&jastrow=none", 52026),
        ("n=56&method=dmc", 12977),
        ("dim=3&n=40&jastrow=flex", 49517),
        ("system=helium&method=dmc", 38602),
        ("system=hydrogen&method=dmc", 40874),
        ("system=bosons&n=500", 5304),
        ("system=bosons&n=500&dim=1", 14982),
        ("system=bosons&n=500&a=0.01", 4336),
        ("system=bosons&n=500&a=0.01&method=dmc", 1084),
        ("system=oscillator", 19373),
        ("system=oscillator&slices=1e4&dim=2", 418),
    ] {
        let is_accepted = |walkers| Link::parse(&format!("{keys}&walkers={walkers}")).is_ok();
        assert!(is_accepted(most) && !is_accepted(most + 1), "{keys}");
    }
}
