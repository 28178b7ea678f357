//! `--out` and `--checkpoint` lose nothing, and leave nothing behind.

use crate::{QMC, assert_bad_input, qmc, stderr};
use std::collections::BTreeMap;
use std::{fs, path::Path, process::Command};

const RUN: &str = "system=helium&method=dmc&walkers=20&warmup=50&steps=100";
const SCAN: &str = "system=hydrogen&scan=kappa:0.8,1.2&walkers=8&steps=100";

fn contents(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let entries = fs::read_dir(folder).unwrap().map(Result::unwrap);
    let read = |path| fs::read(path).unwrap_or_default();
    entries.map(|it| (it.file_name().into_string().unwrap(), read(it.path()))).collect()
}

fn run_into(link: &str, folder: &Path, more: &[&str]) {
    let output = qmc(&[&["run", link, "--out", folder.to_str().unwrap()], more].concat());
    assert!(output.status.success(), "{}", stderr(&output));
}

#[test]
#[cfg(unix)]
fn a_full_disk_leaves_the_earlier_result_as_it_is() {
    let folder = tempfile::tempdir().unwrap();
    run_into(RUN, folder.path(), &[]);
    let before = contents(folder.path());
    let limited = ["-c", r#"ulimit -f 4; exec "$0" run "$1" --out "$2""#, QMC, SCAN];
    let output = Command::new("sh").args(limited).arg(folder.path()).output().unwrap();
    assert_eq!(output.status.code(), Some(1), "{}", stderr(&output));
    assert!(contents(folder.path()) == before);
}

#[test]
fn a_used_folder_holds_one_result_and_keeps_the_users_own_files() {
    let [used, fresh] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    run_into(RUN, used.path(), &[]);
    for folder in [&used, &fresh] {
        fs::write(folder.path().join("notes.csv"), "mine").unwrap();
        fs::write(folder.path().join("population.csv"), "mine, under a name of theirs").unwrap();
        run_into(SCAN, folder.path(), &[]);
    }
    assert!(contents(used.path()).keys().eq(contents(fresh.path()).keys()));
    assert!(used.path().join("population.csv").exists());
}

#[test]
fn a_checkpoint_that_the_result_would_overwrite_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("o");
    for name in ["o/result.json", "o/../o/trace.svg"] {
        let [out, file] =
            [out.clone(), folder.path().join(name)].map(|it| it.display().to_string());
        assert_bad_input(&qmc(&["run", RUN, "--out", &out, "--checkpoint", &file]), &["overwrite"]);
    }
    assert!(contents(&out).is_empty());
    let file = out.join("state.json");
    for _ in 0..2 {
        run_into(RUN, &out, &["--checkpoint", file.to_str().unwrap()]);
    }
}

#[test]
fn what_a_killed_run_left_is_removed_by_the_next() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::create_dir(path(".qmc.77.partial")).unwrap();
    for name in [".qmc.77.partial/result.json", "run.qmc.77.partial", "run.qmc.mine.partial"] {
        fs::write(path(name), "half").unwrap();
    }
    run_into(RUN, folder.path(), &["--checkpoint", path("run.qmc").to_str().unwrap()]);
    let left = contents(folder.path()).into_keys().filter(|name| name.ends_with(".partial"));
    assert_eq!(Vec::from_iter(left), ["run.qmc.mine.partial"]);
}
