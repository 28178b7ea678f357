//! A link with some keys given apart from it, as Python's keyword arguments are.

use super::query::Query;
use super::revise::without_defaults;
use super::spelling::Spelling;
use super::{Link, text};
use crate::keys::LinkError;

/// Each of `keys` takes the place of the link's own; an empty value resets one. Keys that stood at
/// their default follow the change. Unlike a control of the page, this drops nothing to make the
/// link valid.
pub fn with_keys(link: &str, keys: &[(String, String)]) -> Result<Link, LinkError> {
    if keys.is_empty() {
        return Link::parse(link);
    }
    let (old, fault) = Query::read(link);
    fault.map_or(Ok(()), Err)?;
    let written =
        |key: &str, value: &str| format!("&{}={}", text::encode(key), text::encode(value));
    let changes: String = keys.iter().map(|(key, value)| written(key, value)).collect();
    let (old, changes) = (without_defaults(&old).write(), text::pairs(&changes));

    let spelling = Spelling::of(&text::pairs(&old));
    let is_changed = |key: &str| changes.iter().any(|change| spelling.settle(change).0 == key);
    let kept =
        old.split('&').filter(|pair| !is_changed(pair.split('=').next().unwrap_or_default()));
    let mut link = Vec::from_iter(kept).join("&");
    link.extend(
        keys.iter().filter(|(_, value)| !value.is_empty()).map(|(key, value)| written(key, value)),
    );
    Link::parse(&link)
}
