//! `system=custom`: the potential and the trial function are typed into the link.

use super::compiled;
use super::formula::{counted, dimensions};
use super::{
    About, Formula, Known, LevelDiagram, Pace, Physics, Picture, RunFacts, Shelf, SystemDefinition,
    WalkerKind,
};
use crate::keys::Domain::{self, Listed, Number, Whole};
use crate::keys::Preset::{Follows, Is, Required};
use crate::keys::Span::AroundValue;
use crate::keys::{Group, Key, LinkError, Method, Row, ScanHint, UnitSystem};
use crate::keys::{Value, Values, formula, row, unused_with};
use crate::report::Warning;
use crate::typed::{Program, Setup, Texts};
use qmc_core::{Error, Typed};
use qmc_formula::limits::MOST_PARTICLES;
use qmc_formula::{Particles, Source};
use std::sync::Arc;

pub(super) struct TypedSystem;

const ROWS: &[Row] = &[
    Row {
        label: "Dimensions",
        help: "A line, a plane or space.",
        ..row(Key::DIM, Group::System, Listed(&[1, 2, 3]), Is("1"))
    },
    Row {
        symbol: "N",
        label: "Particles",
        help: "The number of particles. Each has the mass 1.",
        scan: ScanHint::Values("1,2,3,4"),
        ..row(Key::N, Group::System, Whole(1..=MOST_PARTICLES as u64), Is("1"))
    },
    Row {
        label: "Spins up",
        help: "How many of the first particles have spin up, for det and same_ij.",
        conditions: &[unused_with(Key::N, Value::Whole(1))],
        ..row(
            Key::UP,
            Group::System,
            Whole(0..=MOST_PARTICLES as u64),
            Follows("half of n, rounded up", default_up),
        )
    },
    Row {
        symbol: "V",
        label: "Potential",
        help: "The potential energy of all particles together.",
        ..row(
            Key::POTENTIAL,
            Group::System,
            Domain::Formula(Source::Potential),
            Is("sum(i,r_i^2)/2"),
        )
    },
    Row {
        label: "Definitions",
        help: "Names for pieces of both formulas, such as s=exp(-a*r);d(u)=sqrt(u^2+y^2).",
        ..row(
            Key::DEFINE,
            Group::System,
            Domain::Formula(Source::Define),
            Follows("none", |_| Value::Formula("".into())),
        )
    },
    Row {
        symbol: "ψ",
        label: "Trial function",
        help: "It need not be normalised. DMC with 1 is unguided, and a path integral ignores it.",
        ..row(
            Key::PSI,
            Group::Trial,
            Domain::Formula(Source::Psi),
            Follows("exp(-sum(i,r_i^2)/2) with method=vmc, and else 1", default_psi),
        )
    },
    compiled::TAU_ROW,
    compiled::SLICES_ROW,
];

const CONSTANT: Row = Row {
    label: "Constant",
    help: "A number in the potential. The optimiser leaves it alone.",
    slider: Some(AroundValue),
    scan: ScanHint::AroundValue,
    ..row(Key::POTENTIAL, Group::System, Number(Typed::PARAMETER), Required)
};

const PARAMETER: Row = Row {
    label: "Parameter",
    help: "A number in the trial function, which the optimiser may vary.",
    group: Group::Trial,
    ..CONSTANT
};

/// The rows that the formulas add: one for each of their parameters.
pub(crate) fn parameter_rows(values: &Values) -> Result<Vec<Row>, LinkError> {
    let compiled = &program(values)?.compiled;
    let row = |(index, name): (usize, &String)| Row {
        key: key_of(name),
        ..if index < compiled.constants { CONSTANT } else { PARAMETER }
    };
    Ok(compiled.parameters.iter().enumerate().map(row).collect())
}

fn key_of(parameter: &str) -> Key {
    Key::parameter(parameter).expect("a formula's names are short, and of plain letters")
}

pub(crate) fn texts(values: &Values) -> Texts {
    let [count, dim] = [Key::N, Key::DIM].map(|key| values.whole(key) as usize);
    let up = values.number(Key::UP).map_or(count, |up| count.min(up as usize));
    let [potential, psi, define] =
        [Key::POTENTIAL, Key::PSI, Key::DEFINE].map(|key| values.formula(key));
    Texts { potential, psi, define, particles: Particles { count, dim, up } }
}

fn program(values: &Values) -> Result<Arc<Program>, LinkError> {
    let (up, count) = (values.whole(Key::UP), values.whole(Key::N));
    if up > count {
        return Err(LinkError::not_allowed(
            "up",
            &up.to_string(),
            &format!("at most n, which is {count}"),
        ));
    }
    Program::of(texts(values)).map_err(|mistake| {
        formula::refusal(&mistake, &values.formula(Key::of_formula(mistake.source_text)))
    })
}

impl TypedSystem {
    /// None if the formulas do not compile, and then the link is refused.
    fn setup(values: &Values) -> Option<Setup> {
        let program = program(values).ok()?;
        let names = program.compiled.parameters.iter();
        Some(Setup {
            values: names.map(|name| values.number_or_one(key_of(name))).collect(),
            program,
        })
    }
}

impl SystemDefinition for TypedSystem {
    fn about(&self) -> &About {
        &About {
            name: "custom",
            label: "Your own",
            help: "Any potential and any trial function, typed as formulas.",
            shelf: Shelf::Own,
            picture: Picture {
                lines: "M12 27l3-9 16-15 6 6-16 15zM15 18l6 6M26 28h14",
                dots: "",
                nuclei: "",
            },
            showcase: "&potential=x^4-D*x^2&psi=exp(-a*(x-b)^2)+exp(-a*(x+b)^2)&D=2.5&a=1.3&b=0.8",
            kind: WalkerKind::Typed,
            units: UnitSystem::ATOMIC,
            bond: None,
            rows: ROWS,
        }
    }

    fn title(&self, values: &Values) -> String {
        format!("{} in your own {}potential", counted(values, "particle"), dimensions(values))
    }

    /// The page's editor typesets the formulas themselves.
    fn formulas(&self, _: &Values) -> [Formula; 2] {
        let hamiltonian = "H = −½ Σ ∇² + V, with ħ = m = 1. With Coulomb's 1/r, those are atomic \
                           units. Each new name in V is a constant, and gets a slider.";
        let trial = "Its derivatives are worked out exactly. Each new name in ψ is a variational \
                     parameter, and gets a slider.";
        [
            Formula { help: hamiltonian.into(), ..Formula::hamiltonian(&[]) },
            Formula { help: trial.into(), ..Formula::trial(&[]) },
        ]
    }

    fn physics(&self, values: &Values) -> Result<Physics, Error> {
        let message = || "The formulas cannot be compiled.".into();
        let setup =
            Self::setup(values).ok_or_else(|| Error::Invalid { key: "psi", message: message() })?;
        compiled::physics(&setup, values, &|_| {})
    }

    fn pace(&self, values: &Values) -> Pace {
        compiled::pace(Self::setup(values), values)
    }

    fn known(&self, values: &Values) -> Known {
        Self::setup(values).map_or_else(Known::default, |setup| compiled::known(setup, values))
    }

    fn warnings(&self, run: &mut RunFacts) -> Vec<Warning> {
        Self::setup(run.values).map_or_else(Vec::new, |setup| compiled::warnings(&setup, run))
    }

    fn typed_twin(&self, _: &Values) -> Option<Vec<(String, String)>> {
        None
    }

    fn levels(&self, _: &Values) -> Option<LevelDiagram> {
        None
    }
}

fn default_up(values: &Values) -> Value {
    Value::Whole(values.whole(Key::N).div_ceil(2))
}

fn default_psi(values: &Values) -> Value {
    Value::Formula(if values.method() == Method::Vmc { "exp(-sum(i,r_i^2)/2)" } else { "1" }.into())
}
