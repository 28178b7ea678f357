//! From text to a valid link.

use super::Link;
use super::query::{Given, Query};
use super::resolve::Resolved;
use super::review::{Review, review};
use super::scan::Grid;
use crate::keys::{LinkError, Values};
use crate::memo::Memo;
use crate::table;
use std::str::FromStr;

impl Link {
    /// Reads a query string or a whole URL.
    pub fn parse(text: &str) -> Result<Link, LinkError> {
        match Query::read(text) {
            (query, None) => Link::from_query(&query),
            (_, Some(error)) => Err(error),
        }
    }

    pub(super) fn from_query(query: &Query) -> Result<Link, LinkError> {
        // Reading a scan checks each of its points, and a slider has the page read it many times.
        static SCANS: Memo<Query, Result<Link, LinkError>> = Memo::new(4);
        match query.scans.iter().any(Option::is_some) {
            true => SCANS.recall_or(query.clone(), Link::read),
            false => Link::read(query),
        }
    }

    fn read(query: &Query) -> Result<Link, LinkError> {
        let mut grid = Grid::read(query)?;
        if grid.axes.iter().any(|scan| scan.key.is_typed_parameter()) {
            let first = Resolved::at(&query.given, &grid, 0);
            grid.note_variational(&table::parameters(&first.values));
        }
        let Review { stated, chosen, notices, costs } = review(query, &mut grid)?;
        let (values, claim) = (Values::default(), query.claim.clone());
        let mut link =
            Link { version: query.version, stated, grid, chosen, values, claim, notices, costs };
        if link.is_scan() {
            link.check_scan(&query.given)?;
        } else {
            link.values = Resolved::new(&link.stated).accepted()?;
            link.check_run()?;
        }
        Ok(link)
    }

    pub(crate) fn from_given(given: Given) -> Result<Link, LinkError> {
        Link::read(&Query { given, ..Query::default() })
    }
}

impl FromStr for Link {
    type Err = LinkError;

    fn from_str(text: &str) -> Result<Link, LinkError> {
        Link::parse(text)
    }
}
