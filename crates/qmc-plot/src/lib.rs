//! Charts, tables and files of QMC Lab results.
//!
//! [`charts`] says what there is to see in a result. A [`Chart`] is laid out as a [`Scene`] for
//! one [`Look`], and a scene paints itself on any plotters backend. Nothing here panics or hangs
//! on empty, constant or non-finite data.
#![warn(missing_docs)]

mod ascii;
mod chart;
mod charts;
mod csv;
mod draw;
mod files;
mod naming;
mod quantity;
mod summary;
mod table;
mod text;
mod units;

pub use ascii::spelled;
pub use chart::Chart;
pub use charts::{charts, charts_in, comparison_charts, series_charts};
pub use draw::{Axes, AxisState, AxisView, Device, Look, Raster, Reading, Rect, Scene, View, pdf};
pub use files::{File, files, files_in};
pub use table::{Heading, Row, Table, comparison_table, tables, tables_in};
pub use units::{ShownUnit, ShownUnits, UnitChoice};
