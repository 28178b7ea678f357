//! The series reader, for the worker that reads a user's file.

use crate::wire::{json, to_js};
use qmc_lab::{
    report::Estimate,
    series::{self, DecimalMark, Distance, SeriesError, SeriesOptions, Walkers, Weights},
};
use wasm_bindgen::prelude::*;

/// Both methods throw the JSON text of a `SeriesError`.
#[wasm_bindgen]
pub struct SeriesReader(series::SeriesReader);

#[wasm_bindgen]
impl SeriesReader {
    /// Columns are counted from 1, and `weights` of 0 are none.
    #[wasm_bindgen(constructor)]
    pub fn new(
        column: Option<u32>,
        skip: f64,
        decimal_comma: Option<bool>,
        walkers_in_rows: Option<bool>,
        weights: Option<u32>,
        record: Option<usize>,
    ) -> Self {
        let mut options = SeriesOptions::default();
        options.column = column.map(|number| number.to_string());
        options.skip = skip as u64;
        options.decimal_mark =
            decimal_comma.map(|comma| if comma { DecimalMark::Comma } else { DecimalMark::Point });
        options.walkers =
            walkers_in_rows.map(|rows| if rows { Walkers::Rows } else { Walkers::Columns });
        options.weights = match weights {
            None => Weights::ByHeading,
            Some(0) => Weights::Equal,
            Some(number) => Weights::Column(number.to_string()),
        };
        options.record = record;
        Self(series::SeriesReader::new(options))
    }

    pub fn feed(&mut self, bytes: &[u8]) -> Result<(), String> {
        self.0.feed(bytes).map_err(thrown)
    }

    /// The JSON text of a `SeriesReport`.
    pub fn finish(self) -> Result<String, String> {
        self.0.finish().map(|report| json(&report)).map_err(thrown)
    }
}

/// Between a user's mean and ours.
#[wasm_bindgen(unchecked_return_type = "Distance")]
pub fn series_distance(
    mean: f64,
    error: f64,
    our_mean: f64,
    our_error: f64,
) -> Result<JsValue, JsValue> {
    to_js(&Distance::between(
        Estimate { mean, error },
        Estimate { mean: our_mean, error: our_error },
    ))
}

fn thrown(error: SeriesError) -> String {
    json(&error)
}
