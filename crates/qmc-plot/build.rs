//! Cuts the font that PDF files embed down to the characters of charts: 680 kB become about 20.

use std::{env, fs, path::PathBuf};
use subsetter::GlyphRemapper;

const SIGNS: &str = "ħϕ–—’“”…−≤≥≈≠∞√∇∂↑↓→⟨⟩ᵧ⁰⁴⁵⁶⁷⁸⁹⁻₀₁₂₃₄₅₆₇₈₉";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // About as wide as the Helvetica by which a chart is laid out, and it has all the signs.
    let whole = dejavu::sans_condensed::regular();
    let face = ttf_parser::Face::parse(whole, 0)?;
    let thousandths = |units: f32| 1000.0 * units / f32::from(face.units_per_em());
    let letters = (' '..='~').chain('¡'..='ÿ').chain('Α'..='Ρ').chain('Σ'..='Ω').chain('α'..='ω');

    let (mut kept, mut glyphs) = (GlyphRemapper::new(), Vec::new());
    for letter in letters.chain(SIGNS.chars()) {
        let glyph = face.glyph_index(letter).ok_or(format!("the font lacks {letter}"))?;
        let advance = face.glyph_hor_advance(glyph).unwrap_or(0);
        glyphs.push((letter, kept.remap(glyph.0), thousandths(advance.into()).round()));
    }
    let subset = subsetter::subset(whole, 0, &kept).map_err(|error| error.to_string())?;
    let edges = face.global_bounding_box();
    let edges = [edges.x_min, edges.y_min, edges.x_max, edges.y_max];

    let folder = PathBuf::from(env::var("OUT_DIR")?);
    fs::write(
        folder.join("font.deflated"),
        miniz_oxide::deflate::compress_to_vec_zlib(&subset, 9),
    )?;
    let tables = format!(
        "const GLYPHS: &[Glyph] = &{glyphs:?};\nconst EDGES: [f32; 4] = {:?};\n\
         const FONT_BYTES: i32 = {};\n",
        edges.map(|edge| thousandths(edge.into()).round()),
        subset.len()
    );
    println!("cargo::rerun-if-changed=build.rs");
    Ok(fs::write(folder.join("font.rs"), tables)?)
}
