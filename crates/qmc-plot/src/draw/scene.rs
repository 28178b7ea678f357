//! A chart laid out as plain shapes, and their painting by plotters.
//!
//! plotters' own axes are not used: they can hang on a degenerate range, and let labels collide.

use super::theme::Colour;
use plotters::backend::DrawingBackend;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontDesc, FontFamily, FontStyle, FontTransform, ShapeStyle};

pub(super) type Xy = (f64, f64);

/// A rectangle in CSS pixels from the top left.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    /// The left edge.
    pub left: f64,
    /// The top edge.
    pub top: f64,
    /// The width.
    pub width: f64,
    /// The height.
    pub height: f64,
}

/// A picture to be stretched over `area`, beneath the shapes.
#[derive(Clone, Debug)]
pub struct Raster {
    /// Where it goes.
    pub area: Rect,
    /// Nothing of it is drawn outside this.
    pub clip: Rect,
    /// Pixels in a row.
    pub columns: usize,
    /// RGBA bytes, row by row from the top left.
    pub pixels: Vec<u8>,
    /// Whether to blend neighbouring pixels when stretching.
    pub smooth: bool,
}

/// How CSS pixels become a backend's coordinates, which are integers.
#[derive(Clone, Copy, Debug)]
pub struct Device<'a> {
    /// Device pixels in a CSS pixel. Axes and grid lines are aligned with them.
    pub pixel_ratio: f64,
    /// Backend units in a device pixel. The caller scales the backend down by as much.
    pub subpixels: f64,
    /// The font size that the backend must be given to draw an em of one unit.
    pub em: f64,
    /// A CSS font family.
    pub font: &'a str,
}

/// A chart at one size and in one theme.
#[derive(Clone, Debug, Default)]
pub struct Scene {
    /// The heat map and its colour bar. [`Scene::paint`] leaves these to the caller, since
    /// plotters would draw them a pixel at a time.
    pub rasters: Vec<Raster>,
    pub(super) shapes: Vec<Shape>,
}

#[derive(Clone, Debug)]
pub(super) enum Shape {
    Block(Rect, Colour),
    Line(Vec<Xy>, Colour, f64),
    Polygon(Vec<Xy>, Colour),
    /// Filled, or outlined with the given width.
    Circle(Xy, f64, Colour, Option<f64>),
    Text(Label),
}

#[derive(Clone, Debug)]
pub(super) struct Label {
    pub text: String,
    /// The point on the text's middle line that `align` refers to.
    pub at: Xy,
    pub align: Align,
    pub size: f64,
    pub colour: Colour,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Align {
    Left,
    Centre,
    Right,
    /// Centred, and read from the bottom up.
    Upright,
}

impl Rect {
    pub(super) fn right(&self) -> f64 {
        self.left + self.width
    }

    pub(super) fn bottom(&self) -> f64 {
        self.top + self.height
    }

    pub(super) fn contains(&self, (x, y): Xy) -> bool {
        (self.left - 0.01..=self.right() + 0.01).contains(&x)
            && (self.top - 0.01..=self.bottom() + 0.01).contains(&y)
    }

    pub(super) fn clamp(&self, (x, y): Xy) -> Xy {
        (x.clamp(self.left, self.right()), y.clamp(self.top, self.bottom()))
    }
}

impl Scene {
    /// Draws all but the rasters.
    pub fn paint<B: DrawingBackend>(&self, backend: &mut B, device: Device) -> Result<(), String> {
        let scale = device.pixel_ratio * device.subpixels;
        let point = |&(x, y): &Xy| ((x * scale).round() as i32, (y * scale).round() as i32);
        let length = |length: f64| (length * scale).round() as u32;
        // A canvas's own ratio is a little off the screen's, which must not decide a tie at 1.5.
        let snap = |pixels: f64| (pixels * device.pixel_ratio + 0.01).round();
        let pen = |color, width| ShapeStyle { color, filled: false, stroke_width: length(width) };
        for shape in &self.shapes {
            let drawn = match shape {
                Shape::Block(area, colour) => {
                    let (left, top) = (snap(area.left), snap(area.top));
                    let (width, height) = (snap(area.width).max(1.0), snap(area.height).max(1.0));
                    let corner =
                        |x, y| ((x * device.subpixels) as i32, (y * device.subpixels) as i32);
                    let (from, to) = (corner(left, top), corner(left + width, top + height));
                    backend.draw_rect(from, to, &pen(*colour, 0.0), true)
                }
                Shape::Line(path, colour, width) => {
                    backend.draw_path(path.iter().map(point), &pen(*colour, *width))
                }
                Shape::Polygon(path, colour) => {
                    backend.fill_polygon(path.iter().map(point), &pen(*colour, 0.0))
                }
                Shape::Circle(centre, radius, colour, outline) => {
                    let style = pen(*colour, outline.unwrap_or(0.0));
                    backend.draw_circle(point(centre), length(*radius), &style, outline.is_none())
                }
                Shape::Text(label) => {
                    let (anchor, turn) = match label.align {
                        Align::Left => (HPos::Left, FontTransform::None),
                        Align::Centre => (HPos::Center, FontTransform::None),
                        Align::Right => (HPos::Right, FontTransform::None),
                        Align::Upright => (HPos::Center, FontTransform::Rotate270),
                    };
                    let size = (label.size * scale).round() * device.em;
                    let font =
                        FontDesc::new(FontFamily::Name(device.font), size, FontStyle::Normal);
                    let style = font.transform(turn).color(&label.colour);
                    let style = style.pos(Pos::new(anchor, VPos::Center));
                    backend.draw_text(&label.text, &style, point(&label.at))
                }
            };
            drawn.map_err(|error| error.to_string())?;
        }
        Ok(())
    }
}

/// The width of `text` in Helvetica, roughly. Layout cannot ask the font: an SVG has none yet.
pub(super) fn text_width(text: &str, size: f64) -> f64 {
    let ems = |c| match c {
        ' ' | '.' | ',' | ':' | ';' | 'i' | 'j' | 'l' | '|' | '\'' => 0.27,
        '(' | ')' | '/' | '-' | 'f' | 'r' | 't' | '⟨' | '⟩' => 0.35,
        _ if crate::text::lowered(c).or(crate::text::raised(c)).is_some() => 0.4,
        '−' | '×' | '=' | '+' | '<' | '>' => 0.6,
        'm' | 'w' | 'ω' => 0.82,
        'M' | 'W' | '…' | '\u{2e80}'.. => 1.0,
        'A'..='Z' => 0.7,
        'a'..='z' => 0.54,
        _ => 0.57,
    };
    size * text.chars().map(ems).sum::<f64>()
}

/// `text`, cut short with an ellipsis if it is wider than `width`.
pub(super) fn shortened(text: &str, size: f64, width: f64) -> String {
    if text_width(text, size) <= width {
        return text.into();
    }
    let mut room = width - size;
    let kept = text.chars().take_while(|c| {
        room -= text_width(c.encode_utf8(&mut [0; 4]), size);
        room >= 0.0
    });
    kept.chain(['…']).collect()
}
