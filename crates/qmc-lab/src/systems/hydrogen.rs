//! `system=hydrogen`: one electron around a proton.

use super::twin::Twin;
use super::{
    About, Formula, Known, LevelDiagram, Pace, Physics, Picture, RunFacts, Shelf, SystemDefinition,
    WalkerKind,
};
use crate::exact;
use crate::keys::{Domain::Number, Preset::Is, Span::Linear};
use crate::keys::{Group, Key, Row, ScanHint, Unit, UnitSystem, Values, row};
use crate::report::Warning;
use qmc_core::{Error, Hydrogen};
use std::f64::consts::PI;

pub(super) struct HydrogenAtom;

const ROWS: &[Row] = &[Row {
    symbol: "κ",
    label: "Orbital exponent",
    help: "How fast the orbital decays. κ = 1 is the exact ground state.",
    unit: Unit::InverseLength,
    slider: Some(Linear(0.5, 1.5, 0.001)),
    scan: ScanHint::AroundValue,
    ..row(Key::KAPPA, Group::Trial, Number(Hydrogen::KAPPA), Is("1"))
}];

fn atom(values: &Values) -> Hydrogen {
    Hydrogen { kappa: values.number_or_one(Key::KAPPA) }
}

impl SystemDefinition for HydrogenAtom {
    fn about(&self) -> &About {
        &About {
            name: "hydrogen",
            label: "Hydrogen",
            help: "One electron around a proton.",
            shelf: Shelf::Atoms,
            picture: Picture {
                lines: "M13 16a11 11 0 1 0 22 0a11 11 0 1 0-22 0",
                dots: "M31.8 8.2h0",
                nuclei: "M24 16h0",
            },
            showcase: "",
            kind: WalkerKind::Wavefunction { dmc_step: "0.01", normalisation: None },
            units: UnitSystem::ATOMIC,
            bond: None,
            rows: ROWS,
        }
    }

    fn title(&self, _: &Values) -> String {
        "The hydrogen atom".into()
    }

    fn formulas(&self, _: &Values) -> [Formula; 2] {
        let hamiltonian = ("H = −1/2 ∇^2 − 1/r", "An electron at a distance r from a proton.");
        let trial = ("ψ = e^{−κr}", "A 1s orbital of adjustable size.");
        [Formula::hamiltonian(&[hamiltonian]), Formula::trial(&[trial])]
    }

    fn physics(&self, values: &Values) -> Result<Physics, Error> {
        atom(values).model().map(Physics::Wavefunction)
    }

    fn pace(&self, values: &Values) -> Pace {
        let problem = atom(values).problem();
        // The gap to the next level is only 3/8.
        Pace { frequency: 1.0, decay_time: 10.0, longest_dmc_step: 0.2, ..Pace::of(&problem) }
    }

    fn known(&self, _: &Values) -> Known {
        let known = Known { nuclear_charge: Some(1.0), ..Known::closed_form(-0.5) };
        known.with_curves(|densities| {
            exact::add_radial(densities, 1, 3, &|r| libm::exp(-2.0 * r) / PI)
        })
    }

    fn warnings(&self, run: &mut RunFacts) -> Vec<Warning> {
        Vec::from_iter(run.broken_cusp("kappa=1").filter(|_| !run.meets_cusp(Key::KAPPA, 1.0)))
    }

    fn typed_twin(&self, values: &Values) -> Option<Vec<(String, String)>> {
        let twin = Twin::new(1, 3, "-1/r").with("psi", "exp(-kappa*r)");
        twin.with_values(values, &[Key::KAPPA]).keys()
    }

    fn levels(&self, _: &Values) -> Option<LevelDiagram> {
        None
    }
}
