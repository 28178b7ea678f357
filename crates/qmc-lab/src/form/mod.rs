//! The parameter table as people see it: the page's controls, and the manual of the keys.

mod controls;
mod field;
mod gallery;
mod manual;
mod mathml;
mod revision;

pub use controls::{Form, form};
pub use manual::{KeyHelp, keys};
pub use revision::{Revision, revise};
