//! Result JSON. That of releases 1 and 2 did not describe itself, so its link must tell the rest.

use crate::keys::Key;
use crate::link::{Link, Query};
use crate::report::{
    CurveAxis, Densities, ImportError, Outcome, Problem, Quantity, Report, ScanReport,
};
use crate::table;
use qmc_core::{Dot, Ends, Jastrow, Oscillator};
use std::collections::BTreeMap;

impl Outcome {
    /// Reads result JSON and checks that it is consistent: lists that belong together have one
    /// length, indices are in range, and numbers are of a size that can be plotted.
    pub fn from_json(text: &str) -> Result<Self, ImportError> {
        let (mut outcome, mut known) = (Self::read(text)?, Known::new());
        match &mut outcome {
            Self::Run(run) => describe_run(run, &mut known),
            Self::Scan(scan) => {
                scan.points
                    .iter_mut()
                    .chain(&mut scan.optimum)
                    .for_each(|it| describe_run(it, &mut known));
                describe_scan(scan);
            }
        }
        Ok(outcome)
    }
}

fn describe_scan(scan: &mut ScanReport) {
    let is_old = scan.axes.iter().all(|axis| axis.meaning.is_none());
    if let Some(link) = is_old.then(|| Link::parse(&scan.link).ok()).flatten() {
        scan.system = link.value("system");
        for (old, new) in scan.axes.iter_mut().zip(link.axes()) {
            old.meaning = new.meaning;
        }
    }
}

/// The problems that have been described, by the system's own keys. Finding one may take a survey
/// of its formulas, and a scan has thousands of points.
type Known = BTreeMap<String, Problem>;

fn describe_run(run: &mut Report, known: &mut Known) {
    if run.problem != Problem::default() {
        return;
    }
    let given = Query::read(&run.link).0.given;
    let own = given.iter().filter(|&(key, _)| key == Key::SYSTEM || table::is_of_system(key));
    let own = String::from_iter(own.map(|(key, text)| format!("{}={text}&", key.name())));
    let find = || match Link::parse(&run.link) {
        Ok(link) => link.problem(&link.valid_physics(), &link.known()),
        // The file was edited.
        Err(_) => Problem { dim: 3, ..Problem::default() },
    };
    run.problem = known.entry(own).or_insert_with(find).clone();
    run.window = given.get(Key::WINDOW).and_then(|text| text.parse().ok());
    run.has_coefficients = given.has(Key::COEFFICIENTS);
    run.quantities = quantities(run.path.is_some());
    run.quantities.retain(|quantity| run.observables.contains_key(&*quantity.name));
    if let Some(dmc) = &mut run.dmc {
        dmc.flat = given.get(Key::PSI).is_some_and(|psi| psi == "1");
    }
    if let Some(path) = &mut run.path {
        path.fixed_ends = run.problem.system == "oscillator";
    }
    let dim = run.problem.dim;
    run.all_densities().for_each(|densities| label_curves(densities, dim));
}

/// Between them, these two systems have every observable that those releases measured.
fn quantities(of_paths: bool) -> Vec<Quantity> {
    let (omega, jastrow) = (1.0, Jastrow::None);
    let dot = Dot { electrons: 2, dim: 2, omega, coulomb: true, alpha: 1.0, beta: 1.0, jastrow };
    match of_paths {
        true => Oscillator { omega, omega_y: Some(omega), tau: 1.0, slices: 2, ends: Ends::Fixed }
            .model()
            .map(|it| it.quantities()),
        false => dot.model().map(|model| model.quantities()),
    }
    .expect("their values are valid")
}

fn label_curves(densities: &mut Densities, dim: usize) {
    let Densities { radial, radial_probability, pair_distance, local_energy, by_spin, .. } =
        densities;
    for curve in by_spin.iter_mut().map(|spin| &mut spin.radial).chain([radial]).flatten() {
        curve.axes = CurveAxis::of_radial_density(dim);
    }
    let probabilities = [
        (radial_probability, "r", [0, 1]),
        (&mut densities.along_x, "x", [0, 1]),
        (&mut densities.along_y, "y", [0, 1]),
        (&mut densities.along_z, "z", [0, 1]),
        (pair_distance, "distance", [0, 1]),
        (local_energy, "local energy", [1, 0]),
    ];
    for (curve, label, powers) in probabilities {
        curve.iter_mut().for_each(|curve| curve.axes = CurveAxis::of_probability(label, powers));
    }
}
