//! From values to places along an axis. Whatever the data, a scale has finite, distinct ends.

use crate::chart::{Axis, AxisKind, Span, extremes, is_drawable};

/// The room left beyond the data, as a share of their range.
const MARGIN: f64 = 0.06;
/// Values closer than this share of their size differ only by rounding.
const ROUNDING: f64 = 1e-11;
/// A logarithmic axis reaches no further down: the variance of an exact state is 0 or 1e-30.
const MOST_DECADES: f64 = 12.0;

#[derive(Clone, Debug)]
pub(super) struct Scale {
    pub kind: AxisKind,
    /// The ends: as decimal logarithms on a logarithmic axis, as indices on a discrete one.
    pub low: f64,
    pub high: f64,
    /// Whether a reader may switch it between linear and logarithmic.
    pub may_log: bool,
}

impl Scale {
    pub fn new(axis: &Axis, log: bool, data: &[f64]) -> Self {
        let kind = match &axis.kind {
            _ if log => AxisKind::Log,
            AxisKind::Log => AxisKind::Linear,
            kind => kind.clone(),
        };
        let (low, high) = match &kind {
            AxisKind::Categories(names) => (-0.5, names.len().max(1) as f64 - 0.5),
            AxisKind::Cells(values) => (-0.5, values.len().max(1) as f64 - 0.5),
            AxisKind::Log => log_ends(axis.span, data),
            AxisKind::Linear | AxisKind::Count => linear_ends(axis.span, data),
        };
        Self { kind, low, high, may_log: false }
    }

    /// With these ends in place of its own, if there is room between them.
    pub fn between(self, from: Option<f64>, to: Option<f64>) -> Self {
        let end = |value: Option<f64>| value.map(|it| self.along(it)).filter(|&it| is_drawable(it));
        let (low, high) = (end(from).unwrap_or(self.low), end(to).unwrap_or(self.high));
        let size = match self.kind {
            AxisKind::Categories(_) => return self,
            AxisKind::Log if low < -280.0 => return self,
            AxisKind::Log => low.abs().max(high.abs()).max(1.0),
            _ => low.abs().max(high.abs()).max(1e-250),
        };
        if high - low > ROUNDING * size { Self { low, high, ..self } } else { self }
    }

    /// 0 at the low end and 1 at the high end; NaN for a value that cannot be drawn.
    /// Zero and less lie far below the end of a logarithmic axis.
    pub fn place(&self, value: f64) -> f64 {
        self.place_along(self.along(value))
    }

    /// The same for a number in the measure of `low` and `high`.
    pub fn place_along(&self, along: f64) -> f64 {
        ((along - self.low) / (self.high - self.low)).clamp(-1e3, 1e3)
    }

    /// The width that each category has to itself, on an axis of this length.
    pub fn slot(&self, length: f64) -> f64 {
        length / (self.high - self.low)
    }

    /// The inverse of [`Self::place`].
    pub fn value(&self, place: f64) -> f64 {
        let along = self.low + place * (self.high - self.low);
        match &self.kind {
            AxisKind::Log => 10f64.powf(along),
            AxisKind::Cells(values) if values.len() > 1 => {
                let lower = (along as usize).min(values.len() - 2);
                values[lower] + (along - lower as f64) * (values[lower + 1] - values[lower])
            }
            _ => along,
        }
    }

    fn along(&self, value: f64) -> f64 {
        match &self.kind {
            _ if !is_drawable(value) => f64::NAN,
            AxisKind::Log => value.max(0.0).log10(),
            AxisKind::Cells(values) => fractional_index(values, value),
            _ => value,
        }
    }
}

fn linear_ends(span: Span, data: &[f64]) -> (f64, f64) {
    let ends = match span {
        Span::Around(low, high) | Span::Exactly(low, high) => extremes([low, high]),
        Span::FromZero => extremes(data.iter().copied().chain([0.0])),
        Span::Data => extremes(data.iter().copied()),
    };
    let (low, high) = ends.unwrap_or((0.0, 0.0));
    let size = low.abs().max(high.abs());
    if size < 1e-280 {
        return if span == Span::Data { (-1.0, 1.0) } else { (0.0, 1.0) };
    }
    if high - low < ROUNDING * size {
        return (low - 0.05 * size, high + 0.05 * size);
    }
    let margin = MARGIN * (high - low);
    match span {
        Span::Exactly(..) => (low, high),
        Span::FromZero => (low, high + margin),
        _ => (low - margin, high + margin),
    }
}

fn log_ends(span: Span, data: &[f64]) -> (f64, f64) {
    let given = if let Span::Around(low, high) = span { vec![low, high] } else { Vec::new() };
    let positive = data.iter().chain(&given).filter(|&&value| value > 1e-280 && is_drawable(value));
    let (low, high) = extremes(positive.map(|value| value.log10())).unwrap_or((0.0, 0.0));
    let low = if given.is_empty() { low.max(high - MOST_DECADES) } else { low };
    let margin = match span {
        _ if high - low < 1e-6 => 0.5,
        Span::Exactly(..) => 0.0,
        _ => MARGIN * (high - low),
    };
    (low - margin, high + margin)
}

/// Interpolates between the cells' values, and extrapolates past the outermost.
fn fractional_index(values: &[f64], value: f64) -> f64 {
    if values.len() < 2 {
        return 0.0;
    }
    let upper = values.partition_point(|&cell| cell < value).clamp(1, values.len() - 1);
    let (below, above) = (values[upper - 1], values[upper]);
    (upper - 1) as f64 + (value - below) / (above - below)
}
