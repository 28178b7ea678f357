//! Seeded property tests over links made of the table's own keys.

use crate::form::{form, list, text};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use qmc_lab::{Link, Outcome, Session};
use std::sync::LazyLock;
use std::time::Duration;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

const SYSTEMS: [&str; 5] = ["dot", "helium", "hydrogen", "bosons", "oscillator"];

/// A key, with its choices, the ends of its range and some ordinary values.
type Palette = (&'static str, Vec<String>);

/// The keys of each system, from the table's own description of what is allowed.
static KEYS: LazyLock<[Vec<Palette>; 5]> = LazyLock::new(|| {
    SYSTEMS.map(|system| {
        let section = format!("system={system}");
        let keys = qmc_lab::link::keys().into_iter().filter(|key| {
            (key.section == section || !key.section.contains('=')) && key.key != "system"
        });
        let palette = |key: qmc_lab::link::KeyHelp| {
            let words = key.allowed.split([' ', ',', ';']).chain(["0.5", "1", "3"]);
            let reads = |word: &&str| {
                ["", "&dim=3"].iter().any(|dim| {
                    let link = Link::parse(&format!("{section}&{}={word}{dim}", key.key));
                    link.map_or_else(|error| error.message.contains("memory"), |_| true)
                })
            };
            (key.key, words.filter(reads).map(String::from).collect::<Vec<_>>())
        };
        keys.map(palette).filter(|(_, values)| !values.is_empty()).collect()
    })
});

/// Mostly valid links, some with one or two scans.
fn links() -> impl Strategy<Value = String> {
    let pairs = prop::collection::vec(any::<(Index, Index)>(), 0..9);
    (0..SYSTEMS.len(), pairs, select(&[0, 0, 0, 1, 1, 2][..])).prop_map(|(system, pairs, scans)| {
        let mut link = format!("system={}", SYSTEMS[system]);
        let mut used = Vec::new();
        for (key, value) in pairs {
            let (key, values) = key.get(&KEYS[system]);
            let at = value.index(values.len());
            let (first, second) = (&values[at], &values[(at + 1) % values.len()]);
            match used.len() {
                _ if used.contains(key) => continue,
                axis if axis < scans => {
                    link += &format!("&{}={key}:{first},{second}", ["scan", "scan2"][axis]);
                }
                _ => link += &format!("&{key}={first}"),
            }
            used.push(key);
        }
        link
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_canonical_link_reads_back_as_itself(text in links()) {
        if let Ok(link) = Link::parse(&text) {
            let canonical = link.to_string();
            prop_assert_eq!(crate::canonical(&canonical), canonical);
        }
    }

    #[test]
    fn any_text_gets_a_form_with_a_valid_link(
        start in links(),
        noise in "([a-z0-9=&:,.%#?+ ;e-]|\\PC|&scan=|&n=){0,24}",
    ) {
        let link = start + &noise;
        let form = form(&link);
        prop_assert_eq!(form["error"].is_null(), Link::parse(&link).is_ok());
        prop_assert!(Link::parse(text(&form["repaired"])).is_ok());
        prop_assert!(!list(&form["fields"]).is_empty());
    }

    #[test]
    fn an_edit_changes_nothing_that_it_need_not(text in links()) {
        if let Ok(link) = Link::parse(&text) && let Some(seed) = link.value("seed") {
            let edited = qmc_lab::link::edit(&link.to_string(), "seed", &seed);
            prop_assert_eq!(crate::canonical(&edited), link.to_string());
        }
    }

    #[test]
    fn an_edit_leaves_every_default_free_to_follow(text in links()) {
        if let Ok(link) = Link::parse(&text) && !link.is_scan() {
            let edited = qmc_lab::link::edit(&link.to_string(), "seed", "");
            // These are kept even where another key implies them.
            let is_implied = |pair: &&str| {
                ["sampler=", "jastrow=", "dim=", "steps=auto"].iter().any(|key| pair.starts_with(key))
            };
            for pair in edited.split('&').skip(1).filter(|pair| !is_implied(pair)) {
                let without = Link::parse(&edited.replace(&format!("&{pair}"), ""));
                let is_same = without.is_ok_and(|other| other.to_string() == link.to_string());
                prop_assert!(!is_same, "{edited} pins {pair}");
            }
        }
    }
}

/// Runs a link to its end, or for ten batches if it needs over 2000, and checks every number of the result.
fn run_or_refuse(text: &str) -> Result<(), TestCaseError> {
    let mut session = match Link::parse(text).map_err(Into::into).and_then(|l| Session::new(&l)) {
        Ok(session) => session,
        Err(error) => {
            prop_assert!(error.to_string().ends_with(['.', '?']), "{text}: {error}");
            return Ok(());
        }
    };
    for batch in 0.. {
        session.advance(Duration::ZERO);
        let is_long = batch >= 10 && session.progress() < batch as f64 / 2000.0;
        if session.is_finished() || is_long {
            break;
        }
    }
    // Reading a result back refuses any number that is not finite.
    let read_back = Outcome::from_json(&session.outcome().to_json());
    prop_assert!(read_back.is_ok(), "{text}: {:?}", read_back.err());
    Ok(())
}

/// Adds a small size wherever the link states none, so that most runs reach their end.
fn shortened(mut link: String) -> String {
    for (key, small) in [("walkers", 3), ("steps", 20), ("warmup", 10), ("iterations", 2)] {
        if !link.contains(key) {
            link += &format!("&{key}={small}");
        }
    }
    link
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_link_runs_to_a_finite_result_or_is_refused(text in links().prop_map(shortened)) {
        // The next test has the most walkers, which take a second each time.
        run_or_refuse(&text.replace("100000&", "1001&").replace("100000,", "1001,"))?;
    }
}

#[test]
fn the_ends_of_every_range_run_to_a_finite_result_or_are_refused() {
    for (system, keys) in SYSTEMS.iter().zip(&*KEYS) {
        for (key, values) in keys {
            let contexts = match *key {
                "rate" => &["&optimize=descent"][..],
                "iterations" | "fix" => &["&optimize=sr"],
                "method" => &[""],
                _ if *system == "oscillator" => &[""],
                _ => &["", "&method=dmc"],
            };
            for (value, context) in values.iter().flat_map(|v| contexts.iter().map(move |c| (v, c)))
            {
                let link = shortened(format!("system={system}&{key}={value}{context}"));
                run_or_refuse(&link).unwrap();
            }
        }
    }
}
