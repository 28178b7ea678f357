//! The numbers that a run reports, each with its name, unit and meaning.

use crate::text;
use qmc_lab::report::{Estimate, Problem, Report};

/// One number of one run.
#[derive(Clone, Debug)]
pub(crate) struct Quantity {
    /// As in the result JSON, where it is there.
    pub key: String,
    pub name: String,
    pub unit: String,
    pub help: String,
    pub value: Value,
    pub role: Role,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Value {
    Measured(Estimate),
    /// With the significant digits worth printing.
    Plain(f64, usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Result,
    /// A result that is never negative and may span decades.
    Size,
    Parameter,
}

impl Quantity {
    /// Whether it is the value of this key of the link.
    pub fn is_key(&self, key: &str) -> bool {
        self.role == Role::Parameter
            && self.key.strip_prefix("parameter_").unwrap_or(&self.key) == key
    }
}

impl Value {
    pub fn estimate(self) -> Estimate {
        match self {
            Self::Measured(estimate) => estimate,
            Self::Plain(mean, _) => Estimate { mean, error: 0.0 },
        }
    }

    pub fn text(self) -> String {
        match self {
            Self::Measured(estimate) => text::estimate(estimate),
            Self::Plain(value, digits) => text::significant(value, digits),
        }
    }
}

/// A quantity whose key, name and unit are only borrowed: a large scan has 70,000 of them.
struct Item<'a>(Role, [&'a str; 3], Value, &'a str);

impl From<Item<'_>> for Quantity {
    fn from(Item(role, names, value, help): Item) -> Self {
        let [key, name, unit] = names.map(String::from);
        Self { key, name, unit, help: help.into(), value, role }
    }
}

/// Hands each quantity to its reader.
struct List<'a>(&'a mut dyn FnMut(Item));

impl List<'_> {
    fn add(&mut self, role: Role, names: [&str; 3], value: Value, help: &str) {
        self.0(Item(role, names, value, help));
    }

    fn measured(&mut self, names: [&str; 3], estimate: Estimate, help: &str) {
        self.add(Role::Result, names, Value::Measured(estimate), help);
    }

    fn size(&mut self, names: [&str; 3], value: f64, help: &str) {
        self.add(Role::Size, names, Value::Plain(value, 3), help);
    }
}

/// Everything that `report` has, in the order of reading.
pub(crate) fn quantities(report: &Report) -> Vec<Quantity> {
    let mut all = Vec::new();
    for_each_quantity(report, &mut |item| all.push(item.into()));
    all
}

fn for_each_quantity(report: &Report, read: &mut dyn FnMut(Item)) {
    let mut list = List(read);
    energies(&mut list, report);
    observables(&mut list, report);
    for (key, &value) in parameters(&report.parameters) {
        let help = "A parameter of the trial function, as measured with.";
        let symbol = text::symbol(key);
        // A typed parameter may be called `radius` or `variance`, as a result is.
        let is_word = key.len() > 4 && symbol == *key;
        let key = &if is_word { format!("parameter_{key}") } else { key.clone() };
        list.add(Role::Parameter, [key, &symbol, ""], Value::Plain(value, 4), help);
    }
    statistics(&mut list, report);
    cost(&mut list, report);
}

/// The named parameters, then the coefficients with c2 before c10.
pub(crate) fn parameters<V>(map: &std::collections::BTreeMap<String, V>) -> Vec<(&String, &V)> {
    let mut entries: Vec<_> = map.iter().collect();
    entries.sort_by_key(|(key, _)| coefficient_index(key));
    entries
}

/// Whether it is one of a flexible function's many, which are not shown one by one.
pub(crate) fn is_coefficient(key: &str, report: &Report) -> bool {
    report.has_coefficients && coefficient_index(key).is_some()
}

pub(crate) fn coefficient_index(key: &str) -> Option<u32> {
    key.strip_prefix('c')?.parse().ok()
}

fn energies(list: &mut List, report: &Report) {
    let unit = report.units.energy.as_str();
    let help = match &report.dmc {
        Some(dmc) if dmc.fit.is_some() => {
            "Extrapolated to zero time step. The fit is in its error."
        }
        Some(_) => "The energy at this time step.",
        None => "The mean energy. The digits in brackets are its standard error.",
    };
    list.measured(["energy", "energy", unit], report.energy, help);
    let Problem { particles, nuclei, nuclear_charge, .. } = &report.problem;
    let is_atom_or_path = !nuclei.is_empty() || nuclear_charge.is_some() || report.path.is_some();
    if *particles > 0 && !is_atom_or_path {
        let n = *particles as f64;
        let share = Estimate { mean: report.energy.mean / n, error: report.energy.error / n };
        let help = "The energy over the number of particles.";
        list.measured(["energy_per_particle", "energy per particle", unit], share, help);
    }
    if let Some(reference) = &report.reference {
        let error = report.energy.error.hypot(reference.error);
        let gap = Estimate { mean: report.energy.mean - reference.energy, error };
        let help = "How far the energy lies above the exact or published ground state.";
        list.measured(["above_reference", "energy − reference", unit], gap, help);
    }
    if let Some(share) = report.ladder.as_ref().and_then(|ladder| ladder.correlation_recovered) {
        let help = "The share gained of the way from the Hartree–Fock energy to the reference.";
        list.measured(["correlation_recovered", "correlation recovered", ""], share, help);
    }
    if let Some(dmc) = &report.dmc {
        let help = "The mean of the trial energy that keeps the population steady.";
        list.measured(["trial_energy", "mean trial energy", unit], dmc.trial_energy, help);
        if !dmc.unguided {
            let help = "The trial function's own energy, before diffusion improved on it.";
            list.measured(["vmc_energy", "VMC energy", unit], dmc.vmc_energy, help);
        }
    }
    if let Some(flex) = &report.flex {
        let help = "The energy of the best simple Jastrow factor.";
        list.measured(["pade_energy", "Padé energy", unit], flex.pade_energy, help);
        if let Some(share) = flex.gap_closed {
            let help = "The share gained of the way from the Padé energy to the reference.";
            list.measured(["gap_closed", "gap closed", ""], share, help);
        }
    }
}

fn observables(list: &mut List, report: &Report) {
    let energy = &report.units.energy;
    for it in &report.quantities {
        let Some(&estimate) = report.observables.get(&*it.name) else { continue };
        let unit = text::unit(&report.units, it.powers);
        let label = if report.is_mixed() { mixed_label(it) } else { it.label.to_string() };
        list.measured([&it.name, &label, &unit], estimate, &it.help);
    }
    for it in &report.quantities {
        let of_dmc = report.dmc.as_ref().and_then(|dmc| dmc.mixed_observables.get(&*it.name));
        let Some(&estimate) = of_dmc else { continue };
        let (key, unit) = (format!("mixed_{}", it.name), text::unit(&report.units, it.powers));
        let help = "The mean over DMC's walkers, which lies between the trial function's and the true one.";
        list.measured([&key, &mixed_label(it), &unit], estimate, help);
    }
    if let Some(estimate) = report.analysis.kinetic_by_gradient {
        let help = "½⟨|∇ ln ψ|²⟩, a second estimate. It equals the first unless ψ has a kink.";
        list.measured(
            ["kinetic_by_gradient", "kinetic energy, by the gradient", energy],
            estimate,
            help,
        );
    }
    if let Some(path) = &report.path {
        let help = "The mean of v²/2 along the path. It diverges as the slices get thinner.";
        list.measured(["velocity_term", "velocity term", energy], path.velocity_term, help);
    }
}

fn mixed_label(quantity: &qmc_lab::report::Quantity) -> String {
    format!("{} (mixed)", quantity.label)
}

fn statistics(list: &mut List, report: &Report) {
    let (unit, analysis) = (report.units.energy.as_str(), &report.analysis);
    let help = "The spread of the local energy, squared; zero in an eigenstate.";
    list.size(["variance", "variance", &text::power(unit, 2)], report.variance, help);
    let help = "The standard error of the energy, allowing for autocorrelation.";
    list.size(["error", "error", unit], report.energy.error, help);
    let help = "What the error would be if all measurements were independent.";
    list.size(["naive_error", "naive error", unit], analysis.naive_error, help);
    let help = "The error from the means of long blocks of sweeps.";
    list.size(["blocking_error", "blocking error", unit], analysis.blocking.error(), help);
    if let Some(error) = analysis.walker_error {
        let help = "The error from the spread of the independent walkers' means.";
        list.size(["walker_error", "error from walkers", unit], error, help);
    }
    let help = "How many sweeps it takes to get one independent measurement.";
    list.size(["tau", "autocorrelation time", "sweeps"], report.tau, help);
    if let Some(r_hat) = analysis.r_hat {
        let help = "Split R-hat: 1 when the walkers agree, larger when they do not.";
        list.add(Role::Result, ["r_hat", "R-hat", ""], Value::Plain(r_hat, 5), help);
    }
    let (share, help) = (Value::Plain(report.acceptance, 3), "The share of moves accepted.");
    list.add(Role::Result, ["acceptance", "acceptance", ""], share, help);
    let help = "The step length or time step, as given or as tuned; with staging, the points in a stretch.";
    list.size(["step_used", "step or Δt used", ""], report.step, help);
}

fn cost(list: &mut List, report: &Report) {
    let help = "The time that the computation took.";
    list.size(["seconds", "time", "s"], report.seconds, help);
    if report.seconds > 0.0 {
        let help = "Attempted single-particle moves, warm-up included, in a second.";
        let rate = report.moves as f64 / report.seconds;
        list.size(["moves_per_second", "speed", "moves/s"], rate, help);
    }
    let error_in_a_second = report.energy.error * report.seconds.sqrt();
    let help = "The error that one second of this run would give; lower is more efficient.";
    let names = ["error_in_a_second", "error after 1 s", report.units.energy.as_str()];
    list.size(names, error_in_a_second, help);
}

/// The quantities of several runs, side by side.
pub(crate) struct Column {
    /// As the first run that has it reports it.
    pub quantity: Quantity,
    /// One for each run.
    pub values: Vec<Option<Value>>,
}

impl Column {
    pub fn varies(&self) -> bool {
        let first = self.quantity.value.estimate().mean;
        self.values.iter().flatten().any(|value| value.estimate().mean != first)
    }
}

pub(crate) fn columns(reports: &[Report]) -> Vec<Column> {
    let mut columns: Vec<Column> = Vec::new();
    for (run, report) in reports.iter().enumerate() {
        let mut next = 0;
        for_each_quantity(report, &mut |item| {
            let Item(_, [key, _, unit], value, _) = item;
            // Most runs have the quantities of the run before, in the same order.
            let known =
                (next..columns.len()).chain(0..next).find(|&at| columns[at].quantity.key == key);
            let index = known.unwrap_or(next);
            match known {
                None => {
                    let values = vec![None; reports.len()];
                    columns.insert(next, Column { quantity: item.into(), values })
                }
                Some(_) if columns[index].quantity.unit != unit => {
                    columns[index].quantity.unit = "each run's units".into();
                }
                Some(_) => {}
            }
            columns[index].values[run] = Some(value);
            next = index + 1;
        });
    }
    columns
}
