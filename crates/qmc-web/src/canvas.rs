//! Paints a chart on a canvas, sharply at any pixel ratio.

use crate::brush::Brush;
use js_sys::Uint8ClampedArray;
use plotters_canvas::CanvasBackend;
use qmc_plot::{Device, Raster, Rect, Scene};
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

/// plotters counts in whole units, which at a pixel each would make curves ragged.
const SUBPIXELS: f64 = 8.0;

/// The canvas must already have its size in device pixels.
pub(crate) fn paint(
    scene: &Scene,
    canvas: &HtmlCanvasElement,
    pixel_ratio: f64,
    font: &str,
) -> Result<(), JsValue> {
    let context = context(canvas)?;
    context.reset_transform()?;
    context.clear_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
    for raster in &scene.rasters {
        let in_pixels = |area: Rect| {
            [area.left, area.top, area.width, area.height].map(|it| (it * pixel_ratio).round())
        };
        let [left, top, width, height] = in_pixels(raster.clip);
        context.save();
        context.begin_path();
        context.rect(left, top, width, height);
        context.clip();
        let [left, top, width, height] = in_pixels(raster.area);
        context.set_image_smoothing_enabled(raster.smooth);
        context.draw_image_with_html_canvas_element_and_dw_and_dh(
            &picture(raster, canvas)?,
            left,
            top,
            width,
            height,
        )?;
        context.restore();
    }
    context.scale(1.0 / SUBPIXELS, 1.0 / SUBPIXELS)?;
    context.set_line_join("round");
    let plain = CanvasBackend::with_canvas_object(canvas.clone()).ok_or(NO_CANVAS)?;
    let mut backend = Brush::new(context, plain);
    Ok(scene.paint(&mut backend, Device { pixel_ratio, subpixels: SUBPIXELS, em: 1.0, font })?)
}

const NO_CANVAS: &str = "This browser gives no canvas to draw on.";

/// The raster on a canvas of its own, since `ImageData` cannot be stretched.
fn picture(raster: &Raster, beside: &HtmlCanvasElement) -> Result<HtmlCanvasElement, JsValue> {
    // A copy: `ImageData` refuses a view of shared memory.
    let pixels = Uint8ClampedArray::from(&raster.pixels[..]);
    let image = ImageData::new_with_js_u8_clamped_array(&pixels, raster.columns as u32)?;
    let document = beside.owner_document().ok_or(NO_CANVAS)?;
    let picture: HtmlCanvasElement = document.create_element("canvas")?.unchecked_into();
    picture.set_width(image.width());
    picture.set_height(image.height());
    context(&picture)?.put_image_data(&image, 0.0, 0.0)?;
    Ok(picture)
}

fn context(canvas: &HtmlCanvasElement) -> Result<CanvasRenderingContext2d, JsValue> {
    Ok(canvas.get_context("2d")?.ok_or(NO_CANVAS)?.unchecked_into())
}
