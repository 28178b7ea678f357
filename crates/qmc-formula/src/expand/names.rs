//! What a name stands for. The first meaning that fits is taken: an argument, an index, a
//! definition, `pi`, a coordinate or distance, and else a parameter.

use super::expander::{Expanded, Expander, Scope};
use crate::error::{FormulaError, Source, Text};
use crate::graph::{FUNCTIONS, Function, Graph, Id, Node, ZERO};
use crate::limits::MOST_PARAMETERS;
use crate::syntax::base_and_subscript;
use alloc::{format, vec::Vec};
use core::ops::Range;

/// Words of the language, beside the functions.
const KEYWORDS: [&str; 8] = ["sum", "prod", "det", "pow", "log", "up", "down", "pi"];
const GEOMETRY: [&str; 5] = ["x", "y", "z", "r", "same"];

/// `r12` and `r_ij` as their base and subscript, if the subscript could name particles. So `x0`
/// and `r_cut` are left over for parameters.
fn split(name: &str, is_index: impl Fn(char) -> bool) -> Option<(&str, &str)> {
    let (base, subscript) = base_and_subscript(name);
    let names_particle = |c: char| matches!(c, '1'..='9' | 'i'..='l') || is_index(c);
    (subscript.len() <= 2 && subscript.chars().all(names_particle)).then_some((base, subscript))
}

impl Expander<'_> {
    pub(super) fn check_defined_names(&self) -> Result<(), FormulaError> {
        let (text, list) = (self.define_text(), &self.definitions.list);
        for (index, definition) in list.iter().enumerate() {
            let name = definition.name.as_str();
            let is_geometry =
                split(name, |_| false).is_some_and(|(base, _)| GEOMETRY.contains(&base));
            let fault = if is_geometry || KEYWORDS.contains(&name) || FUNCTIONS.contains(&name) {
                "already has a meaning: choose another name"
            } else if list[..index].iter().any(|earlier| earlier.name == name) {
                "is defined twice"
            } else {
                continue;
            };
            return Err(text.error(&definition.name_place, format!("`{name}` {fault}.")));
        }
        Ok(())
    }

    pub(super) fn define_text(&self) -> Text<'_> {
        Text { source: Source::Define, text: &self.definitions.text }
    }

    pub(super) fn name(&mut self, name: &str, place: &Range<usize>, scope: &Scope) -> Expanded {
        self.graph.spend(self.definitions.list.len() / 8);
        if let Some(index) = scope.arguments.0.iter().position(|argument| argument == name) {
            return Ok(scope.arguments.1[index]);
        } else if let Some(particle) = name.parse().ok().and_then(|index| self.particle_of(index)) {
            return Ok(self.graph.constant(particle as f64 + 1.0));
        } else if let Some(index) = self.find_definition(name, place, scope)? {
            return self.definition(index, &[], place, scope);
        } else if name == "pi" {
            return Ok(self.graph.constant(core::f64::consts::PI));
        } else if KEYWORDS.contains(&name) || FUNCTIONS.contains(&name) {
            let message = match name {
                "up" | "down" => format!("`{name}` can only be the first argument of det."),
                _ => format!("`{name}` needs brackets around its argument, as in {name}(x)."),
            };
            return Err(scope.text.error(place, message));
        }
        let Some((base, subscript)) = split(name, |index| self.particle_of(index).is_some()) else {
            return self.parameter(name, place, scope);
        };
        if GEOMETRY.contains(&base) {
            let particles = self.particles_named(name, subscript, place, scope)?;
            return self.geometry(base, &particles, place, scope);
        }
        // `s_i` is the definition `s` as an orbital of particle i.
        match self.find_definition(base, place, scope) {
            Ok(Some(index)) if subscript.len() == 1 && name.contains('_') => {
                let particle = self.particles_named(name, subscript, place, scope)?.pop();
                self.definition(index, &[], place, &Scope { particle, ..*scope })
            }
            _ => self.parameter(name, place, scope),
        }
    }

    fn particles_named(
        &self,
        name: &str,
        subscript: &str,
        place: &Range<usize>,
        scope: &Scope,
    ) -> Result<Vec<usize>, FormulaError> {
        let count = self.particles.count;
        let particle = |character: char| match character.to_digit(10) {
            Some(number) if number as usize <= count => Ok(number as usize - 1),
            Some(number) => {
                let message = format!(
                    "`{name}` needs a particle {number}, but n is {count}. A power is written with ^."
                );
                Err(scope.text.error(place, message))
            }
            None => self.particle_of(character).ok_or_else(|| {
                let message =
                    format!("`{name}` stands outside any sum or product over {character}.");
                scope.text.error(place, message)
            }),
        };
        subscript.chars().map(particle).collect()
    }

    fn geometry(
        &mut self,
        base: &str,
        particles: &[usize],
        place: &Range<usize>,
        scope: &Scope,
    ) -> Expanded {
        let (first, second) = match (particles, scope.particle) {
            (&[i, j], _) if base == "same" => {
                self.uses_spins = true;
                let up = self.particles.up;
                return Ok(self.graph.constant(((i < up) == (j < up)).into()));
            }
            _ if base == "same" => {
                return Err(scope.text.error(place, "`same` needs two particles, as in same_ij."));
            }
            (&[i, j], _) => (i, Some(j)),
            (&[i], _) | (_, Some(i)) => (i, None),
            _ => return Err(self.whose(base, place, scope)),
        };
        let dim = self.particles.dim;
        match ["x", "y", "z"].iter().position(|axis| *axis == base) {
            None => Ok(self.graph.distance(first, second)),
            Some(axis) if axis < dim => Ok(self.graph.offset(first, second, axis)),
            Some(axis) => {
                let (needed, capital) = (axis + 1, base.to_uppercase());
                let message = format!(
                    "`{base}` is a coordinate, which needs dim={needed}, and dim is {dim}. A \
                     parameter could be called {capital}."
                );
                Err(scope.text.error(place, message))
            }
        }
    }

    fn whose(&self, base: &str, place: &Range<usize>, scope: &Scope) -> FormulaError {
        let count = self.particles.count;
        let message = format!(
            "There are {count} particles, so `{base}` must say whose it is: {base}1, or {base}_i in \
             a sum. It stands bare only in an orbital, which is used in det, or as s_1 or s_i."
        );
        match self.indices[..] {
            [(index, _)] => scope.text.fixable(place, message, &format!("{base}_{index}")),
            _ => scope.text.error(place, message),
        }
    }

    fn parameter(&mut self, name: &str, place: &Range<usize>, scope: &Scope) -> Expanded {
        if self.reserved_names.contains(&name) {
            let capital = name[..1].to_uppercase() + &name[1..];
            let message = format!(
                "`{name}` is a key of the link, so a parameter needs another name, such as {capital}."
            );
            return Err(scope.text.fixable(place, message, &capital));
        }
        let known = self.parameters.iter().position(|known| known == name);
        if known.is_none() && self.parameters.len() == MOST_PARAMETERS {
            let message = format!("There are too many parameters: the limit is {MOST_PARAMETERS}.");
            return Err(scope.text.error(place, message));
        }
        let index = known.unwrap_or_else(|| {
            self.parameters.push(name.into());
            self.parameters.len() - 1
        });
        Ok(self.graph.insert(Node::Parameter(index as u32)))
    }

    pub(super) fn is_parameter(&self, id: Id, name: &str) -> bool {
        matches!(self.graph.node(id), Node::Parameter(index) if self.parameters[index as usize] == name)
    }
}

impl Graph {
    /// One coordinate of a particle, or of its offset from another.
    fn offset(&mut self, particle: usize, from: Option<usize>, axis: usize) -> Id {
        let mut coordinate =
            |particle| self.insert(Node::Coordinate((particle * self.dim + axis) as u32));
        let (own, origin) = (coordinate(particle), from.map_or(ZERO, coordinate));
        self.sub(own, origin)
    }

    /// From the centre, or from another particle.
    pub(crate) fn distance(&mut self, particle: usize, from: Option<usize>) -> Id {
        let square = (0..self.dim).fold(ZERO, |sum, axis| {
            let offset = self.offset(particle, from, axis);
            self.add_product(sum, offset, offset)
        });
        self.apply(Function::Sqrt, square)
    }
}
