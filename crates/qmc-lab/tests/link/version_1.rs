//! Links of releases 1 and 2, which have `v=1`, keep their text and their meaning.
//!
//! Each entry of version_1.txt is a link as it was typed, and beneath it as it was stored.

use crate::canonical;
use qmc_lab::Link;

fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    let entries = include_str!("version_1.txt").split_terminator("\n\n");
    assert!(entries.clone().count() >= 60);
    entries.map(|entry| entry.split_once('\n').unwrap())
}

#[test]
fn a_stored_link_keeps_its_text() {
    entries().for_each(|(_, stored)| assert_eq!(canonical(stored), stored));
}

#[test]
fn a_typed_link_differs_only_in_what_it_leaves_to_the_plan() {
    // The hydride ion's default trial function for DMC is a better one now.
    for (typed, stored) in entries().filter(|entry| entry.0 != "system=helium&z=1&method=dmc") {
        // And these have their old form as a choice.
        let typed = &typed.replace("system=oscillator", "system=oscillator&ends=fixed");
        let typed = if typed == "system=rbm" { "system=rbm&hidden=2" } else { typed };
        let is_kept = |pair: &&str| {
            let is_left =
                pair.starts_with("dt=") && !typed.contains("dt=") && stored.contains("=dmc");
            !is_left
                && !pair.split_inclusive('=').next().is_some_and(|key| {
                    ["iterations=", "tau=", "slices="].contains(&key) && !typed.contains(key)
                })
                && !["v=", "ends=", "steps=", "warmup=", "walkers="]
                    .iter()
                    .any(|key| pair.starts_with(key))
        };
        let meaning = |link: &str| Vec::from_iter(link.split('&').filter(is_kept)).join("&");
        assert_eq!(meaning(&canonical(typed)), meaning(stored));
    }
}

#[test]
fn its_oscillator_has_fixed_ends_and_keeps_them_when_it_is_changed() {
    let (_, stored) = entries().find(|entry| entry.1.contains("system=oscillator")).unwrap();
    assert_eq!(Link::parse(stored).unwrap().value("ends").as_deref(), Some("fixed"));
    let changed = canonical(&qmc_lab::link::edit(stored, "seed", "5"));
    assert!(changed.starts_with("v=2&") && changed.contains("&ends=fixed&"), "{changed}");
    assert!(canonical("system=oscillator").contains("&ends=ring&"));
}

#[test]
fn the_most_walkers_that_release_1_took_are_taken() {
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
        ("system=bosons&n=500&method=dmc", 1326),
        ("system=oscillator", 19373),
        ("system=oscillator&slices=1e4&dim=2", 418),
    ] {
        Link::parse(&format!("{keys}&walkers={most}"))
            .unwrap_or_else(|error| panic!("{keys}: {error}"));
    }
}
