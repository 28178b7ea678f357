//! Open MPI jobs on this machine alone: `cargo test -p qmc-cli --features mpi cluster`.

use crate::checkpoint::{has_begun, send};
use crate::{LINKS, QMC, assert_bad_input, fingerprint, json, qmc, stderr, stdout, wait_until};
use std::fs;
use std::process::{Command, Output, Stdio};

/// Ranks talk through shared memory, and the launcher through loopback.
fn mpirun() -> Command {
    let mut command = Command::new("mpirun");
    command.args(["--allow-run-as-root", "--oversubscribe", "--timeout", "300"]);
    for (name, value) in [
        ("pml", "ob1"),
        ("btl", "self,vader"),
        ("plm", "isolated"),
        ("oob_tcp_if_include", "lo"),
        ("mpi_yield_when_idle", "1"),
    ] {
        command.env(format!("OMPI_MCA_{name}"), value);
    }
    command.stdin(Stdio::null());
    command
}

fn on_ranks(ranks: usize, arguments: &[&str]) -> Output {
    mpirun().args(["-n", &ranks.to_string(), QMC, "run"]).args(arguments).output().unwrap()
}

#[test]
fn any_number_of_ranks_prints_the_one_fingerprint_once() {
    for link in LINKS {
        let alone = fingerprint(&qmc(&["run", link, "--json"]));
        for ranks in 1..=3 {
            let output = on_ranks(ranks, &[link, "--json", "--threads", "1"]);
            assert_eq!(fingerprint(&output), alone, "{link} on {ranks} ranks");
            let stays = link.contains("dmc") && ranks > 1;
            assert_eq!(stderr(&output).matches("stays on one rank").count(), usize::from(stays));
        }
    }
}

#[test]
fn ranks_may_have_different_numbers_of_threads() {
    let rank = |threads| ["-n", "1", QMC, "run", LINKS[0], "--json", "--threads", threads];
    let mut job = mpirun();
    let output = job.args(rank("1")).arg(":").args(rank("3")).arg(":").args(rank("2")).output();
    let output = output.unwrap();
    assert_eq!(fingerprint(&output), fingerprint(&qmc(&["run", LINKS[0], "--json"])));
    assert_eq!(json(&output)["threads"], 6);
}

#[test]
fn bad_input_ends_the_job_with_one_message() {
    let output = on_ranks(3, &["n=7"]);
    assert_bad_input(&output, &[]);
    assert_eq!(stderr(&output).matches("n=7 is not allowed").count(), 1);

    let file = tempfile::NamedTempFile::new().unwrap();
    let output = on_ranks(2, &["n=6", "--checkpoint", file.path().to_str().unwrap()]);
    assert_bad_input(&output, &["not a QMC Lab checkpoint"]);

    let mixed = ["-n", "1", QMC, "run", "n=2", ":", "-n", "1", QMC, "run", "n=6"];
    assert_bad_input(&mpirun().args(mixed).output().unwrap(), &["the same link"]);
}

#[test]
fn a_dead_rank_ends_the_job_and_leaves_a_checkpoint() {
    let scratch = tempfile::tempdir().unwrap();
    let script =
        r#"echo $$ > "rank$OMPI_COMM_WORLD_RANK"; exec "$0" run steps=1e9 --checkpoint run.qmc"#;
    let mut job = mpirun();
    job.current_dir(scratch.path()).args(["-n", "2", "sh", "-c", script, QMC]);
    let job = job.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    wait_until(|| has_begun(&scratch.path().join("run.qmc")));

    let second_rank = fs::read_to_string(scratch.path().join("rank1")).unwrap();
    send("KILL", second_rank.trim().parse().unwrap());
    let output = job.wait_with_output().unwrap();
    let said = format!("{}{}", stdout(&output), stderr(&output));
    assert!(
        !output.status.success() && said.contains("rank 1") && said.contains("signal 9"),
        "{said}"
    );
    assert!(has_begun(&scratch.path().join("run.qmc")));
}

#[test]
fn a_job_resumes_the_checkpoint_of_a_single_process() {
    for link in [LINKS[0], LINKS[4]] {
        let mut session = qmc_lab::Session::new(&link.parse().unwrap()).unwrap();
        session.advance(std::time::Duration::ZERO);
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(file.path(), session.checkpoint()).unwrap();
        let output = on_ranks(3, &[link, "--json", "--checkpoint", file.path().to_str().unwrap()]);
        assert!(stderr(&output).contains("Resuming"));
        assert_eq!(fingerprint(&output), fingerprint(&qmc(&["run", link, "--json"])));
    }
}
