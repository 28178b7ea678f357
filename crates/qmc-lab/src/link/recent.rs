//! Remembers the last few large scans.
//!
//! Reading a scan resolves each of its points, and one move of a slider has the page read the old
//! link and the new one several times.

use super::Link;
use super::query::Query;
use crate::keys::LinkError;
use std::cell::RefCell;

const MOST_KEPT: usize = 4;
/// A smaller scan is read in under a millisecond.
const FEWEST_POINTS: usize = 100;

thread_local! {
    /// The newest last.
    static RECENT: RefCell<Vec<(Query, Link)>> = const { RefCell::new(Vec::new()) };
}

/// What `read` makes of `query`.
pub(super) fn recall_or(
    query: &Query,
    read: impl FnOnce(&Query) -> Result<Link, LinkError>,
) -> Result<Link, LinkError> {
    let known = RECENT.with_borrow(|recent| {
        recent.iter().find(|(earlier, _)| earlier == query).map(|(_, link)| link.clone())
    });
    if let Some(link) = known {
        return Ok(link);
    }
    let link = read(query)?;
    if link.point_count() >= FEWEST_POINTS {
        RECENT.with_borrow_mut(|recent| {
            recent.drain(..recent.len().saturating_sub(MOST_KEPT - 1));
            recent.push((query.clone(), link.clone()));
        });
    }
    Ok(link)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_last_large_scans_are_spared_a_reading() {
        let is_read = |seed: u64, points: u64| {
            let (query, _) = Query::read(&format!("seed={seed}&scan=alpha:0.5:1:{points}"));
            let mut is_read = false;
            let link = recall_or(&query, |query| {
                is_read = true;
                Link::read(query)
            });
            assert_eq!(link.unwrap().to_string(), Link::read(&query).unwrap().to_string());
            is_read
        };
        assert_eq!([is_read(1, 99), is_read(1, 99)], [true, true]);
        assert_eq!([1, 2, 3, 4, 1].map(|seed| is_read(seed, 100)), [true, true, true, true, false]);
        assert_eq!([5, 2, 1].map(|seed| is_read(seed, 100)), [true, false, true]);
    }
}
