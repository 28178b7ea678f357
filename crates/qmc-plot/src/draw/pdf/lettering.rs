//! Text in Helvetica and Symbol, which every reader of PDF has, so that no font is embedded.

use crate::draw::scene::{Align, Label, text_width};
use crate::text::{lowered, raised};
use pdf_writer::{Content, Name, Pdf, Ref, Str};

const LATIN: Name = Name(b"Latin");
const SYMBOL: Name = Name(b"Symbol");

/// Symbol has each Greek letter in the place of a Latin one.
const GREEK: &str = "αβχδεφγηιϕκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ";
const SIGNS: [(char, u8); 12] = [
    ('−', 0x2d),
    ('≤', 0xa3),
    ('∞', 0xa5),
    ('↑', 0xad),
    ('→', 0xae),
    ('↓', 0xaf),
    ('≥', 0xb3),
    ('≈', 0xbb),
    ('∇', 0xd1),
    ('√', 0xd6),
    ('⟨', 0xe1),
    ('⟩', 0xf1),
];
/// Where Windows' encoding differs from Latin-1.
const PUNCTUATION: [(char, u8); 6] =
    [('…', 0x85), ('’', 0x92), ('“', 0x93), ('”', 0x94), ('–', 0x96), ('—', 0x97)];

pub(super) fn declare_fonts(pdf: &mut Pdf, next: &mut Ref) -> [(Name<'static>, Ref); 2] {
    let [latin, symbol] = [(); 2].map(|()| next.bump());
    pdf.type1_font(latin)
        .base_font(Name(b"Helvetica"))
        .encoding_predefined(Name(b"WinAnsiEncoding"));
    pdf.type1_font(symbol).base_font(SYMBOL);
    [(LATIN, latin), (SYMBOL, symbol)]
}

/// Letters that are set alike.
#[derive(Clone, Copy, PartialEq)]
struct Style {
    font: Name<'static>,
    /// In ems above the baseline. Letters off it are smaller.
    rise: f32,
}

pub(super) fn write<'a>(content: &'a mut Content, label: &Label) -> &'a mut Content {
    let (size, width) = (label.size as f32, text_width(&label.text, label.size) as f32);
    let (x, y, drop) = (label.at.0 as f32, label.at.1 as f32, 0.35 * size);
    content.begin_text().set_text_matrix(match label.align {
        Align::Left => [1.0, 0.0, 0.0, -1.0, x, y + drop],
        Align::Centre => [1.0, 0.0, 0.0, -1.0, x - 0.5 * width, y + drop],
        Align::Right => [1.0, 0.0, 0.0, -1.0, x - width, y + drop],
        Align::Upright => [0.0, -1.0, -1.0, 0.0, x + drop, y + 0.5 * width],
    });
    for (index, part) in label.text.split('ħ').enumerate() {
        if index > 0 {
            // Neither font has ħ. An h is 556 units wide, and a hyphen 333.
            content.set_font(LATIN, size).set_rise(0.33 * size);
            content.show_positioned().items().show(Str(b"-")).adjust(333.0);
            content.set_rise(0.0).show(Str(b"h"));
        }
        let letters = Vec::from_iter(part.chars().map(encoded));
        for run in letters.chunk_by(|a, b| a.0 == b.0) {
            let Style { font, rise } = run[0].0;
            content
                .set_font(font, if rise == 0.0 { size } else { 0.7 * size })
                .set_rise(rise * size);
            content.show(Str(&Vec::from_iter(run.iter().map(|letter| letter.1))));
        }
    }
    content.end_text()
}

fn encoded(letter: char) -> (Style, u8) {
    let (letter, rise) = match (lowered(letter), raised(letter)) {
        (Some('-'), _) => ('−', 0.36),
        (Some(plain), _) => (plain, 0.36),
        (_, Some(plain)) => (plain, -0.15),
        _ => (letter, 0.0),
    };
    let listed = |list: &[(char, u8)]| list.iter().find(|it| it.0 == letter).map(|it| it.1);
    let greek = GREEK.chars().zip((b'a'..=b'z').chain(b'A'..=b'Z')).find(|it| it.0 == letter);
    match greek.map(|it| it.1).or(listed(&SIGNS)) {
        Some(code) => (Style { font: SYMBOL, rise }, code),
        None => {
            let code = u8::try_from(letter).ok().or(listed(&PUNCTUATION));
            (Style { font: LATIN, rise }, code.unwrap_or(b'?'))
        }
    }
}
