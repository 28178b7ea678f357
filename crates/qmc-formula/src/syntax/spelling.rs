//! The other ways in which Python, MATLAB, C++ and printed pages write the same thing.

/// Each Greek letter has its name as its plain form.
#[rustfmt::skip]
const GREEK: [(char, &str); 34] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "epsilon"), ('ζ', "zeta"),
    ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"),
    ('ν', "nu"), ('ξ', "xi"), ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"),
    ('υ', "upsilon"), ('φ', "phi"), ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"),
    ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
    // Variants, which are read but never written.
    ('ϵ', "epsilon"), ('ϑ', "theta"), ('µ', "mu"), ('ϕ', "phi"),
];

pub(super) const MODULES: [&str; 6] = ["np.", "numpy.", "math.", "Math.", "jnp.", "std::"];

/// Such as `alpha` for α.
pub fn name_of_letter(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|greek| greek.0 == letter).map(|greek| greek.1)
}

pub(super) fn letter_of_name(name: &str) -> Option<char> {
    GREEK.iter().find(|greek| greek.1 == name).map(|greek| greek.0)
}

pub(super) fn plain_function(name: &str) -> &str {
    match name {
        "log" => "ln",
        "arctan" => "atan",
        "fabs" | "absolute" => "abs",
        "minimum" | "fmin" => "min",
        "maximum" | "fmax" => "max",
        "power" => "pow",
        other => other,
    }
}

/// The ASCII character that a sign of arithmetic stands for.
pub(super) fn plain_sign(sign: char) -> Option<char> {
    Some(match sign {
        '−' | '–' | '—' | '‐' | '‑' => '-',
        '·' | '⋅' | '∙' | '×' | '∗' => '*',
        '÷' | '∕' | '⁄' => '/',
        'ˆ' => '^',
        '+' | '-' | '*' | '/' | '^' | ',' | ';' | '=' | '<' | '>' | '≠' => sign,
        '(' | ')' | '[' | ']' | '{' | '}' => sign,
        _ => return None,
    })
}

pub(super) fn closing(bracket: char) -> Option<char> {
    [('(', ')'), ('[', ']'), ('{', '}')]
        .into_iter()
        .find(|pair| pair.0 == bracket)
        .map(|pair| pair.1)
}

pub(super) fn raised_digit(raised: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|pair| pair.0 == raised).map(|pair| pair.1)
}

pub(super) fn lowered(sunk: char) -> Option<char> {
    let plain = ('0'..='9').chain(['i', 'j', 'k']);
    "₀₁₂₃₄₅₆₇₈₉ᵢⱼₖ".chars().zip(plain).find(|pair| pair.0 == sunk).map(|pair| pair.1)
}

/// White space, and the invisible characters that copying from a page brings along.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}
