//! Units and notes in ASCII, which every program reads alike.

use crate::text::{lowered, raised};

/// `ħ²ω²` gives `hbar^2 omega^2`. A letter without a spelling stays as it is.
pub fn spelled(text: &str) -> String {
    let (mut plain, mut previous) = (String::new(), ' ');
    for c in text.chars() {
        if let Some(digit) = lowered(c) {
            plain.extend(lowered(previous).is_none().then_some('^'));
            plain.push(digit);
        } else if let Some(word) = spelling(c) {
            plain.extend((c.is_alphabetic() && previous.is_alphanumeric()).then_some(' '));
            plain += word;
        } else {
            plain.push(raised(c).unwrap_or(c));
        }
        previous = c;
    }
    plain.replace("Delta t", "dt").replace("Deltat", "dt")
}

fn spelling(c: char) -> Option<&'static str> {
    Some(match c {
        '−' | '–' => "-",
        '×' | '·' => "*",
        '“' | '”' => "\"",
        '’' => "'",
        '…' => "...",
        '≤' => "<=",
        '≥' => ">=",
        '⟨' => "<",
        '⟩' => ">",
        '≈' => "~",
        '±' => "+-",
        '→' => "->",
        '∇' => "nabla",
        'ᵧ' => "_y",
        'ħ' | 'ℏ' => "hbar",
        _ => return qmc_lab::labels::name_of_letter(c),
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn units_are_spelled_out() {
        let spelled = ["ħ²ω²", "bohr⁻¹²", "1/ω", "c₁ ≤ 2", "é"].map(super::spelled);
        assert_eq!(spelled, ["hbar^2 omega^2", "bohr^-12", "1/omega", "c1 <= 2", "é"]);
    }
}
