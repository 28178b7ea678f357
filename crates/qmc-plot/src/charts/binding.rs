//! A molecule's energy against the distance between its nuclei.

use crate::chart::{Chart, Ink, Mark, Point, Rule};
use qmc_lab::report::Binding;

/// Adds the exact curve, the separated atoms and the fitted minima to a scan's energies.
pub(super) fn complete(chart: &mut Chart, binding: &Binding) {
    let y = binding.separated_energy;
    chart.plot.rules.push(Rule::dashed("separate atoms", y));
    if binding.exact.len() > 1 {
        let curve = binding.exact.iter().map(|&[length, energy]| Point::new(length, energy));
        chart.add("exact", Ink::Text, Mark::BareLine, curve.collect());
    }
    let minima =
        binding.fits.iter().map(|fit| Point::new(fit.length.mean, y - fit.binding_energy.mean));
    match binding.fits.len() {
        0 => chart.caption += " Five points around a minimum give the bond length.",
        _ => chart.add("fitted minimum", Ink::Text, Mark::Ring, minima.collect()),
    }
}
