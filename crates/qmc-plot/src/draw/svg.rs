//! A chart as an SVG document.

use super::scene::{Device, Raster, Rect};
use super::theme::Theme;
use super::{Layout, Look};
use crate::chart::Chart;
use plotters::backend::SVGBackend;
use std::fmt::Write;

/// plotters' SVG backend divides font sizes by 1.24.
const DEVICE: Device =
    Device { pixel_ratio: 1.0, subpixels: 10.0, em: 1.24, font: "Helvetica, Arial, sans-serif" };

impl Chart {
    /// The chart on its theme's paper, with the caption and the link in the document's `desc`.
    pub fn svg(&self, look: &Look) -> String {
        let (width, height) = Layout::new(self, look).size;
        let (scene, paper) = (self.scene(look), Theme::new(look.dark).paper);
        let mut drawn = String::new();
        // A backend that writes to a string cannot fail.
        let _ = scene.paint(&mut SVGBackend::with_string(&mut drawn, (0, 0)), DEVICE);
        let shapes = drawn.split_once('\n').map_or("", |(_, shapes)| shapes);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" role=\"img\">\n\
             <title>{}</title>\n<desc>{}</desc>\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#{:02x}{:02x}{:02x}\"/>\n{}\
             <g transform=\"scale({})\" stroke-linejoin=\"round\">\n{}</g>\n</svg>\n",
            escaped(&self.title),
            escaped(format!("{} {} {}", self.caption, self.summary, self.link).trim()),
            paper.0,
            paper.1,
            paper.2,
            scene.rasters.iter().map(cells).collect::<String>(),
            1.0 / DEVICE.subpixels,
            shapes.trim_end().trim_end_matches("</svg>"),
        )
    }
}

/// A rectangle for each run of equal pixels.
fn cells(raster: &Raster) -> String {
    let (pixels, area) = (raster.pixels.as_chunks::<4>().0, raster.area);
    let Rect { left, top, width, height } = raster.clip;
    // An inner picture clips what leaves it.
    let mut svg = format!(
        "<svg x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"{height:.1}\">\
         <g shape-rendering=\"crispEdges\" transform=\"translate({:.1} {:.1}) scale({:.4} {:.4})\">\n",
        area.left - left,
        area.top - top,
        area.width / raster.columns as f64,
        area.height / (pixels.len() / raster.columns) as f64,
    );
    for (y, row) in pixels.chunks(raster.columns).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|a, b| a == b) {
            let ([r, g, b, alpha], length) = (run[0], run.len());
            if alpha > 0 {
                let path = format_args!("M{x} {y}h{length}v1H{x}");
                let _ = write!(svg, "<path d=\"{path}\" fill=\"#{r:02x}{g:02x}{b:02x}\"/>");
            }
            x += length;
        }
        svg.push('\n');
    }
    svg + "</g></svg>\n"
}

fn escaped(text: &str) -> String {
    let text = crate::text::printable(text);
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
