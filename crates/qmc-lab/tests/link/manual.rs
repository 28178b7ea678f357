//! The key tables of docs/links.md and docs/systems.md are written from the parameter table:
//! `UPDATE_DOCS=1 cargo test -p qmc-lab --test link manual`.

use std::{env, fs, path::Path};

const START: &str = "<!-- keys: generated from the parameter table -->\n";
const END: &str = "\n<!-- end of keys -->";

/// Those of the systems that are data files, or all the others.
fn tables(of_files: bool) -> String {
    let mut markdown = String::new();
    for keys in qmc_lab::link::keys().chunk_by(|a, b| a.section == b.section) {
        let name = keys[0].section.trim_start_matches("system=");
        if Path::new(&format!("systems/{name}.toml")).exists() != of_files {
            continue;
        }
        markdown += &format!("\n### {}\n\n", keys[0].section);
        markdown += "| key | meaning | values | default |\n|---|---|---|---|\n";
        for key in keys {
            // Each choice begins a line.
            let help = key.help.replace(". `", ".<br>`");
            let cells = [&format!("`{}`", key.key), &help, &key.allowed, &key.default];
            markdown += &format!("| {} |\n", cells.map(String::as_str).join(" | "));
        }
    }
    markdown
}

#[test]
fn the_manual_is_current() {
    update("docs/links.md", &tables(false));
    update("docs/systems.md", &tables(true));
}

fn update(name: &str, tables: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(name);
    let manual = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let (before, rest) = manual.split_once(START).unwrap();
    let (_, after) = rest.split_once(END).unwrap();
    let current = format!("{before}{START}{tables}{END}{after}");
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &current).unwrap();
    } else {
        assert!(manual == current, "{name} is out of date: run this test with UPDATE_DOCS=1");
    }
}

#[test]
fn the_manuals_examples_are_valid() {
    let manual = concat!(
        include_str!("../../../../docs/links.md"),
        include_str!("../../../../docs/systems.md")
    );
    let examples: Vec<_> = manual.split('`').filter(|code| code.starts_with('?')).collect();
    assert!(examples.len() >= 5);
    for example in examples {
        assert!(crate::parse(example).notices().is_empty(), "{example}");
    }
}
