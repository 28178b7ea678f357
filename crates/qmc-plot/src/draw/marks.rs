//! The data as shapes: lines, bands, markers and error bars.

use super::geometry::{clipped, dashes};
use super::layout::Layout;
use super::scene::{Align, Label, Scene, Shape, Xy};
use super::theme::{BLACK, Colour, WHITE, faded};
use crate::chart::{Ink, Mark, Point, Rule, Series};
use crate::text;

pub(super) const BAND: f64 = 0.22;
const FILL: f64 = 0.16;

/// Adds shapes to a scene.
pub(super) struct Pen<'a> {
    pub layout: &'a Layout,
    pub scene: Scene,
}

impl Pen<'_> {
    pub fn push(&mut self, shape: Shape) {
        self.scene.shapes.push(shape);
    }

    pub fn text(&mut self, text: &str, at: Xy, align: Align, colour: Colour) {
        if !text.is_empty() {
            let text = text::printable(text);
            self.push(Shape::Text(Label { text, at, align, size: self.layout.em, colour }));
        }
    }

    pub fn rule(&mut self, rule: &Rule) {
        let Layout { frame, theme, y, .. } = self.layout;
        let height = self.layout.up(y.scale.place(rule.y));
        let path = [(frame.left, height), (frame.right(), height)];
        self.line(&path, theme.ink(rule.ink), 1.3, rule.dashed);
    }

    pub fn series(&mut self, series: &Series) {
        let layout = self.layout;
        let colour = layout.theme.ink(series.ink);
        let path: Vec<Xy> = series.points.iter().map(|point| layout.at(point.x, point.y)).collect();
        let visible =
            || series.points.iter().zip(&path).filter(|(_, at)| layout.frame.contains(**at));
        // A noisy line with a point on every other pixel must be thin to stay a line.
        let weight = if path.len() > 150 { 1.0 } else { 1.7 };
        if series.mark == Mark::Area {
            self.band(series, faded(colour, FILL), &|point| [0.0, point.y]);
        }
        if matches!(series.mark, Mark::Line | Mark::Area | Mark::Dashed) {
            self.band(series, faded(colour, BAND), &Point::bounds);
        }
        match series.mark {
            Mark::Line | Mark::BareLine | Mark::Area | Mark::Dashed => {
                self.line(&path, colour, weight, series.mark == Mark::Dashed);
                if path.len() == 1 {
                    visible().for_each(|(_, &at)| self.marker(at, 0, colour, false));
                }
            }
            Mark::Points | Mark::JoinedPoints => {
                if series.mark == Mark::JoinedPoints {
                    self.line(&path, faded(colour, 0.7), 1.3, false);
                }
                for (point, &at) in visible() {
                    self.error_bar(point, colour);
                    self.marker(at, marker_of(series.ink), colour, point.doubtful);
                }
                // A point below a logarithmic axis, such as a variance of zero, leaves an arrow.
                let floor = layout.frame.bottom();
                let sunk =
                    path.iter().filter(|&&(x, y)| y > floor && layout.frame.contains((x, floor)));
                for &(x, _) in sunk {
                    let size = 0.4 * layout.em;
                    let arrow = vec![
                        (x - size, floor - 1.6 * size),
                        (x + size, floor - 1.6 * size),
                        (x, floor),
                    ];
                    self.push(Shape::Polygon(arrow, colour));
                }
            }
            Mark::Ring => visible().for_each(|(_, &at)| self.ring(at, colour)),
            Mark::Level => series
                .points
                .iter()
                .zip(&path)
                .for_each(|(point, &at)| self.level(point, at, colour)),
            Mark::Segments => {
                let weight = if series.ink == Ink::Text { 2.4 } else { 1.3 };
                path.chunks(2).for_each(|ends| self.line(ends, colour, weight, false));
            }
            Mark::Pins => visible().for_each(|(_, &at)| self.route_end(at)),
            Mark::Target => visible().for_each(|(_, &at)| self.target(at)),
            Mark::Route => {
                self.line(&path, BLACK, 3.6, false);
                self.line(&path, WHITE, 1.8, false);
                let end = path.last().filter(|&&at| layout.frame.contains(at));
                end.into_iter().for_each(|&at| self.route_end(at));
            }
        }
    }

    /// A sample of a mark for the legend, `width` long from `at`.
    pub fn key(&mut self, ink: Ink, mark: Mark, (x, y): Xy, width: f64) {
        let (colour, em) = (self.layout.theme.ink(ink), self.layout.em);
        let (path, middle) = (vec![(x, y), (x + width, y)], (x + 0.5 * width, y));
        match mark {
            Mark::Points | Mark::JoinedPoints => self.marker(middle, marker_of(ink), colour, false),
            Mark::Ring => self.ring(middle, colour),
            Mark::Route | Mark::Pins => self.route_end(middle),
            Mark::Target => self.target(middle),
            Mark::Dashed => {
                for dash in dashes(&path, 0.375 * width) {
                    self.push(Shape::Line(dash, colour, em / 8.0));
                }
            }
            _ => self.push(Shape::Line(path, colour, em / 6.0)),
        }
    }

    /// A circle, a square, a triangle or a diamond, so that series differ by more than colour.
    pub fn marker(&mut self, (x, y): Xy, shape: usize, colour: Colour, hollow: bool) {
        let corners: &[Xy] = match shape % 4 {
            0 => &[],
            1 => &[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)],
            2 => &[(0.0, -1.35), (1.2, 0.8), (-1.2, 0.8)],
            _ => &[(0.0, -1.3), (1.3, 0.0), (0.0, 1.3), (-1.3, 0.0)],
        };
        let layers = [(0.3, colour), (0.18, self.layout.theme.paper)];
        for &(size, colour) in &layers[..1 + usize::from(hollow)] {
            let radius = size * self.layout.em;
            let outline =
                corners.iter().map(|corner| (x + radius * corner.0, y + radius * corner.1));
            self.push(match corners {
                [] => Shape::Circle((x, y), radius, colour, None),
                _ => Shape::Polygon(outline.collect(), colour),
            });
        }
    }

    pub fn line(&mut self, path: &[Xy], colour: Colour, weight: f64, dashed: bool) {
        let em = self.layout.em;
        let mut pieces = clipped(path, self.layout.frame);
        if dashed {
            pieces = pieces.iter().flat_map(|piece| dashes(piece, 0.5 * em)).collect();
        }
        for piece in pieces {
            self.push(Shape::Line(piece, colour, weight * em / 13.5));
        }
    }

    fn band(&mut self, series: &Series, colour: Colour, bounds: &dyn Fn(&Point) -> [f64; 2]) {
        let layout = self.layout;
        let edges = series.points.iter().map(|point| bounds(point).map(|y| layout.at(point.x, y)));
        let drawable = edges.filter(|[low, high]| !(low.0 + low.1 + high.1).is_nan());
        let (lower, upper): (Vec<Xy>, Vec<Xy>) =
            drawable.map(|[low, high]| (layout.frame.clamp(low), layout.frame.clamp(high))).unzip();
        if lower != upper {
            let outline = upper.into_iter().chain(lower.into_iter().rev());
            self.push(Shape::Polygon(outline.collect(), colour));
        }
    }

    fn error_bar(&mut self, point: &Point, colour: Colour) {
        let [low, high] = point.bounds().map(|y| self.layout.at(point.x, y));
        let cap = 0.25 * self.layout.em;
        if low.1 - high.1 > 2.0 * cap {
            // One stroke for the bar and its caps, since a chart may have thousands.
            let [left, right] = [-cap, cap].map(|side| move |(x, y): Xy| (x + side, y));
            let stroke = [left(low), right(low), low, high, left(high), right(high)];
            self.line(&stroke, colour, 1.2, false);
        }
    }

    fn ring(&mut self, at: Xy, colour: Colour) {
        let em = self.layout.em;
        self.push(Shape::Circle(at, 0.58 * em, colour, Some(em / 7.0)));
    }

    fn target(&mut self, (x, y): Xy) {
        let em = self.layout.em;
        for (colour, reach, width) in [(BLACK, 0.42 * em, 0.3 * em), (WHITE, 0.37 * em, 0.15 * em)]
        {
            for rise in [reach, -reach] {
                self.push(Shape::Line(
                    vec![(x - reach, y - rise), (x + reach, y + rise)],
                    colour,
                    width,
                ));
            }
        }
    }

    fn route_end(&mut self, at: Xy) {
        self.push(Shape::Circle(at, 0.42 * self.layout.em, BLACK, None));
        self.push(Shape::Circle(at, 0.32 * self.layout.em, WHITE, None));
    }
}

fn marker_of(ink: Ink) -> usize {
    if let Ink::Nth(index) = ink { index } else { 0 }
}
