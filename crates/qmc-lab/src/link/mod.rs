//! Links: the query strings that describe a run or a scan.
//!
//! ```
//! use qmc_lab::Link;
//!
//! let link = Link::parse("https://example.org/lab/?System=Hydrogen&amp;kappa=1,2&steps=1e4")?;
//! assert!(link.to_string().starts_with("v=2&system=hydrogen&kappa=1.2&method=vmc&"));
//! assert_eq!(link.value("steps").as_deref(), Some("10000"));
//!
//! let error = Link::parse("omgea=1").unwrap_err();
//! assert!(error.message.ends_with("Did you mean `omega`?"));
//! # Ok::<(), qmc_lab::LinkError>(())
//! ```

mod checks;
mod derived;
mod edit;
mod overrides;
mod points;
mod query;
mod reading;
mod resolve;
mod review;
mod revise;
mod scan;
mod spelling;
mod text;
mod typed;
mod valid;

pub use crate::keys::{LinkError, Method};
pub use query::Claim;
pub use valid::Link;

#[doc(hidden)]
pub use {
    crate::form::{Form, KeyHelp, Revision, form, keys, revise},
    edit::edit,
    overrides::with_keys,
};

pub(crate) use edit::repair;
pub(crate) use query::Query;
pub(crate) use resolve::Resolved;
pub(crate) use revise::revised;
pub(crate) use text::SCAN_KEYS;
