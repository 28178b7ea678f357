//! Where the frame, the legend and the colour bar go, so that every label has room.

use super::Look;
use super::legend::{self, Entry};
use super::scale::Scale;
use super::scales::Scales;
use super::scene::{Rect, Xy, shortened, text_width};
use super::theme::Theme;
use super::ticks::{Tick, round_origin, ticks};
use crate::chart::{Axis, AxisKind, Chart, extremes};
use crate::text;

/// The smallest chart that can be laid out; a smaller one is drawn at this size.
const SMALLEST: Xy = (200.0, 160.0);
/// The least distance between the names of two categories, in units of the font size.
const NAME_GAP: f64 = 0.3;
/// Beside a frame with no colour bar, in the same units.
const RIGHT_MARGIN: f64 = 1.2;
/// Longer numbers, in the same units, are counted from a round one that the axis's title names.
const LONGEST_NUMBER: f64 = 5.2;

pub(super) struct Layout {
    pub size: Xy,
    /// The font size, which sets every other distance.
    pub em: f64,
    pub theme: Theme,
    pub frame: Rect,
    pub x: Ruler,
    pub y: Ruler,
    pub bar: Option<ColourBar>,
    pub legend: Vec<Entry>,
    /// Whether there is nothing to draw.
    pub empty: bool,
}

pub(super) struct Ruler {
    pub scale: Scale,
    pub ticks: Vec<Tick>,
    /// The value that the labels count from.
    origin: f64,
    /// The width of the widest label.
    pub widest: f64,
    /// Whether every second label stands a line lower, where the axis's title would be.
    pub staggered: bool,
}

pub(super) struct ColourBar {
    pub area: Rect,
    pub ruler: Ruler,
}

impl Layout {
    pub fn new(chart: &Chart, look: &Look) -> Self {
        let plot = &chart.plot;
        let size = (look.width.max(SMALLEST.0).min(1e4), look.height.max(SMALLEST.1).min(1e4));
        let em = look.text.max(8.0).min(size.0 / 20.0).min(size.1 / 16.0);
        let points = || plot.series.iter().flat_map(|series| &series.points);
        let cells = plot.heat.iter().flat_map(|heat| heat.values.iter().copied());
        let empty = extremes(points().map(|point| point.y + 0.0 * point.x).chain(cells)).is_none();

        let Scales { x: x_scale, y: y_scale, colour } = Scales::new(chart, &look.view);
        let mut legend = if empty { Vec::new() } else { legend::entries(plot, &y_scale) };
        let rows = legend::arrange(&mut legend, size, em);

        let spatial = plot.heat.as_ref().is_some_and(|heat| heat.spatial);
        let rows = if spatial && legend.is_empty() { 0 } else { rows };
        let top = (1.5 * rows as f64 + 0.7) * em;
        let mut height = size.1 - top - 3.4 * em;
        let room = &|_: &str| 2.4 * em;
        let y = Ruler::new(with_short_names(y_scale, em, LONGEST_NUMBER * em), height, em, room);
        let bar_ruler = colour.map(|scale| Ruler::new(scale, height, em, room));

        // A floor under the margins keeps the frame still while a live run's labels change.
        let mut left = 2.4 * em + y.widest.max(if spatial { 1.5 } else { 3.0 } * em);
        let right =
            bar_ruler.as_ref().map_or(RIGHT_MARGIN * em, |bar| 4.0 * em + bar.widest.max(2.3 * em));
        let mut width = (size.0 - left - right).max(em);
        if spatial {
            let side = width.min(height);
            left += 0.5 * (width - side);
            (width, height) = (side, side);
        }
        let frame = Rect { left, top, width, height };
        legend::indent(&mut legend, left, size.0);

        // A square frame may be lower, and then has room for fewer ticks.
        let refitted = |old: Ruler| Ruler::counted_from(old.origin, old.scale, height, em, room);
        let bar = bar_ruler.map(|ruler| ColourBar {
            area: Rect { left: frame.right() + 0.8 * em, width: 0.9 * em, ..frame },
            ruler: refitted(ruler),
        });
        let mut x = Ruler::level(x_scale, width, em);
        if plot.x.label().is_empty() {
            x = x.staggered(width, em).unwrap_or(x);
        }
        let y = refitted(y);
        Self { size, em, theme: Theme::new(look.dark), frame, x, y, bar, legend, empty }
    }

    pub fn across(&self, place: f64) -> f64 {
        self.frame.left + place * self.frame.width
    }

    pub fn up(&self, place: f64) -> f64 {
        self.frame.bottom() - place * self.frame.height
    }

    /// Where a pair of values is drawn; NaN if it cannot be.
    pub fn at(&self, x: f64, y: f64) -> Xy {
        (self.across(self.x.scale.place(x)), self.up(self.y.scale.place(y)))
    }
}

impl Ruler {
    fn new(scale: Scale, length: f64, em: f64, room: &dyn Fn(&str) -> f64) -> Self {
        match Self::counted_from(0.0, scale, length, em, room) {
            Self { widest, scale, .. } if widest > LONGEST_NUMBER * em => {
                Self::counted_from(round_origin(&scale), scale, length, em, room)
            }
            plain => plain,
        }
    }

    fn counted_from(
        origin: f64,
        scale: Scale,
        length: f64,
        em: f64,
        room: &dyn Fn(&str) -> f64,
    ) -> Self {
        let ticks = ticks(&scale, origin, length, room);
        let widest = ticks.iter().map(|tick| text_width(&tick.label, em)).fold(0.0, f64::max);
        Self { scale, ticks, origin, widest, staggered: false }
    }

    /// Such as `energy (Ha)`, or `energy − 3.0002 (Ha)`.
    pub fn title(&self, axis: &Axis) -> String {
        if self.origin == 0.0 {
            return axis.label();
        }
        let sign = if self.origin > 0.0 { '−' } else { '+' };
        let name = format!("{} {sign} {}", axis.name, text::number(self.origin.abs(), 12));
        text::with_unit(&name, &axis.unit)
    }

    fn level(scale: Scale, width: f64, em: f64) -> Self {
        let gap = if let AxisKind::Categories(_) = scale.kind { NAME_GAP } else { 1.6 } * em;
        let longest = (scale.slot(width) - 0.4 * em).max(4.5 * em);
        let scale = with_short_names(scale, em, longest);
        Self::new(scale, width, em, &|label| text_width(label, em) + gap)
    }

    /// The names of all categories on two lines, if they fit there but not on one.
    fn staggered(&self, width: f64, em: f64) -> Option<Self> {
        let AxisKind::Categories(names) = &self.scale.kind else { return None };
        let slot = self.scale.slot(width);
        let halves = Vec::from_iter(names.iter().map(|name| 0.5 * text_width(name, em)));
        let fits = halves.windows(3).all(|row| row[0] + NAME_GAP * em + row[2] <= 2.0 * slot)
            && halves.last().is_some_and(|&last| last <= 0.5 * slot + RIGHT_MARGIN * em);
        let with_all_names = Self::new(self.scale.clone(), width, em, &|_| 0.0);
        (fits && self.ticks.len() < with_all_names.ticks.len())
            .then_some(Self { staggered: true, ..with_all_names })
    }
}

fn with_short_names(mut scale: Scale, em: f64, longest: f64) -> Scale {
    if let AxisKind::Categories(names) = &mut scale.kind {
        names.iter_mut().for_each(|name| *name = shortened(name, em, longest));
    }
    scale
}
