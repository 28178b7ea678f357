//! A chart's axes as they are drawn, for the controls that change them.

use super::Look;
use super::layout::Layout;
use super::scale::Scale;
use crate::chart::{Axis, AxisKind, Chart};
use serde::Serialize;

/// The axes that hold numbers. One of names has nothing to choose.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct Axes {
    /// The horizontal one.
    pub x: Option<AxisState>,
    /// The vertical one.
    pub y: Option<AxisState>,
    /// A map's colour bar.
    pub colour: Option<AxisState>,
}

/// One axis.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct AxisState {
    /// Its name and unit.
    pub label: String,
    /// The value at its low end.
    pub from: f64,
    /// The value at its high end.
    pub to: f64,
    /// Whether it is logarithmic; none if it cannot be changed.
    pub log: Option<bool>,
}

impl Chart {
    /// The axes as they are drawn.
    pub fn axes(&self, look: &Look) -> Axes {
        self.axes_between(&Layout::new(self, look), [0.0, 1.0], [0.0, 1.0])
    }

    /// The axes that would show the part of the frame between two corners, given in CSS pixels.
    pub fn axes_within(&self, look: &Look, [x1, y1, x2, y2]: [f64; 4]) -> Axes {
        let layout = Layout::new(self, look);
        let frame = layout.frame;
        let across = [x1.min(x2), x1.max(x2)].map(|x| (x - frame.left) / frame.width);
        let up = [y1.max(y2), y1.min(y2)].map(|y| (frame.bottom() - y) / frame.height);
        let [across, up] = [across, up].map(|ends| ends.map(|place| place.clamp(0.0, 1.0)));
        self.axes_between(&layout, across, up)
    }

    /// The axes after moving each end outwards by this share of their length.
    pub fn axes_widened(&self, look: &Look, share: f64) -> Axes {
        let ends = [-share, 1.0 + share];
        self.axes_between(&Layout::new(self, look), ends, ends)
    }

    fn axes_between(&self, layout: &Layout, across: [f64; 2], up: [f64; 2]) -> Axes {
        let plot = &self.plot;
        let colour = plot.heat.as_ref().zip(layout.bar.as_ref());
        Axes {
            x: state(&plot.x, &layout.x.scale, across),
            y: state(&plot.y, &layout.y.scale, up),
            colour: colour.and_then(|(heat, bar)| state(&heat.axis, &bar.ruler.scale, [0.0, 1.0])),
        }
    }
}

fn state(axis: &Axis, scale: &Scale, ends: [f64; 2]) -> Option<AxisState> {
    let [from, to] = ends.map(|place| scale.value(place));
    let log = scale.may_log.then_some(scale.kind == AxisKind::Log);
    let is_numeric = !matches!(scale.kind, AxisKind::Categories(_));
    is_numeric.then(|| AxisState { label: axis.label(), from, to, log })
}
