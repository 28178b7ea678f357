//! Links as people write them: what is accepted, what is refused, and what the form makes of them.

mod defaults;
mod form;
mod manual;
mod overrides;
mod parsing;
mod properties;
mod scans;
mod typed;
mod version_1;

use qmc_lab::{Link, LinkError};

fn parse(text: &str) -> Link {
    Link::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn canonical(text: &str) -> String {
    parse(text).to_string()
}

fn value(text: &str, key: &str) -> String {
    parse(text).value(key).unwrap_or_else(|| panic!("{text} has no {key}"))
}

/// Checks that the link is refused because of `key`, in a message that names it and has `words`.
fn assert_refused(text: &str, key: &str, words: &[&str]) {
    let LinkError { key: blamed, message, .. } = Link::parse(text).expect_err(text);
    assert_eq!(blamed.as_deref(), Some(key), "{text}: {message}");
    for word in words.iter().chain([&key]) {
        assert!(message.contains(word), "{text}: no `{word}` in: {message}");
    }
}
