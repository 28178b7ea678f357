//! What the plan chooses, and what it leaves alone.

use crate::{codes, run, scan, session};
use qmc_lab::Outcome;
use qmc_lab::report::Report;
use std::time::Duration;

fn stages(report: &Report) -> Vec<&str> {
    report.stages.iter().map(|stage| &*stage.name).collect()
}

#[test]
fn a_stated_key_is_obeyed_and_the_plan_chooses_the_rest() {
    let planned = |keys: &str| run(&format!("n=2&method=dmc&{keys}"));

    let free = planned("effort=0.01");
    assert_eq!(stages(&free), ["pilot", "large_step", "measure"]);
    let fit = free.dmc.unwrap().fit.unwrap();
    assert_eq!((fit.steps, fit.power), ([free.step, 4.0 * free.step], 1.0));
    let on_line = (4.0 * fit.energies[0].mean - fit.energies[1].mean) / 3.0;
    let error = (4.0 * fit.energies[0].error).hypot(fit.energies[1].error) / 3.0;
    assert!((free.energy.mean - on_line).abs() + (free.energy.error - error).abs() < 1e-12);

    let at_one_step = planned("effort=0.01&dt=0.07&warmup=123&window=1");
    assert_eq!((stages(&at_one_step), at_one_step.step), (vec!["pilot", "measure"], 0.07));
    assert!((at_one_step.trace.warmup_end - 123.0 * 0.07).abs() < 1e-9);
    assert_eq!(at_one_step.dmc.unwrap().fit, None);

    assert_eq!(planned("effort=0.01&walkers=77").dmc.unwrap().target_population, 77);
    let short = planned("walkers=20&warmup=0&steps=300");
    assert_eq!(stages(&short), ["large_step", "measure"]);
    assert!((short.trace.end - 300.0 * short.step).abs() < 1e-9);
}

#[test]
fn a_run_too_short_for_forward_walking_says_that_its_means_are_mixed() {
    let [short, long] =
        [300, 3000].map(|steps| run(&format!("method=dmc&walkers=32&steps={steps}")));
    assert!(short.is_mixed() && short.dmc.unwrap().mixed_observables.is_empty());
    assert!(!long.is_mixed());
    assert!(long.dmc.unwrap().mixed_observables.keys().eq(long.observables.keys()));
}

#[test]
fn four_times_the_effort_is_four_times_the_work_and_a_large_scan_shares_it() {
    let [less, more] =
        [0.02, 0.08].map(|effort| run(&format!("method=dmc&effort={effort}")).samples);
    assert!((3.5..4.5).contains(&(more as f64 / less as f64)), "{less} {more}");

    let points = scan("system=hydrogen&method=dmc&scan=seed:1:40:40").points;
    assert!(points[7].link.contains("&effort=0.1&"), "{}", points[7].link);
    assert_eq!(run(&points[7].link).fingerprint, points[7].fingerprint);
}

#[test]
fn an_exact_trial_function_needs_no_second_time_step_and_little_work() {
    let [exact, inexact] =
        [1.0, 0.95].map(|it| run(&format!("system=hydrogen&kappa={it}&method=dmc&effort=0.1")));
    assert_eq!(stages(&exact), ["pilot", "measure"]);
    assert!(exact.exact && exact.energy.mean == -0.5 && 5 * exact.moves < inexact.moves);
}

#[test]
fn once_it_has_an_energy_a_run_never_falls_back_to_that_of_vmc() {
    // VMC gives −2.878.
    let (mut session, mut seen) = (session("system=helium&method=dmc&effort=0.02"), 0);
    while !session.is_finished() {
        session.advance(Duration::ZERO);
        let Outcome::Run(report) = session.outcome() else { unreachable!() };
        if report.stages.len() > 1 && report.samples == 0 {
            assert!(report.energy.mean < -2.89, "{:?}", report.stages);
            seen += 1;
        }
    }
    assert!(seen > 0);
}

#[test]
fn a_guide_that_keeps_to_the_higher_well_is_never_reliable() {
    let link = "system=custom&potential=(x^2-4)^2%2B0.05*x&method=dmc&effort=0.05";
    let trapped = run(&format!("{link}&psi=exp(-2*(x-2)^2)"));
    assert_eq!((codes(&trapped.warnings), trapped.reliable), (vec!["missed_well"], false));

    let cured = run(&format!("{link}&{}", trapped.warnings[0].remedy.as_ref().unwrap()));
    assert!(cured.reliable && cured.energy.error < 0.03, "{:?}", cured.warnings);
    assert!((cured.energy.mean - 2.665_932).abs() < 4.0 * cured.energy.error, "{:?}", cured.energy);
}
