//! Which state is lowest, in a scan over the spin.

use super::grid::{Row, Table};
use crate::csv::Field;
use crate::naming::point_name;
use crate::quantity::Value;
use crate::text;
use qmc_lab::report::{LowestSpin, ScanReport};

pub(super) fn table(scan: &ScanReport, link: &str) -> Option<Table> {
    scan.lowest_spin.first()?;
    let mut table = Table::new("lowest-spin", "The lowest state", link);
    let gap = text::with_unit("Gap", &scan.units.energy);
    for (label, numeric) in [("Lowest", false), ("Next", false), (&gap, true), ("Clear", false)] {
        table.heading(label, numeric);
    }
    table.sheet.head =
        ["lowest", "next", "gap", "gap_error", "resolved", "energy_unit"].map(String::from).into();
    for LowestSpin { position, next, gap, resolved, .. } in &scan.lowest_spin {
        let [lowest, next] = [position, next].map(|position| point_name(&scan.axes, position));
        let (gap, clear) = (Value::Measured(*gap), if *resolved { "yes" } else { "no" });
        let [mean, error] = Field::with_error(Some(gap));
        let [first, second, last, unit] =
            [&lowest, &next, clear, &scan.units.energy].map(Field::spelled);
        table.sheet.rows.push(vec![first, second, mean, error, last, unit]);
        let help = "The order is clear if both runs are reliable, and three errors apart. Each \
                    energy is an upper bound, so a gap smaller than their distance from the true \
                    states may still have the wrong sign.";
        let cells = vec![lowest, next, gap.text(), clear.into()];
        table.rows.push(Row { cells, help: help.into(), link: None });
    }
    Some(table)
}
