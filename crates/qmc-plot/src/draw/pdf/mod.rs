//! Charts as a PDF document, with their lines and text as vectors.

mod lettering;

use super::scene::{Raster, Rect, Shape, Xy};
use super::theme::Colour;
use super::{Layout, Look};
use crate::chart::Chart;
use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Finish, Name, Pdf, Ref, TextStr};
use std::collections::BTreeSet;

const POINTS_IN_A_PIXEL: f32 = 0.75;
/// Four Bézier curves whose handles are this share of the radius make a circle.
const HANDLE: f64 = 0.5523;

/// A page for each chart, on white. The first one's link is the document's subject.
pub fn pdf(pages: &[(&Chart, Look)]) -> Vec<u8> {
    let mut document = Document { pdf: Pdf::new(), next: Ref::new(1) };
    let [catalog, tree, info] = [(); 3].map(|()| document.next.bump());
    let fonts = [lettering::embed_font(&mut document.pdf, &mut document.next)];
    let ids =
        Vec::from_iter(pages.iter().map(|(chart, look)| {
            document.page(chart, &Look { dark: false, ..*look }, tree, &fonts)
        }));
    let Document { mut pdf, .. } = document;
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).count(ids.len() as i32).kids(ids);
    if let [(first, _), others @ ..] = pages {
        let title = if others.is_empty() { &first.title } else { "Charts" };
        let mut info = pdf.document_info(info);
        info.title(TextStr(title)).subject(TextStr(&first.link)).creator(TextStr("QMC Lab"));
    }
    pdf.finish()
}

struct Document {
    pdf: Pdf,
    next: Ref,
}

impl Document {
    fn page(&mut self, chart: &Chart, look: &Look, tree: Ref, fonts: &[(Name, Ref)]) -> Ref {
        let (width, height) = Layout::new(chart, look).size;
        let [width, height] = [width, height].map(|side| POINTS_IN_A_PIXEL * side as f32);
        let scene = chart.scene(look);
        let mut sheet = Sheet { content: Content::new(), opacities: BTreeSet::new() };
        // From here on, distances are CSS pixels from the top left.
        sheet.content.transform([POINTS_IN_A_PIXEL, 0.0, 0.0, -POINTS_IN_A_PIXEL, 0.0, height]);
        sheet.content.set_line_join(LineJoinStyle::RoundJoin);
        let images = Vec::from_iter(scene.rasters.iter().map(|raster| self.image(raster)));
        scene.rasters.iter().zip(&images).for_each(|(raster, &id)| sheet.raster(raster, id));
        scene.shapes.iter().for_each(|shape| sheet.shape(shape));

        let [id, contents] = [(); 2].map(|()| self.next.bump());
        self.pdf.stream(contents, &sheet.content.finish());
        let mut page = self.pdf.page(id);
        page.parent(tree).contents(contents);
        page.media_box(pdf_writer::Rect::new(0.0, 0.0, width, height));
        let mut resources = page.resources();
        resources.fonts().pairs(fonts.iter().copied());
        let mut named = resources.x_objects();
        for id in images {
            named.pair(Name(image_name(id).as_bytes()), id);
        }
        named.finish();
        let mut states = resources.ext_g_states();
        for percent in sheet.opacities {
            let alpha = f32::from(percent) / 100.0;
            let mut state = states.insert(Name(opacity_name(percent).as_bytes())).dict();
            state.pair(Name(b"ca"), alpha).pair(Name(b"CA"), alpha);
        }
        id
    }

    fn image(&mut self, raster: &Raster) -> Ref {
        let pixels = raster.pixels.as_chunks::<4>().0;
        let on_white = |&[r, g, b, alpha]: &[u8; 4]| if alpha > 0 { [r, g, b] } else { [255; 3] };
        let (id, samples) = (self.next.bump(), Vec::from_iter(pixels.iter().flat_map(on_white)));
        let mut image = self.pdf.image_xobject(id, &samples);
        image.width(raster.columns as i32).height((pixels.len() / raster.columns) as i32);
        image.bits_per_component(8).interpolate(raster.smooth).color_space().device_rgb();
        id
    }
}

fn image_name(id: Ref) -> String {
    format!("Image{}", id.get())
}

fn opacity_name(percent: u8) -> String {
    format!("Opacity{percent}")
}

/// One page as it is being drawn.
struct Sheet {
    content: Content,
    /// Those in use, in per cent.
    opacities: BTreeSet<u8>,
}

impl Sheet {
    fn raster(&mut self, raster: &Raster, image: Ref) {
        let Rect { left, width, height, .. } = raster.area;
        self.content.save_state();
        self.rectangle(raster.clip).clip_nonzero().end_path();
        let placing = [width, 0.0, 0.0, -height, left, raster.area.bottom()];
        self.content.transform(placing.map(|it| it as f32));
        self.content.x_object(Name(image_name(image).as_bytes())).restore_state();
    }

    fn shape(&mut self, shape: &Shape) {
        match shape {
            Shape::Block(area, colour) => self.ink(*colour).rectangle(*area).fill_nonzero(),
            Shape::Line(path, colour, width) => {
                self.content.set_line_width(*width as f32);
                self.ink(*colour).path(path).stroke()
            }
            Shape::Polygon(path, colour) => self.ink(*colour).path(path).fill_nonzero(),
            Shape::Circle(centre, radius, colour, None) => {
                self.ink(*colour).circle(*centre, *radius).fill_nonzero()
            }
            Shape::Circle(centre, radius, colour, Some(width)) => {
                self.content.set_line_width(*width as f32);
                self.ink(*colour).circle(*centre, *radius).close_and_stroke()
            }
            Shape::Text(label) => lettering::write(&mut self.ink(label.colour).content, label),
        };
    }

    fn ink(&mut self, colour: Colour) -> &mut Self {
        let [r, g, b] = [colour.0, colour.1, colour.2].map(|part| f32::from(part) / 255.0);
        let percent = (100.0 * colour.3).round() as u8;
        self.opacities.insert(percent);
        self.content.set_parameters(Name(opacity_name(percent).as_bytes()));
        self.content.set_fill_rgb(r, g, b).set_stroke_rgb(r, g, b);
        self
    }

    fn rectangle(&mut self, Rect { left, top, width, height }: Rect) -> &mut Content {
        self.content.rect(left as f32, top as f32, width as f32, height as f32)
    }

    fn path(&mut self, points: &[Xy]) -> &mut Content {
        for (index, &(x, y)) in points.iter().enumerate() {
            let step = if index == 0 { Content::move_to } else { Content::line_to };
            step(&mut self.content, x as f32, y as f32);
        }
        &mut self.content
    }

    fn circle(&mut self, (x, y): Xy, radius: f64) -> &mut Content {
        self.content.move_to((x + radius) as f32, y as f32);
        for (c, s) in [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)] {
            // The first quarter, turned by the angle whose cosine and sine these are.
            let [(x1, y1), (x2, y2), (x3, y3)] = [(1.0, HANDLE), (HANDLE, 1.0), (0.0, 1.0)]
                .map(|(u, v)| (x + radius * (c * u - s * v), y + radius * (s * u + c * v)))
                .map(|(x, y)| (x as f32, y as f32));
            self.content.cubic_to(x1, y1, x2, y2, x3, y3);
        }
        &mut self.content
    }
}
