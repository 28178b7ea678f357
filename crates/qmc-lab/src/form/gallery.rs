//! The systems, as the page offers them.

use crate::systems::{self, Picture, Shelf};
use serde::Serialize;

/// Systems of one kind.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub(super) struct GalleryShelf {
    label: &'static str,
    systems: Vec<GalleryItem>,
}

#[derive(Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
struct GalleryItem {
    value: &'static str,
    label: &'static str,
    help: &'static str,
    picture: Picture,
}

const SHELVES: [(Shelf, &str); 5] = [
    (Shelf::Dots, "Quantum dots"),
    (Shelf::Wells, "Wells and traps"),
    (Shelf::Atoms, "Atoms"),
    (Shelf::Molecules, "Molecules"),
    (Shelf::Own, "Anything else"),
];

pub(super) fn shelves() -> Vec<GalleryShelf> {
    let filled = |(shelf, label)| {
        let abouts = systems::all().iter().map(|it| it.about()).filter(|it| it.shelf == shelf);
        let systems = abouts.map(|it| GalleryItem {
            value: it.name,
            label: it.label,
            help: it.help,
            picture: it.picture,
        });
        GalleryShelf { label, systems: systems.collect() }
    };
    SHELVES.map(filled).into()
}
