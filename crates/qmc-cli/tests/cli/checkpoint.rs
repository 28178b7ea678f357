#![cfg(unix)]

use crate::{QMC, assert_bad_input, fingerprint, qmc, stderr, wait_until};
use qmc_lab::Session;
use std::fs;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

/// Whether the file holds a run that has begun. Whenever there is a file, it must be whole.
pub fn has_begun(file: &Path) -> bool {
    file.exists() && saved_progress(file) > 0.0
}

pub fn saved_progress(file: &Path) -> f64 {
    Session::resume(&fs::read(file).unwrap()).unwrap().progress()
}

pub fn send(signal: &str, process: u32) {
    let kill = format!("kill -s {signal} {process}");
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

fn start(link: &str, file: &Path) -> Child {
    let mut command = Command::new(QMC);
    command.args(["run", link, "--threads", "1", "--checkpoint"]).arg(file);
    command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap()
}

/// Long enough to be caught in the middle on a fast machine.
const LINK: &str = "n=6&walkers=64&steps=100000";

#[test]
fn a_run_broken_by_kill_and_ctrl_c_ends_with_the_unbroken_fingerprint() {
    let scratch = tempfile::tempdir().unwrap();
    let file = scratch.path().join("run.qmc");
    let saved = || Session::resume(&fs::read(&file).unwrap()).unwrap();

    let mut child = start(LINK, &file);
    wait_until(|| file.exists());
    // Held in the middle of a save, it would take saving for slow, and put off the next.
    std::thread::sleep(Duration::from_millis(150));
    // While the process is held, its next save falls due, however fast the machine is.
    send("STOP", child.id());
    std::thread::sleep(Duration::from_millis(1100));
    send("CONT", child.id());
    wait_until(|| has_begun(&file));
    child.kill().unwrap();
    child.wait().unwrap();
    let killed_at = saved().progress();

    let modified = || fs::metadata(&file).unwrap().modified().unwrap();
    let before = modified();
    let child = start(LINK, &file);
    wait_until(|| modified() != before);
    send("INT", child.id());
    let stopped = child.wait_with_output().unwrap();
    assert_eq!(stopped.status.code(), Some(130), "{}", stderr(&stopped));
    assert!(stderr(&stopped).contains("The same command resumes"));
    assert!(killed_at < saved().progress() && !saved().is_finished());

    let resume = || qmc(&["run", LINK, "--json", "--checkpoint", file.to_str().unwrap()]);
    let resumed = resume();
    assert!(stderr(&resumed).contains("Resuming"));
    assert_eq!(fingerprint(&resumed), fingerprint(&qmc(&["run", LINK, "--json"])));
    assert!(saved().is_finished());
    assert_eq!(fingerprint(&resume()), fingerprint(&resumed));
}

#[test]
fn a_finished_run_is_continued_from_its_file() {
    let scratch = tempfile::tempdir().unwrap();
    let file = scratch.path().join("run.qmc");
    let run = |link| qmc(&["run", link, "--json", "--checkpoint", file.to_str().unwrap()]);
    assert!(run("walkers=8&steps=900").status.success());
    let longer = "walkers=8&steps=900&extend=1";
    let continued = run(longer);
    assert!(stderr(&continued).contains("Resuming"));
    assert_eq!(fingerprint(&continued), fingerprint(&qmc(&["run", longer, "--json"])));
    assert_bad_input(&run("walkers=8&steps=900"), &["another run"]);
}

#[test]
fn a_file_that_is_not_this_runs_checkpoint_is_refused_and_left_in_place() {
    let scratch = tempfile::tempdir().unwrap();
    let file = scratch.path().join("run.qmc");
    let run = |link| qmc(&["run", link, "--checkpoint", file.to_str().unwrap()]);
    assert!(run("walkers=8&steps=100").status.success());
    let good = fs::read(&file).unwrap();
    let mut flipped = good.clone();
    flipped[good.len() / 2] ^= 1;

    for (bytes, link, cause) in [
        (&flipped[..], "walkers=8&steps=100", "damaged"),
        (&good[..good.len() - 1], "walkers=8&steps=100", "damaged"),
        (b"my thesis", "walkers=8&steps=100", "not a QMC Lab checkpoint"),
        (&good[..], "walkers=8&steps=200", "another run"),
    ] {
        fs::write(&file, bytes).unwrap();
        assert_bad_input(&run(link), &[cause, "run.qmc"]);
        assert_eq!(fs::read(&file).unwrap(), bytes);
    }
    assert_eq!(fs::read_dir(scratch.path()).unwrap().count(), 1);
}

#[test]
fn a_run_goes_on_where_its_checkpoint_has_no_room() {
    let scratch = tempfile::tempdir().unwrap();
    let link = "n=6&walkers=64&steps=1000";
    // No file may grow past one block.
    let script = r#"ulimit -f 1; exec "$0" run "$1" --json --checkpoint run.qmc"#;
    let mut shell = Command::new("sh");
    let output = shell.current_dir(&scratch).args(["-c", script, QMC, link]).output().unwrap();
    assert_eq!(fingerprint(&output), fingerprint(&qmc(&["run", link, "--json"])));
    assert!(stderr(&output).contains("cannot write the checkpoint run.qmc"));
    assert_eq!(stderr(&output).matches("The run goes on").count(), 1);
    assert_eq!(fs::read_dir(scratch.path()).unwrap().count(), 0);
}
