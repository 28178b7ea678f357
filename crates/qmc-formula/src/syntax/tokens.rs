//! Cuts a text into numbers, names and signs, each in its plain form.

use super::spelling::{self, MODULES};
use crate::error::{FormulaError, Text};
use crate::limits::{LONGEST_NAME, MOST_CHARACTERS};
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Number(f64),
    Name(String),
    Sign(char),
    /// A power in raised digits, as in `x²`.
    Raised(f64),
    End,
}

/// The last is [`Token::End`].
pub(super) fn tokens(text: Text) -> Result<Vec<(Token, Range<usize>)>, FormulaError> {
    let length = text.text.len();
    if let Some((excess, _)) = text.text.char_indices().nth(MOST_CHARACTERS) {
        let message = format!("This is too long: the limit is {MOST_CHARACTERS} characters.");
        return Err(text.error(&(excess..length), message));
    }
    let (mut scanner, mut tokens) = (Scanner { text, at: 0 }, Vec::new());
    loop {
        scanner.take_while(spelling::is_blank);
        let start = scanner.at;
        let Some(first) = scanner.rest().chars().next() else { break };
        tokens.push((scanner.token(first)?, start..scanner.at));
    }
    tokens.push((Token::End, length..length));
    Ok(tokens)
}

struct Scanner<'a> {
    text: Text<'a>,
    at: usize,
}

impl<'a> Scanner<'a> {
    fn rest(&self) -> &'a str {
        &self.text.text[self.at..]
    }

    fn take(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.at += if is_there { prefix.len() } else { 0 };
        is_there
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.len() - rest.trim_start_matches(is_wanted).len()];
        self.at += taken.len();
        taken
    }

    fn token(&mut self, first: char) -> Result<Token, FormulaError> {
        let start = self.at;
        let signs = [("**", '^'), (".^", '^'), (".*", '*'), ("./", '/'), ("!=", '≠'), ("~=", '≠')];
        if let Some((_, sign)) = signs.into_iter().find(|(spelled, _)| self.take(spelled)) {
            return Ok(Token::Sign(sign));
        }
        if self.rest().strip_prefix('.').unwrap_or(self.rest()).starts_with(is_digit) {
            return self.number();
        } else if first.is_ascii_alphabetic() || spelling::name_of_letter(first).is_some() {
            return self.name();
        } else if first == '⁻' || spelling::raised_digit(first).is_some() {
            return self.raised();
        }
        self.at += first.len_utf8();
        match (first, spelling::plain_sign(first)) {
            (_, Some(sign)) => Ok(Token::Sign(sign)),
            ('√', _) => Ok(Token::Name("sqrt".into())),
            ('½', _) => Ok(Token::Number(0.5)),
            ('¼', _) => Ok(Token::Number(0.25)),
            _ => Err(self.text.error(&(start..self.at), stray(first))),
        }
    }

    fn number(&mut self) -> Result<Token, FormulaError> {
        let start = self.at;
        self.take_while(is_digit);
        // The point of MATLAB's `2.*x` may as well belong to the number.
        if self.take(".") {
            self.take_while(is_digit);
        }
        let before_exponent = self.at;
        if self.take("e") || self.take("E") {
            let _ = self.take("+") || self.take("-") || self.take("−");
            if self.take_while(is_digit).is_empty() {
                self.at = before_exponent;
            }
        }
        let place = start..self.at;
        let number = self.text.text[place.clone()].replace('−', "-").parse::<f64>().ok();
        let finite = number.filter(|number| number.is_finite()).map(Token::Number);
        finite.ok_or_else(|| self.text.error(&place, "This number is too large."))
    }

    fn raised(&mut self) -> Result<Token, FormulaError> {
        let start = self.at;
        let sign = if self.take("⁻") { -1.0 } else { 1.0 };
        let raised = self.take_while(|raised| spelling::raised_digit(raised).is_some());
        let digits: String = raised.chars().filter_map(spelling::raised_digit).collect();
        let power = digits.parse::<u16>().map(|power| Token::Raised(sign * f64::from(power)));
        power.map_err(|_| self.text.error(&(start..self.at), "Write this power with ^."))
    }

    /// A Greek letter is a name by itself, so that `αr` is a product that lacks its sign.
    fn name(&mut self) -> Result<Token, FormulaError> {
        let start = self.at;
        let _ = MODULES.into_iter().any(|module| {
            let rest = self.rest().strip_prefix(module).unwrap_or_default();
            rest.starts_with(|first: char| first.is_ascii_alphabetic()) && self.take(module)
        });
        let first = self.rest().chars().next().unwrap_or_default();
        let mut name = String::from(match spelling::name_of_letter(first) {
            Some(name) => {
                self.at += first.len_utf8();
                name
            }
            None => self.take_while(|c| c.is_ascii_alphanumeric()),
        });
        name += self.take_while(is_digit);
        self.subscripts(&mut name);
        if name.len() > LONGEST_NAME {
            let message = format!("This name is too long: the limit is {LONGEST_NAME} characters.");
            return Err(self.text.error(&(start..self.at), message));
        }
        Ok(Token::Name(plain_name(name)))
    }

    /// `_ij`, `_{ij}` or lowered characters.
    fn subscripts(&mut self, name: &mut String) {
        let sunk = self.take_while(|sunk| spelling::lowered(sunk).is_some());
        if !sunk.is_empty() {
            name.extend(['_'].into_iter().chain(sunk.chars().filter_map(spelling::lowered)));
        }
        loop {
            let start = self.at;
            let is_braced = self.take("_{");
            if !is_braced && !self.take("_") {
                return;
            }
            let subscript = self.take_while(|c| c.is_ascii_alphanumeric());
            if subscript.is_empty() || is_braced && !self.take("}") {
                self.at = start;
                return;
            }
            name.extend(["_", subscript]);
        }
    }
}

fn is_digit(character: char) -> bool {
    character.is_ascii_digit()
}

/// `r_12` is written `r12`.
fn plain_name(name: String) -> String {
    match name.as_bytes() {
        [b'x' | b'y' | b'z' | b'r', b'_', b'1'..=b'9']
        | [b'x' | b'y' | b'z' | b'r', b'_', b'1'..=b'9', b'1'..=b'9'] => name.replace('_', ""),
        _ => name,
    }
}

fn stray(character: char) -> String {
    let advice = match character {
        '|' => " Write abs(x) for |x|.",
        '\\' => " Write plain text rather than LaTeX: a/b for \\frac{a}{b}.",
        '∑' | 'Σ' => " Write a sum as sum(i, x_i^2), or sum(i<j, 1/r_ij).",
        '∏' | 'Π' => " Write a product as prod(i, exp(-r_i)).",
        '∇' | '∂' => " Give only the potential: the kinetic energy is added by itself.",
        '_' => " A subscript is made of letters and digits, as in r_ij.",
        _ => "",
    };
    // Other characters could disturb a terminal, or the direction of the text.
    match character.is_ascii_graphic() || character.is_alphanumeric() || !advice.is_empty() {
        true => format!("`{character}` has no meaning in a formula.{advice}"),
        false => {
            format!("The character U+{:04X} has no meaning in a formula.", u32::from(character))
        }
    }
}
