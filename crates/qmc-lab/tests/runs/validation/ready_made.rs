//! The systems that are data files, at their defaults.

use super::table::{Table, code};
use super::{Effort, agrees, exactly, sigmas};
use crate::{run, scan};
use qmc_lab::report::Estimate;
use qmc_lab::{Link, format_estimate};

/// In hartree: 1 kcal/mol.
const CHEMICAL_ACCURACY: f64 = 1.6e-3;

/// The link itself, or in the quick form with this fraction of its steps.
fn shortened(link: &str, effort: Effort, fraction: u64) -> String {
    let steps: u64 = Link::parse(link).unwrap().value("steps").unwrap().parse().unwrap();
    effort.pick(format!("{link}&steps={}", steps / fraction), link.into())
}

pub fn ready_made_functions(effort: Effort) -> Table {
    let mut table = Table::new(&["link", "energy", "variance", "must be", "ground state"]);
    let mut check = |link: &str, ground: f64, claim: String, holds: &dyn Fn(Estimate) -> bool| {
        // Without a cusp the variance is infinite, and one sample can decide a short run's error.
        let has_cusp = !link.contains("hidden=");
        let report = run(&shortened(link, effort, if has_cusp { 4 } else { 1 }));
        let Estimate { error, .. } = report.energy;
        let holds = holds(report.energy)
            && sigmas(report.energy, exactly(ground)) > -4.0
            && error < 3e-4 * ground.abs().max(2.0)
            && report.reliable == has_cusp;
        let variance = format!("{:.4}", report.variance);
        table.row(
            holds,
            &[code(link), format_estimate(report.energy), variance, claim, ground.to_string()],
        );
    };
    for (link, ceiling, ground) in [
        ("system=helium-triplet", -2.175, -2.175_229),
        ("system=lithium", -7.475, -7.478_06),
        ("system=beryllium", -14.655, -14.667_36),
        ("system=neon", -128.8, -128.9376),
        ("system=h2plus", -0.6025, -0.602_634),
        ("system=h2", -1.1735, -1.174_476),
        ("system=lih", -8.06, -8.070_548),
        ("system=double-dot", 2.352, 2.3496),
        ("system=rbm", 3.0002, 3.0),
        ("system=rbm&hidden=2", 3.09, 3.0),
        ("system=rbm&hidden=4", 3.07, 3.0),
    ] {
        check(link, ground, format!("≤ {ceiling}"), &|found| found.mean <= ceiling);
    }
    for (link, mean, error, ground) in [
        ("system=lithium&trial=hydrogenic&alpha=2.8&beta=0.2", -7.3729, 0.0012, -7.478_06),
        ("system=beryllium&trial=hydrogenic&alpha=3.97&beta=0.1", -14.5041, 0.0016, -14.667_36),
        ("system=h2plus&trial=lcao&alpha=1.2387", -0.586_506, 0.0, -0.602_634),
        ("system=h2&trial=lcao&alpha=1.285&beta=0.28", -1.155_68, 0.000_16, -1.174_476),
        ("system=quartic&shift=0.8&sigma=0.616", -0.444_375, 0.0, -0.460_454),
    ] {
        let expected = Estimate { mean, error };
        check(link, ground, format_estimate(expected), &|found| agrees(found, expected));
    }
    table
}

pub fn ready_made_diffusion(effort: Effort) -> Table {
    let mut table = Table::new(&["link", "dt", "DMC", "ground state", "above it (mHa)"]);
    // The last number is the most that inexact nodes may add.
    for (system, mean, error, nodes) in [
        ("helium-triplet", -2.175_229_4, 0.0, 0.0),
        ("h2plus", -0.602_634_2, 0.0, 0.0),
        ("h2", -1.174_475_7, 0.0, 0.0),
        ("h2&R=3", -1.057_326_3, 0.0, 0.0),
        ("lithium", -7.478_06, 1e-5, 0.0),
        ("double-dot", 2.3496, 1e-4, 0.0),
        ("quartic", -0.460_454, 0.0, 0.0),
        ("beryllium", -14.667_36, 1e-5, 0.001),
        ("beryllium&mix=0", -14.6572, 1e-4, 0.0),
        ("lih", -8.070_548, 0.0, 0.004),
        ("neon", -128.9376, 1e-4, 0.02),
    ] {
        // The usual budget does not reach chemical accuracy for these.
        let more = match system {
            "beryllium" => "&effort=4",
            "beryllium&mix=0" | "lih" => "&effort=12",
            "neon" => "&effort=24",
            _ => "",
        };
        let link = format!("system={system}&method=dmc{more}");
        let quick = format!(
            "system={system}&method=dmc&walkers=64&warmup=1000&steps={}",
            if system == "neon" { 3000 } else { 10_000 }
        );
        let report = run(effort.pick(&quick, &link));
        let found = report.energy;
        let margin = 4.0 * found.error.hypot(error);
        let above = found.mean - mean;
        let precision = match system {
            "neon" => 0.02,
            "beryllium&mix=0" | "quartic" => 2.0 * CHEMICAL_ACCURACY,
            _ => CHEMICAL_ACCURACY,
        };
        let holds = (-margin..=margin + nodes).contains(&above)
            && margin < effort.pick(6.0, 1.0) * precision
            && (effort == Effort::Quick || report.warnings.is_empty());
        let cells = [
            code(&link),
            report.step.to_string(),
            format_estimate(found),
            format_estimate(Estimate { mean, error }),
            format_estimate(Estimate { mean: 1e3 * above, error: 1e3 * found.error }),
        ];
        table.row(holds, &cells);
    }
    table
}

pub fn bonds(effort: Effort) -> Table {
    let mut table = Table::new(&[
        "link",
        "bond length",
        "exact",
        "binding energy",
        "exact",
        "furthest point (mHa)",
    ]);
    let cases = [
        ("system=h2&scan=R:0.8:6:27", 1.4011, 0.174_476),
        ("system=h2&scan=R:0.5:10:20", 1.4011, 0.174_476),
        ("system=h2plus&scan=R:1:8:15", 1.9972, 0.102_635),
        ("system=h2&method=dmc&scan=R:1:2:6", 1.4011, 0.174_476),
    ];
    for (link, length, energy) in &cases[..effort.pick(3, 4)] {
        let scan = scan(&format!("{link}{}", effort.pick("&walkers=64&warmup=500&steps=4000", "")));
        let fit = &scan.binding.as_ref().unwrap().fits[0];
        let above = scan.points.iter().map(|point| {
            (point.energy.mean - point.reference.as_ref().unwrap().energy, point.energy.error)
        });
        let furthest = above.clone().map(|it| it.0).fold(0.0, f64::max);
        let holds = (fit.length.mean - length).abs() < 0.01
            && fit.length.error < 0.01
            && (fit.binding_energy.mean - energy).abs() < CHEMICAL_ACCURACY
            && furthest < CHEMICAL_ACCURACY
            && above.clone().all(|(above, error)| above > -4.0 * error);
        let cells = [
            code(link),
            format_estimate(fit.length),
            length.to_string(),
            format_estimate(fit.binding_energy),
            energy.to_string(),
            format!("{:.2}", 1e3 * furthest),
        ];
        table.row(holds, &cells);
    }
    table
}
