//! The keys of a data file, as rows of the parameter table.

use super::catalogue::file_of;
use super::tables;
use crate::keys::{
    Condition, Domain, Group, Key, Preset, Row, ScanHint, Span, Unit, Value, Values,
};
use crate::keys::{number, row, unused_with, word};
use crate::systems::compiled;
use crate::systems::data_file::{Choice, Dimension, Number, SystemFile, Trial};
use qmc_core::Typed;

pub(super) fn of_file(file: &'static SystemFile) -> Vec<Row> {
    let mut rows = Vec::from_iter(file.constant.iter().map(constant));
    rows.extend(file.choice.iter().map(|key| choice(file, key)));
    rows.extend(file.parameter.iter().map(|parameter| Row {
        default: Preset::Tabulated(default_parameter),
        conditions: needs(file, |trial| trial.columns.contains(&parameter.key)),
        ..of_number(parameter, Group::Trial)
    }));
    if file.trial.iter().any(|trial| trial.coefficients() > 0) {
        let (domain, default) =
            (Domain::Numbers(Typed::PARAMETER), Preset::Tabulated(default_coefficients));
        rows.push(Row {
            symbol: "c",
            label: "Coefficients",
            help: "The further numbers c1, c2, … of the trial function. With none, all are zero.",
            conditions: needs(file, |trial| trial.coefficients() > 0),
            ..row(Key::COEFFICIENTS, Group::Trial, domain, default)
        });
    }
    if file.paths {
        rows.extend([compiled::TAU_ROW, compiled::SLICES_ROW]);
    }
    rows
}

fn of_number(number: &'static Number, group: Group) -> Row {
    let ([low, high], symbol) = (number.range, qmc_formula::symbol_of_name(&number.key));
    let step = libm::exp10(libm::floor(libm::log10(high - low)) - 3.0);
    Row {
        symbol: if symbol.chars().count() == 1 { symbol.leak() } else { "" },
        label: &number.label,
        help: &number.help,
        unit: match number.unit {
            None => Unit::None,
            Some(Dimension::Energy) => Unit::Energy,
            Some(Dimension::Length) => Unit::Length,
            Some(Dimension::InverseLength) => Unit::InverseLength,
        },
        slider: Some(if number.log {
            Span::Log(low, high)
        } else {
            Span::Linear(low, high, number::round(step, 1))
        }),
        scan: number.scan.as_deref().map_or(ScanHint::AroundValue, ScanHint::Values),
        ..row(Key::new(&number.key), group, Domain::Number(low..=high), Preset::Required)
    }
}

fn constant(constant: &'static Number) -> Row {
    let default = number::write(constant.default.expect("the build script has seen it"));
    Row { default: Preset::Is(default.leak()), ..of_number(constant, Group::System) }
}

fn choice(file: &'static SystemFile, choice: &'static Choice) -> Row {
    let words = Vec::from_iter(file.trial.iter().map(|it| word(&it.value, &it.label, &it.help)));
    let group = if choice.picks_state { Group::System } else { Group::Trial };
    let default = Preset::Is(words[0].name);
    Row {
        label: &choice.label,
        help: &choice.help,
        conditions: needs(file, |_| true),
        ..row(Key::new(&choice.key), group, Domain::OneOf(words.leak()), default)
    }
}

/// Switches a row off for paths, and for the trial functions that do not `use_it`.
fn needs(file: &'static SystemFile, use_it: impl Fn(&Trial) -> bool) -> &'static [Condition] {
    let for_paths = file.paths.then(|| unused_with(Key::METHOD, Value::Word("pimc")));
    let for_trials = file.choice.iter().flat_map(|choice| {
        let others = file.trial.iter().filter(|trial| !use_it(trial));
        others.map(|trial| unused_with(Key::new(&choice.key), Value::Word(&trial.value)))
    });
    Vec::from_iter(for_paths.into_iter().chain(for_trials)).leak()
}

fn default_parameter(values: &Values, key: Key) -> Value {
    let (file, trial) = (file_of(values), file_of(values).trial(values));
    let column = trial.columns.iter().position(|column| column == key.name());
    Value::Number(column.map_or(0.0, |column| tables::optimum(file, trial, column, values)))
}

fn default_coefficients(values: &Values, _: Key) -> Value {
    let (file, trial) = (file_of(values), file_of(values).trial(values));
    let columns = (trial.columns.len()..).take(trial.coefficients());
    Value::Numbers(columns.map(|column| tables::optimum(file, trial, column, values)).collect())
}
