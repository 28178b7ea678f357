//! Everything around the data: grid, axes, labels and legend.

use super::layout::Layout;
use super::legend::{KEY_WIDTH, Key};
use super::marks::Pen;
use super::scene::{Align, Rect, Shape, shortened, text_width};
use super::theme::faded;
use crate::chart::{Axis, AxisKind, Plot, Span};

const SHADE: f64 = 0.1;

impl Pen<'_> {
    pub fn backdrop(&mut self, plot: &Plot) {
        let Layout { frame, theme, x, y, .. } = self.layout;
        if let Some((until, _)) = plot.shaded {
            let width = x.scale.place(until).min(1.0) * frame.width;
            if x.scale.place(until) > 0.0 {
                self.push(Shape::Block(Rect { width, ..*frame }, faded(theme.muted, SHADE)));
            }
        }
        for tick in y.ticks.iter().filter(|_| plot.heat.is_none()) {
            let line = Rect { top: self.layout.up(tick.place) - 0.5, height: 1.0, ..*frame };
            self.push(Shape::Block(line, faded(theme.muted, 0.14)));
        }
    }

    pub fn axes(&mut self, plot: &Plot) {
        let layout = self.layout;
        let Layout { frame, em, size, theme, .. } = layout;
        let tick_length = 0.35 * em;
        self.hairline(frame.left - 1.0, frame.top, 1.0, frame.height + 1.0);
        self.hairline(frame.left, frame.bottom(), frame.width, 1.0);
        // Without data, only an axis with given ends has meaningful values.
        let known = |axis: &Axis| {
            !layout.empty
                || matches!(axis.kind, AxisKind::Categories(_) | AxisKind::Cells(_))
                || matches!(axis.span, Span::Exactly(low, high) if low < high)
        };
        for (index, tick) in layout.x.ticks.iter().enumerate().filter(|_| known(&plot.x)) {
            let (x, half) = (layout.across(tick.place), 0.5 * text_width(&tick.label, *em));
            let drop = if layout.x.staggered && index % 2 == 1 { 1.25 * em } else { 0.0 };
            self.hairline(x - 0.5, frame.bottom(), 1.0, tick_length);
            let at = (x.min(size.0 - half).max(half), frame.bottom() + 1.1 * em + drop);
            self.text(&tick.label, at, Align::Centre, theme.muted);
        }
        for tick in layout.y.ticks.iter().filter(|_| known(&plot.y)) {
            let y = layout.up(tick.place);
            self.hairline(frame.left - tick_length, y - 0.5, tick_length, 1.0);
            self.text(&tick.label, (frame.left - 0.6 * em, y), Align::Right, theme.muted);
        }
        let label = shortened(&layout.x.title(&plot.x), *em, size.0);
        let half = 0.5 * text_width(&label, *em);
        let at = (layout.across(0.5).min(size.0 - half).max(half), frame.bottom() + 2.6 * em);
        self.text(&label, at, Align::Centre, theme.text);
        let beside = frame.left - 1.6 * em - layout.y.widest.max(*em);
        self.upright_label(&layout.y.title(&plot.y), beside.max(0.7 * em));
        if layout.empty {
            let note = shortened(plot.placeholder, *em, frame.width);
            self.text(&note, (layout.across(0.5), layout.up(0.5)), Align::Centre, theme.muted);
        }
    }

    pub fn legend(&mut self) {
        let Layout { em, theme, legend, .. } = self.layout;
        for entry in legend {
            let (x, y) = entry.at;
            let (width, middle) = (1.5 * em, (x + 0.75 * em, y));
            match entry.key {
                Key::Mark(ink, mark) => self.key(ink, mark, entry.at, width),
                Key::Hollow => self.marker(middle, 0, theme.muted, true),
                Key::Shade => {
                    let swatch = Rect { left: x, top: y - 0.45 * em, width, height: 0.9 * em };
                    self.push(Shape::Block(swatch, faded(theme.muted, 1.8 * SHADE)));
                }
                Key::None => {}
            }
            let indent = if matches!(entry.key, Key::None) { 0.0 } else { KEY_WIDTH * em };
            self.text(&entry.name, (x + indent, y), Align::Left, theme.text);
        }
    }

    pub fn upright_label(&mut self, title: &str, x: f64) {
        let Layout { em, frame, theme, .. } = self.layout;
        let top = frame.top - 0.4 * em;
        let label = shortened(title, *em, frame.bottom() + 2.0 * em - top);
        let y = self.layout.up(0.5).max(top + 0.5 * text_width(&label, *em));
        let align = if label.chars().count() > 1 { Align::Upright } else { Align::Centre };
        self.text(&label, (x, y), align, theme.text);
    }

    pub fn hairline(&mut self, left: f64, top: f64, width: f64, height: f64) {
        self.push(Shape::Block(Rect { left, top, width, height }, self.layout.theme.muted));
    }
}
