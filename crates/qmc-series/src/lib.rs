//! Error analysis of series from other programs, with the statistics of our own runs.
//!
//! The format is recognised from the first megabyte; the rest streams in constant memory.
//!
//! ```
//! use qmc_series::{SeriesOptions, SeriesReader};
//!
//! let mut reader = SeriesReader::new(SeriesOptions::default());
//! reader.feed(b"step;Energy\r\n1;2,75\r\n2;3,")?;
//! reader.feed(b"25\r\n")?;
//! let report = reader.finish()?;
//! assert_eq!((report.count, report.mean), (2, 3.0));
//! # Ok::<(), qmc_series::SeriesError>(())
//! ```
#![warn(missing_docs)]

mod analysis;
mod binary;
mod columns;
#[doc(hidden)]
pub mod coordinates;
mod doubts;
mod error;
mod format;
mod number;
mod options;
mod period;
mod reader;
mod records;
mod report;
mod steps;
mod tally;
mod text;
mod walkers;
mod warmup;
mod weights;

pub use error::{Question, SeriesError};
pub use options::{DecimalMark, SeriesOptions, Walkers, Weights};
pub use reader::SeriesReader;
pub use report::{Column, Distance, SeriesReport};
