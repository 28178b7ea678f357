//! The value under the pointer, or under the keyboard's cursor.

use super::Look;
use super::layout::Layout;
use crate::chart::{Axis, Chart, Mark, Plot, Point};
use crate::text;
use qmc_lab::report::Estimate;
use serde::Serialize;

/// One datum of a chart: a point of a series, or a cell of a map.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Reading {
    /// The series, or the map's row from the bottom.
    pub row: usize,
    /// The point in that row.
    pub column: usize,
    /// Where it is drawn, in CSS pixels from the left.
    pub x: f64,
    /// And from the top.
    pub y: f64,
    /// Its coordinates and value, a line for each.
    pub lines: Vec<String>,
    /// The run behind it, for a point of a scan.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub link: Option<String>,
}

impl Chart {
    /// The datum nearest to a place in the frame.
    pub fn reading_near(&self, look: &Look, x: f64, y: f64) -> Option<Reading> {
        let layout = Layout::new(self, look);
        let frame = layout.frame;
        let (inside_x, inside_y) = frame.clamp((x, y));
        if (x - inside_x).hypot(y - inside_y) > layout.em {
            return None;
        }
        let mut nearest = None;
        let mut least = f64::INFINITY;
        for row in 0..self.plot.rows() {
            // Along a line the pointer chooses x; the height only chooses between lines.
            let line = self.plot.heat.is_none()
                && !matches!(self.plot.series[row].mark, Mark::Points | Mark::JoinedPoints);
            let weight = if line { 0.1 } else { 1.0 };
            for column in 0..self.plot.columns(row) {
                let Some(point) = self.plot.datum(row, column) else { continue };
                let at = layout.at(point.0, point.1);
                if !frame.contains((at.0, frame.top)) {
                    continue;
                }
                let at = frame.clamp(at);
                let distance = (at.0 - x).hypot(weight * (at.1 - y));
                if distance < least {
                    (least, nearest) = (distance, Some((row, column)));
                }
            }
        }
        nearest.and_then(|(row, column)| self.read(&layout, row, column))
    }

    /// The datum at a row and column, or the last one if they lie past the end.
    pub fn reading_at(&self, look: &Look, row: usize, column: usize) -> Option<Reading> {
        let row = row.min(self.plot.rows().checked_sub(1)?);
        let column = column.min(self.plot.columns(row).checked_sub(1)?);
        self.read(&Layout::new(self, look), row, column)
    }

    fn read(&self, layout: &Layout, row: usize, column: usize) -> Option<Reading> {
        let plot = &self.plot;
        let (x, y) = plot.datum(row, column)?;
        let plain = |axis: &Axis, value| match axis.category(value) {
            Some(name) => name.to_owned(),
            None => equation(axis, &text::number(value, 4)),
        };
        let (lines, link) = if let Some(heat) = &plot.heat {
            let cell = row * heat.xs.len() + column;
            let value = text::number(*heat.values.get(cell)?, if heat.spatial { 3 } else { 7 });
            let lines = vec![plain(&plot.x, x), plain(&plot.y, y), equation(&heat.axis, &value)];
            (lines, heat.links.get(cell).cloned().flatten())
        } else {
            let series = &plot.series[row];
            let point = &series.points[column];
            let name = Some(series.name.clone()).filter(|name| !name.is_empty());
            let doubt = point.doubtful.then(|| "The error bar is unreliable.".to_owned());
            let values = [plain(&plot.x, x), equation(&plot.y, &value(point, series.mark))];
            (name.into_iter().chain(values).chain(doubt).collect(), point.link.clone())
        };
        let (x, y) = layout.at(x, y);
        let or = |place: f64, otherwise| if place.is_nan() { otherwise } else { place };
        let (x, y) = layout.frame.clamp((or(x, 0.0), or(y, f64::INFINITY)));
        Some(Reading { row, column, x, y, lines, link: link.as_deref().map(String::from) })
    }
}

impl Plot {
    fn rows(&self) -> usize {
        self.heat.as_ref().map_or(self.series.len(), |heat| heat.ys.len())
    }

    fn columns(&self, row: usize) -> usize {
        self.heat.as_ref().map_or_else(|| self.series[row].points.len(), |heat| heat.xs.len())
    }

    fn datum(&self, row: usize, column: usize) -> Option<(f64, f64)> {
        match &self.heat {
            Some(heat) => Some((*heat.xs.get(column)?, *heat.ys.get(row)?)),
            None => self.series.get(row)?.points.get(column).map(|point| (point.x, point.y)),
        }
    }
}

fn value(point: &Point, mark: Mark) -> String {
    if point.error > 0.0 || mark == Mark::Level {
        text::estimate(Estimate { mean: point.y, error: point.error })
    } else {
        text::number(point.y, 6)
    }
}

fn equation(axis: &Axis, value: &str) -> String {
    format!("{} = {}", axis.name, text::amount(value, &axis.unit))
}
