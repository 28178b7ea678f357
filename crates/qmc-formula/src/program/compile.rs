use super::{HazardTapes, PotentialTapes, PsiTapes};
use crate::error::{FormulaError, Source, Text};
use crate::expand::{Expander, Particles};
use crate::limits::{MOST_PARTICLES, MOST_SLOTS, MOST_STEPS};
use crate::syntax::{Definitions, Formula};
use alloc::{format, string::String, vec::Vec};

/// H = −½ Σ ∇² + `potential`, with the trial function `psi`.
#[derive(Clone, Debug)]
pub struct Formulas {
    pub potential: Formula,
    pub psi: Formula,
    pub definitions: Definitions,
    /// Names that no parameter may have.
    pub reserved_names: &'static [&'static str],
}

#[derive(Clone, Debug, PartialEq)]
pub struct Compiled {
    pub particles: Particles,
    /// Whether the formulas tell the spins apart.
    pub uses_spins: bool,
    /// The parameters' names, in the order in which their values are given.
    pub parameters: Vec<String>,
    /// So many of the first occur in the potential. They are constants of the problem, and the
    /// others are variational.
    pub constants: usize,
    /// Whether ψ is the same wherever the particles are.
    pub is_flat: bool,
    pub potential: PotentialTapes,
    pub wavefunction: PsiTapes,
    pub hazards: HazardTapes,
}

impl Formulas {
    pub fn parse(potential: &str, psi: &str, define: &str) -> Result<Self, FormulaError> {
        Ok(Self {
            definitions: Definitions::parse(define)?,
            potential: Formula::parse(Source::Potential, potential)?,
            psi: Formula::parse(Source::Psi, psi)?,
            reserved_names: &[],
        })
    }

    /// # Panics
    /// Unless there are 1 to [`MOST_PARTICLES`] in 1 to 3 dimensions, and `up` is no more than all.
    pub fn compile(&self, particles: Particles) -> Result<Compiled, FormulaError> {
        let Particles { count, dim, up } = particles;
        assert!((1..=MOST_PARTICLES).contains(&count) && (1..=3).contains(&dim) && up <= count);

        let mut expander = Expander::new(particles, &self.definitions, self.reserved_names)?;
        let of_potential = expander.formula(Source::Potential, &self.potential)?;
        let constants = expander.parameters.len();
        let (potential, slots) =
            PotentialTapes::of(&mut expander.graph, of_potential, count, constants);
        check_size(Source::Potential, &self.potential, expander.graph.is_exhausted(), slots)?;

        let root = expander.formula(Source::Psi, &self.psi)?;
        let Expander { mut graph, parameters, uses_spins, .. } = expander;
        let (wavefunction, slots) =
            PsiTapes::of(&mut graph, root, count, constants..parameters.len());
        check_size(Source::Psi, &self.psi, graph.is_exhausted(), slots)?;

        let (hazards, slots) =
            HazardTapes::of(&mut graph, [of_potential, root], count, parameters.len());
        check_size(Source::Psi, &self.psi, graph.is_exhausted(), slots)?;
        let is_flat = graph.is_uniform(root);
        Ok(Compiled {
            particles,
            uses_spins,
            parameters,
            constants,
            is_flat,
            potential,
            wavefunction,
            hazards,
        })
    }
}

fn check_size(
    source: Source,
    formula: &Formula,
    is_exhausted: bool,
    slots: usize,
) -> Result<(), FormulaError> {
    let excess = match (is_exhausted, slots) {
        (true, _) => format!("takes more than {MOST_STEPS} steps to compile"),
        (_, ..=MOST_SLOTS) => return Ok(()),
        _ => format!("needs {slots} numbers for each walker, and the limit is {MOST_SLOTS}"),
    };
    let message = format!(
        "With its sums and determinants written out, this {excess}. Use fewer particles or terms."
    );
    Err(Text { source, text: &formula.text }.error(&formula.expression.place, message))
}
