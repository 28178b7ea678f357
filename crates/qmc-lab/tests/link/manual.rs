//! The key tables of docs/links.md are written from the parameter table:
//! `UPDATE_DOCS=1 cargo test -p qmc-lab --test link manual`.

use std::{env, fs, path::Path};

const START: &str = "<!-- keys: generated from the parameter table -->\n";
const END: &str = "\n<!-- end of keys -->";

fn tables() -> String {
    let mut markdown = String::new();
    for keys in qmc_lab::link::keys().chunk_by(|a, b| a.section == b.section) {
        markdown += &format!("\n### {}\n\n", keys[0].section);
        markdown += "| key | meaning | values | default |\n|---|---|---|---|\n";
        for key in keys {
            let cells = [&format!("`{}`", key.key), &key.help, &key.allowed, &key.default];
            markdown += &format!("| {} |\n", cells.map(String::as_str).join(" | "));
        }
    }
    markdown
}

#[test]
fn the_manual_is_current() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/links.md");
    let manual = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let (before, rest) = manual.split_once(START).unwrap();
    let (_, after) = rest.split_once(END).unwrap();
    let current = format!("{before}{START}{}{END}{after}", tables());
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &current).unwrap();
    } else {
        assert!(
            manual == current,
            "docs/links.md is out of date: run this test with UPDATE_DOCS=1"
        );
    }
}

#[test]
fn the_manuals_examples_are_valid() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/links.md");
    let manual = fs::read_to_string(path).unwrap();
    let examples: Vec<_> = manual.split('`').filter(|code| code.starts_with('?')).collect();
    assert!(examples.len() >= 5);
    for example in examples {
        assert!(crate::parse(example).notices().is_empty(), "{example}");
    }
}
