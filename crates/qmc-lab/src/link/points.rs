//! The single runs that a scan is made of.

use super::domain::Values;
use super::error::excerpt;
use super::key::Key;
use super::query::{Given, Query};
use super::resolve::Resolved;
use super::typed::{is_fixed, parameters};
use super::{Link, LinkError, label, number};
use crate::report::Axis;
use std::collections::BTreeSet;

impl Link {
    /// The scanned keys; none for a single run.
    pub(crate) fn axes(&self) -> Vec<Axis> {
        let axis = |scan: &super::scan::Scan| Axis {
            key: scan.key.name().into(),
            label: label(scan.key.name()).unwrap_or_default().into(),
            values: scan.values.clone(),
            numbers: scan.values.iter().map(|value| number::read(value)).collect(),
        };
        self.grid.0.iter().map(axis).collect()
    }

    pub(crate) fn point_count(&self) -> usize {
        self.grid.len()
    }

    /// A point's index into each axis. The last axis runs fastest.
    pub(crate) fn position(&self, index: usize) -> Vec<usize> {
        self.grid.position(index)
    }

    /// One point as a run of its own.
    pub(crate) fn point(&self, index: usize) -> Result<Link, LinkError> {
        let values = self.resolve_point(index).accepted()?;
        let mut given = spell_out(&values);
        // The fit to dt = 0 takes its points to be independent.
        if self.grid.0.len() == 1 && self.grid.scans(Key::Dt) && values.word(Key::Method) == "dmc" {
            given.set(Key::Seed, values.whole(Key::Seed).wrapping_add(index as u64).to_string());
        }
        if values.has(Key::Fix) {
            // An optimiser that moved a scanned parameter would take every point to one place.
            let scanned = |name: &str| Key::named(name).is_some_and(|key| self.grid.scans(key));
            let (held, free): (Vec<_>, Vec<_>) =
                parameters(&values).partition(|name| scanned(name) || is_fixed(&values, name));
            given.set(Key::Fix, if held.is_empty() { "none".into() } else { held.join(",") });
            if free.is_empty() {
                stop_optimizing(&mut given);
            }
        }
        Link::from_given(given)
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

    /// With `optimize` and only trial parameters scanned: the run that optimises those too.
    pub(crate) fn free_optimum(&self) -> Option<Link> {
        Link::from_given(self.optimizer_start()?).ok()
    }

    /// That run starts from the scanned keys' own values where they are given, else from the
    /// first point.
    fn optimizer_start(&self) -> Option<Given> {
        let values = self.resolve_point(0).values;
        let over_parameters = self.grid.0.iter().all(|scan| scan.key.is_trial_parameter());
        if !(self.is_scan() && over_parameters && values.has(Key::Fix)) {
            return None;
        }
        let mut start = spell_out(&values);
        for (key, text) in self.stated.iter().filter(|&(key, _)| self.grid.scans(key)) {
            start.set(key, text.clone());
        }
        Some(start)
    }

    fn resolve_point(&self, index: usize) -> Resolved {
        Resolved::new(&self.grid.point(&self.stated, index), self.grid.len())
    }

    /// Refuses a scan with no valid point, and settles the keys that are both given and scanned.
    pub(super) fn check_scan(&mut self, given: &Given) -> Result<(), LinkError> {
        let first_valid = (0..self.grid.len()).find(|&index| self.point(index).is_ok());
        self.values = self.point(first_valid.unwrap_or(0))?.values;
        if given.get(Key::Fix).is_some_and(|fix| fix != "none") {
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

pub(super) fn stop_optimizing(given: &mut Given) {
    given.set(Key::Optimize, "none".into());
    for key in [Key::Iterations, Key::Rate, Key::Fix] {
        given.remove(key);
    }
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
        assert_eq!(points("scan=dim:2,3&scan2=n:2,6", "n"), ["2", "6", "2", "bad n"]);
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
    fn the_points_of_a_time_step_fit_are_independent() {
        assert_eq!(points("method=dmc&seed=5&scan=dt:0.01,0.02", "seed"), ["5", "6"]);
    }
}
