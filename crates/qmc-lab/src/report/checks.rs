//! Reads result JSON from outside, and admits only what charts and tables can index and scale.

use super::{Densities, Estimate, Outcome, Reference, Report, ScanReport, Trace};
use serde::{Deserialize, de::IgnoredAny};

/// Differences and squares of numbers below this stay finite.
const LARGEST_NUMBER: f64 = 1e150;

/// Why a text is not a result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("This is not a QMC Lab result: {0}.")]
pub struct ImportError(String);

type Checked = Result<(), ImportError>;

impl Outcome {
    /// Reads result JSON as it stands, and checks it.
    pub(crate) fn read(text: &str) -> Result<Self, ImportError> {
        #[derive(Deserialize)]
        #[serde(expecting = "a JSON object")]
        struct Kind {
            axes: Option<IgnoredAny>,
        }

        let text = text.trim_start_matches('\u{feff}');
        // The page reads a run at each snapshot, so that takes one pass.
        match parse(text) {
            Ok(run) => check_run(&run).map(|()| Self::Run(Box::new(run))),
            Err(fault) if parse::<Kind>(text)?.axes.is_none() => Err(fault),
            Err(_) => {
                let scan = parse(text)?;
                check_scan(&scan).map(|()| Self::Scan(Box::new(scan)))
            }
        }
    }
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, ImportError> {
    serde_json::from_str(text).map_err(|error| ImportError(error.to_string()))
}

fn check_scan(scan: &ScanReport) -> Checked {
    require(matches!(scan.axes.len(), 1 | 2), "axes", "must list one or two keys")?;
    for axis in &scan.axes {
        require(!axis.values.is_empty(), "axes", "has a key without values")?;
        powers("axes", axis.meaning.as_ref().and_then(|it| it.powers).unwrap_or_default())?;
        if let Some(list) = &axis.numbers {
            columns("axes", axis.values.len(), &[list])?;
        }
    }
    let points = scan.points.iter().map(|point| &point.position);
    let others = (scan.failures.iter().map(|failure| &failure.position))
        .chain(scan.binding.iter().flat_map(|it| &it.fits).map(|fit| &fit.position))
        .chain(scan.addition.iter().map(|step| &step.position))
        .chain(scan.lowest_spin.iter().flat_map(|lowest| [&lowest.position, &lowest.next]));
    for position in points.chain(others) {
        let inside = position.len() == scan.axes.len()
            && position.iter().zip(&scan.axes).all(|(&index, axis)| index < axis.values.len());
        require(inside, "position", "lies outside the axes")?;
    }
    if let Some(fit) = &scan.extrapolation {
        estimates("extrapolation", &[fit.energy, fit.slope])?;
        numbers("extrapolation", fit.chi_squared.as_slice())?;
    }
    if let Some(minimum) = &scan.minimum {
        let place = minimum.parameters.values().copied();
        estimates("minimum", &Vec::from_iter(place.chain([minimum.energy])))?;
    }
    if let Some(binding) = &scan.binding {
        numbers("binding", &[binding.exact.as_flattened(), &[binding.separated_energy]].concat())?;
        for fit in &binding.fits {
            estimates("binding", &[fit.length, fit.binding_energy])?;
            numbers("binding", fit.chi_squared.as_slice())?;
        }
    }
    for step in &scan.addition {
        estimates(
            "addition",
            &[step.chemical_potential, step.addition_energy.unwrap_or_default()],
        )?;
    }
    scan.lowest_spin.iter().try_for_each(|lowest| estimates("lowest_spin", &[lowest.gap]))?;
    check_reference(&scan.reference)?;
    numbers("seconds", &[scan.seconds])?;
    scan.points.iter().chain(&scan.optimum).try_for_each(check_run)
}

fn check_run(run: &Report) -> Checked {
    estimates("energy", &[run.energy])?;
    for (field, value) in [
        ("variance", run.variance),
        ("tau", run.tau),
        ("acceptance", run.acceptance),
        ("step", run.step),
        ("seconds", run.seconds),
    ] {
        numbers(field, &[value])?;
    }
    run.observables.values().try_for_each(|&value| estimates("observables", &[value]))?;
    run.parameters.values().try_for_each(|&value| numbers("parameters", &[value]))?;
    check_reference(&run.reference)?;
    if let Some(ladder) = &run.ladder {
        numbers("ladder", &[ladder.free_energy])?;
        check_reference(&ladder.hartree_fock)?;
        estimates("ladder", ladder.correlation_recovered.as_slice())?;
    }
    check_problem(run)?;
    check_analysis(run)?;
    check_trace("trace", &run.trace)?;
    check_densities("densities", &run.densities)?;
    check_methods(run)
}

fn check_problem(Report { problem, quantities, stages, .. }: &Report) -> Checked {
    require(problem.dim <= 3, "problem", "has more than three dimensions")?;
    numbers("problem", problem.nuclear_charge.as_slice())?;
    problem
        .nuclei
        .iter()
        .try_for_each(|nucleus| numbers("nuclei", &[nucleus.charge, nucleus.x]))?;
    stages.iter().try_for_each(|stage| estimates("stages", &[stage.energy]))?;
    quantities.iter().try_for_each(|quantity| powers("quantities", quantity.powers))
}

fn powers(field: &str, powers: [i32; 2]) -> Checked {
    require(powers.iter().all(|power| (-9..=9).contains(power)), field, "has too high a power")
}

fn check_analysis(Report { analysis, .. }: &Report) -> Checked {
    let spread =
        [Some(analysis.naive_error), analysis.walker_error, analysis.r_hat, analysis.relaxation];
    numbers("analysis", &spread.map(Option::unwrap_or_default))?;
    estimates("analysis", analysis.kinetic_by_gradient.as_slice())?;
    let levels = &analysis.blocking.levels;
    require(analysis.blocking.chosen < levels.len().max(1), "blocking", "chooses no level")?;
    levels.iter().try_for_each(|level| numbers("blocking", &[level.error, level.uncertainty]))
}

fn check_methods(run: &Report) -> Checked {
    let history = run.optimization.as_ref().map_or(&[][..], |found| &found.history);
    for iteration in history {
        estimates("history", &[iteration.energy])?;
        numbers("history", &[iteration.variance])?;
        let same_names = iteration.parameters.keys().eq(history[0].parameters.keys());
        require(same_names, "history", "changes the names of its parameters")?;
        iteration.parameters.values().try_for_each(|&value| numbers("history", &[value]))?;
    }
    if let Some(slice) = &run.slice {
        for values in [&slice.psi, &slice.without_backflow] {
            let is_square =
                slice.size > 0 && slice.size.checked_mul(slice.size) == Some(values.len());
            require(is_square && slice.extent > 0.0, "slice", "is not a full square")?;
            require(values.iter().all(|value| value.abs() <= 1.0), "slice", TOO_LARGE)?;
        }
        let places = [slice.equal_spins.as_flattened(), slice.opposite_spins.as_flattened()];
        numbers("slice", &[places[0], places[1], &[slice.extent]].concat())?;
    }
    if let Some(flex) = &run.flex {
        estimates("flex", &[flex.pade_energy, flex.gap_closed.unwrap_or_default()])?;
    }
    if let Some(dmc) = &run.dmc {
        estimates("dmc", &[dmc.trial_energy, dmc.vmc_energy])?;
        let biases = dmc.biases.unwrap_or_default();
        numbers("biases", &[biases.time_step, biases.splitting, biases.population, biases.cutoff])?;
        if let Some(fit) = &dmc.fit {
            estimates("fit", &fit.energies)?;
            numbers("fit", &[fit.steps[0], fit.steps[1], fit.power])?;
        }
        numbers("projection_time", dmc.projection_time.as_slice())?;
        estimates("mixed_observables", &Vec::from_iter(dmc.mixed_observables.values().copied()))?;
        check_densities("mixed_densities", &dmc.mixed_densities)?;
        check_trace("trial_energy_trace", &dmc.trial_energy_trace)?;
        check_trace("population", &dmc.population)?;
        check_densities("vmc_densities", &dmc.vmc_densities)?;
        check_densities("extrapolated_densities", &dmc.extrapolated_densities)?;
        check_reference(&dmc.experiment)?;
    }
    if let Some(path) = &run.path {
        require(path.coordinates.len() <= 2, "path", "has more than two axes")?;
        numbers("path", &path.time)?;
        path.coordinates.iter().try_for_each(|axis| columns("path", path.time.len(), &[axis]))?;
        check_trace("kinetic", &path.kinetic)?;
        check_trace("potential", &path.potential)?;
        estimates("velocity_term", &[path.velocity_term])?;
    }
    Ok(())
}

fn check_trace(field: &str, trace: &Trace) -> Checked {
    columns(field, trace.time.len(), &[&trace.time, &trace.value, &trace.error])?;
    numbers(field, &[trace.warmup_end, trace.end])
}

fn check_densities(field: &str, densities: &Densities) -> Checked {
    let Densities { radial, radial_probability, pair_distance, local_energy, .. } = densities;
    let Densities { along_x, along_y, along_z, map, conditional, by_spin, .. } = densities;
    require(matches!(by_spin.len(), 0 | 2), field, "must have the densities of two spins or none")?;
    let curves =
        [radial, radial_probability, pair_distance, local_energy, along_x, along_y, along_z];
    for curve in curves.into_iter().chain(by_spin.iter().map(|spin| &spin.radial)).flatten() {
        let [error, exact] =
            [&curve.error, &curve.exact].map(|list| list.as_ref().unwrap_or(&curve.y));
        columns(field, curve.x.len(), &[&curve.x, &curve.y, error, exact])?;
        curve.axes.iter().try_for_each(|axis| powers(field, axis.powers))?;
    }
    for map in [map, conditional].into_iter().chain(by_spin.iter().map(|spin| &spin.map)).flatten()
    {
        let is_square = map.size > 0 && map.size.checked_mul(map.size) == Some(map.values.len());
        require(is_square && map.extent > 0.0, field, "has a map that is not a full square")?;
        require(map.values.iter().all(|value| value.is_finite()), field, TOO_LARGE)?;
        let [x, y] = map.held_at.unwrap_or_default();
        numbers(field, &[map.extent, x, y])?;
        numbers(field, &map.centre.unwrap_or_default())?;
    }
    numbers(field, densities.centre.as_deref().unwrap_or_default())
}

fn check_reference(reference: &Option<Reference>) -> Checked {
    reference.iter().try_for_each(|known| numbers("reference", &[known.energy, known.error]))
}

fn columns(field: &str, length: usize, lists: &[&Vec<f64>]) -> Checked {
    lists.iter().try_for_each(|list| {
        require(list.len() == length, field, "has lists of different lengths")?;
        numbers(field, list)
    })
}

fn estimates(field: &str, values: &[Estimate]) -> Checked {
    values.iter().try_for_each(|value| {
        require(value.error >= 0.0, field, "has a negative error")?;
        numbers(field, &[value.mean, value.error])
    })
}

const TOO_LARGE: &str = "holds a number that is too large";

fn numbers(field: &str, values: &[f64]) -> Checked {
    require(values.iter().all(|value| value.abs() < LARGEST_NUMBER), field, TOO_LARGE)
}

fn require(holds: bool, field: &str, fault: &str) -> Checked {
    if holds { Ok(()) } else { Err(ImportError(format!("`{field}` {fault}"))) }
}
