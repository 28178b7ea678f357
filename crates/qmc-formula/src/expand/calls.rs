//! Functions, definitions and determinants.

use super::expander::{Expanded, Expander, Scope};
use crate::error::{FormulaError, Source, Text};
use crate::graph::{FUNCTIONS, Id};
use crate::limits::MOST_ORBITALS;
use crate::syntax::{Expression, Form};
use alloc::{format, vec::Vec};
use core::ops::Range;

impl Expander<'_> {
    pub(super) fn call(
        &mut self,
        name: &str,
        arguments: &[Expression],
        place: &Range<usize>,
        scope: &Scope,
    ) -> Expanded {
        if name == "det" {
            return self.determinant(arguments, place, scope);
        }
        let definition = self.find_definition(name, place, scope)?;
        if definition.is_none() && !FUNCTIONS.contains(&name) {
            return Err(unknown_function(name, arguments, place, scope));
        }
        let values = self.each(arguments, scope)?;
        match definition {
            Some(index) => self.definition(index, &values, place, scope),
            None => self.graph.call(name, &values).ok_or_else(|| {
                let message = match name {
                    "min" | "max" => format!("`{name}` takes two arguments or more."),
                    _ => format!("`{name}` takes one argument. Write decimals with a point."),
                };
                scope.text.error(place, message)
            }),
        }
    }

    fn each(&mut self, expressions: &[Expression], scope: &Scope) -> Result<Vec<Id>, FormulaError> {
        expressions.iter().map(|expression| self.expand(expression, scope)).collect()
    }

    /// A definition sees only those before it, so none can go round in a circle.
    pub(super) fn find_definition(
        &self,
        name: &str,
        place: &Range<usize>,
        scope: &Scope,
    ) -> Result<Option<usize>, FormulaError> {
        match self.definitions.list.iter().position(|definition| definition.name == name) {
            Some(index) if index >= scope.definitions.len() => {
                let message = format!("`{name}` is used before its definition is complete.");
                Err(scope.text.error(place, message))
            }
            found => Ok(found),
        }
    }

    pub(super) fn definition(
        &mut self,
        index: usize,
        values: &[Id],
        place: &Range<usize>,
        scope: &Scope,
    ) -> Expanded {
        let definitions = self.definitions;
        let definition = &definitions.list[index];
        let (name, arguments) = (&definition.name, &definition.arguments);
        if values.len() != arguments.len() {
            let message = match arguments.is_empty() {
                true => format!("`{name}` is defined without arguments. A product needs its `*`."),
                false => format!("`{name}` must be called as {name}({}).", arguments.join(",")),
            };
            return Err(scope.text.error(place, message));
        }
        let inside = Scope {
            text: Text { source: Source::Define, text: &definitions.text },
            definitions: &definitions.list[..index],
            arguments: (arguments, values),
            ..*scope
        };
        self.expand(&definition.body, &inside)
    }

    fn determinant(
        &mut self,
        arguments: &[Expression],
        place: &Range<usize>,
        scope: &Scope,
    ) -> Expanded {
        let (up, count) = (self.particles.up, self.particles.count);
        let (spin, particles) = match &arguments[0].form {
            Form::Name(spin) if spin == "up" => (spin, 0..up),
            Form::Name(spin) if spin == "down" => (spin, up..count),
            _ => {
                let message = "`det` needs a spin first, as in det(up, 1, x, y).";
                return Err(scope.text.error(&arguments[0].place, message));
            }
        };
        let (orbitals, size) = (&arguments[1..], particles.len());
        let fault = if orbitals.len() != size {
            format!(
                "This needs an orbital for each particle with spin {spin}: {size}, and not {}. The \
                 key `up` says how many have spin up.",
                orbitals.len()
            )
        } else if size > MOST_ORBITALS {
            format!("This determinant is too large: the limit is {MOST_ORBITALS} orbitals.")
        } else {
            self.uses_spins = true;
            let orbital = |particle| Scope { particle: Some(particle), ..*scope };
            let rows = particles.clone().map(|particle| self.each(orbitals, &orbital(particle)));
            let rows = rows.collect::<Result<Vec<_>, _>>()?;
            if !rows.iter().flatten().any(|&entry| self.graph.has_determinant(entry)) {
                return Ok(self.graph.determinant(particles.start, rows));
            }
            "An orbital cannot hold a determinant.".into()
        };
        Err(scope.text.error(place, fault))
    }
}

fn unknown_function(
    name: &str,
    arguments: &[Expression],
    place: &Range<usize>,
    scope: &Scope,
) -> FormulaError {
    let typed = &scope.text.text[place.start..arguments[0].place.start];
    // The call may stand in brackets of its own, so its name ends at the first one after a letter.
    let bare = typed.trim_start_matches(|c: char| !c.is_alphabetic());
    let start = place.start + typed.len() - bare.len();
    let name_place = start..start + bare.find(['(', '[', '{']).unwrap_or(bare.len());
    let lower_case = name.to_lowercase();
    if FUNCTIONS.contains(&lower_case.as_str()) {
        return scope.text.fixable(
            &name_place,
            format!("Write `{lower_case}` in small letters."),
            &lower_case,
        );
    }
    let message = format!(
        "There is no function `{name}`. A product needs its `*`; the functions are {}.",
        FUNCTIONS.join(", ")
    );
    let name_end = start + scope.text.text[name_place.clone()].trim_end().len();
    let fixes = match arguments.len() {
        1 => crate::syntax::readings_of_product(scope.text, &(name_end..name_place.end)),
        _ => Vec::new(),
    };
    FormulaError { fixes, ..scope.text.error(&name_place, message) }
}
