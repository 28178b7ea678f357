use crate::{LINKS, assert_bad_input, fingerprint, json, qmc, stderr, stdout};
use std::fs;

const HYDROGEN: &str = "system=hydrogen&kappa=1.2&walkers=64&steps=5000";

#[test]
fn one_link_gives_one_fingerprint_on_any_number_of_threads() {
    for link in LINKS {
        let [one, two, three] =
            ["1", "2", "3"].map(|n| qmc(&["run", link, "--json", "--threads", n]));
        assert_eq!(fingerprint(&one), fingerprint(&two), "{link}");
        assert_eq!(fingerprint(&one), fingerprint(&three), "{link}");
        assert_eq!(json(&three)["threads"], 3);
    }
}

#[test]
fn a_url_gives_the_right_energy() {
    let result = json(&qmc(&["run", &format!("https://example.org/?{HYDROGEN}#/check"), "--json"]));
    let [mean, error] = ["mean", "error"].map(|field| result["energy"][field].as_f64().unwrap());
    // E = kappa^2/2 - kappa.
    assert!((mean + 0.48).abs() < 4.0 * error && error < 2e-3, "{mean} ± {error}");
}

#[test]
fn a_bad_link_gets_one_line_that_names_the_key_and_what_is_allowed() {
    for (link, allowed) in [
        ("n=57", "from 1 to 56"),
        ("omega=-1", "from 0.01 to 10"),
        ("alpha=abc", "a number from"),
        ("omgea=1", "Did you mean `omega`?"),
        ("walkers=1e12", "from 1 to 100000"),
    ] {
        let output = qmc(&["run", link, "--json"]);
        assert_bad_input(&output, &[link, allowed]);
        assert_eq!(stderr(&output).lines().count(), 1);
    }
    assert_bad_input(&qmc(&["run", HYDROGEN, "--threads", "0"]), &["--threads"]);
}

#[test]
fn the_printed_link_reproduces_the_run() {
    let first = qmc(&["run", HYDROGEN]);
    let shared = stdout(&first).lines().find_map(|line| line.strip_prefix("Link: ")).unwrap();
    assert!(!stdout(&first).contains("Reproduced"));
    assert!(stdout(&qmc(&["run", shared])).contains("Reproduced exactly"));
    assert!(stderr(&qmc(&["run", shared, "--json"])).contains("Reproduced exactly"));
    let altered = qmc(&["run", &shared.replace("seed=1", "seed=2")]);
    assert!(altered.status.success() && !stdout(&altered).contains("Reproduced exactly"));
}

#[test]
fn warnings_are_printed_for_runs_and_for_points() {
    let single = qmc(&["run", "sampler=metropolis&dt=0.5&walkers=8&steps=100"]);
    assert!(stdout(&single).contains("Warning: dt=0.5 has no effect"), "{}", stdout(&single));
    let scan = qmc(&["run", "system=oscillator&ends=fixed&scan=slices:10,20&walkers=8&steps=5000"]);
    assert!(
        stdout(&scan).contains("Warning: There is a caveat at all 2 points. "),
        "{}",
        stdout(&scan)
    );
}

#[test]
fn out_writes_the_result_with_its_tables_and_charts() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path().join("new/folder");
    let printed = json(&qmc(&["run", HYDROGEN, "--json", "--out", folder.to_str().unwrap()]));
    let saved = fs::read(folder.join("result.json")).unwrap();
    assert_eq!(serde_json::from_slice::<serde_json::Value>(&saved).unwrap(), printed);
    let paths: Vec<_> = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    for extension in ["csv", "svg"] {
        assert!(paths.iter().any(|path| path.extension().unwrap() == extension));
    }
    assert!(paths.iter().all(|path| fs::read_to_string(path).unwrap().contains("kappa=1.2")));
}

#[test]
fn a_place_that_cannot_be_written_is_refused_before_the_run() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let inside = file.path().join("x");
    for flag in ["--out", "--checkpoint"] {
        let path = inside.to_str().unwrap();
        assert_bad_input(&qmc(&["run", "steps=1e9", flag, path]), &[path]);
    }
}

#[test]
fn the_help_has_valid_examples_and_every_key() {
    let (short, long) = (qmc(&["--help"]), qmc(&["run", "--help"]));
    for help in [&short, &long] {
        let examples: Vec<_> = stdout(help).split("qmc run '").skip(1).collect();
        assert!(examples.len() >= 2);
        for example in examples {
            qmc_lab::Link::parse(example.split('\'').next().unwrap()).unwrap();
        }
    }
    for key in qmc_lab::link::keys() {
        assert!(stdout(&long).contains(&format!("  {}: ", key.key)), "{}", key.key);
    }
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(stdout(&qmc(&["completions", shell])).contains("checkpoint"));
    }
}
