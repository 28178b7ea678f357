//! Dots with an open shell: their ground states, their addition spectrum and their defaults.

use super::table::{Table, code};
use super::{Effort, agrees};
use crate::{run, scan};
use qmc_lab::format_estimate;
use qmc_lab::report::Estimate;
use rayon::prelude::*;

const FOUR: &str = "n=4&omega=0.28";
/// The oscillator's orbitals give four electrons a poorer node than the published one. This is its
/// energy at zero time step, from an unpublished program that shares no code with this one.
const FOUR_AT_THEIR_NODE: Estimate = Estimate { mean: 3.715_96, error: 7e-5 };
/// The same with a wider lowest orbital, which moves the node. The parameters are optimised.
const FOUR_WITH_A_BETTER_NODE: &str = "system=custom&n=4&dim=2&up=3\
    &potential=sum(i,0.0392*r_i^2)+sum(i<j,1/r_ij)\
    &psi=det(up,exp(0.0155*r^2),x,y)*exp(-0.1269*sum(i,r_i^2)-0.0102*r4^2\
    +sum(i<j,r_ij/(1+2*same_ij)/(1+0.289*r_ij)))";

pub fn open_shell_diffusion(effort: Effort) -> Table {
    let mut table = Table::new(&["link", "VMC", "DMC", "published", "apart (10⁻⁴ E)"]);
    for (system, steps, mean, error) in [
        // Taut's triplet. Its node is exact.
        ("n=2&spin=1&omega=0.333333", 40_000, 1.333_332, 1e-6),
        ("n=3&omega=0.28", 400_000, 2.2339, 1e-4),
        (FOUR, 320_000, 3.7145, 1e-4),
        (FOUR_WITH_A_BETTER_NODE, 320_000, 3.7145, 1e-4),
        ("n=5&omega=0.28", 240_000, 5.5338, 1e-4),
        ("n=7&omega=0.28", 240_000, 10.0342, 2e-4),
        ("n=11&omega=0.28", 100_000, 22.074, 3e-4),
        ("n=13&omega=0.28", 100_000, 29.494, 3e-4),
    ] {
        let steps = steps / effort.pick(32, 1);
        let link = format!("{system}&method=dmc&dt=0.03&walkers=256&warmup=600&steps={steps}");
        let report = run(&link);
        let (found, published) = (report.energy, Estimate { mean, error });
        let is_near = (found.mean - mean).abs() <= 4.0 * found.error.hypot(error) + 2e-4 * mean;
        let holds = if system == FOUR { agrees(found, FOUR_AT_THEIR_NODE) } else { is_near }
            && found.error < effort.pick(3e-4, 5e-5) * mean;
        let energies = [report.dmc.unwrap().vmc_energy, found, published].map(format_estimate);
        let verdict = if is_near { "" } else { ", a miss" };
        let apart = format!("{:+.1}{verdict}", 1e4 * (found.mean / mean - 1.0));
        table.row(
            holds,
            &[&[code(&link.replace(FOUR_WITH_A_BETTER_NODE, "…"))], &energies[..], &[apart]]
                .concat(),
        );
    }
    table
}

/// From the published DMC energies at ω = 0.28.
const PUBLISHED_ADDITION: [(usize, f64); 6] =
    [(2, 0.471), (3, 0.268), (4, 0.339), (5, 0.247), (6, 0.368), (12, 0.296)];

pub fn addition_spectrum(effort: Effort) -> Table {
    let link = format!("omega=0.28&scan=n:1:14:14{}", effort.pick("&walkers=64&steps=1500", ""));
    let vmc = scan(&link);
    let dmc = effort.pick(None, Some(())).map(|()| scan(&format!("{link}&method=dmc&steps=20000")));
    let energies = Vec::from_iter(vmc.addition.iter().filter_map(|step| step.addition_energy));
    assert_eq!(energies.len(), 13);
    let mut table =
        Table::new(&["N", "chemical potential", "addition energy", "by DMC", "published"]);
    for (index, &energy) in energies.iter().enumerate() {
        let n = index + 1;
        let exceeds = |other: usize| {
            energy.mean - energies[other].mean > 4.0 * (energy.error + energies[other].error)
        };
        let published = PUBLISHED_ADDITION.iter().find(|row| row.0 == n).map(|row| row.1);
        let by_dmc = dmc.as_ref().and_then(|dmc| dmc.addition[index].addition_energy);
        let is_near = |found: Estimate, margin: f64| {
            published.is_none_or(|known| (found.mean - known).abs() < margin + 4.0 * found.error)
        };
        let holds = (![2, 4, 6, 12].contains(&n) || exceeds(index - 1) && exceeds(index + 1))
            && energy.error < 4e-3
            && is_near(energy, 0.012)
            && by_dmc.is_none_or(|found| is_near(found, 0.002));
        let cells = [
            n.to_string(),
            format_estimate(vmc.addition[index].chemical_potential),
            format_estimate(energy),
            by_dmc.map(format_estimate).unwrap_or_default(),
            published.map(|known| known.to_string()).unwrap_or_default(),
        ];
        table.row(holds, &cells);
    }
    table
}

pub fn open_shell_defaults(effort: Effort) -> Table {
    let few =
        ["n=5&omega=0.05", "n=8&spin=0", "n=5&spin=2.5&omega=0.28", "n=9&spin=2.5", "n=4&dim=3"];
    let more = [
        "n=3&omega=3",
        "n=4&omega=0.01",
        "n=7&omega=0.28",
        "n=8&spin=3&omega=0.1",
        "n=10&omega=0.5",
        "n=16&omega=0.1",
        "n=16&spin=5",
        "n=20&spin=10&omega=0.03",
        "n=25",
        "n=37&spin=10.5&omega=0.28",
        "n=49",
        "n=3&dim=3&omega=0.02",
        "n=14&dim=3&omega=0.1",
        "n=14&dim=3&spin=3",
        "n=30&dim=3",
        "n=55&dim=3&omega=0.28",
        "n=4&jastrow=none&dim=3&spin=2",
    ];
    let systems = [&few[..], effort.pick(&[], &more)].concat();
    let compare = |system: &&str| {
        let link = qmc_lab::Link::parse(system).unwrap();
        let n: f64 = link.value("n").unwrap().parse().unwrap();
        let steps = (effort.pick(3e4, 3e5) / (n * n)).max(1500.0).round();
        let link = format!("{system}&walkers=64&warmup=300&steps={steps}");
        [run(&link).energy, run(&format!("{link}&optimize=sr")).energy]
    };
    let mut table = Table::new(&["link", "default", "optimised", "gain (10⁻⁴ E)"]);
    let results: Vec<_> = systems.par_iter().map(compare).collect();
    for (system, [default, best]) in systems.iter().zip(results) {
        let relative = |energy: f64| 1e4 * energy / best.mean;
        let gain = Estimate {
            mean: relative(default.mean - best.mean),
            error: relative(default.error.hypot(best.error)),
        };
        let holds = gain.mean < 5.0 + 4.0 * gain.error && gain.error < 3.0;
        let energies = [default, best, gain].map(format_estimate);
        table.row(holds, &[&[code(system)], &energies[..]].concat());
    }
    table
}
