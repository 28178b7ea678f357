//! All that a drawing depends on, beside its chart.

use serde::Deserialize;

/// The size and the theme to draw in, and the part of the chart to show.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Look {
    /// In CSS pixels.
    pub width: f64,
    /// In CSS pixels.
    pub height: f64,
    /// The font size, in CSS pixels.
    pub text: f64,
    /// Light ink for dark paper.
    pub dark: bool,
    /// What the reader has chosen.
    pub view: View,
}

/// A reader's choices for the axes. What is left out, or cannot be had, stays as the chart has it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default)]
pub struct View {
    /// The horizontal axis.
    pub x: AxisView,
    /// The vertical axis.
    pub y: AxisView,
    /// A map's colour bar.
    pub colour: AxisView,
}

/// The choices for one axis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default)]
pub struct AxisView {
    /// The value at its low end.
    pub from: Option<f64>,
    /// The value at its high end.
    pub to: Option<f64>,
    /// Whether it is logarithmic.
    pub log: Option<bool>,
}

impl Default for Look {
    /// A figure for a report.
    fn default() -> Self {
        Self { width: 640.0, height: 420.0, text: 16.0, dark: false, view: View::default() }
    }
}
