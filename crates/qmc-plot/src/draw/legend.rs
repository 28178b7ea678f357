//! The legend: rows of keys above the frame, where they cover no data.

use super::scale::Scale;
use super::scene::{Xy, shortened, text_width};
use crate::chart::{Ink, Mark, Plot};

/// The width of a key and the gap after it, in ems.
pub(super) const KEY_WIDTH: f64 = 2.0;
const GAP: f64 = 1.0;
const EDGE: f64 = 4.0;

pub(super) struct Entry {
    pub name: String,
    pub key: Key,
    /// The left end of the key.
    pub at: Xy,
    width: f64,
}

pub(super) enum Key {
    Mark(Ink, Mark),
    Hollow,
    Shade,
    None,
}

pub(super) fn entries(plot: &Plot, y: &Scale) -> Vec<Entry> {
    let entry = |name: String, key| Entry { name, key, at: (0.0, 0.0), width: 0.0 };
    let named = plot.series.iter().filter(|series| series.in_legend && !series.points.is_empty());
    let series = named.map(|series| entry(series.name.clone(), Key::Mark(series.ink, series.mark)));
    let rules = plot.rules.iter().map(|rule| {
        let aside = match y.place(rule.y) {
            ..0.0 => " (below)",
            1.0.. => " (above)",
            _ => "",
        };
        let mark = if rule.dashed { Mark::Dashed } else { Mark::BareLine };
        entry(format!("{}{aside}", rule.name), Key::Mark(rule.ink, mark))
    });
    let shade = plot.shaded.map(|(_, name)| entry(name.into(), Key::Shade));
    let doubtful = plot.series.iter().flat_map(|series| &series.points).any(|point| point.doubtful);
    let hollow = doubtful.then(|| entry("unreliable".into(), Key::Hollow));
    series.chain(rules).chain(shade).chain(hollow).collect()
}

/// Sets the entries in rows, ends with an ellipsis if they would crowd out the plot, and
/// returns the number of rows.
pub(super) fn arrange(entries: &mut Vec<Entry>, (width, height): Xy, em: f64) -> usize {
    let most_rows = ((0.3 * height / (1.5 * em)) as usize).max(1);
    let room = width - 2.0 * EDGE - 2.0 * em;
    let (mut row, mut x) = (0, 0.0);
    for index in 0..entries.len() {
        let entry = &mut entries[index];
        entry.name = shortened(&entry.name, em, room - KEY_WIDTH * em);
        entry.width = KEY_WIDTH * em + text_width(&entry.name, em);
        let wraps = x > 0.0 && x + entry.width > room;
        let overflows = wraps && row + 1 == most_rows;
        if overflows {
            (entry.name, entry.key, entry.width) = ("…".into(), Key::None, em);
        } else if wraps {
            (row, x) = (row + 1, 0.0);
        }
        entry.at = (EDGE + x, (1.5 * row as f64 + 0.9) * em);
        x += entry.width + GAP * em;
        if overflows {
            entries.truncate(index + 1);
            break;
        }
    }
    row + 1
}

/// Moves the legend towards the frame's left edge, as far as its longest row allows.
pub(super) fn indent(entries: &mut [Entry], left: f64, width: f64) {
    let end = entries.iter().map(|entry| entry.at.0 + entry.width).fold(0.0, f64::max);
    let shift = (left - EDGE).min(width - EDGE - end).max(0.0);
    entries.iter_mut().for_each(|entry| entry.at.0 += shift);
}
