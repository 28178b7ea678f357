//! The minimum that is fitted to a scan over trial parameters, against closed forms.

use super::table::{Table, code};
use super::{Effort, exactly, sigmas};
use crate::scan;
use qmc_lab::report::Minimum;

/// The link, each key with its optimum, and the energy there.
type Case = (&'static str, &'static [(&'static str, f64)], f64);

const CASES: [Case; 5] = [
    // κ²/2 − κ, with an exact point among the others.
    ("system=hydrogen&scan=kappa:0.5:1.5:11", &[("kappa", 1.0)], -0.5),
    // κ² − 27κ/8
    ("system=helium&jastrow=none&scan=kappa:1.4:2:7", &[("kappa", 1.6875)], -2.847_656_25),
    // a/2 + 3/(16a²)
    (
        "system=custom&potential=x^4&psi=exp(-a*x^2)&scan=a:0.4:2:7:log",
        &[("a", 0.908_560_3)],
        0.681_420_2,
    ),
    // α + 1/α, from the fewest points that give a fit.
    ("coulomb=off&scan=alpha:0.7:1.3:4", &[("alpha", 1.0)], 2.0),
    // a/2 + 1/(8a) + b/2 + 1/(2b)
    (
        "system=custom&dim=2&potential=x^2/2+2*y^2&psi=exp(-a*x^2-b*y^2)\
         &scan=a:0.35:0.7:5&scan2=b:0.7:1.4:5",
        &[("a", 0.5), ("b", 1.0)],
        1.5,
    ),
];
const LENGTH: &str = "walkers=64&warmup=300&steps=5000";

/// So close that the points next to the lowest differ by less than their noise.
const CLOSE: Case = ("system=helium&jastrow=none&scan=kappa:1.5:1.9:81", CASES[1].1, CASES[1].2);

pub fn scan_minima(effort: Effort) -> Table {
    let mut table =
        Table::new(&["link", "fits", "within 2σ", "worst (σ)", "largest error of a place"]);
    let seeds = effort.pick(2, 100);
    for (link, optimum, energy) in CASES.into_iter().chain(effort.pick(None, Some(CLOSE))) {
        let fit = |seed| scan(&format!("{link}&{LENGTH}&seed={seed}")).minimum;
        let fits = Vec::from_iter((1..=seeds).filter_map(fit));
        let places = |fit: &Minimum| {
            Vec::from_iter(optimum.iter().map(|&(key, value)| (fit.parameters[key], value)))
        };
        let misses = Vec::from_iter(fits.iter().map(|fit| {
            let found = places(fit).into_iter().chain([(fit.energy, energy)]);
            found.map(|(found, exact)| sigmas(found, exactly(exact)).abs()).fold(0.0, f64::max)
        }));
        let within = misses.iter().filter(|&&miss| miss < 2.0).count();
        let worst = misses.iter().copied().fold(0.0, f64::max);
        let errors = fits.iter().flat_map(places).map(|(found, exact)| found.error / exact);
        let blur = errors.fold(0.0, f64::max);
        let holds = 10 * fits.len() >= 9 * seeds
            && (effort == Effort::Quick || 10 * within >= 9 * fits.len())
            && worst < 4.0
            && (effort == Effort::Long
                || blur < 0.04 && fits.iter().all(|it| it.energy.error < 0.01));
        let cells = [
            code(link),
            fits.len().to_string(),
            within.to_string(),
            format!("{worst:.1}"),
            format!("{:.1}%", 100.0 * blur),
        ];
        table.row(holds, &cells);
    }
    table
}
