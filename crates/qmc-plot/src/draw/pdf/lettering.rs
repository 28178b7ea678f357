//! Text in an embedded font, as journals and printers require. `build.rs` cuts the font to size.

use crate::draw::scene::{Align, Label};
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str};

/// A character, the number of its glyph, and its width in thousandths of an em.
type Glyph = (char, u16, f32);

include!(concat!(env!("OUT_DIR"), "/font.rs"));
const DEFLATED_FONT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/font.deflated"));

const RESOURCE: Name = Name(b"Sans");
/// Six capitals and a plus mark a subset.
const FACE: Name = Name(b"QMCLAB+DejaVuSansCondensed");
/// Text is written as the numbers of its glyphs.
const BY_GLYPH: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub(super) fn embed_font(pdf: &mut Pdf, next: &mut Ref) -> (Name<'static>, Ref) {
    let [font, glyphs, descriptor, file, characters] = [(); 5].map(|()| next.bump());
    pdf.type0_font(font)
        .base_font(FACE)
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(glyphs)
        .to_unicode(characters);

    let mut cid_font = pdf.cid_font(glyphs);
    cid_font.subtype(CidFontType::Type2).base_font(FACE).system_info(BY_GLYPH);
    cid_font.font_descriptor(descriptor).cid_to_gid_map_predefined(Name(b"Identity"));
    let (mut widths, mut map) = (cid_font.widths(), UnicodeCmap::new(Name(b"Custom"), BY_GLYPH));
    for &(letter, glyph, width) in GLYPHS {
        widths.consecutive(glyph, [width]);
        map.pair(glyph, letter);
    }
    widths.finish();
    cid_font.finish();
    // With this map, the text can be searched and copied.
    pdf.cmap(characters, &map.finish());

    let [left, bottom, right, top] = EDGES;
    pdf.font_descriptor(descriptor)
        .name(FACE)
        .flags(FontFlags::SYMBOLIC)
        .bbox(Rect::new(left, bottom, right, top))
        .italic_angle(0.0)
        .ascent(top)
        .descent(bottom)
        .cap_height(730.0)
        .stem_v(80.0)
        .font_file2(file);
    pdf.stream(file, DEFLATED_FONT).filter(Filter::FlateDecode).pair(Name(b"Length1"), FONT_BYTES);
    (RESOURCE, font)
}

pub(super) fn write<'a>(content: &'a mut Content, label: &Label) -> &'a mut Content {
    let find = |letter: char| GLYPHS.iter().find(|glyph| glyph.0 == letter);
    let glyphs = Vec::from_iter(label.text.chars().filter_map(|it| find(it).or_else(|| find('?'))));
    let size = label.size as f32;
    let width = size * glyphs.iter().map(|glyph| glyph.2).sum::<f32>() / 1000.0;
    let (x, y, drop) = (label.at.0 as f32, label.at.1 as f32, 0.35 * size);
    content.begin_text().set_font(RESOURCE, size).set_text_matrix(match label.align {
        Align::Left => [1.0, 0.0, 0.0, -1.0, x, y + drop],
        Align::Centre => [1.0, 0.0, 0.0, -1.0, x - 0.5 * width, y + drop],
        Align::Right => [1.0, 0.0, 0.0, -1.0, x - width, y + drop],
        Align::Upright => [0.0, -1.0, -1.0, 0.0, x + drop, y + 0.5 * width],
    });
    let codes = Vec::from_iter(glyphs.iter().flat_map(|glyph| glyph.1.to_be_bytes()));
    content.show(Str(&codes)).end_text()
}
