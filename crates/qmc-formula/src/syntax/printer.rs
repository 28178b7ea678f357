//! The canonical spelling: plain forms, no spaces, and only the brackets that are needed.

use super::tree::{Definitions, Expression, Form, Formula, Relation, Term};
use core::fmt::{Display, Formatter, Result, Write};

impl Display for Formula {
    fn fmt(&self, f: &mut Formatter) -> Result {
        write(f, &self.expression, Form::SUM)
    }
}

impl Display for Definitions {
    fn fmt(&self, f: &mut Formatter) -> Result {
        for (index, definition) in self.list.iter().enumerate() {
            write!(f, "{}{}", if index > 0 { ";" } else { "" }, definition.name)?;
            if !definition.arguments.is_empty() {
                write!(f, "({})", definition.arguments.join(","))?;
            }
            f.write_char('=')?;
            write(f, &definition.body, Form::SUM)?;
        }
        Ok(())
    }
}

/// The shortest text that reads back as the same number.
pub(super) fn number(number: f64) -> alloc::string::String {
    match number == 0.0 || (1e-4..1e15).contains(&number) {
        true => alloc::format!("{number}"),
        false => alloc::format!("{number:e}"),
    }
}

/// In brackets, unless it binds at least as tightly as `binding`.
fn write(f: &mut Formatter, expression: &Expression, binding: u8) -> Result {
    if expression.form.binding() < binding {
        f.write_char('(')?;
        write(f, expression, Form::SUM)?;
        return f.write_char(')');
    }
    match &expression.form {
        Form::Number(value) => f.write_str(&number(*value)),
        Form::Name(name) => f.write_str(name),
        Form::Negative(operand) => {
            f.write_char('-')?;
            write(f, operand, Form::NEGATIVE)
        }
        Form::Sum(terms) => write_terms(f, terms, ['+', '-'], Form::PRODUCT),
        Form::Product(terms) => write_terms(f, terms, ['*', '/'], Form::NEGATIVE),
        Form::Power(pair) => {
            write(f, &pair[0], Form::ATOM)?;
            f.write_char('^')?;
            write(f, &pair[1], Form::NEGATIVE)
        }
        Form::Call(name, arguments) => {
            f.write_str(name)?;
            for (index, argument) in arguments.iter().enumerate() {
                f.write_char(if index == 0 { '(' } else { ',' })?;
                write(f, argument, Form::SUM)?;
            }
            f.write_char(')')
        }
        Form::Loop { is_sum, indices, relations, body } => {
            write!(f, "{}({}", if *is_sum { "sum" } else { "prod" }, indices[0])?;
            for (relation, index) in relations.iter().zip(&indices[1..]) {
                let sign = match relation {
                    Relation::Less => "<",
                    Relation::Greater => ">",
                    Relation::Unequal => "!=",
                };
                write!(f, "{sign}{index}")?;
            }
            f.write_char(',')?;
            write(f, body, Form::SUM)?;
            f.write_char(')')
        }
    }
}

fn write_terms(f: &mut Formatter, terms: &[Term], signs: [char; 2], binding: u8) -> Result {
    for (index, Term { is_inverted, expression }) in terms.iter().enumerate() {
        if index > 0 {
            f.write_char(signs[usize::from(*is_inverted)])?;
        }
        write(f, expression, binding)?;
    }
    Ok(())
}
