//! `qmc block` and `qmc probe`.

use crate::{QMC, assert_bad_input, json, qmc, stdout};
use std::io::Write;
use std::process::{Command, Output, Stdio};

fn block(content: &str, flags: &[&str]) -> Output {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, content).unwrap();
    qmc(&[&["block", file.path().to_str().unwrap()], flags].concat())
}

fn piped(arguments: &[&str], input: &[u8]) -> Output {
    let mut command = Command::new(QMC);
    let mut child =
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    child.wait_with_output().unwrap()
}

#[test]
fn block_analyses_a_file_or_a_pipe() {
    let table = "step,Energy,radius\n1,9,5\n2,2.5,1\n3,3.5,2\n";
    let result = json(&block(table, &["--json", "--skip", "1"]));
    assert_eq!(
        ["count", "mean", "error", "tau"].map(|key| result[key].as_f64().unwrap()),
        [2.0, 3.0, 0.5, 1.0]
    );
    assert_eq!(result["warnings"][0]["code"], "too_short");
    assert_eq!(json(&piped(&["block", "-", "--json", "--skip", "1"], table.as_bytes())), result);
    assert_eq!(json(&block(table, &["--json", "--column", "radius", "--skip=1"]))["mean"], 1.5);
    assert!(stdout(&block(table, &[])).contains("note: Column 2 “Energy” is analysed"));
}

#[test]
fn block_names_the_fault_and_the_flag_that_settles_it() {
    assert_bad_input(&block("3.1\nnan\n2.9\n", &["--json"]), &["Line 2", "nan"]);
    assert_bad_input(&block("a b\n1.5 7\n1.2 9\n1.3 8\n", &[]), &["1 “a”, 2 “b”", "--column"]);
    let doubtful = "Energy, Ha\n3,25\n2,75\n";
    assert_bad_input(&block(doubtful, &[]), &["Line 2", "--decimal comma"]);
    assert_eq!(json(&block(doubtful, &["--decimal", "comma", "--json"]))["mean"], 3.0);
    assert_bad_input(&qmc(&["block", "no such file"]), &["cannot read", "no such file"]);
}

#[test]
fn block_offers_and_takes_walkers_weights_and_records() {
    let mean = |content: &str, flags: &[&str]| {
        json(&block(content, &[flags, &["--json"]].concat()))["mean"].as_f64().unwrap()
    };
    let table = "9 2.5 4.5\n9 1.5 3.5\n";
    assert_bad_input(&block(table, &[]), &["--walkers rows"]);
    assert_eq!(mean(table, &["--walkers", "rows", "--skip", "1"]), 3.0);
    assert!((mean(table, &["--walkers", "columns", "--skip", "1"]) - 14.0 / 3.0).abs() < 1e-14);
    assert_bad_input(&block(table, &["--walkers", "rows", "--column", "2"]), &["no column"]);

    let weighted = "E Weight n\n2 3 1\n6 1 3\n";
    assert_eq!(mean(weighted, &[]), 3.0);
    assert_eq!(mean(weighted, &["--weights", "none"]), 4.0);
    assert_eq!(mean(weighted, &["--weights", "n"]), 5.0);

    let records = "2.25\n7\n3.75\n9\n";
    assert_bad_input(&block(records, &["--record", "2"]), &["--record 2 with --column"]);
    assert_eq!(mean(records, &["--record", "2", "--column", "1"]), 3.0);
    assert_bad_input(&block(records, &["--record", "0"]), &["at least 1"]);
    assert_bad_input(&block("inf\n2.5\n3.5\n", &[]), &["--skip 1"]);
}

#[test]
fn probe_prints_twelve_digits_or_json() {
    let arguments = ["probe", "n=2&alpha=1&beta=0.4", "--at", "-3 0; 0 4"];
    let text = qmc(&arguments);
    assert!(stdout(&text).contains("-10.8333333333\n") && stdout(&text).contains("1 (spin up)"));

    let result =
        json(&qmc(&[&arguments[..], &["--json", "--move", "2", "--to", "-0 -4"]].concat()));
    let number = |pointer: &str| result.pointer(pointer).unwrap().as_f64().unwrap();
    let kinetic = number("/local_energy") - 12.7;
    for (pointer, expected) in [
        ("/log_psi", -12.5 + 5.0 / 3.0),
        ("/force/1/1", -8.0 + 8.0 / 45.0),
        ("/kinetic", kinetic),
        ("/external", 12.5),
        ("/interaction", 0.2),
        ("/move/psi_ratio", 1.0),
    ] {
        assert!((number(pointer) - expected).abs() < 1e-13, "{pointer}");
    }
    let text = "-3,0\r\n0,4\r\n";
    let utf16 = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [text.as_bytes().to_vec(), utf16] {
        let from_pipe = json(&piped(&["probe", arguments[1], "--at", "-", "--json"], &input));
        assert_eq!(from_pipe["force"], result["force"]);
    }
}

#[test]
fn probe_draws_cases() {
    assert_eq!(
        json(&qmc(&["probe", "n=6", "--cases", "3", "--json"])).as_array().unwrap().len(),
        3
    );
    let table = qmc(&["probe", "system=helium", "--cases", "3", "--csv"]);
    assert!(
        stdout(&table).starts_with("x1,y1,z1,x2,y2,z2,log_psi,")
            && stdout(&table).lines().count() == 4
    );
}

#[test]
fn probe_refuses_bad_input() {
    assert_bad_input(&qmc(&["probe", "n=57", "--at", "1 1"]), &["n=57"]);
    assert_bad_input(&qmc(&["probe", "n=2", "--at", "1 1"]), &["2 rows of 2 numbers"]);
    assert_bad_input(&qmc(&["probe", "n=2", "--at", "1 1; 1 1"]), &["same point"]);
    assert_bad_input(&qmc(&["probe", "n=2", "--at", "1 1; 0 1", "--move", "1"]), &["--to"]);
}
