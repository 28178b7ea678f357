//! Typesets the systems' formulas as MathML, so that the page needs no library for them.
//! Their notation is that of [`Term`](crate::systems::Term).

use std::{iter::Peekable, str::Chars};

/// A piece of a formula as MathML, and as plain text.
#[derive(Default)]
pub(super) struct Typeset {
    pub mathml: String,
    pub text: String,
}

pub(super) fn typeset(notation: &str) -> Typeset {
    let row = Notation { rest: notation.chars().peekable(), scripts: 0, last: '×' }.row();
    let mathml = format!(r#"<math displaystyle="true">{}</math>"#, row.mathml);
    Typeset { mathml, ..row }
}

struct Notation<'a> {
    rest: Peekable<Chars<'a>>,
    /// How many subscripts and powers are open.
    scripts: usize,
    /// The last character read, spaces aside.
    last: char,
}

impl Notation<'_> {
    /// Reads to the closing brace or the end.
    fn row(&mut self) -> Typeset {
        let mut row = Typeset::default();
        while self.rest.next_if_eq(&'}').is_none() && self.rest.peek().is_some() {
            let term = self.term();
            row.mathml += &term.mathml;
            row.text += &term.text;
        }
        Typeset { mathml: format!("<mrow>{}</mrow>", row.mathml), ..row }
    }

    /// An atom with its subscript, power or denominator.
    fn term(&mut self) -> Typeset {
        let is_sum = matches!(self.rest.peek(), Some('∑' | '∏'));
        let mut parts = vec![self.atom()];
        let mut marks = String::new();
        while let Some(mark) = self.rest.next_if(|mark| "_^/".contains(*mark)) {
            marks.push(mark);
            self.scripts += usize::from(mark != '/');
            parts.push(self.atom());
            self.scripts -= usize::from(mark != '/');
        }
        let tag = match marks.as_str() {
            "" => return parts.remove(0),
            "_" if is_sum => "munder",
            "_" => "msub",
            "^" => "msup",
            "_^" => "msubsup",
            _ => "mfrac",
        };
        let mathml: String = parts.iter().map(|part| part.mathml.as_str()).collect();
        let mut marks = marks.chars();
        let mut text = String::new();
        for part in &parts {
            let compound = part.text.chars().count() > 1 && part.mathml.starts_with("<mrow>");
            text += &if compound { format!("({})", part.text) } else { part.text.clone() };
            text.extend(marks.next());
        }
        Typeset { mathml: format!("<{tag}>{mathml}</{tag}>"), text }
    }

    fn atom(&mut self) -> Typeset {
        let first = self.rest.next().unwrap_or(' ');
        let mut text = first.to_string();
        let is_sign = first == '−' && "{[(=".contains(self.last);
        if first != ' ' {
            self.last = first;
        }
        let tight = if is_sign || self.scripts > 0 { r#" lspace="0" rspace="0""# } else { "" };
        let mathml = match first {
            '{' => return self.row(),
            ' ' => String::new(),
            '\'' => {
                text = self.rest.by_ref().take_while(|&c| c != '\'').collect();
                format!(r#"<mspace width="0.17em"></mspace><mi>{text}</mi>"#)
            }
            '<' => format!("<mo{tight}>&lt;</mo>"),
            '∇' | 'Δ' => format!(r#"<mi mathvariant="normal">{text}</mi>"#),
            // A sign that begins a piece continues the one before it.
            '+' | '=' | '×' => format!(r#"<mo form="infix"{tight}>{text}</mo>"#),
            '(' | ')' => format!(r#"<mo stretchy="false">{text}</mo>"#),
            _ if first.is_ascii_digit() => format!("<mn>{text}</mn>"),
            'a'..='z' | 'A'..='Z' | 'Α'..='ω' | 'ħ' => format!("<mi>{text}</mi>"),
            _ => format!("<mo{tight}>{text}</mo>"),
        };
        Typeset { mathml, text }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn sums_fractions_and_scripts_are_typeset() {
        let formula = super::typeset("∑_{i<j} 1/{r_i^2}");
        assert_eq!(formula.text, "∑_(i<j) 1/(r_i^2)");
        assert_eq!(
            formula.mathml,
            "<math displaystyle=\"true\"><mrow>\
             <munder><mo>∑</mo><mrow><mi>i</mi><mo lspace=\"0\" rspace=\"0\">&lt;</mo>\
             <mi>j</mi></mrow></munder>\
             <mfrac><mn>1</mn><mrow><msubsup><mi>r</mi><mi>i</mi><mn>2</mn></msubsup></mrow></mfrac>\
             </mrow></math>"
        );
    }
}
