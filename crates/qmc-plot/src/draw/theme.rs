//! Colours. Series take the hues of Okabe and Ito's colour-blind-safe set; maps take viridis.

use crate::chart::Ink;
use plotters::style::RGBAColor;

pub(super) type Colour = RGBAColor;

pub(super) struct Theme {
    pub paper: Colour,
    pub text: Colour,
    pub muted: Colour,
    series: [u32; 6],
    /// The part of viridis that stands out against the paper.
    ramp: (f64, f64),
}

const LIGHT: Theme = Theme {
    paper: rgb(0xffffff),
    text: rgb(0x1d2126),
    muted: rgb(0x5a626c),
    series: [0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xb98000, 0x56b4e9],
    ramp: (0.0, 0.8),
};

const DARK: Theme = Theme {
    paper: rgb(0x15181c),
    text: rgb(0xe6e4df),
    muted: rgb(0xa2a9b3),
    series: [0x56b4e9, 0xf0883e, 0x1fbf92, 0xdd8fba, 0xf0e442, 0x3d86d0],
    ramp: (0.3, 1.0),
};

pub(super) const WHITE: Colour = rgb(0xffffff);
pub(super) const BLACK: Colour = rgb(0);

impl Theme {
    pub fn new(dark: bool) -> Self {
        if dark { DARK } else { LIGHT }
    }

    /// The RGBA colour of a value from −1 to 1. It stays pale enough for lines to be drawn on it.
    pub fn signed_colour(&self, value: f64) -> [u8; 4] {
        let (hue, share) =
            (self.ink(Ink::Nth(usize::from(value > 0.0))), 0.75 * value.abs().min(1.0).sqrt());
        let mix =
            |paper: u8, hue: u8| (f64::from(paper) * (1.0 - share) + f64::from(hue) * share) as u8;
        [mix(self.paper.0, hue.0), mix(self.paper.1, hue.1), mix(self.paper.2, hue.2), 255]
    }

    pub fn ink(&self, ink: Ink) -> Colour {
        match ink {
            Ink::Nth(index) => rgb(self.series[index % self.series.len()]),
            Ink::Ramp(place) => {
                let [r, g, b, _] = map_colour(self.ramp.0 + place * (self.ramp.1 - self.ramp.0));
                RGBAColor(r, g, b, 1.0)
            }
            Ink::Text => self.text,
        }
    }
}

/// The RGBA colour of a place from 0 to 1 on a colour bar; transparent for NaN.
pub(super) fn map_colour(place: f64) -> [u8; 4] {
    if place.is_nan() {
        return [0; 4];
    }
    let colour = colorous::VIRIDIS.eval_continuous(place.clamp(0.0, 1.0));
    [colour.r, colour.g, colour.b, 255]
}

pub(super) fn faded(colour: Colour, alpha: f64) -> Colour {
    RGBAColor(colour.0, colour.1, colour.2, alpha)
}

const fn rgb(hex: u32) -> Colour {
    RGBAColor((hex >> 16) as u8, (hex >> 8) as u8, hex as u8, 1.0)
}
