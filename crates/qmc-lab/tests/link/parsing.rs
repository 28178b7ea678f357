use crate::{assert_refused, canonical, parse, value};
use qmc_lab::Link;

#[test]
fn the_canonical_link_spells_out_every_key_that_applies() {
    assert_eq!(
        canonical("steps=2e4&beta=.557&n=6&alpha=0.9240&walkers=256&warmup=500"),
        "v=2&system=dot&n=6&dim=2&omega=1&coulomb=on&jastrow=pade&alpha=0.924&beta=0.557\
         &method=vmc&optimize=none&sampler=drift&moves=one&dt=auto&laplacian=analytic\
         &force=analytic&walkers=256&steps=20000&warmup=500&seed=1"
    );
    assert!(canonical("").starts_with("v=2&system=dot&n=2&dim=2&omega=1&"));
}

#[test]
fn links_from_mail_and_chat_give_the_same_run() {
    let clean = canonical("system=helium&kappa=1.85&dt=1e-2&steps=100000");
    for text in [
        "?system=helium&kappa=1.85&dt=0.01&steps=1e5",
        "SYSTEM=Helium&Kappa=1.85&DT=1E-2&steps=1E5",
        " system = helium & kappa = 1.85 & dt = 0.01 & steps = 100 000 \n",
        "system=helium&kappa=1.8\r\n5&dt=0.01&steps=1e+5",
        "system=helium&amp;kappa=1.85&AMP;dt=0.01&amp;amp;steps=1e5",
        "system=helium&#38;kappa=1.85&#x26;dt=0.01&amp%3Bsteps=1e5",
        "system=%68elium&kappa=1%2E85&dt=%200.01&steps=1e%2B5",
        "system=helium&kappa=1%252C85&dt=0.01&steps=1e5",
        "system%3Dhelium%26kappa%3D1.85%26dt%3D0.01%26steps%3D1e5",
        "https%3A%2F%2Fexample.org%2F%3Fsystem%3Dhelium%26kappa%3D1.85%26dt%3D0.01%26steps%3D1e5",
        "system=helium&kappa=1,85&dt=1e\u{2212}2&steps=100\u{202f}000",
        "system=helium&kappa=1.85\u{200b}&dt=1e%E2%88%922&steps=1e5",
        "utm_source=a%26n%3D7&system=helium&kappa=1.85&dt=0.01&steps=1e5&fbclid=A&UTM_term=x&fbclid=B",
        "system=helium&&kappa=1.85&kappa=1,850&dt=0.01&steps=1e5&steps=100000&",
        "https://example.org/a/b/?system=helium&kappa=1.85&dt=0.01&steps=1e5#/lessons/x?n=7",
        "<file:///qmc-lab.html?v=2&system=helium&kappa=1.85&dt=0.01&steps=1e5&embed=1>",
    ] {
        assert_eq!(canonical(text), clean, "{text}");
    }
    assert_eq!(canonical("https://example.org/lab/"), canonical(""));
}

#[test]
fn a_bad_value_is_named_with_what_is_allowed() {
    assert_refused("n=57", "n", &["n=57", "from 1 to 56"]);
    assert_refused("n=10&dim=3", "n", &["dim=3", "8, 9, 12"]);
    assert_refused("omega=-1", "omega", &["omega=-1", "from 0.01 to 10"]);
    assert_refused("omega=\u{2212}1", "omega", &["omega=-1"]);
    assert_refused("alpha=abc", "alpha", &["alpha=abc", "a number from"]);
    assert_refused("walkers=1e12", "walkers", &["walkers=1e12", "1 to 100000"]);
    assert_refused("steps=10,000", "steps", &["thousands separator"]);
    assert_refused("seed=18446744073709551616", "seed", &["18446744073709551615"]);
    assert_refused("sampler=metroplis", "sampler", &["drift or metropolis", "`metropolis`?"]);
    assert_refused("system=helum&kappa=2", "system", &["Did you mean `helium`?"]);
    assert_refused("system=bosons&dim=2&a=0.1", "a", &["with dim=2", "must be 0"]);
    assert_refused("method=dmc&sampler=metropolis", "sampler", &["method=dmc", "drift"]);
    assert_refused("system=oscillator&method=vmc", "method", &["system=oscillator", "pimc"]);
    assert_refused("optimize=sr&fix=kappa", "fix", &["alpha, beta"]);
    assert_refused("optimize=sr&fix=beta,alpha", "fix", &["nothing to optimise"]);
    for text in ["nan", "inf", "1e999", "", "1,2,3", "0x1"] {
        assert_refused(&format!("omega={text}"), "omega", &["a number"]);
    }
}

#[test]
fn unknown_and_repeated_keys_are_refused() {
    assert_refused("omgea=1", "omgea", &["Did you mean `omega`?"]);
    assert_refused("optimise=sr", "optimise", &["Did you mean `optimize`?"]);
    assert_refused("colour=red", "colour", &["red", "omega", "walkers"]);
    assert_refused("helium", "helium", &["key=value"]);
    assert_refused("omega=1&omega=2", "omega", &["twice", "1", "2"]);
    assert_refused("seed=9007199254740992&seed=9007199254740993", "seed", &["twice"]);
    assert_refused("future=1&v=3", "v", &["newer version"]);
    assert_refused("v=0", "v", &["from 1 to 2"]);
}

#[test]
fn a_key_that_does_not_apply_is_never_passed_over_in_silence() {
    assert_refused(
        "system=helium&omega=1",
        "omega",
        &["system=helium", "dot, oscillator or double-dot"],
    );
    assert_refused("jastrow=none&beta=abc", "beta", &["a number"]);
    for (text, key, notice) in [
        ("jastrow=none&beta=3", "beta", "beta=3 has no effect with jastrow=none."),
        ("sampler=metropolis&dt=0.1", "dt", "dt=0.1 has no effect with sampler=metropolis."),
        ("optimize=sr&rate=2", "rate", "rate=2 has no effect with optimize=sr."),
        ("system=bosons&dim=2&gamma=2", "gamma", "gamma=2 has no effect with dim=2."),
    ] {
        assert_eq!(parse(text).notices(), [notice]);
        assert_eq!(parse(text).value(key), None);
    }
    assert_eq!(parse("jastrow=none&optimize=sr&fix=beta").notices().len(), 1);
    assert!(parse("system=bosons&n=100&dim=2&a=0&gamma=1&beta=1").notices().is_empty());
}

#[test]
fn a_key_implies_the_setting_that_gives_it_a_meaning() {
    assert_eq!(value("step=1e-4", "sampler"), "metropolis");
    assert_eq!(value("system=oscillator&omega_y=10", "dim"), "2");
    assert_eq!(value("coulomb=off", "jastrow"), "none");
    assert_eq!(value("coulomb=off&beta=1", "jastrow"), "pade");
    assert_eq!(value("jastrow=flex", "optimize"), "sr");
    assert_eq!(value("system=helium&z=3&jastrow=flex", "kappa"), "3");
    assert_eq!(value("system=bosons&gamma=2.82843", "beta"), "2.82843");
}

#[test]
fn a_claim_is_kept_apart_from_the_run() {
    let link = parse("engine=1&check=9F3A61C07BE2&energy=\u{2212}2.5e+0&error=4e-5");
    let claim = link.claim();
    assert_eq!((claim.engine, claim.check.as_deref()), (Some(1), Some("9f3a61c07be2")));
    assert_eq!((claim.energy, claim.error), (Some(-2.5), Some(4e-5)));
    assert_eq!(link.to_string(), canonical(""));
    assert_refused("check=9f3a", "check", &["12 hexadecimal"]);
    assert_refused("error=-1", "error", &["0 or more"]);
}

#[test]
fn limits_are_stated_when_they_are_passed() {
    let error = Link::parse(&format!("utm_x={}", "a".repeat(1_000_000))).unwrap_err();
    assert!(error.message.contains("16000"), "{error}");
    assert_refused("steps=1000000001", "steps", &["1000000000"]);
    assert_refused("warmup=1e10", "warmup", &["1000000000"]);
    assert_refused("system=bosons&n=501", "n", &["500"]);
    assert_refused("system=bosons&n=500&a=2", "a", &["0.6"]);
}

#[test]
fn a_run_too_large_for_memory_is_told_how_many_walkers_fit() {
    for run in ["system=bosons&n=500", "n=56&method=dmc", "system=oscillator&slices=1e4"] {
        let error = Link::parse(&format!("{run}&walkers=1e5")).unwrap_err();
        assert!(error.message.contains("170 MiB"), "{error}");
        let most = error.message.trim_end_matches('.').rsplit(' ').next().unwrap();
        let most: u64 = most.parse().unwrap();
        assert!(most >= 500, "{error}");
        parse(&format!("{run}&walkers={most}"));
        assert_refused(&format!("{run}&walkers={}", most + 1), "walkers", &["memory"]);
    }
}

#[test]
fn messages_are_short_and_hold_no_control_codes() {
    let error = Link::parse(&format!("alpha=%1B[2J{}", "x".repeat(5000))).unwrap_err();
    assert!(error.message.len() < 200 && !error.message.contains('\u{1b}'), "{error}");
}

#[test]
fn fractions_and_greek_keys_mean_what_they_say() {
    let canonical = |text: &str| qmc_lab::Link::parse(text).unwrap().to_string();
    for (typed, plain) in [
        ("ω=1/4&β=1/2&α=0.9", "omega=0.25&beta=0.5&alpha=0.9"),
        ("%CF%89=1%2F8&method=dmc&Δt=1/50", "omega=0.125&method=dmc&dt=0.02"),
        ("system=oscillator&ω_y=2&τ=30", "system=oscillator&omega_y=2&tau=30"),
        ("optimize=sr&fix=β&scan=ω:1/4:1/2:3", "optimize=sr&fix=beta&scan=omega:0.25:0.5:3"),
        ("system=helium&scan=κ:3/2,2", "system=helium&scan=kappa:1.5,2"),
        ("system=custom&psi=exp(-α*x^2)&α=1/2", "system=custom&psi=exp(-alpha*x^2)&alpha=0.5"),
    ] {
        assert_eq!(canonical(typed), canonical(plain));
    }
    assert!(qmc_lab::Link::parse("omega=1/0").unwrap_err().message.contains("1/0 is not allowed"));
}
