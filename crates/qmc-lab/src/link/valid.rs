//! A link that has been read and checked.

use super::query::{Claim, Given, Query, Version};
use super::scan::{Grid, ScanAxis};
use crate::keys::Values;
use std::fmt;

/// A valid run or scan, with its defaults resolved. It displays as the canonical link.
#[derive(Clone, Debug)]
pub struct Link {
    /// A stored link keeps it. One that is made from it by a change has the newest.
    pub(super) version: Version,
    /// The keys of the canonical link. They and `grid` alone decide what is run.
    pub(crate) stated: Given,
    pub(crate) grid: Grid,
    /// Those of `stated` that differ from their default.
    pub(crate) chosen: Given,
    /// The values of the run; of a scan, those of its first valid point.
    pub(super) values: Values,
    pub(super) claim: Claim,
    pub(super) notices: Vec<String>,
    /// What each point of a scan takes, by the cost model.
    pub(crate) costs: Vec<f64>,
}

impl Link {
    /// What the link's sender says that it gave.
    pub fn claim(&self) -> &Claim {
        &self.claim
    }

    /// A sentence for each key that was given but has no effect.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// Whether it has a `scan` key.
    pub fn is_scan(&self) -> bool {
        !self.grid.axes.is_empty()
    }

    /// The text of a key in the canonical link, the scans aside.
    pub fn value(&self, key: &str) -> Option<String> {
        self.stated.get(self.stated.key_named(key)?).cloned()
    }

    pub(crate) fn values(&self) -> &Values {
        &self.values
    }

    /// Whether the query, which gave this link, states its defaults too, as a canonical one does.
    /// In any other, even a value that equals its default was asked for.
    pub(super) fn is_spelled_out_in(&self, query: &Query) -> bool {
        self.stated.iter().all(|(key, _)| query.given.has(key))
    }

    pub(super) fn query(&self, given: Given) -> Query {
        let scans = [0, 1].map(|axis| self.grid.axes.get(axis).map(ScanAxis::text));
        Query { given, scans, ..Query::default() }
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&Query { version: self.version, ..self.query(self.stated.clone()) }.write())
    }
}
