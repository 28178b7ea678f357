use serde::Deserialize;

/// The size and the theme to draw in.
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
    /// Overrides [`Chart::log`](crate::Chart::log), on a chart that has the choice.
    #[cfg_attr(feature = "typescript", tsify(optional))]
    pub log: Option<bool>,
}

impl Default for Look {
    /// A figure for a report.
    fn default() -> Self {
        Self { width: 640.0, height: 420.0, text: 16.0, dark: false, log: None }
    }
}
