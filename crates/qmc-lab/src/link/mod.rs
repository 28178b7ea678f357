//! Links: the query strings that describe a run or a scan.
//!
//! ```
//! use qmc_lab::Link;
//!
//! let link = Link::parse("https://example.org/lab/?System=Hydrogen&amp;kappa=1,2&steps=1e4")?;
//! assert!(link.to_string().starts_with("v=1&system=hydrogen&kappa=1.2&method=vmc&"));
//! assert_eq!(link.value("steps").as_deref(), Some("10000"));
//!
//! let error = Link::parse("omgea=1").unwrap_err();
//! assert!(error.message.ends_with("Did you mean `omega`?"));
//! # Ok::<(), qmc_lab::LinkError>(())
//! ```

mod defaults;
mod domain;
mod edit;
mod error;
mod form;
mod formulas;
mod key;
mod limits;
mod manual;
mod mathml;
mod number;
mod optima;
mod points;
mod query;
mod recent;
mod resolve;
mod scan;
mod size;
mod survey;
mod table;
mod text;
mod typed;

#[doc(hidden)]
pub use edit::edit;
pub use error::LinkError;
#[doc(hidden)]
pub use form::{Form, form};
#[doc(hidden)]
pub use manual::{KeyHelp, keys};
pub(crate) use number::round;
pub(crate) use optima::LOOSELY_BOUND_BELOW;
pub use query::Claim;
pub use typed::Method;
pub(crate) use typed::System;

use domain::Values;
use key::Key;
use query::{Given, Query};
use scan::Grid;
use std::{fmt, str::FromStr};

/// The link format that this release reads and writes.
const VERSION: u64 = 1;

/// A valid run or scan, with its defaults resolved. It displays as the canonical link.
#[derive(Clone, Debug)]
pub struct Link {
    /// The keys of the canonical link. They and `grid` alone decide what is run.
    stated: Given,
    grid: Grid,
    /// Those of `stated` that differ from their default.
    chosen: Given,
    /// The values of the run; of a scan, those of its first valid point.
    values: Values,
    claim: Claim,
    notices: Vec<String>,
}

impl Link {
    /// Reads a query string or a whole URL.
    pub fn parse(text: &str) -> Result<Link, LinkError> {
        match Query::read(text) {
            (query, None) => Link::from_query(&query),
            (_, Some(error)) => Err(error),
        }
    }

    fn from_query(query: &Query) -> Result<Link, LinkError> {
        recent::recall_or(query, Link::read)
    }

    fn read(query: &Query) -> Result<Link, LinkError> {
        let mut grid = Grid::read(&query.scans)?;
        let survey::Survey { stated, chosen, notices } = survey::survey(&query.given, &mut grid)?;
        let (values, claim) = (Values::default(), query.claim.clone());
        let mut link = Link { stated, grid, chosen, values, claim, notices };
        if link.is_scan() {
            link.check_scan(&query.given)?;
        } else {
            link.values = resolve::Resolved::new(&link.stated, 1).accepted()?;
            link.check_run()?;
        }
        Ok(link)
    }

    fn from_given(given: Given) -> Result<Link, LinkError> {
        Link::read(&Query { given, ..Query::default() })
    }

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
        !self.grid.0.is_empty()
    }

    /// The text of a key in the canonical link, the scans aside.
    pub fn value(&self, key: &str) -> Option<String> {
        self.stated.get(Key::named(key)?).cloned()
    }

    /// Whether a key has another value than its default.
    pub(crate) fn is_chosen(&self, key: &str) -> bool {
        Key::named(key).is_some_and(|key| self.chosen.has(key))
    }

    fn query(&self, given: Given) -> Query {
        let scans = [0, 1].map(|axis| self.grid.0.get(axis).map(scan::Scan::text));
        Query { given, scans, ..Query::default() }
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.query(self.stated.clone()).write())
    }
}

impl FromStr for Link {
    type Err = LinkError;

    fn from_str(text: &str) -> Result<Link, LinkError> {
        Link::parse(text)
    }
}

/// What a key means for a system, and its unit, for a chart's axis: `("Trap frequency", "Ha")`.
#[doc(hidden)]
pub fn meaning(system: &str, key: &str) -> Option<(&'static str, &'static str)> {
    let row = table::rows().find(|row| row.key.name() == key && row.systems.contains(&system))?;
    Some((row.label, row.unit.symbol(system)))
}

/// A key's short label for charts: its symbol, such as `α`, or else its name.
fn label(key: &str) -> Option<&'static str> {
    let row = table::rows().find(|row| row.key.name() == key)?;
    Some(if row.symbol.is_empty() { row.key.name() } else { row.symbol })
}
