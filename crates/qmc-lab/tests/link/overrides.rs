//! Keys that are changed in a link, by Python's keywords or by a control.

use crate::{assert_refused, canonical, parse, value};
use qmc_lab::link::{edit, with_keys};

fn changed(link: &str, keys: &[(&str, &str)]) -> Result<qmc_lab::Link, qmc_lab::LinkError> {
    with_keys(link, &Vec::from_iter(keys.iter().map(|&(key, to)| (key.into(), to.into()))))
}

fn psi(link: &qmc_lab::Link) -> [Option<String>; 5] {
    ["jastrow", "kappa", "beta", "alpha", "psi"].map(|key| link.value(key))
}

#[test]
fn a_change_of_method_or_sampling_keeps_the_trial_function() {
    for (link, key, to) in [
        ("system=helium&method=dmc", "method", "vmc"),
        ("system=helium&jastrow=none&method=dmc&kappa=2", "method", "vmc"),
        ("system=helium", "method", "dmc"),
        ("system=custom&potential=x^4", "method", "dmc"),
        ("system=helium&method=dmc", "scan", "method:vmc,dmc"),
        ("n=6", "seed", "2"),
    ] {
        let after = changed(&canonical(link), &[(key, to)]).unwrap();
        assert_eq!(psi(&after), psi(&parse(link)), "{link}");
    }
    let unguided = canonical("system=custom&potential=x^4&method=dmc");
    assert_eq!(changed(&unguided, &[("method", "vmc")]).unwrap_err().key.unwrap(), "psi");
}

#[test]
fn the_defaults_of_a_canonical_link_follow_a_change_of_the_system() {
    for (link, key, to) in [
        ("n=2", "n", "6"),
        ("n=2", "jastrow", "none"),
        ("n=2", "scan", "omega:0.1,1"),
        ("system=helium&method=dmc", "z", "3"),
    ] {
        let after = changed(&canonical(link), &[(key, to)]).unwrap().to_string();
        let kept = link.strip_prefix("n=2").unwrap_or(link);
        assert_eq!(after, canonical(&format!("{kept}&{key}={to}")));
    }
}

#[test]
fn what_a_short_link_states_is_obeyed_though_it_is_the_default() {
    let link = "system=helium&method=dmc&kappa=2&dt=0.01";
    let after = changed(link, &[("z", "3")]).unwrap();
    assert_eq!(["kappa", "dt"].map(|key| after.value(key).unwrap()), ["2", "0.01"]);

    let in_dmc = edit("system=helium&kappa=2", "method", "dmc");
    assert_eq!(value(&edit(&in_dmc, "method", "vmc"), "kappa"), "2");
}

#[test]
fn an_error_without_an_energy_is_no_target() {
    for link in ["error=1e-5", "check=0123456789ab&error=1e-5"] {
        assert_refused(link, "error", &["use `target_error`"]);
    }
    assert!(changed("n=2", &[("error", "1e-5")]).is_err());
    assert_eq!(parse("energy=3&error=1e-5").claim().error, Some(1e-5));
}

#[test]
fn the_punctuation_of_a_sentence_is_no_part_of_its_link() {
    let shared =
        format!("{}&engine=1&check=0123456789ab&energy=3.0003&error=0.0001", canonical(""));
    for link in [&shared, "n=6&omega=0.5", "method=dmc", "scan=omega:0.5,1"] {
        for mark in [".", ")", ").", ",", ";", "%29", "]"] {
            let (with, without) = (parse(&format!("{link}{mark}")), parse(link));
            assert_eq!((with.to_string(), with.claim()), (without.to_string(), without.claim()));
        }
    }
    assert_eq!(value("system=custom&psi=exp(-x^2).", "psi"), "exp(-x^2)");
    assert_refused("system=custom&potential=2*x^2+1)", "potential", &["never opened"]);
    assert_refused("omega=0.5)&n=6", "omega", &["not allowed"]);
}
