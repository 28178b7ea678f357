//! What a chart shows, apart from how it is drawn.

use crate::units::UnitChoice;
use qmc_lab::report::Estimate;
use serde::Serialize;

/// One figure. It serialises as its description, without its data.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Chart {
    /// A stable name such as `trace`: the stem of its files, and its name in lessons.
    pub id: String,
    /// A few words.
    pub title: String,
    /// How to read it.
    pub caption: String,
    /// What it shows, in words and numbers, for those who cannot see it.
    pub summary: String,
    /// Whether it is among the few that are shown unasked.
    pub primary: bool,
    /// Whether it is one of a scan's alternatives, which differ only in the quantity plotted.
    pub alternative: bool,
    /// Whether its values start on a logarithmic scale; none if that scale would make no sense.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub log: Option<bool>,
    /// The link of the result; for a comparison, the links separated by spaces.
    pub link: String,
    /// Those that were asked for.
    pub units: UnitChoice,
    #[serde(skip)]
    pub(crate) plot: Plot,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Plot {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    pub rules: Vec<Rule>,
    pub heat: Option<Heat>,
    /// The plot is shaded from its left edge up to this x, under this name.
    pub shaded: Option<(f64, &'static str)>,
    /// Stands in the frame while there is nothing to draw.
    pub placeholder: &'static str,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Axis {
    pub name: String,
    /// Words to stand before a name that is only a symbol.
    pub meaning: String,
    pub unit: String,
    pub kind: AxisKind,
    pub span: Span,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum AxisKind {
    #[default]
    Linear,
    /// Linear, with ticks at whole numbers only.
    Count,
    Log,
    /// The values are indices into these names.
    Categories(Vec<String>),
    /// Each of these ascending values gets a cell of the same width.
    Cells(Vec<f64>),
}

/// How an axis finds its ends.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Span {
    /// Around the data, with a margin.
    #[default]
    Data,
    /// From zero to just past the data.
    FromZero,
    /// Around these values, with a margin. Data beyond them leave the frame.
    Around(f64, f64),
    Exactly(f64, f64),
}

#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub name: String,
    pub ink: Ink,
    pub mark: Mark,
    pub points: Vec<Point>,
    /// The data for the CSV, if `points` pool them for drawing.
    pub unpooled: Option<Vec<Point>>,
    pub in_legend: bool,
}

/// Points to draw, and the data behind them if those are others.
#[derive(Default)]
pub(crate) struct Pooled {
    pub drawn: Vec<Point>,
    pub data: Option<Vec<Point>>,
}

impl From<Vec<Point>> for Pooled {
    fn from(drawn: Vec<Point>) -> Self {
        Self { drawn, data: None }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Point {
    pub x: f64,
    pub y: f64,
    pub error: f64,
    /// Drawn hollow: a warning says that its error bar cannot be trusted.
    pub doubtful: bool,
    /// The run that a click opens.
    pub link: Option<std::sync::Arc<str>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mark {
    /// A line, within a band where the points have errors.
    Line,
    /// A line without its band.
    BareLine,
    /// As `Line`, but dashed.
    Dashed,
    /// As `Line`, and filled beneath.
    Area,
    /// Markers with error bars.
    Points,
    JoinedPoints,
    /// A ring around each point.
    Ring,
    /// A rung of a ladder, with its value written above.
    Level,
    /// A line that stays visible over a heat map, ending in a dot.
    Route,
    /// Such dots alone.
    Pins,
    /// A cross that stays visible over a heat map.
    Target,
    /// Each two points are the ends of a short line.
    Segments,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Ink {
    /// The nth colour of the palette, with the nth marker.
    Nth(usize),
    /// A place from 0 to 1 in an ordered family.
    Ramp(f64),
    /// The colour of text: for exact and fitted curves.
    Text,
}

/// A horizontal line at a known value.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub name: String,
    pub y: f64,
    /// How well a reference is known.
    pub error: f64,
    pub ink: Ink,
    pub dashed: bool,
}

impl Rule {
    pub fn dashed(name: &str, y: f64) -> Self {
        Self { name: name.into(), y, error: 0.0, ink: Ink::Text, dashed: true }
    }

    /// The height that an axis must reach for it, beside data from `low` to `high`.
    ///
    /// An exact result has no scatter. Were the axis fitted to it and to a reference with which it
    /// agrees, the reference's last digit would fill the frame, and look like a miss.
    pub fn height_beside(&self, (low, high): (f64, f64)) -> f64 {
        let agrees = (self.y - high).abs() <= 4.0 * self.error + FLAT * high.abs();
        if is_flat((low, high)) && agrees { high } else { self.y }
    }
}

/// Values that differ by less than this share of their size differ by rounding.
const FLAT: f64 = 1e-9;

pub(crate) fn is_flat((low, high): (f64, f64)) -> bool {
    high - low <= FLAT * high.abs()
}

/// Values on a grid that fills the frame.
#[derive(Clone, Debug, Default)]
pub(crate) struct Heat {
    /// The colour bar.
    pub axis: Axis,
    pub xs: Vec<f64>,
    pub ys: Vec<f64>,
    /// Row by row from the bottom left; not finite where there is no value.
    pub values: Vec<f64>,
    /// The run that a click on each cell opens; empty for a density.
    pub links: Vec<Option<std::sync::Arc<str>>>,
    /// A picture of space: square, and smooth between the cells.
    pub spatial: bool,
    /// Spends more of the colours near the lowest value, to show a shallow minimum.
    pub stress_minimum: bool,
    /// For values from −1 to 1: a hue for each sign, and the colour of the paper at zero.
    pub signed: bool,
}

impl Chart {
    pub(crate) fn new(id: &str, title: &str, caption: &str, x: Axis, y: Axis) -> Self {
        let plot = Plot { x, y, placeholder: "Nothing to show", ..Plot::default() };
        Self {
            id: id.into(),
            title: title.into(),
            caption: caption.into(),
            plot,
            ..Self::default()
        }
    }

    pub(crate) fn add(&mut self, name: &str, ink: Ink, mark: Mark, points: Vec<Point>) {
        self.add_pooled(name, ink, mark, points.into());
    }

    pub(crate) fn add_pooled(&mut self, name: &str, ink: Ink, mark: Mark, pooled: Pooled) {
        let (Pooled { drawn: points, data: unpooled }, in_legend) = (pooled, !name.is_empty());
        self.plot.series.push(Series { name: name.into(), ink, mark, points, unpooled, in_legend });
    }

    pub(crate) fn primary(self) -> Self {
        Self { primary: true, ..self }
    }
}

impl Axis {
    pub fn new(name: &str, unit: &str) -> Self {
        Self { name: name.into(), unit: unit.into(), ..Self::default() }
    }

    pub fn categories(name: &str, names: Vec<String>) -> Self {
        Self::new(name, "").kind(AxisKind::Categories(names))
    }

    pub fn kind(self, kind: AxisKind) -> Self {
        Self { kind, ..self }
    }

    pub fn span(self, span: Span) -> Self {
        Self { span, ..self }
    }

    pub fn label(&self) -> String {
        crate::text::with_unit(format!("{} {}", self.meaning, self.name).trim_start(), &self.unit)
    }

    /// The name that `value` stands for on an axis of categories.
    pub fn category(&self, value: f64) -> Option<&str> {
        match &self.kind {
            AxisKind::Categories(names) => names.get(value.round() as usize).map(String::as_str),
            _ => None,
        }
    }
}

impl Point {
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y, ..Self::default() }
    }

    pub fn estimate(x: f64, estimate: Estimate) -> Self {
        Self { x, y: estimate.mean, error: estimate.error, ..Self::default() }
    }

    pub fn zip(xs: &[f64], ys: &[f64]) -> Vec<Self> {
        xs.iter().zip(ys).map(|(&x, &y)| Self::new(x, y)).collect()
    }

    /// A point past the end of `errors` has none.
    pub fn with_errors(xs: &[f64], ys: &[f64], errors: &[f64]) -> Vec<Self> {
        let mut points = Self::zip(xs, ys);
        points.iter_mut().zip(errors).for_each(|(point, &error)| point.error = error);
        points
    }

    /// The ends of the error bar; the value itself where the error is of no use.
    pub fn bounds(&self) -> [f64; 2] {
        let error = if is_drawable(self.error) { self.error.abs() } else { 0.0 };
        [self.y - error, self.y + error]
    }
}

/// Finite, and small enough that differences and margins stay finite.
pub(crate) fn is_drawable(value: f64) -> bool {
    value.abs() < 1e300
}

/// The least and the greatest of the drawable values.
pub(crate) fn extremes(values: impl IntoIterator<Item = f64>) -> Option<(f64, f64)> {
    values.into_iter().filter(|&value| is_drawable(value)).fold(None, |ends, value| {
        let (low, high) = ends.unwrap_or((value, value));
        Some((low.min(value), high.max(value)))
    })
}
