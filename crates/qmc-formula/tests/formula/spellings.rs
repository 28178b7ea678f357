//! Every way of writing a formula leads to one canonical spelling, which means the same.

use crate::common::{THREE_IN_2D, compile};
use crate::random::{loosely_written, scraps, seeded};
use proptest::prelude::*;
use qmc_formula::{Definitions, Formula, Source};

fn parse(text: &str) -> Formula {
    Formula::parse(Source::Psi, text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn pasted_spellings_are_understood() {
    let cases = [
        ("np.exp(-alpha * r**2)", "exp(-alpha*r^2)"),
        ("std::exp(-pow(x, 2.0))", "exp(-x^2)"),
        ("2.*x.^2./(1 + y)", "2*x^2/(1+y)"),
        ("exp(−α·r₁₂²)", "exp(-alpha*r12^2)"),
        ("½ × ω² × √(x)", "0.5*omega^2*sqrt(x)"),
        ("sum(i ≠ j, r_{ij}⁻¹)", "sum(i!=j,r_ij^-1)"),
        ("log[fabs{r_1}]", "ln(abs(r1))"),
        ("\u{feff}x\u{a0}+\n.50E+1\u{200b}", "x+5"),
        ("((a+b))+(c+d)", "a+b+(c+d)"),
    ];
    for (pasted, canonical) in cases {
        assert_eq!(parse(pasted).to_string(), canonical);
    }
    let definitions = Definitions::parse(" s = exp(-r) ;; d(u, v) = u*v ; ").unwrap();
    assert_eq!(definitions.to_string(), "s=exp(-r);d(u,v)=u*v");
}

/// Every tag is one of MathML's and is closed, and no markup stands between them.
fn assert_is_only_mathml(markup: &str) {
    let mut open = Vec::new();
    for piece in markup.split('<').skip(1) {
        let (tag, text) = piece.split_once('>').unwrap();
        assert!(!text.replace("&lt;", "").replace("&gt;", "").contains(['>', '&']), "{markup}");
        let name = tag.split(' ').next().unwrap();
        match name.strip_prefix('/') {
            Some(name) => assert_eq!(open.pop(), Some(name), "{markup}"),
            None => {
                assert!(name.starts_with('m'), "{markup}");
                open.extend((!tag.ends_with('/')).then_some(name));
            }
        }
    }
    assert!(open.is_empty() && markup.starts_with("<m"), "{markup}");
}

#[test]
fn a_formula_is_typeset_as_it_was_understood() {
    let typeset = |text| parse(text).mathml().concat();
    assert!(typeset("1/(2*x)").contains("<mfrac>"));
    assert_ne!(typeset("1/2*x"), typeset("1/(2*x)"));
    assert_ne!(typeset("-x^2"), typeset("(-x)^2"));
    assert_ne!(typeset("a-(b-c)"), typeset("a-b-c"));
    assert!(typeset("alpha").contains('α'));
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn the_canonical_spelling_compiles_to_the_same_tapes(text in loosely_written()) {
        let canonical = parse(&text).to_string();
        prop_assert_eq!(&parse(&canonical).to_string(), &canonical);
        // Constants may be NaN, which equals nothing, but prints the same.
        let [typed, printed] = [&text, &canonical]
            .map(|text| format!("{:?}", compile(THREE_IN_2D, text, "").map_err(|error| error.message)));
        prop_assert_eq!(typed, printed);
        assert_is_only_mathml(&parse(&text).mathml().concat());
    }
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn any_text_compiles_or_is_refused_at_a_place_in_it(psi in scraps(), define in scraps()) {
        for (psi, define) in [(&*psi, ""), ("s_1", &*define), (&*psi, "s=x;f(u)=u^2")] {
            match compile(THREE_IN_2D, psi, define) {
                Ok(_) => assert_is_only_mathml(&parse(psi).mathml().concat()),
                Err(error) => {
                    let text = if error.source_text == Source::Define { define } else { psi };
                    prop_assert!(text.get(error.place).is_some());
                    assert!(error.message.ends_with('.') && !error.message.contains('\u{202e}'));
                }
            }
        }
    }
}
