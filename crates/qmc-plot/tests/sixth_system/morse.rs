//! A system that the lab does not have: V = D (1 − e^(−x))², with ψ = exp(−λ e^(−x) − μ x).

use qmc_core::{Backend, Error, Lanes, LogTerms, Model, Parameter, Vector};
use qmc_lab::keys::{Domain::Number, Group, Key, Preset::Is, Row, UnitSystem, Values, row};
use qmc_lab::report::Warning;
use qmc_lab::systems::{
    About, Formula, Known, LevelDiagram, Pace, Physics, Picture, RunFacts, Shelf, SystemDefinition,
    WalkerKind,
};

#[derive(Clone)]
struct Well(f64, [f64; 2]);

impl qmc_core::System<1> for Well {
    fn particles(&self) -> usize {
        1
    }
    fn length(&self) -> f64 {
        1.0 / self.1[1].sqrt()
    }
    fn external<B: Backend>(&self, Vector([x]): Vector<B, 1>) -> Lanes<B> {
        self.0 * (1.0 - (-x).exp()) * (1.0 - (-x).exp())
    }
    fn one_body<B: Backend>(&self, Vector([x]): Vector<B, 1>) -> LogTerms<B, 1> {
        let (wall, mu) = (self.1[0] * (-x).exp(), self.1[1]);
        LogTerms { value: -wall - mu * x, gradient: Vector([wall - mu]), laplacian: -wall }
    }
    fn parameters(&self) -> Vec<Parameter> {
        [0, 1].map(|k| Parameter::new(["lambda", "mu"][k], self.1[k], 1.0..=20.0)).into()
    }
    fn set_parameters(&mut self, values: &[f64]) {
        self.1.copy_from_slice(values);
    }
    fn add_derivatives<B: Backend>(&self, Vector([x]): Vector<B, 1>, sums: &mut [Lanes<B>]) {
        sums[0] -= (-x).exp();
        sums[1] -= x;
    }
}

pub struct Morse;

const DEPTH: Key = Key::new("depth");
const LAMBDA: Key = Key::new("lambda");
const MU: Key = Key::new("mu");

const ROWS: &[Row] = &[
    Row { symbol: "D", label: "Depth", ..row(DEPTH, Group::System, Number(2.0..=50.0), Is("8")) },
    Row { symbol: "λ", label: "Wall", ..row(LAMBDA, Group::Trial, Number(1.0..=20.0), Is("3")) },
    Row { symbol: "μ", label: "Decay", ..row(MU, Group::Trial, Number(1.0..=20.0), Is("3")) },
];

impl SystemDefinition for Morse {
    fn about(&self) -> &About {
        &About {
            name: "morse_well",
            label: "Morse",
            help: "A chemical bond that can stretch.",
            shelf: Shelf::Wells,
            picture: Picture { lines: "M6 2C8 36 14 33 20 22S32 11 45 10", dots: "", nuclei: "" },
            showcase: "&depth=18",
            kind: WalkerKind::Wavefunction { dmc_step: "0.01/√(2 depth)", normalisation: None },
            units: UnitSystem::ATOMIC,
            bond: None,
            rows: ROWS,
        }
    }
    fn title(&self, _: &Values) -> String {
        "A Morse well".into()
    }
    fn formulas(&self, _: &Values) -> [Formula; 2] {
        let hamiltonian = Formula::hamiltonian(&[("H = −1/2 ∇^2 + D {(1 − e^{−x})}^2", "A bond.")]);
        [hamiltonian, Formula::trial(&[("ψ = 'exp'{[−λ e^{−x} − μx]}", "It can be exact.")])]
    }
    fn physics(&self, values: &Values) -> Result<Physics, Error> {
        let [depth, lambda, mu] = [DEPTH, LAMBDA, MU].map(|key| values.number_or_one(key));
        Model::new(Well(depth, [lambda, mu])).map(Physics::Wavefunction)
    }
    fn pace(&self, values: &Values) -> Pace {
        Pace::in_well(1, (2.0 * values.number_or_one(DEPTH)).sqrt())
    }
    fn known(&self, values: &Values) -> Known {
        Known::closed_form((values.number_or_one(DEPTH) / 2.0).sqrt() - 0.125)
    }
    fn warnings(&self, _: &mut RunFacts) -> Vec<Warning> {
        Vec::new()
    }
    fn typed_twin(&self, _: &Values) -> Option<Vec<(String, String)>> {
        None
    }

    fn levels(&self, _: &Values) -> Option<LevelDiagram> {
        None
    }
}
