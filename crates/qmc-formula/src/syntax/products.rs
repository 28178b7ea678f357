//! What two factors side by side may mean.

use super::spelling::closing;
use super::tokens::{Token, tokens};
use crate::error::Text;
use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

type Placed = (Token, Range<usize>);

/// The text with a `*` in this gap, in each of its readings.
///
/// After a `/` or a `^`, books let the product reach on: `1/2a` is `1/2*a` in one, and `1/(2*a)`
/// in the next.
pub(crate) fn readings_of_product(text: Text, gap: &Range<usize>) -> Vec<String> {
    let tokens = tokens(text).unwrap_or_default();
    let (before, after) = tokens.split_at(tokens.partition_point(|it| it.1.start < gap.end));
    let (text, end) = (text.text, end_of_factors(after).unwrap_or(gap.end));
    let (factors, rest) = (&text[gap.end..end], &text[end..]);
    let bracketed =
        |start: usize| format!("{}({}*{factors}){rest}", &text[..start], &text[start..gap.start]);
    let plain = format!("{}*{factors}{rest}", &text[..gap.start]);
    [plain].into_iter().chain(open_operands(before).into_iter().map(bracketed)).collect()
}

/// How a token changes the depth of brackets.
pub(super) fn nesting(token: &Token) -> isize {
    match *token {
        Token::Sign(')' | ']' | '}') => -1,
        Token::Sign(sign) => closing(sign).map_or(0, |_| 1),
        _ => 0,
    }
}

/// The starts of the exponents and of the divisor that reach to the end of these tokens.
fn open_operands(tokens: &[Placed]) -> Vec<usize> {
    let (mut starts, mut depth) = (Vec::new(), 0);
    for (index, (token, _)) in tokens.iter().enumerate().rev() {
        let is_outside = depth == 0;
        depth -= nesting(token);
        let Token::Sign(sign) = *token else { continue };
        if !is_outside || depth > 0 || is_unary(tokens, index) {
            continue;
        }
        if matches!(sign, '^' | '/') {
            starts.push(tokens[index + 1].1.start);
        }
        if sign != '^' {
            break;
        }
    }
    starts
}

/// Where the factors end that stand side by side at the start of these tokens.
fn end_of_factors(tokens: &[Placed]) -> Option<usize> {
    let mut depth = 0;
    let is_inside = |(index, (token, _)): &(usize, &Placed)| {
        let is_outside = depth == 0;
        depth += nesting(token);
        match *token {
            Token::End => false,
            Token::Sign(sign) if is_outside => depth > 0 || sign == '^' || is_unary(tokens, *index),
            _ => true,
        }
    };
    tokens.iter().enumerate().take_while(is_inside).last().map(|(_, (_, place))| place.end)
}

/// As the minus in `e^-x`.
fn is_unary(tokens: &[Placed], index: usize) -> bool {
    matches!(tokens[..=index], [.., (Token::Sign('^' | '/'), _), (Token::Sign('+' | '-'), _)])
}
