//! The grammar, with one function for each of its lines:
//!
//! ```text
//! sum     = product, then any number of + or - product
//! product = signed, then any number of * or / signed
//! signed  = - signed, or power
//! power   = atom, perhaps with ^ signed
//! atom    = number, name, name(sum, ...), sum(i<j, sum), or (sum)
//! ```

use super::products::{nesting, readings_of_product};
use super::spelling::{closing, plain_function};
use super::tokens::{Token, tokens};
use super::tree::{Definition, Definitions, Expression, Form, Formula, Relation, Term};
use crate::error::{FormulaError, Source, Text};
use crate::limits::DEEPEST_NESTING;
use alloc::{boxed::Box, format, string::String, vec, vec::Vec};
use core::ops::Range;

type Parsed<T = Expression> = Result<T, FormulaError>;

impl Formula {
    pub fn parse(source: Source, text: &str) -> Parsed<Self> {
        let mut parser = Parser::new(Text { source, text })?;
        let expression = parser.sum()?;
        match parser.peek() {
            Token::End => Ok(Self { text: text.into(), expression }),
            _ => Err(parser.unexpected()),
        }
    }
}

impl Definitions {
    pub fn parse(text: &str) -> Parsed<Self> {
        let (mut parser, mut list) =
            (Parser::new(Text { source: Source::Define, text })?, Vec::new());
        loop {
            while parser.take(';') {}
            if *parser.peek() == Token::End {
                return Ok(Self { text: text.into(), list });
            }
            list.push(parser.definition()?);
            if !matches!(parser.peek(), Token::End | Token::Sign(';')) {
                return Err(parser.unexpected());
            }
        }
    }
}

struct Parser<'a> {
    text: Text<'a>,
    tokens: Vec<(Token, Range<usize>)>,
    next: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn new(text: Text<'a>) -> Parsed<Self> {
        Ok(Self { text, tokens: tokens(text)?, next: 0, depth: 0 })
    }

    fn peek(&self) -> &Token {
        &self.tokens[self.next].0
    }

    fn place(&self) -> Range<usize> {
        self.tokens[self.next].1.clone()
    }

    fn take(&mut self, sign: char) -> bool {
        let is_next = *self.peek() == Token::Sign(sign);
        self.next += usize::from(is_next);
        is_next
    }

    fn take_name(&mut self) -> Option<String> {
        let Token::Name(name) = self.peek().clone() else { return None };
        self.next += 1;
        Some(name)
    }

    /// The form, placed from `start` to the end of the last token taken.
    fn since(&self, start: usize, form: Form) -> Expression {
        Expression { form, place: start..self.tokens[self.next - 1].1.end }
    }

    fn definition(&mut self) -> Parsed<Definition> {
        let (name_place, mut arguments) = (self.place(), Vec::new());
        let malformed = |parser: &Self| {
            let message = "A definition looks like s=exp(-a*r), or like d(x,y)=sqrt(x^2+y^2).";
            parser.text.error(&parser.place(), message)
        };
        let name = self.take_name().ok_or_else(|| malformed(self))?;
        if self.take('(') {
            while arguments.is_empty() || self.take(',') {
                let place = self.place();
                let argument = self.take_name().ok_or_else(|| malformed(self))?;
                if arguments.contains(&argument) {
                    return Err(self.text.error(&place, format!("`{argument}` is named twice.")));
                }
                arguments.push(argument);
            }
            self.take(')').then_some(()).ok_or_else(|| malformed(self))?;
        }
        self.take('=').then_some(()).ok_or_else(|| malformed(self))?;
        Ok(Definition {
            name: plain_function(&name).into(),
            name_place,
            arguments,
            body: self.sum()?,
        })
    }

    fn sum(&mut self) -> Parsed {
        self.chain(['+', '-'], Self::product, Form::Sum)
    }

    fn product(&mut self) -> Parsed {
        self.chain(['*', '/'], Self::signed, Form::Product)
    }

    /// Operands with one of the two `signs` between each and the next.
    fn chain(
        &mut self,
        signs: [char; 2],
        operand: fn(&mut Self) -> Parsed,
        form: fn(Vec<Term>) -> Form,
    ) -> Parsed {
        let first = operand(self)?;
        if !signs.iter().any(|&sign| *self.peek() == Token::Sign(sign)) {
            return Ok(first);
        }
        let start = first.place.start;
        // (a+b)+c is computed just as a+b+c is, so the two get one spelling.
        let mut terms = match (first.form, signs) {
            (Form::Sum(terms), ['+', _]) | (Form::Product(terms), ['*', _]) => terms,
            (form, _) => {
                vec![Term { is_inverted: false, expression: Expression { form, ..first } }]
            }
        };
        while let Some(which) = signs.iter().position(|&sign| self.take(sign)) {
            terms.push(Term { is_inverted: which == 1, expression: operand(self)? });
        }
        Ok(self.since(start, form(terms)))
    }

    /// Every kind of nesting passes through here.
    fn signed(&mut self) -> Parsed {
        let place = self.place();
        if self.depth == DEEPEST_NESTING {
            let message =
                format!("This is nested too deeply: the limit is {DEEPEST_NESTING} levels.");
            return Err(self.text.error(&place, message));
        }
        self.depth += 1;
        while self.take('+') {}
        let expression = if self.take('-') {
            let operand = self.signed()?;
            self.since(place.start, Form::Negative(Box::new(operand)))
        } else {
            self.power()?
        };
        self.depth -= 1;
        Ok(expression)
    }

    fn power(&mut self) -> Parsed {
        let base = self.atom()?;
        let exponent = if let Token::Raised(power) = *self.peek() {
            let (form, place) = (Form::Number(power.abs()), self.place());
            self.next += 1;
            let size = Expression { form, place: place.clone() };
            if power < 0.0 {
                Expression { form: Form::Negative(Box::new(size)), place }
            } else {
                size
            }
        } else if self.take('^') {
            self.signed()?
        } else {
            return Ok(base);
        };
        Ok(self.since(base.place.start, Form::Power(Box::new([base, exponent]))))
    }

    fn atom(&mut self) -> Parsed {
        let start = self.place().start;
        let form = if let Token::Number(number) = *self.peek() {
            self.next += 1;
            Form::Number(number)
        } else if let Some(name) = self.take_name() {
            match self.open() {
                Some(bracket) => self.call(plain_function(&name), start, bracket)?,
                None => Form::Name(name),
            }
        } else if let Some(bracket) = self.open() {
            let inner = self.sum()?;
            self.close(bracket)?;
            inner.form
        } else {
            let message = match (self.peek(), self.next) {
                (Token::End, 0) => "The formula is empty.",
                (Token::End, _) => "The formula ends too early: a number or a name must follow.",
                _ => "A number, a name or a bracket must stand here.",
            };
            return Err(self.text.error(&self.place(), message));
        };
        Ok(self.since(start, form))
    }

    /// Takes an opening bracket. Returns its place, and the bracket that must close it.
    fn open(&mut self) -> Option<(Range<usize>, char)> {
        let Token::Sign(sign) = *self.peek() else { return None };
        let bracket = (self.place(), closing(sign)?);
        self.next += 1;
        Some(bracket)
    }

    fn close(&mut self, (place, closer): (Range<usize>, char)) -> Parsed<()> {
        if self.take(closer) {
            return Ok(());
        }
        match *self.peek() {
            Token::End | Token::Sign(';') => {
                Err(self.text.error(&place, "This bracket is never closed."))
            }
            Token::Sign(')' | ']' | '}') => {
                let message =
                    format!("The bracket that is open here must be closed with `{closer}`.");
                Err(self.text.fixable(&self.place(), message, closer.encode_utf8(&mut [0; 4])))
            }
            _ => Err(self.unexpected()),
        }
    }

    fn call(&mut self, name: &str, start: usize, bracket: (Range<usize>, char)) -> Parsed<Form> {
        if matches!(name, "sum" | "prod") {
            let (indices, relations) = self.indices(name)?;
            let body = Box::new(self.sum()?);
            self.close(bracket)?;
            return Ok(Form::Loop { is_sum: name == "sum", indices, relations, body });
        }
        let mut arguments = vec![self.sum()?];
        while self.take(',') {
            arguments.push(self.sum()?);
        }
        self.close(bracket)?;
        if name != "pow" {
            return Ok(Form::Call(name.into(), arguments));
        }
        let place = start..self.tokens[self.next - 1].1.end;
        let pair = arguments
            .try_into()
            .map_err(|_| self.text.error(&place, "`pow` takes a base and an exponent."));
        pair.map(Form::Power)
    }

    /// Such as `i<j,`.
    fn indices(&mut self, function: &str) -> Parsed<(Vec<char>, Vec<Relation>)> {
        let (start, mut indices, mut relations) = (self.place().start, Vec::new(), Vec::new());
        loop {
            let letter = self.take_name().and_then(|name| name.parse::<char>().ok());
            let Some(index) = letter.filter(|letter| !"xyzr".contains(*letter)) else { break };
            indices.push(index);
            if self.take(',') {
                return Ok((indices, relations));
            }
            let signs = [('<', Relation::Less), ('>', Relation::Greater), ('≠', Relation::Unequal)];
            let Some((_, relation)) = signs.into_iter().find(|&(sign, _)| self.take(sign)) else {
                break;
            };
            relations.push(relation);
        }
        let message = format!(
            "`{function}` needs its indices first, each a single letter: {function}(i, x_i^2), or \
             {function}(i<j, 1/r_ij)."
        );
        Err(self.text.error(&(start..self.place().end), message))
    }

    /// Whether all signs so far stand within brackets.
    fn follows_one_atom(&self) -> bool {
        let mut depth = 0;
        self.tokens[..self.next].iter().all(|(token, _)| {
            depth += nesting(token);
            depth > 0 || nesting(token) != 0 || !matches!(token, Token::Sign(_))
        })
    }

    /// For a token that follows a whole expression, but cannot go on with it.
    fn unexpected(&self) -> FormulaError {
        let (place, (before, gap_start)) = (self.place(), {
            let (token, place) = &self.tokens[self.next - 1];
            (token, place.end)
        });
        let after = self.tokens.get(self.next + 1).map(|(token, _)| token);
        let is_definition = self.text.source == Source::Define && after == Some(&Token::Sign('='));
        let gap = gap_start..place.start;
        match (before, self.peek()) {
            (_, Token::Name(_)) if is_definition => {
                self.text.fixable(&gap, "Definitions are parted by `;`.", "; ")
            }
            (Token::Number(_), Token::Number(_)) => self
                .text
                .error(&place, "Two numbers stand side by side, with no sign between them."),
            (Token::Name(name), Token::Name(_) | Token::Number(_)) if is_function(name) => {
                let message =
                    format!("`{name}` needs brackets around its argument, as in {name}(x).");
                self.text.error(&self.tokens[self.next - 1].1, message)
            }
            (_, Token::Number(_) | Token::Name(_) | Token::Sign('(' | '[' | '{')) => {
                let fixes = readings_of_product(self.text, &gap);
                let message = match fixes.len() {
                    1 => "A product needs its `*`.",
                    _ => "A product needs its `*`, and this one can be read in several ways.",
                };
                FormulaError { fixes, ..self.text.error(&place, message) }
            }
            (_, Token::Sign(')' | ']' | '}')) => {
                let message = "This bracket was never opened.";
                // Anywhere else, it may be the opening one that is missing.
                match after == Some(&Token::End) && self.follows_one_atom() {
                    true => self.text.fixable(&place, message, ""),
                    false => self.text.error(&place, message),
                }
            }
            (Token::Number(_), Token::Sign(',')) if matches!(after, Some(Token::Number(_))) => {
                self.text.fixable(&place, "Write decimals with a point.", ".")
            }
            (_, Token::Sign('=')) if self.text.source != Source::Define => {
                let right_side = self.text.text[place.end..].trim_start();
                let message = "Give only the right-hand side of the equation.";
                FormulaError { fixes: vec![right_side.into()], ..self.text.error(&place, message) }
            }
            (_, Token::Raised(_) | Token::Sign('^')) => self
                .text
                .error(&place, "Put brackets around the first power, to show what is meant."),
            _ => self.text.error(&place, "This sign cannot stand here."),
        }
    }
}

fn is_function(name: &str) -> bool {
    crate::graph::FUNCTIONS.contains(&plain_function(name))
}
