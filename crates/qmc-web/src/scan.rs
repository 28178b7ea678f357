//! The page's copy of a scan that comes in point by point.

use crate::charts::Figures;
use qmc_lab::report::{Outcome, Report, ScanReport};
use qmc_plot::Table;
use std::{cell::RefCell, mem, rc::Rc};
use wasm_bindgen::prelude::*;

/// Up to this many rows, a scan's table costs less than its charts.
const LONGEST_WHOLE_TABLE: usize = 200;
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

    /// Takes all but the points from this JSON, and returns the scan's figures.
    pub fn figures(&self, rest: &str) -> Result<Figures, String> {
        let mut scan: ScanReport = serde_json::from_str(rest).map_err(|error| error.to_string())?;
        scan.points = self.0.take().points;
        let rows = scan.points.len() + scan.failures.len();
        self.0.replace(scan);
        let charts = self.lend(qmc_plot::charts);
        Ok(match rows {
            ..=LONGEST_WHOLE_TABLE => Figures::new(charts, self.tables()),
            _ => Figures::new(charts, self.first_rows()).abridged(self.clone(), rows),
        })
    }
}

impl GrowingScan {
    pub(crate) fn tables(&self) -> Vec<Table> {
        self.lend(qmc_plot::tables)
    }

    fn first_rows(&self) -> Vec<Table> {
        let mut scan = self.0.borrow_mut();
        let points = mem::take(&mut scan.points);
        let mut short = scan.clone();
        short.points = points.iter().take(FIRST_ROWS).cloned().collect();
        short.failures.truncate(FIRST_ROWS);
        scan.points = points;
        qmc_plot::tables(&Outcome::Scan(Box::new(short)))
    }

    /// Copying thousands of points would take longer than drawing them.
    fn lend<T>(&self, read: fn(&Outcome) -> T) -> T {
        let outcome = Outcome::Scan(Box::new(self.0.take()));
        let answer = read(&outcome);
        if let Outcome::Scan(scan) = outcome {
            self.0.replace(*scan);
        }
        answer
    }
}
