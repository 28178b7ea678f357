//! Files that are whole however the process ends: written beside their place, and then renamed.

use qmc_lab::Outcome;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

const RESULT: &str = "result.json";
/// With the process's number and [`PARTIAL`], it names the folder in which files are made ready.
const STAGE: &str = ".qmc";
const PARTIAL: &str = ".partial";

/// A file or a folder that is not whole yet. It is removed unless it has been renamed.
struct Partial(PathBuf);

impl Partial {
    fn beside(path: &Path) -> Self {
        let mut name = path.as_os_str().to_owned();
        name.push(format!(".{}{PARTIAL}", std::process::id()));
        Self(name.into())
    }
}

impl Drop for Partial {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0).or_else(|_| fs::remove_dir_all(&self.0));
    }
}

/// Removes what killed processes have left of their attempts to write `path`.
pub fn sweep(path: &Path) {
    let (Ok(path), Some(name)) = (std::path::absolute(path), path.file_name()) else { return };
    let start = format!("{}.", name.to_string_lossy());
    for entry in path.parent().and_then(|it| fs::read_dir(it).ok()).into_iter().flatten().flatten()
    {
        let name = entry.file_name().to_string_lossy().into_owned();
        let process = name.strip_prefix(&start).and_then(|rest| rest.strip_suffix(PARTIAL));
        if process.is_some_and(|number| number.parse::<u32>().is_ok()) {
            drop(Partial(entry.path()));
        }
    }
}

/// A reader finds the old contents or the new. A symbolic link stays one.
pub fn replace(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let partial = Partial::beside(&path);
    write_through(&partial.0, write)?;
    fs::rename(&partial.0, path)
}

/// A full disk may show only when the file is synchronised.
fn write_through(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    let mut file = File::create(path)?;
    write(&mut file)?;
    file.sync_all()
}

fn stage_in(folder: &Path) -> io::Result<Partial> {
    fs::create_dir_all(folder)?;
    sweep(&folder.join(STAGE));
    let stage = Partial::beside(&folder.join(STAGE));
    fs::create_dir(&stage.0).map(|()| stage)
}

/// Makes the folder, and makes sure that it can be written to.
pub(crate) fn prepare_folder(folder: &Path) -> io::Result<()> {
    stage_in(folder).map(drop)
}

/// Whether [`save`] could put one of its files in this one's place.
pub(crate) fn may_overwrite(folder: &Path, file: &Path) -> bool {
    let real = |path: &Path| fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok();
    let Some(file) = real(file) else { return false };
    let name = file.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_ours = name == RESULT || [".csv", ".svg", ".tex"].iter().any(|end| name.ends_with(end));
    is_ours && file.parent().and_then(real) == real(folder)
}

/// Writes a result's files into a folder, in place of an earlier result's, and gives their number.
///
/// Nothing there changes until all of them are on the disk.
pub fn save(folder: &Path, outcome: &Outcome) -> io::Result<usize> {
    let (stage, files) = (stage_in(folder)?, qmc_plot::files(outcome));
    for qmc_plot::File { name, text, .. } in &files {
        if folder.join(name).is_dir() {
            return Err(io::Error::other(format!("a folder has the name {name}")));
        }
        write_through(&stage.0.join(name), |file| file.write_all(text.as_bytes()))?;
    }
    for name in earlier_files(folder) {
        if files.iter().all(|file| file.name != name) {
            fs::remove_file(folder.join(name))?;
        }
    }
    // `result.json` goes last: until then, it tells a second attempt which files are old.
    for file in files.iter().rev() {
        fs::rename(stage.0.join(&file.name), folder.join(&file.name))?;
    }
    Ok(files.len())
}

/// The files of the result that the folder holds, known by their names and by its fingerprint.
fn earlier_files(folder: &Path) -> Vec<String> {
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap_or_default();
    let Ok(earlier) = Outcome::from_json(&read(RESULT)) else { return Vec::new() };
    let names = qmc_plot::files(&earlier).into_iter().map(|file| file.name);
    let mark = format!("check={}", earlier.fingerprint());
    names.filter(|name| read(name).contains(&mark)).collect()
}
