//! The keys of a link and their values, and the rows in which a system or a method describes them.

mod domain;
mod error;
pub(crate) mod formula;
mod key;
pub(crate) mod limits;
mod method;
pub(crate) mod number;
mod row;
mod units;
mod values;

pub use domain::{Domain, Word, word};
pub use error::LinkError;
pub(crate) use error::{enumerate, excerpt, suggestion};
pub use key::{Key, KeyMap};
pub use method::Method;
pub use row::{
    Circumstances, Condition, Group, Narrowed, Preset, Row, ScanHint, Span, only_with, row,
    unused_with, unused_without,
};
pub use units::{Unit, UnitSystem};
pub use values::{Value, Values};
