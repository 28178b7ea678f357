//! Default trial parameters against optima from quadrature and from other programs.

use crate::value;
use qmc_lab::Outcome;
use qmc_lab::report::Estimate;

fn energy(link: &str) -> Estimate {
    match qmc_lab::run(link).unwrap() {
        Outcome::Run(report) => report.energy,
        Outcome::Scan(_) => unreachable!(),
    }
}

#[test]
fn default_parameters_lie_at_the_known_optima() {
    for (link, optima) in [
        ("omega=1", &[("alpha", 0.9885), ("beta", 0.3986)][..]),
        ("omega=0.1", &[("alpha", 0.9485), ("beta", 0.1775)]),
        ("omega=0.01", &[("alpha", 0.8893), ("beta", 0.0739)]),
        ("jastrow=none", &[("alpha", 0.7631)]),
        ("n=6", &[("alpha", 0.92), ("beta", 0.56)]),
        ("n=12", &[("alpha", 0.88), ("beta", 0.66)]),
        ("n=20", &[("alpha", 0.84), ("beta", 0.73)]),
        ("n=40&dim=3&omega=0.02&coulomb=off", &[("alpha", 1.0)]),
        ("system=helium", &[("kappa", 1.848), ("beta", 0.361), ("alpha", 0.161)]),
        ("system=helium&method=dmc", &[("kappa", 2.0), ("beta", 0.5), ("alpha", 0.1433)]),
        ("system=helium&z=1&method=dmc&jastrow=pade", &[("kappa", 0.842)]),
        ("system=helium&jastrow=none", &[("kappa", 27.0 / 16.0)]),
        ("system=bosons&n=10&a=0.0043&gamma=2.82843", &[("alpha", 0.4975)]),
        ("system=bosons&n=500", &[("alpha", 0.5)]),
    ] {
        for (key, optimum) in optima {
            let default: f64 = value(link, key).parse().unwrap();
            assert!((default / optimum - 1.0).abs() < 0.01, "{link}: {key} = {default}");
        }
    }
}

#[test]
fn default_parameters_give_the_optimal_energy() {
    for (link, optimum) in [
        ("omega=1&steps=1000", 3.0003427),
        ("omega=0.01&steps=4000", 0.0740553),
        ("n=6&steps=2000", 20.190),
        ("n=20&steps=500", 156.062),
        ("system=helium&steps=250000", -2.891086),
        ("system=bosons&n=10&a=0.0043&gamma=2.82843&steps=200", 24.3984),
    ] {
        let (found, scale) = (energy(&format!("{link}&warmup=300")), f64::abs(optimum));
        assert!(found.error < 5e-5 * scale, "{link}: {found:?}");
        assert!(
            (found.mean - optimum).abs() < 4.0 * found.error + 3e-5 * scale,
            "{link}: {found:?}"
        );
    }
}

#[test]
fn between_the_tabulated_traps_the_optimiser_gains_nothing() {
    for system in ["n=6&omega=0.017", "n=12&omega=0.05", "n=8&dim=3&omega=0.55", "omega=5.5"] {
        let link = format!("{system}&walkers=64&steps=20000&warmup=300");
        let (default, best) = (energy(&link), energy(&format!("{link}&optimize=sr")));
        let error = default.error.hypot(best.error);
        assert!(error < 1e-4 * best.mean, "{system}: {error}");
        assert!(default.mean - best.mean < 4.0 * error, "{system}: {default:?}, {best:?}");
    }
}
