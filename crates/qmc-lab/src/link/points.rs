//! The single runs that a scan is made of.

use super::Link;
use super::derived::stop_optimizing;
use super::query::{Given, Query};
use super::resolve::Resolved;
use super::typed::is_fixed;
use crate::keys::{Key, LinkError, Method, Unit, Values, excerpt, number};
use crate::report::{Axis, Meaning};
use crate::systems::{self, Bond};
use crate::table::{self, parameters};
use std::collections::BTreeSet;

impl Link {
    /// The scanned keys; none for a single run.
    pub(crate) fn axes(&self) -> Vec<Axis> {
        let axis = |scan: &super::scan::ScanAxis| Axis {
            key: scan.key.name().into(),
            label: table::label(scan.key),
            meaning: Some(self.meaning(scan.key)),
            values: scan.values.clone(),
            numbers: scan.values.iter().map(|value| number::read(value)).collect(),
        };
        self.grid.axes.iter().map(axis).collect()
    }

    fn meaning(&self, key: Key) -> Meaning {
        let system = self.stated.get(Key::SYSTEM).map_or("", String::as_str);
        let Some(row) =
            table::rows_of_key(system, key.name()).next().filter(|_| !system.is_empty())
        else {
            return Meaning::default();
        };
        let powers = match row.unit {
            // The optimiser's course, which is drawn over a trial parameter, keeps the link's units.
            _ if row.is_parameter() => None,
            Unit::Energy => Some([1, 0]),
            Unit::Length => Some([0, 1]),
            _ => None,
        };
        Meaning {
            words: row.label.into(),
            unit: self.system().about().units.symbol(row.unit).into(),
            powers,
        }
    }

    /// The runs of a scan are numbered: the points in order, then the free optimum if there is one.
    pub(crate) fn run_of_scan(&self, index: usize) -> Result<Link, LinkError> {
        let optimum = (index == self.point_count()).then(|| self.free_optimum()).flatten();
        optimum.map_or_else(|| self.point(index.min(self.point_count() - 1)), Ok)
    }

    pub(crate) fn point_count(&self) -> usize {
        self.grid.len()
    }

    /// A point's index into each axis. The last axis runs fastest.
    pub(crate) fn position(&self, index: usize) -> Vec<usize> {
        self.grid.position(index)
    }

    /// Whether it is DMC over `dt` alone, whose points are extrapolated to dt = 0.
    pub(crate) fn fits_time_step(&self) -> bool {
        self.is_time_step_fit(&self.values)
    }

    fn is_time_step_fit(&self, point: &Values) -> bool {
        self.grid.axes.len() == 1 && self.grid.scans(Key::DT) && point.method() == Method::Dmc
    }

    /// The bond whose length it varies, if it is a scan of one molecule.
    pub(crate) fn scanned_bond(&self) -> Option<Bond> {
        self.bond_at(&self.values)
    }

    fn bond_at(&self, point: &Values) -> Option<Bond> {
        let bond = systems::of(point).about().bond;
        bond.filter(|bond| self.grid.scans(bond.key) && !self.grid.scans(Key::SYSTEM))
    }

    /// One point as a run of its own.
    pub(crate) fn point(&self, index: usize) -> Result<Link, LinkError> {
        let values = self.resolve_point(index).accepted()?;
        let mut given = spell_out(&values);
        // A fit takes its points to be independent.
        if self.is_time_step_fit(&values) || self.bond_at(&values).is_some() {
            given.set(Key::SEED, values.whole(Key::SEED).wrapping_add(index as u64).to_string());
        }
        if values.has(Key::FIX) {
            // An optimiser that moved a scanned parameter would take every point to one place.
            let (held, free): (Vec<_>, Vec<_>) = (parameters(&values).into_iter())
                .partition(|&key| self.grid.scans(key) || is_fixed(&values, key));
            let held: Vec<_> = held.iter().map(Key::name).collect();
            given.set(Key::FIX, if held.is_empty() { "none".into() } else { held.join(",") });
            if free.is_empty() {
                stop_optimizing(&mut given);
            }
        }
        Link::from_given(given)
    }

    /// A valid point for each combination of the system's own keys.
    pub(crate) fn point_of_each_system(&self) -> impl Iterator<Item = Link> {
        let mut seen = BTreeSet::new();
        (0..self.point_count()).filter_map(move |index| {
            let first = self.grid.first_of_its_system(index);
            let point = (!seen.contains(&first)).then(|| self.point(index).ok()).flatten()?;
            seen.insert(first);
            Some(point)
        })
    }

    /// The link of a point, valid or not.
    pub(crate) fn point_text(&self, index: usize) -> String {
        match self.point(index) {
            Ok(link) => link.to_string(),
            Err(_) => {
                Query { given: self.grid.point(&self.stated, index), ..Query::default() }.write()
            }
        }
    }

    /// Its points then share one Hamiltonian.
    pub(crate) fn scans_trial_parameters_alone(&self) -> bool {
        let rows = table::rows_for(&self.resolve_point(0).values);
        let is_parameter = |key| rows.iter().any(|row| row.key == key && row.is_parameter());
        self.is_scan() && self.grid.axes.iter().all(|scan| is_parameter(scan.key))
    }

    /// With `optimize` and only trial parameters scanned: the run that optimises those too.
    pub(crate) fn free_optimum(&self) -> Option<Link> {
        Link::from_given(self.optimizer_start()?).ok()
    }

    /// That run starts from the scanned keys' own values where they are given, else from the
    /// first point.
    fn optimizer_start(&self) -> Option<Given> {
        let values = self.resolve_point(0).values;
        if !(values.has(Key::FIX) && self.scans_trial_parameters_alone()) {
            return None;
        }
        let mut start = spell_out(&values);
        for (key, text) in self.stated.iter().filter(|&(key, _)| self.grid.scans(key)) {
            start.set(key, text.clone());
        }
        Some(start)
    }

    fn resolve_point(&self, index: usize) -> Resolved {
        Resolved::at(&self.stated, &self.grid, index)
    }

    /// Refuses a scan with no valid point, and settles the keys that are both given and scanned.
    pub(super) fn check_scan(&mut self, given: &Given) -> Result<(), LinkError> {
        let first_valid = (0..self.grid.len()).find(|&index| self.point(index).is_ok());
        self.values = self.point(first_valid.unwrap_or(0))?.values;
        if given.get(Key::FIX).is_some_and(|fix| fix != "none") {
            let mut names = BTreeSet::new();
            for index in 0..self.grid.len() {
                names.extend(parameters(&self.resolve_point(index).values));
            }
            self.check_fix(&Vec::from_iter(names))?;
        }
        for (key, text) in given.iter().filter(|&(key, _)| self.grid.scans(key)) {
            if let Some(mut start) = self.optimizer_start() {
                start.set(key, text.clone());
                let text = Link::from_given(start)?.value(key.name()).unwrap_or_default();
                self.chosen.set(key, text.clone());
                self.stated.set(key, text);
            } else {
                let (name, text) = (key.name(), excerpt(text));
                self.notices.push(format!("{name}={text} has no effect, as {name} is scanned."));
            }
        }
        Ok(())
    }
}

fn spell_out(values: &Values) -> Given {
    let mut given = Given::default();
    for (key, value) in values.iter() {
        given.set(key, value.to_string());
    }
    given
}

#[cfg(test)]
mod tests {
    use super::*;

    fn points(text: &str, key: &str) -> Vec<String> {
        // Through the canonical link, which must mean the same.
        let link = Link::parse(&Link::parse(text).unwrap().to_string()).unwrap();
        let value = |index| match link.point(index) {
            Ok(point) => point.value(key).unwrap_or_default(),
            Err(error) => format!("bad {}", error.key.unwrap()),
        };
        (0..link.point_count()).map(value).collect()
    }

    #[test]
    fn ranges_give_round_values() {
        assert_eq!(points("scan=beta:0:0.3:4", "beta"), ["0", "0.1", "0.2", "0.3"]);
        assert_eq!(points("scan=dt:1e-6:100:3:log", "dt"), ["1e-6", "0.01", "100"]);
        assert_eq!(points("scan=steps:100:1000:3:log", "steps"), ["100", "316", "1000"]);
    }

    #[test]
    fn each_point_gets_its_own_defaults() {
        let alone = |text| Link::parse(text).unwrap().value("alpha").unwrap();
        assert_eq!(points("scan=n:2,20", "alpha"), [alone("n=2"), alone("n=20")]);
        assert_eq!(points("scan=coulomb:on,off", "jastrow"), ["pade", "none"]);
        assert_eq!(points("scan=system:dot,oscillator", "sampler"), ["drift", "metropolis"]);
    }

    #[test]
    fn a_bad_combination_costs_only_its_point() {
        assert_eq!(points("scan=dim:2,3&scan2=n:2,42", "n"), ["2", "42", "2", "bad n"]);
    }

    #[test]
    fn the_optimiser_holds_scanned_parameters() {
        assert_eq!(points("optimize=sr&scan=beta:1,2", "fix"), ["beta", "beta"]);
        let both = "optimize=sr&alpha=0.7&scan=alpha:1&scan2=beta:1,2";
        assert_eq!(points(both, "optimize"), ["none", "none"]);
        let free = Link::parse(both).unwrap().free_optimum().unwrap();
        assert_eq!(
            ["alpha", "beta", "fix"].map(|key| free.value(key).unwrap()),
            ["0.7", "1", "none"]
        );
    }

    #[test]
    fn each_system_of_a_scan_is_found_once() {
        let omegas = |text| -> Vec<_> {
            let link = Link::parse(text).unwrap();
            link.point_of_each_system().map(|point| point.value("omega").unwrap()).collect()
        };
        assert_eq!(omegas("scan=steps:100,200&scan2=omega:1,2,3"), ["1", "2", "3"]);
        // The first point of the second system has too many walkers.
        assert_eq!(omegas("scan=n:2,56&scan2=walkers:100000,10&omega=2"), ["2", "2"]);
    }

    #[test]
    fn the_points_of_a_time_step_fit_are_independent() {
        assert_eq!(points("method=dmc&seed=5&scan=dt:0.01,0.02", "seed"), ["5", "6"]);
    }
}
