use crate::{assert_refused, canonical, parse};

#[test]
fn a_scan_is_written_in_canonical_form() {
    for (text, end) in [
        ("scan=Alpha:0,50:1.5:1e1", "&scan=alpha:0.5:1.5:10"),
        ("scan=steps%3A1e3%2C%202e3", "&scan=steps:1000,2000"),
        ("scan2=dt:1e-6:100:9:LOG", "&scan=dt:1e-6:100:9:log"),
        ("scan=n:2,6&scan2=omega:.1,1", "&scan=n:2,6&scan2=omega:0.1,1"),
    ] {
        assert!(canonical(text).ends_with(end), "{}", canonical(text));
    }
}

#[test]
fn defaults_that_differ_between_points_are_left_out() {
    let link = parse("scan=omega:0.1,1");
    assert_eq!(["omega", "alpha", "beta"].map(|key| link.value(key)), [None, None, None]);
    assert!(link.value("walkers").is_some());
}

#[test]
fn a_key_need_only_apply_to_some_points() {
    for (text, key) in [
        ("scan=jastrow:none,pade&beta=0.5", "beta"),
        ("scan=sampler:drift,metropolis&step=1&dt=0.1", "step"),
        ("scan=jastrow:none,pade&optimize=sr&fix=beta", "fix"),
        ("scan=system:dot,helium&z=3", "z"),
    ] {
        assert!(parse(text).notices().is_empty() && parse(text).value(key).is_some(), "{text}");
    }
}

#[test]
fn a_scanned_key_that_is_also_given_gets_a_notice() {
    let link = parse("alpha=0.9&scan=alpha:0.5:1.5:11");
    assert_eq!(link.notices(), ["alpha=0.9 has no effect, as alpha is scanned."]);
}

#[test]
fn bad_scans_are_refused() {
    assert_refused("scan=alpha", "scan", &["key:from:to:count"]);
    assert_refused("scan=alhpa:1,2", "scan", &["Did you mean `alpha`?"]);
    assert_refused("scan=n:2,57", "scan", &["n=57", "1 to 56"]);
    assert_refused("scan=omega:-1:1:3", "scan", &["omega=-1"]);
    assert_refused("scan=dt:0:1:3:log", "scan", &["above 0"]);
    assert_refused("scan=alpha:1,1.0", "scan", &["twice"]);
    assert_refused("system=bosons&scan=n:1 10", "scan", &["n=1 10"]);
    assert_refused("jastrow=none&scan=beta:1,2", "scan", &["no effect"]);
    assert_refused("scan=n:2,6&optimize=sr&fix=alpha,beta", "fix", &["nothing to optimise"]);
    assert_refused("scan=kappa:1,2", "scan", &["system=dot"]);
    assert_refused("scan=alpha:1,2&scan2=alpha:3,4", "scan2", &["same"]);
    assert_refused("scan=sampler:drift,metropolis&step=abc", "step", &["a number"]);
}

#[test]
fn a_scan_has_at_most_2500_points() {
    assert!(parse("scan=alpha:0.5:1.5:50&scan2=beta:0:1:50").is_scan());
    assert_refused("scan=alpha:0.5:1.5:51&scan2=beta:0:1:50", "scan2", &["2550", "2500"]);
    assert_refused("scan=alpha:0.5:1.5:1e12", "scan", &["2500"]);
}
