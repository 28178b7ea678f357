//! Links of format version 1 must keep their meaning, defaults included.
//!
//! Each entry of version_1.txt is a link, and beneath it its canonical form. To add one, append the
//! link and a blank line, then run `UPDATE_FIXTURES=1 cargo test -p qmc-lab --test link version_1`.
//! If that changes an older entry, the change needs a new `v`.

use crate::canonical;
use std::{env, fs, path::Path};

#[test]
fn old_links_open_with_the_same_settings() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/link/version_1.txt");
    let frozen = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let entries = frozen.split_terminator("\n\n").map(|e| e.split_once('\n').unwrap_or((e, "")));
    if env::var_os("UPDATE_FIXTURES").is_some() {
        let entries = entries.map(|(link, _)| [link, "\n", &canonical(link), "\n\n"].concat());
        return fs::write(&path, entries.collect::<String>()).unwrap();
    }
    assert!(entries.clone().count() >= 20);
    for (link, meaning) in entries {
        assert_eq!(canonical(link), meaning);
        assert_eq!(canonical(meaning), meaning);
    }
}
