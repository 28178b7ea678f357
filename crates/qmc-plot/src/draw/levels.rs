//! The rungs of a ladder: each a bar at its energy, with its error as a band and its value above.

use super::layout::Layout;
use super::marks::{BAND, Pen};
use super::scene::{Align, Rect, Shape, Xy, text_width};
use super::theme::{Colour, faded};
use crate::chart::Point;
use crate::text;
use qmc_lab::report::Estimate;

impl Pen<'_> {
    pub fn level(&mut self, point: &Point, (x, y): Xy, colour: Colour) {
        let Layout { frame, em, .. } = self.layout;
        if !frame.contains((x, y)) {
            if y > frame.bottom() && frame.contains((x, frame.top)) {
                self.arrow_down((x, frame.bottom()), colour);
                self.value(point, (x, frame.bottom() - 2.4 * em));
            }
            return;
        }
        let [bottom, top] = point.bounds().map(|y| frame.clamp(self.layout.at(point.x, y)).1);
        let width = 0.72 * self.slot();
        let [left, right] = [x - 0.5 * width, x + 0.5 * width].map(|x| frame.clamp((x, y)).0);
        if bottom - top > 2.0 {
            let band = Rect { left, top, width: right - left, height: bottom - top };
            self.push(Shape::Block(band, faded(colour, BAND)));
        }
        self.line(&[(left, y), (right, y)], colour, 2.4, point.doubtful);
        let above = top.min(y) - 0.8 * em;
        self.value(point, (x, if above > frame.top { above } else { y + 0.9 * em }));
    }

    /// The width that each rung has to itself.
    fn slot(&self) -> f64 {
        self.layout.x.scale.slot(self.layout.frame.width)
    }

    /// With as many digits as there is room for. A crowded rung goes without.
    fn value(&mut self, point: &Point, (x, y): Xy) {
        let Layout { frame, em, theme, .. } = self.layout;
        let neighbours = self.scene.shapes.iter().filter_map(|shape| match shape {
            Shape::Text(other) if (other.at.1 - y).abs() < *em => {
                Some((other.at.0 - x).abs() - 0.5 * text_width(&other.text, other.size))
            }
            _ => None,
        });
        let edges = [x - frame.left, frame.right() - x];
        let room = 2.0 * neighbours.chain(edges).fold(0.5 * self.slot(), f64::min);

        let full = text::estimate(Estimate { mean: point.y, error: point.error });
        let certain =
            |digits: &usize| point.error <= point.y.abs() * 10f64.powi(1 - *digits as i32);
        let rounded = (2..=7).rev().filter(certain).map(|digits| text::number(point.y, digits));
        let value = [full].into_iter().chain(rounded).find(|value| text_width(value, *em) <= room);
        if let Some(value) = value.filter(|_| y + 0.5 * em <= frame.bottom()) {
            self.text(&value, (x, y), Align::Centre, theme.text);
        }
    }

    /// Points to a value that lies below the frame.
    fn arrow_down(&mut self, (x, floor): Xy, colour: Colour) {
        let em = self.layout.em;
        let (tip, barb) = (floor - 0.2 * em, 0.4 * em);
        self.line(&[(x, floor - 1.6 * em), (x, tip)], colour, 1.7, false);
        self.line(&[(x - barb, tip - barb), (x, tip), (x + barb, tip - barb)], colour, 1.7, false);
    }
}
