//! Links shared from a finished run, and results read back from JSON.

use crate::{EVERY_KIND, outcome, session};
use qmc_lab::{Agreement, Link, Outcome, verdict};
use serde_json::{Value, json};

const LINK: &str = "system=helium&walkers=16&steps=1000";

fn judge(link: &str) -> Option<(Agreement, String)> {
    let found = verdict(&Link::parse(link).unwrap(), &outcome(link))?;
    Some((found.agreement, found.message))
}

#[test]
fn a_shared_link_reproduces_exactly() {
    let exact = "n=6&coulomb=off&alpha=1&omega=0.28&walkers=4&steps=100";
    for link in [LINK, exact, EVERY_KIND[9]] {
        let (agreement, message) = judge(&outcome(link).share_link()).unwrap();
        assert_eq!(agreement, Agreement::Exact, "{message}");
        assert!(message.starts_with("Reproduced exactly"));
    }
}

#[test]
fn there_is_no_verdict_without_a_claim_or_a_finished_run() {
    assert_eq!(judge(LINK), None);
    let shared = outcome(LINK).share_link();
    let unfinished = session(&shared).outcome();
    assert_eq!(verdict(&Link::parse(&shared).unwrap(), &unfinished), None);
    assert_eq!(unfinished.share_link(), unfinished.link());
}

#[test]
fn a_difference_is_explained() {
    let check = outcome(LINK).fingerprint().to_owned();
    for (claim, agreement, words) in [
        (
            "engine=77&check=000000000000&energy=-2.891&error=0.01",
            Agreement::Consistent,
            "engine 77",
        ),
        ("engine=77&check=000000000000&energy=-2.8&error=0.001", Agreement::Different, "differ by"),
        ("check=000000000000&energy=-2.891&error=0.01", Agreement::Different, "edited"),
        (&format!("check={check}&energy=-3&error=0.001"), Agreement::Different, "not this run's"),
        (&format!("check={check}&energy=-2.88&error=0.01"), Agreement::Different, "not this run's"),
        ("energy=-2.891&error=0.01", Agreement::Consistent, "agree within"),
    ] {
        let (found, message) = judge(&format!("{LINK}&{claim}")).unwrap();
        assert!(found == agreement && message.contains(words), "{claim}: {message}");
    }
}

#[test]
fn every_kind_of_result_survives_json() {
    for link in EVERY_KIND {
        let result = outcome(link);
        assert_eq!(Outcome::from_json(&format!("\u{feff}{}", result.to_json())), Ok(result));
    }
}

#[test]
fn an_inconsistent_result_is_refused_by_name() {
    let [run, scan] = [LINK, EVERY_KIND[9]].map(|link| json!(outcome(link)));
    for (result, field, value, named) in [
        (&run, "/trace/value", json!([1.0]), "trace"),
        (&run, "/energy/mean", json!(1e300), "energy"),
        (&run, "/energy/error", json!(-1.0), "energy"),
        (&run, "/variance", Value::Null, "line 1"),
        (&run, "/analysis/blocking/chosen", json!(99), "blocking"),
        (&run, "/densities/map/size", json!(u64::MAX), "densities"),
        (&run, "/densities/radial/exact", json!([]), "densities"),
        (&scan, "/axes", json!([]), "axes"),
        (&scan, "/axes/0/numbers", json!([0.1]), "axes"),
        (&scan, "/points/1/position", json!([3]), "position"),
        (&scan, "/points/0/dmc/population/time", json!([]), "population"),
    ] {
        let mut altered = result.clone();
        *altered.pointer_mut(field).unwrap() = value;
        let message = Outcome::from_json(&altered.to_string()).unwrap_err().to_string();
        assert!(message.contains(named), "{field}: {message}");
    }
    for text in ["", "[]", "{}", "energy,error"] {
        assert!(Outcome::from_json(text).is_err());
    }
}
