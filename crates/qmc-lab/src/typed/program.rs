//! Compiled formulas, with what has been found out about them.

use crate::exact::GridState;
use crate::memo::Memo;
use crate::survey::{Fault, Landscape, PotentialFindings, PsiFindings, Shape, Well};
use qmc_formula::{Compiled, FormulaError, Formulas, Particles, Source};
use std::sync::Arc;

/// What a link with formulas means by these keys, a parameter cannot. The list never grows: a
/// later key must give way to a parameter of its name.
#[rustfmt::skip]
pub(crate) const RESERVED_NAMES: &[&str] = &[
    "v", "scan", "scan2", "embed", "engine", "check", "energy", "error", "none",
    "system", "n", "dim", "up", "potential", "psi", "define", "tau", "slices",
    "method", "optimize", "iterations", "rate", "fix",
    "sampler", "moves", "step", "dt", "feedback", "laplacian", "force",
    "walkers", "steps", "warmup", "window", "seed",
];

/// All that is compiled.
#[derive(Clone, PartialEq)]
pub(crate) struct Texts {
    pub potential: Arc<str>,
    pub psi: Arc<str>,
    pub define: Arc<str>,
    pub particles: Particles,
}

impl Texts {
    pub fn of(&self, source: Source) -> &str {
        match source {
            Source::Potential => &self.potential,
            Source::Psi => &self.psi,
            Source::Define => &self.define,
        }
    }

    /// A mistake points into these texts.
    fn compile(&self) -> Result<Compiled, FormulaError> {
        let formulas = Formulas::parse(&self.potential, &self.psi, &self.define)?;
        Formulas { reserved_names: RESERVED_NAMES, ..formulas }.compile(self.particles)
    }
}

/// What is known for some values of the parameters.
type ByValues<T> = Memo<Vec<f64>, T>;

pub(crate) struct Program {
    pub compiled: Arc<Compiled>,
    /// These four depend on the constants alone.
    pub(super) wells: ByValues<Option<Well>>,
    pub(super) landscapes: ByValues<Option<Arc<Landscape>>>,
    pub(super) ground_states: ByValues<Option<Arc<GridState>>>,
    pub(super) potential_findings: ByValues<PotentialFindings>,
    /// By the constants, and then the length of the path.
    pub(super) thermal_energies: ByValues<Option<(f64, f64)>>,
    pub(super) shapes: ByValues<Result<Arc<Shape>, Fault>>,
    pub(super) psi_findings: ByValues<PsiFindings>,
}

static PROGRAMS: Memo<Texts, Result<Arc<Program>, FormulaError>> = Memo::new(4);

impl Program {
    pub fn of(texts: Texts) -> Result<Arc<Self>, FormulaError> {
        PROGRAMS.recall_or(texts, |texts| {
            // Enough for a scan whose points are all drawn.
            const KEPT: usize = 32;
            Ok(Arc::new(Self {
                compiled: Arc::new(texts.compile()?),
                wells: Memo::new(8 * KEPT),
                landscapes: Memo::new(KEPT),
                thermal_energies: Memo::new(KEPT),
                ground_states: Memo::new(KEPT / 4),
                potential_findings: Memo::new(KEPT),
                shapes: Memo::new(KEPT),
                psi_findings: Memo::new(KEPT),
            }))
        })
    }
}
