//! Warnings about the model and the method, rather than the statistics.

use super::rounded;
use crate::link::{LOOSELY_BOUND_BELOW, Link, Method, System};
use crate::report::{Report, Warning};
use qmc_core::{Jastrow, Oscillator};

pub(super) const LARGE_TIME_STEP: &str = "large_time_step";

/// In two dimensions a 1/r that is not cancelled has ⟨1/r²⟩ = ∫ dr/r, which diverges.
pub(super) fn infinite_variance(link: &Link) -> Option<Warning> {
    let System::Dot(dot) = link.system() else { return None };
    let (cause, advice) = match (dot.dim, dot.coulomb, dot.jastrow != Jastrow::None) {
        (2, true, false) => ("Without a Jastrow factor, the Coulomb term", "Use jastrow=pade."),
        (2, false, true) => ("Without the Coulomb force, the Jastrow cusp", "Use jastrow=none."),
        _ => return None,
    };
    let finding = "gives the local energy an infinite variance in two dimensions, so the error \
                   bar is unreliable.";
    Some(Warning::new("infinite_variance", format!("{cause} {finding} {advice}")))
}

/// Systematic errors, which the error bar does not include.
pub(super) fn biases(report: &Report, link: &Link) -> impl Iterator<Item = Warning> {
    let warnings = match link.system() {
        System::Oscillator(path) => vec![coarse_slices(&path), short_path(&path)],
        system if link.method() == Method::Dmc && !report.exact => vec![
            broken_cusp(&system, report),
            link.settings().step.and_then(|dt| large_time_step(&system, dt)),
            small_population(report),
        ],
        _ => Vec::new(),
    };
    warnings.into_iter().flatten()
}

/// A bias above the error bar, but not yet so far above it that the run is unreliable.
fn small_population(report: &Report) -> Option<Warning> {
    let (bias, error) = (report.dmc.as_ref()?.biases?.population, report.energy.error);
    (report.finished && report.reliable && bias > error).then(|| {
        let message = format!(
            "The population is small for so long a run: steering it may raise the energy by up to \
             {bias:.0e}, which is more than the error bar. Raise walkers rather than steps."
        );
        Warning::new("small_population", message)
    })
}

fn broken_cusp(system: &System, report: &Report) -> Option<Warning> {
    // The optimiser may have moved the parameters, so they come from the report.
    let is = |name: &str, cusp: f64| {
        report.parameters.get(name).is_some_and(|value| (value - cusp).abs() <= 1e-3 * cusp)
    };
    let remedy = match system {
        System::Hydrogen(_) if !is("kappa", 1.0) => "kappa=1".into(),
        System::Helium(atom) if is("kappa", atom.z) && is("beta", 0.5) => return None,
        System::Helium(_) if is_loosely_bound(system) => "jastrow=flex".into(),
        System::Helium(atom) => {
            let jastrow = if atom.jastrow == Jastrow::None { "jastrow=pade, " } else { "" };
            let hold = if report.optimization.is_some() { ", with fix=kappa,beta" } else { "" };
            format!("{jastrow}kappa={} and beta=0.5{hold}", atom.z)
        }
        System::Dot(dot) if dot.coulomb == (dot.jastrow == Jastrow::None) => {
            if dot.coulomb { "jastrow=pade" } else { "jastrow=none" }.into()
        }
        _ => return None,
    };
    Some(Warning::new(
        "broken_cusp",
        format!(
            "The trial function breaks a cusp condition, so the local energy diverges where two \
             particles meet. That adds noise and time-step bias to DMC. Use {remedy}."
        ),
    ))
}

/// Whether only the flexible factor could give the trial function both its cusp and its tail.
fn is_loosely_bound(system: &System) -> bool {
    matches!(system, System::Helium(atom)
        if atom.z < LOOSELY_BOUND_BELOW && !matches!(atom.jastrow, Jastrow::Flex(_)))
}

/// One electron's tail is missed, which the size of the whole cloud hardly shows.
pub(super) fn compact_trial(report: &Report, link: &Link) -> Option<Warning> {
    let system = link.system();
    let System::Helium(atom) = &system else { return None };
    let is_compact = is_loosely_bound(&system) && *report.parameters.get("kappa")? > 0.9 * atom.z;
    (is_compact && link.method() == Method::Dmc).then(|| {
        let message = "The outer electron of this ion reaches far beyond the trial function, so \
                       DMC gives too high an energy even with thousands of walkers. Use \
                       jastrow=flex, or lower kappa.";
        Warning::new("compact_trial", message)
    })
}

fn large_time_step(system: &System, dt: f64) -> Option<Warning> {
    // A step diffuses √dt, which must be small beside the orbital: 1/Z or 1/√ω.
    let limit = match system {
        System::Hydrogen(_) => 0.2,
        System::Helium(atom) => 0.2 / (atom.z * atom.z),
        System::Dot(dot) => 0.1 / dot.omega,
        System::Bosons(bosons) if bosons.dim == 3 => {
            let share = if bosons.diameter > 0.0 { 0.03 } else { 0.1 };
            share / bosons.gamma.max(1.0)
        }
        System::Bosons(_) | System::Oscillator(_) => 0.1,
    };
    (dt > limit).then(|| {
        let message = format!(
            "The time step is large for this system, and its bias is not in the error bar. Use a \
             dt below {}, or scan over dt to extrapolate to zero.",
            rounded(limit)
        );
        Warning::new(LARGE_TIME_STEP, message)
    })
}

/// An axis contributes ω/2 divided by 1 + ω dt/2.
fn coarse_slices(path: &Oscillator) -> Option<Warning> {
    let omega = path.omega.max(path.omega_y.unwrap_or(0.0));
    let coarseness = omega * path.tau / path.slices as f64;
    (coarseness > 0.1).then(|| {
        let message = format!(
            "The slices are coarse: at omega × tau/slices = {}, the energies of that frequency \
             come out {}% below their limit, though the positions are right. For less than 5%, \
             raise slices or lower tau until that product is 0.1, and use moves=staging.",
            rounded(coarseness),
            rounded(100.0 * coarseness / (2.0 + coarseness)),
        );
        Warning::new("coarse_slices", message)
    })
}

/// The fixed ends lower the mean of x² by the share 1/(ω τ).
fn short_path(path: &Oscillator) -> Option<Warning> {
    let omega = path.omega.min(path.omega_y.unwrap_or(f64::INFINITY));
    (omega * path.tau < 10.0).then(|| {
        let message = format!(
            "The path is short, so its fixed ends pull the positions towards zero. Raise tau to \
             {} or more.",
            rounded(20.0 / omega)
        );
        Warning::new("short_path", message)
    })
}
