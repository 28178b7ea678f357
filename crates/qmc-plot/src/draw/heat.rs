//! A heat map and its colour bar.

use super::layout::ColourBar;
use super::marks::Pen;
use super::scale::Scale;
use super::scene::{Align, Raster, Rect};
use super::theme::map_colour;
use crate::chart::{AxisKind, Heat, Span};
use std::ops::Range;

impl Pen<'_> {
    pub fn heat_map(&mut self, heat: &Heat, bar: &ColourBar, spans: [Span; 2]) {
        let layout = self.layout;
        let scale = &bar.ruler.scale;
        let stressed = heat.stress_minimum && scale.kind != AxisKind::Log;
        let colour = |place: f64| match heat.signed {
            true => layout.theme.signed_colour(scale.value(place)),
            false => map_colour(if stressed && place > 0.0 { place.sqrt() } else { place }),
        };
        let (columns, [left, right]) = visible(&layout.x.scale, spans[0], heat.xs.len());
        let (rows, [bottom, top]) = visible(&layout.y.scale, spans[1], heat.ys.len());
        let rows = heat.values.chunks_exact(heat.xs.len().max(1)).take(rows.end).skip(rows.start);
        let cells = rows.rev().flat_map(|row| &row[columns.clone()]);
        let (left, top, right, bottom) =
            (layout.across(left), layout.up(top), layout.across(right), layout.up(bottom));
        let map = Raster {
            area: Rect { left, top, width: right - left, height: bottom - top },
            clip: layout.frame,
            pixels: cells.flat_map(|&value| colour(scale.place(value))).collect(),
            columns: columns.len(),
            smooth: heat.spatial,
        };
        let pixels = (0..128).rev().flat_map(|step| colour(f64::from(step) / 127.0)).collect();
        let key = Raster { area: bar.area, clip: bar.area, columns: 1, pixels, smooth: true };
        self.scene.rasters.extend([map, key].into_iter().filter(|it| !it.pixels.is_empty()));

        let (edge, em) = (bar.area.right(), layout.em);
        for tick in &bar.ruler.ticks {
            let y = layout.up(tick.place);
            self.hairline(edge, y - 0.5, 0.3 * em, 1.0);
            self.text(&tick.label, (edge + 0.5 * em, y), Align::Left, layout.theme.muted);
        }
        let beside = edge + 1.5 * em + bar.ruler.widest;
        self.upright_label(&bar.ruler.title(&heat.axis), beside.min(layout.size.0 - 0.7 * em));
    }
}

/// Those of `count` equal cells that reach into the frame, and the places of their outer edges.
fn visible(scale: &Scale, span: Span, count: usize) -> (Range<usize>, [f64; 2]) {
    let [low, high] = match (&scale.kind, span) {
        (AxisKind::Cells(_), _) => [-0.5, count as f64 - 0.5].map(|index| scale.place_along(index)),
        (_, Span::Exactly(low, high)) => [low, high].map(|value| scale.place(value)),
        _ => [0.0, 1.0],
    };
    if high.partial_cmp(&low) != Some(std::cmp::Ordering::Greater) {
        return (0..count, [0.0, 1.0]);
    }
    let cell = (high - low) / count.max(1) as f64;
    let end = (((1.0 - low) / cell - 1e-9).ceil() as usize).min(count);
    let start = ((-low / cell + 1e-9) as usize).min(end);
    (start..end, [start, end].map(|edge| low + edge as f64 * cell))
}
