//! A copy of a result in other units. Its link, its trial parameters and its warnings stay.

use super::{ShownUnits, UnitChoice};
use qmc_lab::keys::UnitSystem;
use qmc_lab::report::{Outcome, Report, ScanReport, Units};
use std::borrow::Cow;

/// It is borrowed if nothing changes.
pub(crate) fn shown(outcome: &Outcome, choice: UnitChoice) -> Cow<'_, Outcome> {
    let units = match outcome {
        Outcome::Run(report) => {
            change(Some(&report.problem.system), is_abbreviated(&report.units), choice)
        }
        Outcome::Scan(scan) => {
            let mut units = scan.points.iter().map(|point| &point.units).chain([&scan.units]);
            change(scan.system.as_deref(), units.any(is_abbreviated), choice)
        }
    };
    let Some(units) = units else { return Cow::Borrowed(outcome) };
    let mut outcome = outcome.clone();
    match &mut outcome {
        Outcome::Run(report) => units.run(report),
        Outcome::Scan(scan) => units.scan(scan),
    }
    Cow::Owned(outcome)
}

pub(crate) fn shown_run(mut report: Report, choice: UnitChoice) -> Report {
    if let Some(units) = change(Some(&report.problem.system), is_abbreviated(&report.units), choice)
    {
        units.run(&mut report);
    }
    report
}

/// None if the result is in these units already. In a scan over systems, each keeps its own.
fn change(system: Option<&str>, is_abbreviated: bool, choice: UnitChoice) -> Option<ShownUnits> {
    let units = match system {
        Some(system) => ShownUnits::of(system, choice),
        None => ShownUnits::of("", UnitChoice::Own),
    };
    (units.choice != UnitChoice::Own || is_abbreviated).then_some(units)
}

fn is_abbreviated(units: &Units) -> bool {
    units.energy == UnitSystem::ABBREVIATION
}

impl ShownUnits {
    fn rename(&self, units: &mut Units) {
        if units.energy == UnitSystem::TRAP.energy {
            return;
        }
        units.energy = self.energy.symbol.into();
        units.length = self.length.symbol.into();
        units.time = self.time.into();
    }

    fn scan(&self, scan: &mut ScanReport) {
        scan.rescale(self.energy.factor, self.length.factor);
        self.rename(&mut scan.units);
        scan.points.iter_mut().chain(&mut scan.optimum).for_each(|it| self.rename(&mut it.units));
        for axis in &mut scan.axes {
            let unit = match axis.meaning.as_ref().and_then(|meaning| meaning.powers) {
                Some([1, 0]) => self.energy,
                Some([0, 1]) => self.length,
                _ => continue,
            };
            if unit.factor != 1.0 {
                axis.label = format!("{}/{}", axis.label, unit.symbol);
            }
        }
    }

    fn run(&self, report: &mut Report) {
        report.rescale(self.energy.factor, self.length.factor);
        self.rename(&mut report.units);
    }
}
