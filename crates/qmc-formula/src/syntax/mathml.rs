//! Typesets a formula as it was understood.
//!
//! Nothing of the typed text reaches the markup but names, which hold only ASCII letters, digits
//! and underscores. So there is nothing to escape.

use super::tree::{Definitions, Expression, Form, Formula, Relation, Term};
use super::{base_and_subscript, printer, spelling};
use alloc::{format, string::String, vec::Vec};

impl Formula {
    /// The contents of `<math>` elements, between which a line may break: the terms of a sum, or
    /// the factors of a product without a quotient.
    pub fn mathml(&self) -> Vec<String> {
        let piece = |(index, Term { is_inverted, expression }): (usize, &Term)| match (
            &self.expression.form,
            index,
        ) {
            (Form::Sum(_), 0) => row(expression, Form::PRODUCT),
            (Form::Sum(_), _) => later_term(*is_inverted, expression),
            (_, 0) => row(expression, Form::NEGATIVE),
            _ => format!("{}{}", times(expression), row(expression, Form::POWER)),
        };
        match &self.expression.form {
            Form::Product(terms) if terms.iter().any(|term| term.is_inverted) => {}
            Form::Sum(terms) | Form::Product(terms) => {
                return terms.iter().enumerate().map(piece).collect();
            }
            _ => {}
        }
        Vec::from([row(&self.expression, Form::SUM)])
    }
}

impl Definitions {
    /// An `<mrow>` for each definition.
    pub fn mathml(&self) -> Vec<String> {
        let typeset = self.list.iter().map(|definition| {
            let arguments = Vec::from_iter(definition.arguments.iter().map(|it| name(it)));
            let arguments = if arguments.is_empty() {
                String::new()
            } else {
                bracketed(&arguments.join(COMMA))
            };
            let body = row(&definition.body, Form::SUM);
            format!("<mrow>{}{arguments}<mo>=</mo>{body}</mrow>", name(&definition.name))
        });
        typeset.collect()
    }
}

const COMMA: &str = "<mo>,</mo>";
const THIN_SPACE: &str = r#"<mspace width="0.17em"></mspace>"#;

fn bracketed(inner: &str) -> String {
    format!("<mrow><mo>(</mo>{inner}<mo>)</mo></mrow>")
}

/// On paper a loop reaches over the whole product that follows it, as a sum's term does.
fn binding(form: &Form) -> u8 {
    if matches!(form, Form::Loop { .. }) { Form::PRODUCT } else { form.binding() }
}

/// In brackets, unless it binds at least as tightly as `least`.
fn row(expression: &Expression, least: u8) -> String {
    let inner = match &expression.form {
        Form::Number(value) => number(*value),
        Form::Name(text) => name(text),
        Form::Negative(operand) => format!("<mo>−</mo>{}", after_sign(operand)),
        Form::Sum(terms) => sum(terms),
        Form::Product(terms) => product(terms),
        Form::Power(pair) => {
            let is_scaled =
                matches!(pair[0].form, Form::Number(it) if printer::number(it).contains('e'));
            let base = row(&pair[0], if is_scaled { u8::MAX } else { Form::ATOM });
            format!("<msup>{base}{}</msup>", row(&pair[1], Form::SUM))
        }
        Form::Call(function, arguments) => call(function, arguments),
        Form::Loop { is_sum, indices, relations, body } => {
            let sign = if *is_sum { '∑' } else { '∏' };
            let range = index_range(indices, relations);
            format!("<munder><mo>{sign}</mo>{range}</munder>{}", after_sign(body))
        }
    };
    if binding(&expression.form) < least {
        bracketed(&inner)
    } else {
        format!("<mrow>{inner}</mrow>")
    }
}

fn starts_with_minus(expression: &Expression) -> bool {
    match &expression.form {
        Form::Product(terms) => starts_with_minus(&terms[0].expression),
        form => matches!(form, Form::Negative(_)),
    }
}

/// A term that follows a sign. Two signs never meet.
fn after_sign(expression: &Expression) -> String {
    row(expression, if starts_with_minus(expression) { Form::ATOM } else { Form::PRODUCT })
}

fn later_term(is_subtracted: bool, term: &Expression) -> String {
    format!(
        r#"<mo form="infix">{}</mo>{}"#,
        if is_subtracted { '−' } else { '+' },
        after_sign(term)
    )
}

fn sum(terms: &[Term]) -> String {
    let later = terms[1..].iter().map(|term| later_term(term.is_inverted, &term.expression));
    [row(&terms[0].expression, Form::PRODUCT)].into_iter().chain(later).collect()
}

/// Each run of factors stands over the divisors that follow it, so `1/2*x` is seen to be ½ x.
fn product(terms: &[Term]) -> String {
    let (sign, first) = match &terms[0].expression.form {
        Form::Negative(operand) => ("<mo>−</mo>", &**operand),
        _ => ("", &terms[0].expression),
    };
    let mut fractions = Vec::from([[Vec::from([first]), Vec::new()]]);
    for Term { is_inverted, expression } in &terms[1..] {
        match fractions.last_mut() {
            Some([_, below]) if *is_inverted => below.push(expression),
            Some([above, below]) if below.is_empty() => above.push(expression),
            _ => fractions.push([Vec::from([expression]), Vec::new()]),
        }
    }
    let mut typeset = String::from(sign);
    for (index, [above, below]) in fractions.iter().enumerate() {
        if index > 0 {
            typeset += times(above[0]);
        }
        let side = |side: &[&Expression]| match side {
            [alone] => row(alone, Form::SUM),
            _ => format!("<mrow>{}</mrow>", factors(side)),
        };
        typeset += &match below.is_empty() {
            true => factors(above),
            false => format!("<mfrac>{}{}</mfrac>", side(above), side(below)),
        };
    }
    typeset
}

fn factors(factors: &[&Expression]) -> String {
    let each = factors.iter().enumerate().map(|(index, factor)| {
        format!("{}{}", if index > 0 { times(factor) } else { "" }, row(factor, Form::POWER))
    });
    each.collect()
}

/// What stands before a factor. Digits need a dot to part them from what comes before.
fn times(factor: &Expression) -> &'static str {
    match &factor.form {
        Form::Number(_) => "<mo>·</mo>",
        Form::Power(pair) => times(&pair[0]),
        _ => THIN_SPACE,
    }
}

fn call(function: &str, arguments: &[Expression]) -> String {
    let list = |arguments: &[Expression]| {
        Vec::from_iter(arguments.iter().map(|argument| row(argument, Form::SUM))).join(COMMA)
    };
    match (function, arguments) {
        ("sqrt", [_]) => format!("<msqrt>{}</msqrt>", list(arguments)),
        ("abs", [_]) => format!("<mo>|</mo>{}<mo>|</mo>", list(arguments)),
        ("det", [Expression { form: Form::Name(spin), .. }, orbitals @ ..])
            if matches!(spin.as_str(), "up" | "down") =>
        {
            let arrow = if spin == "up" { '↑' } else { '↓' };
            format!("<msub><mi>det</mi><mi>{arrow}</mi></msub>{}", bracketed(&list(orbitals)))
        }
        _ => name(function) + &bracketed(&list(arguments)),
    }
}

fn index_range(indices: &[char], relations: &[Relation]) -> String {
    let later = relations.iter().zip(&indices[1..]).map(|(relation, index)| {
        let sign = match relation {
            Relation::Less => "&lt;",
            Relation::Greater => "&gt;",
            Relation::Unequal => "≠",
        };
        format!(r#"<mo lspace="0" rspace="0">{sign}</mo><mi>{index}</mi>"#)
    });
    format!("<mrow><mi>{}</mi>{}</mrow>", indices[0], later.collect::<String>())
}

fn number(value: f64) -> String {
    let text = printer::number(value).replace('-', "−");
    match text.split_once('e') {
        Some((digits, power)) => {
            format!("<mn>{digits}</mn><mo>×</mo><msup><mn>10</mn><mn>{power}</mn></msup>")
        }
        None => format!("<mn>{text}</mn>"),
    }
}

/// `alpha` is α, and both `r_ij` and `r12` get a subscript.
fn name(text: &str) -> String {
    let (base, subscript) = base_and_subscript(text);
    let base = match spelling::letter_of_name(base) {
        Some(letter) => format!("<mi>{letter}</mi>"),
        None => format!("<mi>{base}</mi>"),
    };
    let lowered = subscript.chars().map(|character| match character {
        '0'..='9' => format!("<mn>{character}</mn>"),
        '_' => COMMA.into(),
        _ => format!("<mi>{character}</mi>"),
    });
    match subscript {
        "" => base,
        _ => format!("<msub>{base}<mrow>{}</mrow></msub>", lowered.collect::<String>()),
    }
}
