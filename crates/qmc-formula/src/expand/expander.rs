//! The walk over the tree.

use crate::error::{FormulaError, Source, Text};
use crate::graph::{Graph, Id, ONE, ZERO};
use crate::limits::DEEPEST_EXPANSION;
use crate::syntax::{Definition, Definitions, Expression, Form, Formula, Relation, Term};
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

pub(super) type Expanded = Result<Id, FormulaError>;

/// What the formulas are about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Particles {
    pub count: usize,
    pub dim: usize,
    /// How many of the first have spin up.
    pub up: usize,
}

pub(crate) struct Expander<'a> {
    pub graph: Graph,
    /// The names that have no other meaning, in the order in which they were met.
    pub parameters: Vec<String>,
    /// Whether anything so far has told the spins apart.
    pub uses_spins: bool,
    pub(super) particles: Particles,
    pub(super) definitions: &'a Definitions,
    pub(super) reserved_names: &'a [&'a str],
    /// The particle that each index of the open loops stands for. Definitions see them too.
    pub(super) indices: Vec<(char, usize)>,
    depth: usize,
}

/// Where an expression stands.
#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub text: Text<'a>,
    /// The definitions that it may use: those before its own.
    pub definitions: &'a [Definition],
    /// The names and the values of the arguments, in the body of a definition.
    pub arguments: (&'a [String], &'a [Id]),
    /// The particle that a bare `x` or `r` belongs to.
    pub particle: Option<usize>,
}

impl<'a> Expander<'a> {
    pub fn new(
        particles: Particles,
        definitions: &'a Definitions,
        reserved_names: &'a [&'a str],
    ) -> Result<Self, FormulaError> {
        let (graph, parameters, indices) = (Graph::new(particles.dim), Vec::new(), Vec::new());
        let expander = Self {
            graph,
            parameters,
            uses_spins: false,
            particles,
            definitions,
            reserved_names,
            indices,
            depth: 0,
        };
        expander.check_defined_names()?;
        Ok(expander)
    }

    pub fn formula(&mut self, source: Source, formula: &Formula) -> Expanded {
        let scope = Scope {
            text: Text { source, text: &formula.text },
            definitions: &self.definitions.list,
            arguments: (&[], &[]),
            particle: (self.particles.count == 1).then_some(0),
        };
        self.expand(&formula.expression, &scope)
    }

    pub(super) fn expand(&mut self, expression: &Expression, scope: &Scope) -> Expanded {
        let Expression { form, place } = expression;
        self.graph.spend(1);
        if self.graph.is_exhausted() {
            return Ok(ONE);
        } else if self.depth == DEEPEST_EXPANSION {
            return Err(too_deep(scope, place));
        }
        self.depth += 1;
        let id = match form {
            Form::Number(value) => self.graph.constant(*value),
            Form::Name(name) => self.name(name, place, scope)?,
            Form::Negative(operand) => {
                let operand = self.expand(operand, scope)?;
                self.graph.neg(operand)
            }
            Form::Sum(terms) => self.terms(terms, ZERO, [Graph::add, Graph::sub], scope)?,
            Form::Product(terms) => self.terms(terms, ONE, [Graph::mul, Graph::div], scope)?,
            Form::Power(pair) => self.power(pair, place, scope)?,
            Form::Call(name, arguments) => self.call(name, arguments, place, scope)?,
            Form::Loop { is_sum, indices, relations, body } => {
                self.unroll(*is_sum, indices, relations, body, place, scope)?
            }
        };
        self.depth -= 1;
        match self.graph.value(id) {
            Some(value) if !value.is_finite() => {
                let message = "This has no finite value, wherever the particles are.";
                Err(scope.text.error(place, message))
            }
            _ => Ok(id),
        }
    }

    fn terms(
        &mut self,
        terms: &[Term],
        empty: Id,
        operations: [fn(&mut Graph, Id, Id) -> Id; 2],
        scope: &Scope,
    ) -> Expanded {
        let mut total = empty;
        for Term { is_inverted, expression } in terms {
            let operand = self.expand(expression, scope)?;
            if *is_inverted && empty == ONE && operand == ZERO && !self.graph.is_exhausted() {
                let hint = if self.indices.len() > 1 {
                    " To leave out i = j, write i<j or i!=j."
                } else {
                    ""
                };
                let message = format!("This is zero, and cannot be divided by.{hint}");
                return Err(scope.text.error(&expression.place, message));
            }
            total = operations[usize::from(*is_inverted)](&mut self.graph, total, operand);
        }
        Ok(total)
    }

    fn power(&mut self, pair: &[Expression; 2], place: &Range<usize>, scope: &Scope) -> Expanded {
        let [base, exponent] = [self.expand(&pair[0], scope)?, self.expand(&pair[1], scope)?];
        // `e` is a good name for a parameter, but hardly one that is raised to a coordinate.
        let is_e = matches!(&pair[0].form, Form::Name(name) if name == "e");
        if is_e && self.is_parameter(base, "e") && !self.graph.is_uniform(exponent) {
            let typed = &scope.text.text[pair[1].place.clone()];
            let is_bracketed =
                typed.starts_with(['(', '[', '{']) && pair[1].form.binding() != Form::POWER;
            let inner = if is_bracketed { &typed[1..typed.len() - 1] } else { typed };
            let message = "Write exp(x) for e^x: `e` would be taken for a parameter.";
            return Err(scope.text.fixable(place, message, &format!("exp({inner})")));
        }
        Ok(self.graph.power(base, exponent))
    }

    /// Goes through all particles for each index that no outer loop has, and keeps the cases in
    /// which the relations hold.
    fn unroll(
        &mut self,
        is_sum: bool,
        indices: &[char],
        relations: &[Relation],
        body: &Expression,
        place: &Range<usize>,
        scope: &Scope,
    ) -> Expanded {
        let outer = self.indices.len();
        for &index in indices {
            if self.particle_of(index).is_none() {
                self.indices.push((index, 0));
            }
        }
        if self.indices.len() == outer {
            let message = format!(
                "`{}` is already the index of an outer loop: use another letter.",
                indices[0]
            );
            return Err(scope.text.error(place, message));
        }
        let mut total = if is_sum { ZERO } else { ONE };
        while !self.graph.is_exhausted() {
            self.graph.spend(indices.len());
            let holds = relations.iter().zip(indices.windows(2)).all(|(relation, pair)| {
                let [a, b] = [pair[0], pair[1]].map(|index| self.particle_of(index));
                match relation {
                    Relation::Less => a < b,
                    Relation::Greater => a > b,
                    Relation::Unequal => a != b,
                }
            });
            if holds {
                let term = self.expand(body, scope)?;
                total =
                    if is_sum { self.graph.add(total, term) } else { self.graph.mul(total, term) };
            }
            // Like an odometer, with the last index running fastest.
            let (own, count) = (&mut self.indices[outer..], self.particles.count);
            let Some(turning) = own.iter().rposition(|&(_, particle)| particle + 1 < count) else {
                break;
            };
            own[turning].1 += 1;
            own[turning + 1..].iter_mut().for_each(|(_, particle)| *particle = 0);
        }
        self.indices.truncate(outer);
        Ok(total)
    }

    pub(super) fn particle_of(&self, index: char) -> Option<usize> {
        self.indices.iter().find(|bound| bound.0 == index).map(|bound| bound.1)
    }
}

#[cold]
fn too_deep(scope: &Scope, place: &Range<usize>) -> FormulaError {
    let message = format!(
        "With the definitions written out, this is nested too deeply: the limit is \
         {DEEPEST_EXPANSION} levels."
    );
    scope.text.error(place, message)
}
