//! The probe against finite differences of its own ln ψ, and ln ψ against the formulas by hand.

use crate::support::*;
use qmc_lab::{Link, probe::ProbeReport};

const SYSTEMS: [&str; 24] = [
    "system=hydrogen&kappa=0.8",
    "system=helium&kappa=1.85&beta=0.36&alpha=0.16",
    "system=helium&z=3&jastrow=none&kappa=2.7",
    "system=helium&jastrow=flex&optimize=none&kappa=1.9&beta=0.4&alpha=0.3",
    "n=2&alpha=0.9&beta=0.4",
    "n=6&omega=0.5&alpha=0.9&beta=0.5",
    "n=6&coulomb=off&alpha=0.8",
    "n=6&jastrow=flex&optimize=none&alpha=0.9&beta=0.5",
    "n=12&omega=0.1&alpha=0.7&beta=0.3",
    "n=20&alpha=0.84&beta=0.73",
    "n=56&alpha=0.8&beta=0.9",
    "n=3&alpha=0.9&beta=0.4",
    "n=13&omega=0.28&alpha=0.8&beta=0.4",
    "n=8&spin=0&jastrow=flex&optimize=none&alpha=0.9&beta=0.5",
    "n=31&spin=15.5&alpha=0.8&beta=0.7",
    "n=7&jastrow=backflow&optimize=none&alpha=0.9&beta=0.5",
    "dim=3&n=5&jastrow=backflow&optimize=none&alpha=0.9&beta=0.5",
    "dim=3&n=12&alpha=0.9&beta=0.5",
    "dim=3&n=2&omega=2&alpha=0.9&beta=0.4",
    "dim=3&n=20&alpha=0.9&beta=0.5",
    "system=bosons&n=3&dim=1&alpha=0.4",
    "system=bosons&n=5&dim=2&alpha=0.6",
    "system=bosons&n=10&a=0.0043&gamma=2.82843&beta=2.82843&alpha=0.4975",
    "system=bosons&n=6&a=0.3&gamma=1.5&beta=1.2&alpha=0.45",
];

/// The links, with flexible coefficients that are not zero.
fn links() -> impl Iterator<Item = String> {
    SYSTEMS.into_iter().map(|link| {
        let parameters = probe(link).case(0).unwrap().parameters;
        let count = parameters.keys().filter(|name| name.starts_with('c')).count();
        let coefficients: Vec<_> =
            (1..=count).map(|k| (0.1 * (k as f64).sin()).to_string()).collect();
        if count == 0 {
            link.into()
        } else {
            format!("{link}&coefficients={}", coefficients.join(","))
        }
    })
}

/// The first and second derivatives at 0 of each component, by five-point differences.
fn derivatives(step: f64, function: impl Fn(f64) -> Vec<f64>) -> Vec<(f64, f64)> {
    let samples = [-2.0, -1.0, 0.0, 1.0, 2.0].map(|multiple| function(multiple * step));
    let of_component = |index: usize| {
        let [a, b, c, d, e] = samples.each_ref().map(|sample| sample[index]);
        let second = (-a + 16.0 * b - 30.0 * c + 16.0 * d - e) / (12.0 * step * step);
        ((a - 8.0 * b + 8.0 * d - e) / (12.0 * step), second)
    };
    (0..samples[0].len()).map(of_component).collect()
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64, what: &str) {
    assert!(
        (found - expected).abs() <= tolerance * (1.0 + expected.abs()),
        "{what}: {found} against {expected}"
    );
}

/// ln |ψ|, then ln |f| of each factor.
fn logs(report: &ProbeReport) -> Vec<f64> {
    [report.log_psi]
        .into_iter()
        .chain(report.factors.iter().map(|(_, factor)| factor.log))
        .collect()
}

#[test]
fn forces_and_kinetic_energies_match_finite_differences() {
    for link in links() {
        let (probe, case) = (probe(&link), probe(&link).case(1).unwrap());
        let factors = case.factors.iter().map(|(_, factor)| (&factor.force, factor.kinetic));
        let stated: Vec<_> = [(&case.force, case.kinetic)].into_iter().chain(factors).collect();
        let mut kinetic = vec![0.0; stated.len()];
        for (particle, position) in case.positions.iter().enumerate() {
            for axis in 0..position.len() {
                let found = derivatives(1e-3, |shift| {
                    let mut positions = case.positions.clone();
                    positions[particle][axis] += shift;
                    logs(&probe.at(&format!("{positions:?}")).unwrap())
                });
                for (part, (first, second)) in found.into_iter().enumerate() {
                    assert_close(stated[part].0[particle][axis], 2.0 * first, 1e-6, &link);
                    kinetic[part] -= 0.5 * (second + first * first);
                }
            }
        }
        for ((_, stated), found) in stated.iter().zip(&kinetic) {
            assert!(
                (stated - found).abs() < 1e-5 * (1.0 + case.kinetic.abs()),
                "{link}: {stated} against {found}"
            );
        }
        let own: f64 = stated[1..].iter().map(|(_, kinetic)| kinetic).sum();
        assert_close(own + case.cross_kinetic, case.kinetic, 1e-11, &link);
        assert_close(logs(&case)[1..].iter().sum(), case.log_psi, 1e-12, &link);
        assert_close(
            case.kinetic + case.external + case.interaction,
            case.local_energy,
            1e-12,
            &link,
        );
    }
}

#[test]
fn parameter_derivatives_match_finite_differences_through_the_link() {
    for link in links() {
        let case = probe(&link).case(2).unwrap();
        let (canonical, at) = (Link::parse(&link).unwrap(), format!("{:?}", case.positions));
        assert!(!case.parameters.is_empty());
        for (name, value) in &case.parameters {
            let coefficient = name.strip_prefix('c').map(|number| number.parse::<usize>().unwrap());
            let key = if coefficient.is_some() { "coefficients" } else { name };
            let found = derivatives(1e-3, |shift| {
                let old = canonical.value(key).unwrap();
                let mut values: Vec<_> = old.split(',').map(String::from).collect();
                values[coefficient.map_or(0, |number| number - 1)] = (value + shift).to_string();
                let new = format!("&{key}={}", values.join(","));
                let link = canonical.to_string().replace(&format!("&{key}={old}"), &new);
                vec![probe(&link).at(&at).unwrap().log_psi]
            });
            assert_close(
                case.parameter_derivatives[name],
                found[0].0,
                1e-7,
                &format!("{link}: {name}"),
            );
        }
    }
}

#[test]
fn a_move_matches_the_probe_at_both_of_its_ends() {
    for link in links() {
        let (probe, before) = (probe(&link), probe(&link).case(3).unwrap());
        let proposal = before.proposal.as_ref().unwrap();
        let (particle, dt) = (proposal.particle - 1, proposal.dt);
        let mut positions = before.positions.clone();
        positions[particle] = proposal.to.clone();
        let after = probe.at(&format!("{positions:?}")).unwrap();
        let ratio = before.sign * after.sign * (after.log_psi - before.log_psi).exp();
        assert_close(proposal.psi_ratio, ratio, 1e-9, &link);
        assert_close(proposal.metropolis_acceptance, (ratio * ratio).min(1.0), 1e-9, &link);

        for (stated, is_limited) in [(&proposal.plain, false), (&proposal.limited, true)] {
            let drift = |at: &ProbeReport| -> Vec<f64> {
                let speed_squared: f64 = at.force[particle].iter().map(|f| 0.25 * f * f).sum();
                let limit =
                    if is_limited { 2.0 / (1.0 + (1.0 + speed_squared * dt).sqrt()) } else { 1.0 };
                at.force[particle].iter().map(|force| 0.5 * force * dt * limit).collect()
            };
            let log_green = |from: &ProbeReport, to: &ProbeReport| -> f64 {
                let ends = from.positions[particle].iter().zip(&to.positions[particle]);
                ends.zip(drift(from))
                    .map(|((a, b), drift)| -(b - a - drift).powi(2) / (2.0 * dt))
                    .sum()
            };
            let green = (log_green(&after, &before) - log_green(&before, &after)).exp();
            assert_close(stated.drift[0], drift(&before)[0], 1e-10, &link);
            assert_close(stated.green_ratio, green, 1e-8, &link);
            assert_close(stated.acceptance, (ratio * ratio * green).min(1.0), 1e-8, &link);
        }
    }
}

#[test]
fn small_systems_match_their_formulas_to_twelve_digits() {
    let check = |link: &str, at: &str, log_psi: f64, external: f64, interaction: f64| {
        let report = probe(link).at(at).unwrap();
        assert_close(report.log_psi, log_psi, 1e-13, link);
        assert_close(report.external, external, 1e-13, link);
        assert_close(report.interaction, interaction, 1e-13, link);
    };
    // In each, the particles are 3 and 4 from the centre, and 5 apart.
    check("n=2&omega=0.5&alpha=0.9&beta=0.4", "3 0; 0 4", -0.225 * 25.0 + 5.0 / 3.0, 3.125, 0.2);
    check("dim=3&n=2&alpha=0.9&beta=0.4", "3 0 0; 0 0 4", -0.45 * 25.0 + 2.5 / 3.0, 12.5, 0.2);
    check(
        "system=helium&kappa=1.8&beta=0.3&alpha=0.2",
        "3 0 0; 0 4 0",
        -12.6 + 0.75,
        -7.0 / 6.0,
        0.2,
    );
    let bosons = "system=bosons&n=2&a=1&gamma=2&beta=3&alpha=0.5";
    check(bosons, "3 0 0; 0 0 4", -0.5 * 57.0 + 0.8_f64.ln(), 36.5, 0.0);
    // Each determinant of 1, 2kx and 2ky is 4k² times twice its triangle's area, 1 and 6.
    let at = "0 0; 1 0; 0 1; 1 1; 3 1; 1 4";
    check("n=6&coulomb=off&omega=2&alpha=0.75", at, -0.75 * 31.0 + 216_f64.ln(), 62.0, 0.0);
}
