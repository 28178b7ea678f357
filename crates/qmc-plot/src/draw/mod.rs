//! Chart → layout → scene → a plotters backend.

mod axes;
mod frame;
mod geometry;
mod heat;
mod layout;
mod legend;
mod levels;
mod look;
mod marks;
mod pdf;
mod reading;
mod scale;
mod scales;
mod scene;
mod svg;
mod theme;
mod ticks;

#[cfg(test)]
mod tests;

pub use axes::{Axes, AxisState};
pub use look::{AxisView, Look, View};
pub use pdf::pdf;
pub use reading::Reading;
pub use scene::{Device, Raster, Rect, Scene};

use crate::chart::Chart;
use layout::Layout;
use marks::Pen;

impl Chart {
    /// Lays the chart out. Values that are not finite are left out.
    pub fn scene(&self, look: &Look) -> Scene {
        let (plot, layout) = (&self.plot, Layout::new(self, look));
        let mut pen = Pen { layout: &layout, scene: Scene::default() };
        if !layout.empty {
            pen.backdrop(plot);
            if let (Some(heat), Some(bar)) = (&plot.heat, &layout.bar) {
                pen.heat_map(heat, bar, [plot.x.span, plot.y.span]);
            }
            plot.series.iter().for_each(|series| pen.series(series));
            plot.rules.iter().for_each(|rule| pen.rule(rule));
        }
        pen.axes(plot);
        pen.legend();
        pen.scene
    }
}
