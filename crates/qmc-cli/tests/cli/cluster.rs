//! Open MPI jobs on this machine alone: `cargo test -p qmc-cli --features mpi cluster`.

use crate::checkpoint::{has_begun, saved_progress, send};
use crate::{LINKS, QMC, assert_bad_input, fingerprint, json, qmc, stderr, stdout, wait_until};
use qmc_lab::Session;
use std::fs;
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};
use std::time::Duration;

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

/// Starts a run that keeps `run.qmc` in `folder`: on one-thread ranks, or with 0, without MPI.
fn start(ranks: usize, link: &str, folder: &Path) -> Child {
    let script = r#"echo $$ > "rank${OMPI_COMM_WORLD_RANK:-0}"
        exec "$0" run "$1" --threads 1 --checkpoint run.qmc"#;
    let mut job = if ranks == 0 { Command::new("sh") } else { mpirun() };
    if ranks > 0 {
        job.args(["-n", &ranks.to_string(), "sh"]);
    }
    job.current_dir(folder).args(["-c", script, QMC, link]);
    job.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn send_to_rank(signal: &str, rank: usize, folder: &Path) {
    let process = fs::read_to_string(folder.join(format!("rank{rank}"))).unwrap();
    send(signal, process.trim().parse().unwrap());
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
    let output = on_ranks(3, &["n=57"]);
    assert_bad_input(&output, &[]);
    assert_eq!(stderr(&output).matches("n=57 is not allowed").count(), 1);

    let file = tempfile::NamedTempFile::new().unwrap();
    let output = on_ranks(2, &["n=6", "--checkpoint", file.path().to_str().unwrap()]);
    assert_bad_input(&output, &["not a QMC Lab checkpoint"]);

    let mixed = ["-n", "1", QMC, "run", "n=2", ":", "-n", "1", QMC, "run", "n=6"];
    assert_bad_input(&mpirun().args(mixed).output().unwrap(), &["the same link"]);
}

#[test]
fn a_dead_rank_ends_the_job_and_leaves_a_checkpoint() {
    let scratch = tempfile::tempdir().unwrap();
    let job = start(2, "steps=1e9", scratch.path());
    wait_until(|| has_begun(&scratch.path().join("run.qmc")));

    send_to_rank("KILL", 1, scratch.path());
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
    for link in [LINKS[0], LINKS[3], LINKS[5]] {
        let mut session = Session::new(&link.parse().unwrap()).unwrap();
        session.advance(Duration::ZERO);
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(file.path(), session.checkpoint()).unwrap();
        let output = on_ranks(3, &[link, "--json", "--checkpoint", file.path().to_str().unwrap()]);
        assert!(stderr(&output).contains("Resuming"));
        assert_eq!(fingerprint(&output), fingerprint(&qmc(&["run", link, "--json"])));
    }
}

#[test]
fn a_scans_checkpoint_holds_the_work_of_every_rank() {
    let scratch = tempfile::tempdir().unwrap();
    let file = scratch.path().join("run.qmc");
    // The point of rank 0 is a billionth of the work.
    let job = start(2, "walkers=8&warmup=0&scan=steps:1,1e9", scratch.path());
    wait_until(|| file.exists() && saved_progress(&file) > 1e-6);
    send_to_rank("KILL", 0, scratch.path());
    assert!(!job.wait_with_output().unwrap().status.success());
}

#[test]
fn a_scan_moves_between_numbers_of_ranks_and_loses_nothing() {
    // Long enough to be stopped four times on a fast machine.
    let link = "n=6&walkers=32&scan=steps:1,120000,120001,120002";
    let scratch = tempfile::tempdir().unwrap();
    let file = scratch.path().join("run.qmc");
    let mut session = Session::new(&link.parse().unwrap()).unwrap();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(4).build().unwrap();
    // All points get further than a stopped job could get them again.
    while session.progress() < 0.3 {
        pool.install(|| session.advance(Duration::from_millis(20)));
    }
    fs::write(&file, session.checkpoint()).unwrap();

    let modified = || fs::metadata(&file).unwrap().modified().unwrap();
    for ranks in [2, 3, 0, 2] {
        let (written, progress) = (modified(), saved_progress(&file));
        let job = start(ranks, link, scratch.path());
        wait_until(|| modified() != written);
        // As Slurm does when the time is up.
        (0..ranks.max(1)).rev().for_each(|rank| send_to_rank("TERM", rank, scratch.path()));
        let output = job.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(143), "{}", stderr(&output));
        assert_eq!(stderr(&output).matches("The same command resumes").count(), 1);
        assert!(saved_progress(&file) > progress, "{ranks} ranks lost work");
    }
    let resumed = on_ranks(3, &[link, "--json", "--checkpoint", file.to_str().unwrap()]);
    pool.install(|| session.advance(Duration::MAX));
    assert_eq!(fingerprint(&resumed), session.outcome().fingerprint());
}

#[test]
#[cfg(target_os = "linux")]
fn a_rank_with_fewer_cores_than_threads_is_pointed_out() {
    let job = |placing: &[&str], threads: &[&str]| {
        let mut job = mpirun();
        let output = job.args(placing).args([QMC, "run", LINKS[0], "--json"]).args(threads);
        let output = output.output().unwrap();
        let warnings = stderr(&output).matches("--bind-to none").count();
        (json(&output)["threads"].as_u64().unwrap() as usize, warnings)
    };
    let cores = std::thread::available_parallelism().unwrap().get();
    let (all, too_many) = (cores.to_string(), (cores + 1).to_string());
    let [bound, free] = ["hwthread", "none"].map(|to| ["-n", "1", "--bind-to", to]);
    assert_eq!(job(&bound, &["--threads", "2"]), (2, 1));
    assert_eq!(job(&bound, &[]), (1, 0));
    assert_eq!(job(&free, &["--threads", &all]), (cores, 0));
    assert_eq!(job(&free, &["--threads", &too_many]), (cores + 1, 1));
    assert_eq!(job(&free, &[]), (cores, 0));
    // Ranks that are not bound share their cores, and the job warns once for all.
    assert_eq!(job(&["-n", "2", "--bind-to", "none"], &["--threads", &all]), (2 * cores, 1));
    if cores > 1 {
        let apart = ["-n", "2", "--map-by", "hwthread", "--bind-to", "hwthread"];
        assert_eq!(job(&apart, &["--threads", "1"]), (2, 0));
    }
}
