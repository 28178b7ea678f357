//! What slow motion shows is what the sampler does.

use crate::support::probe;
use qmc_core::Series;
use qmc_lab::{
    Link, Session,
    watch::{Population, Walker},
};
use std::time::Duration;

fn link(text: &str) -> Link {
    Link::parse(text).unwrap()
}

#[test]
fn each_move_shown_is_the_one_that_the_probe_computes() {
    for text in ["n=6", "n=6&sampler=metropolis", "system=helium", "system=bosons&n=4&a=0.2"] {
        let (mut walker, probe) = (Walker::new(&link(text), 0.5).unwrap(), probe(text));
        let steps: Vec<_> = (0..120).map(|_| walker.next_move()).collect();
        assert!(steps.iter().any(|step| step.accepted) && steps.iter().any(|step| !step.accepted));
        for (step, next) in steps.iter().zip(&steps[1..]) {
            assert_eq!(step.accepted, step.random < step.probability);
            assert_eq!(
                &next.positions,
                if step.accepted { &step.proposed } else { &step.positions }
            );
            let particle = step.particle.unwrap();
            assert_eq!(step.local_energy.is_some(), particle + 1 == step.positions.len());

            let from = probe.at(&format!("{:?}", step.positions)).unwrap();
            let to = format!("{:?}", step.proposed[particle]);
            let Ok(weighed) = probe.propose(&from, particle + 1, &to, Some(0.5)) else {
                assert_eq!(step.probability, 0.0);
                continue;
            };
            let expected = step.drift.as_ref().map_or(weighed.metropolis_acceptance, |drift| {
                assert!((drift[particle][0] - weighed.limited.drift[0]).abs() < 1e-9);
                weighed.limited.acceptance
            });
            assert!((step.probability - expected).abs() < 1e-8, "{text}: {step:?}");
        }
    }
}

#[test]
fn the_watched_walker_samples_the_right_energy() {
    // Helium without a Jastrow factor: E = κ² − 27κ/8.
    for (text, step) in [("moves=all", 0.1), ("sampler=metropolis", 1.5)] {
        let link = link(&format!("system=helium&jastrow=none&kappa=2&{text}"));
        let (mut walker, mut series) = (Walker::new(&link, step).unwrap(), Series::default());
        (0..60_000).filter_map(|_| walker.next_move().local_energy).for_each(|e| series.push(e));
        let energy = series.analysis().estimate;
        assert!(
            (energy.mean + 2.75).abs() < 4.0 * energy.error && energy.error < 0.02,
            "{energy:?}"
        );
    }
}

#[test]
fn each_generation_is_the_copies_of_the_one_before() {
    let link = link("system=helium&method=dmc&jastrow=none&kappa=2");
    let mut population = Population::new(&link, 0.01).unwrap();
    let history: Vec<_> = (0..3000).map(|_| population.next_generation().members).collect();
    let mut squared_jumps = Series::default();
    for (parents, children) in history.iter().zip(&history[1..]) {
        let copies: Vec<_> =
            parents.iter().flat_map(|it| std::iter::repeat_n(it, it.copies)).collect();
        assert_eq!(copies.len(), children.len());
        for (parent, child) in copies.iter().zip(children) {
            squared_jumps.push((parent.positions[0][0] - child.positions[0][0]).powi(2));
        }
    }
    // A child is one diffusion step from its parent; another walker would be a hundred times as far.
    assert!((squared_jumps.analysis().estimate.mean / 0.01 - 1.0).abs() < 0.1);
    let members = || history.iter().flatten();
    assert!(members().any(|it| it.copies == 0) && members().any(|it| it.copies == 2));
    assert!(members().all(|it| (it.copies as f64 - it.weight).abs() < 1.0));
}

#[test]
fn watching_changes_no_result() {
    for method in ["vmc", "dmc"] {
        let link = link(&format!("system=helium&method={method}&walkers=64&steps=3000&warmup=200"));
        let mut session = Session::new(&link).unwrap();
        let mut walker = Walker::new(&link, 0.1).unwrap();
        let mut population = Population::new(&link, 0.1).unwrap();
        while !session.is_finished() {
            session.advance(Duration::ZERO);
            walker.next_move();
            population.next_generation();
        }
        let unwatched = qmc_lab::run(&link.to_string()).unwrap();
        assert_eq!(session.outcome().fingerprint(), unwatched.fingerprint());
    }
}
