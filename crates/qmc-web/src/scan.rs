//! The page's copy of a scan that comes in point by point.

use qmc_lab::report::{Outcome, Report, ScanReport};
use qmc_plot::{Chart, Table, UnitChoice};
use std::{cell::RefCell, mem, rc::Rc};
use wasm_bindgen::prelude::*;

/// More than the page shows before it is asked for all.
const FIRST_ROWS: usize = 40;

/// It must be freed.
#[wasm_bindgen]
#[derive(Clone, Default)]
pub struct GrowingScan(Rc<RefCell<ScanReport>>);

#[wasm_bindgen]
impl GrowingScan {
    /// Without points.
    #[wasm_bindgen(constructor)]
    pub fn new() -> GrowingScan {
        Self::default()
    }

    /// How many points have been added.
    #[wasm_bindgen(getter)]
    pub fn length(&self) -> usize {
        self.0.borrow().points.len()
    }

    /// Adds a point, from its JSON.
    pub fn add(&self, json: &str) -> Result<(), String> {
        let point: Report = serde_json::from_str(json).map_err(|error| error.to_string())?;
        let points = &mut self.0.borrow_mut().points;
        points.insert(points.partition_point(|other| other.position < point.position), point);
        Ok(())
    }
}

impl GrowingScan {
    /// Takes all but the points from this JSON, and returns the number of rows in its table.
    pub(crate) fn update(&self, rest: &str) -> Result<usize, String> {
        let mut scan: ScanReport = serde_json::from_str(rest).map_err(|error| error.to_string())?;
        scan.points = self.0.take().points;
        let rows = scan.points.len() + scan.failures.len();
        self.0.replace(scan);
        Ok(rows)
    }

    pub(crate) fn charts(&self, units: UnitChoice) -> Vec<Chart> {
        self.lend(&|scan| qmc_plot::charts_in(scan, units))
    }

    pub(crate) fn tables(&self, units: UnitChoice) -> Vec<Table> {
        self.lend(&|scan| qmc_plot::tables_in(scan, units))
    }

    pub(crate) fn first_rows(&self, units: UnitChoice) -> Vec<Table> {
        let mut scan = self.0.borrow_mut();
        let points = mem::take(&mut scan.points);
        let mut short = scan.clone();
        short.points = points.iter().take(FIRST_ROWS).cloned().collect();
        short.failures.truncate(FIRST_ROWS);
        scan.points = points;
        qmc_plot::tables_in(&Outcome::Scan(Box::new(short)), units)
    }

    /// Copying thousands of points would take longer than drawing them.
    fn lend<T>(&self, read: &dyn Fn(&Outcome) -> T) -> T {
        let outcome = Outcome::Scan(Box::new(self.0.take()));
        let answer = read(&outcome);
        if let Outcome::Scan(scan) = outcome {
            self.0.replace(*scan);
        }
        answer
    }
}
