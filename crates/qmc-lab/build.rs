//! Packs the data files in `systems/` into the crate, so that the page needs no parser for them.
//!
//! Mistakes in a file's layout stop the build here. Those in its formulas are found by the tests.

#[allow(dead_code, reason = "the crate itself reads the other fields")]
#[path = "src/systems/data_file.rs"]
mod file;

use file::{Energies, Number, SystemFile, Trial};
use std::{env, fs, path::Path};

fn main() {
    println!("cargo::rerun-if-changed=systems");
    let mut systems = Vec::new();
    for entry in fs::read_dir("systems").expect("the crate has this folder") {
        let path = entry.expect("the folder can be read").path();
        if path.extension().is_some_and(|extension| extension == "toml") {
            match read(&path) {
                Ok(system) => systems.push(system),
                Err(mistake) => (format!("{}: {mistake}", path.display()).lines())
                    .for_each(|line| println!("cargo::error={line}")),
            }
        }
    }
    systems.sort_by_key(|(name, file)| (file.shelf as u8, file.particles, name.clone()));
    let packed = postcard::to_allocvec(&systems).expect("plain data can be encoded");
    let folder = env::var_os("OUT_DIR").expect("cargo names a folder");
    fs::write(Path::new(&folder).join("systems.bin"), packed).expect("the folder can be written");
}

/// The system's name, which is that of its file, and what the file says.
fn read(path: &Path) -> Result<(String, SystemFile), String> {
    let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    require(is_value(&name), "Name the file with small letters, digits and hyphens.")?;
    let text = fs::read_to_string(path).map_err(|error| error.to_string())?;
    let mut file: SystemFile = toml::from_str(&text).map_err(|error| error.to_string())?;
    check(&file)?;
    let of_trials = file.trial.iter_mut().flat_map(|trial| [&mut trial.psi, &mut trial.define]);
    for formula in [&mut file.potential, &mut file.define].into_iter().chain(of_trials) {
        formula.retain(|character| !character.is_whitespace());
    }
    Ok((name, file))
}

fn require(holds: bool, mistake: impl Into<String>) -> Result<(), String> {
    if holds { Ok(()) } else { Err(mistake.into()) }
}

fn is_value(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| matches!(c, 'a'..='z' | '0'..='9' | '-'))
}

fn is_key(text: &str) -> bool {
    text.len() <= 15
        && text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric())
}

fn check(file: &SystemFile) -> Result<(), String> {
    require(!file.trial.is_empty(), "It needs a [[trial]].")?;
    require(file.trial.len() == 1 || file.choice.is_some(), "Several trials need a [choice].")?;
    require(!file.paths || file.particles == 1, "Paths take one particle.")?;
    let mut keys = Vec::from_iter(file.choice.iter().map(|choice| &choice.key));
    keys.extend(file.constant.iter().chain(&file.parameter).map(|number| &number.key));
    for (index, key) in keys.iter().enumerate() {
        require(is_key(key), format!("The key `{key}` must be up to 15 letters and digits."))?;
        let is_new = !keys[..index].iter().any(|other| other.eq_ignore_ascii_case(key));
        require(is_new, format!("The key `{key}` comes twice. Capitals make no difference."))?;
    }
    for Number { key, range: [low, high], log, .. } in file.constant.iter().chain(&file.parameter) {
        let is_sound = low < high && (!log || *low > 0.0);
        require(is_sound, format!("The range of `{key}` must rise, and with `log` be positive."))?;
    }
    for Number { key, range: [low, high], default, .. } in &file.constant {
        let is_inside = default.is_some_and(|default| (*low..=*high).contains(&default));
        require(is_inside, format!("The constant `{key}` needs a default within its range."))?;
    }
    if let Some(bond) = &file.bond {
        let constant = file.constant.iter().find(|constant| constant.key == bond.key);
        require(
            constant.is_some_and(|it| it.range[0] > 0.0),
            "The bond must be a positive constant.",
        )?;
    }
    file.trial.iter().try_for_each(|trial| check_trial(file, trial))?;
    file.reference.iter().chain(&file.hartree_fock).try_for_each(|it| check_energies(file, it))
}

fn check_trial(
    file: &SystemFile,
    Trial { value, columns, optima, .. }: &Trial,
) -> Result<(), String> {
    require(is_value(value), format!("Write `{value}` with small letters, digits and hyphens."))?;
    let width = optima.first().map(Vec::len).filter(|&width| width >= columns.len());
    let is_table = width.is_some_and(|width| optima.iter().all(|row| row.len() == width));
    require(is_table, format!("The optima of `{value}` need equal rows that fill the columns."))?;
    for (index, column) in columns.iter().enumerate() {
        let number = file.constant.iter().chain(&file.parameter).find(|it| it.key == *column);
        let range =
            number.ok_or(format!("The column `{column}` is no constant or parameter."))?.range;
        let is_inside = |row: &Vec<f32>| (range[0] as f32..=range[1] as f32).contains(&row[index]);
        require(
            optima.iter().all(is_inside),
            format!("An optimum of `{column}` is out of range."),
        )?;
    }
    Ok(())
}

fn check_energies(
    file: &SystemFile,
    Energies { columns, energies, .. }: &Energies,
) -> Result<(), String> {
    let mut keys = Vec::from_iter(file.constant.iter().map(|constant| &constant.key));
    keys.extend(file.choice.iter().filter(|choice| choice.picks_state).map(|choice| &choice.key));
    let is_complete = keys.len() == columns.len() && keys.iter().all(|key| columns.contains(key));
    require(is_complete, format!("Known energies need the columns {keys:?}."))?;
    let is_table = energies.iter().all(|row| row.len() == columns.len() + 1);
    require(is_table, "Each row of energies needs a number for each column, and then the energy.")?;
    let is_sorted = columns.len() != 1 || energies.is_sorted_by(|a, b| a[0] < b[0]);
    require(is_sorted, "The rows of energies must rise in their column.")
}
