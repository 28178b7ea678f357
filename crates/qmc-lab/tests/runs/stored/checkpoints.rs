use super::{RELEASES, agree, exported, path, runs, unpack};
use qmc_lab::report::{Curve, Report};
use qmc_lab::{Outcome, Session};
use rayon::prelude::*;
use std::{fs, time::Duration};

/// Each run's checkpoints, from its start to its end, with the progress at which each was saved.
fn interrupted(release: u32) -> Vec<Vec<(f64, Vec<u8>)>> {
    let files = fs::read_dir(path(release, "checkpoints")).unwrap();
    let names = files.map(|file| format!("checkpoints/{}", file.unwrap().file_name().display()));
    let names = names.filter(|name| !name.ends_with(".jsonl.gz"));
    names.map(|name| postcard::from_bytes(&unpack(release, &name)).unwrap()).collect()
}

/// The mean of x under a histogram, in units of its spread.
fn middle([old, new]: [&Curve; 2]) -> [f64; 2] {
    let mean = |curve: &Curve, of: &dyn Fn(f64) -> f64| {
        let weighted = curve.x.iter().zip(&curve.y).map(|(&x, y)| of(x) * y);
        weighted.sum::<f64>() / curve.y.iter().sum::<f64>()
    };
    let means = [old, new].map(|curve| mean(curve, &|x| x));
    means.map(|it| it / mean(old, &|x| (x - means[0]).powi(2)).sqrt())
}

fn faults(old: &Report, new: &Report) -> Vec<String> {
    let mut faults = Vec::new();
    // The error of so few steps of one population is itself all chance.
    let has_error = old.dmc.is_none() || old.trace.end > 100.0 * old.step;
    let ratio = (1e-9 + new.energy.error) / (1e-9 + old.energy.error);
    // A ring's kinetic energy has a far quieter estimator now.
    let least = if new.path.as_ref().is_some_and(|path| !path.fixed_ends) { 0.1 } else { 0.4 };
    if !agree(old.energy, new.energy) || has_error && !(least..2.5).contains(&ratio) {
        faults.push(format!("the energy {:?} is now {:?}", old.energy, new.energy));
    }
    let is_trained = old.optimization.is_some();
    // Those releases knew only DMC's mixed estimators.
    let (observables, densities) = match new.dmc.as_ref().filter(|_| !new.is_mixed()) {
        Some(dmc) => (&dmc.mixed_observables, &dmc.mixed_densities),
        None => (&new.observables, &new.densities),
    };
    for (name, &before) in old.observables.iter().filter(|_| !is_trained) {
        if !observables.get(name).is_some_and(|&after| agree(before, after)) {
            faults.push(format!("{name} {before:?} is now {:?}", observables.get(name)));
        }
    }
    if old.dmc.is_none() && old.samples != new.samples {
        faults.push(format!("{} samples are now {}", old.samples, new.samples));
    }
    let [before, after] = [&old.densities, densities];
    for (before, after) in [
        (&before.radial_probability, &after.radial_probability),
        (&before.along_x, &after.along_x),
        (&before.pair_distance, &after.pair_distance),
    ] {
        let Some(before) = before else { continue };
        let [before, after] = middle([before, after.as_ref().unwrap()]);
        if !(-0.15..0.15).contains(&(after - before)) {
            faults.push(format!("a histogram's middle {before} is now {after}"));
        }
    }
    faults
}

fn faults_of_resuming(progress: f64, checkpoint: &[u8], unbroken: &[Outcome]) -> Vec<String> {
    let mut session = Session::resume(checkpoint).unwrap();
    let link = session.outcome().link().to_owned();
    // Only the round or the optimiser's iteration that was under way begins again.
    assert!(
        session.progress() >= progress - 0.1,
        "{link} fell from {progress} to {}",
        session.progress()
    );
    session.advance(Duration::ZERO);
    // What was read from the old format must survive being saved in today's.
    let mut session = Session::resume(&session.checkpoint()).unwrap();
    session.advance(Duration::MAX);
    let new = Outcome::from_json(&session.outcome().to_json()).unwrap();
    let old = unbroken.iter().find(|old| old.link() == link).unwrap();
    assert_eq!(runs(old).len(), runs(&new).len());
    let mut found = Vec::new();
    for (old, new) in runs(old).into_iter().zip(runs(&new)) {
        found.extend(faults(old, new));
        // With no work left, the sums alone give the result.
        if progress == 1.0 && (old.energy.mean - new.energy.mean).abs() > 1e-12 {
            found.push(format!("the finished {:?} is now {:?}", old.energy, new.energy));
        }
    }
    found.into_iter().map(|fault| format!("{link}, from {progress:.2}: {fault}")).collect()
}

#[test]
fn every_checkpoint_resumes_and_ends_as_an_unbroken_run() {
    for release in RELEASES {
        let unbroken = exported(release, "checkpoints/results.jsonl.gz");
        let unbroken = Vec::from_iter(unbroken.iter().map(|it| Outcome::from_json(it).unwrap()));
        let saved = interrupted(release).concat();
        assert_eq!(saved.len(), 6 * unbroken.len());
        let resume =
            |(progress, bytes): &(f64, Vec<u8>)| faults_of_resuming(*progress, bytes, &unbroken);
        let faults: Vec<_> = saved.par_iter().flat_map(resume).collect();
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }
}
