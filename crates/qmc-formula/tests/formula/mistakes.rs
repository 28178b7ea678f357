//! A mistake is pointed at and named, and each of its possible fixes is offered.

use crate::common::{THREE_IN_2D, compile};
use qmc_formula::Source;

#[test]
fn a_mistake_is_pointed_at_and_named() {
    let cases = [
        ("", "", "empty"),
        ("x1+", "", "ends too early"),
        ("exp(-r1", "(", "never closed"),
        ("exp x1", "exp", "needs brackets"),
        ("|x1|", "|", "abs(x)"),
        ("\\frac{1}{2}", "\\", "LaTeX"),
        ("1e999", "1e999", "too large"),
        ("x1+r14", "r14", "particle 4, but n is 3"),
        ("x1*z1", "z1", "dim=3"),
        ("1+r_ij", "r_ij", "outside any sum"),
        ("exp(-r)", "r", "whose it is"),
        ("sum(r_i)", "r_i)", "indices first"),
        ("sum(i,sum(j,1/r_ij))", "r_ij", "i!=j"),
        ("sum(i,sum(i,x_i))", "sum(i,x_i)", "another letter"),
        ("det(1,x)", "1", "spin first"),
        ("2*det(up,1,x,y)", "det(up,1,x,y)", "2, and not 3"),
        ("x1+ln(0)", "ln(0)", "no finite value"),
        ("x1\u{202e}", "\u{202e}", "U+202E"),
    ];
    for (psi, place, cause) in cases {
        let error = compile(THREE_IN_2D, psi, "").unwrap_err();
        assert_eq!((error.source_text, &psi[error.place]), (Source::Psi, place), "{psi}");
        assert!(error.message.contains(cause), "{psi}: {}", error.message);
    }
}

#[test]
fn a_mistake_in_a_definition_is_pointed_at_there() {
    let cases = [
        ("s=1;s=2", "s", "defined twice"),
        ("r=1", "r", "already has a meaning"),
        ("s=t;t=s", "t", "before its definition"),
        ("s=1+s", "s", "before its definition"),
        ("s=z", "z", "dim=3"),
        ("f(u,u)=1", "u", "named twice"),
        ("s", "", "looks like"),
    ];
    for (define, place, cause) in cases {
        let error = compile(THREE_IN_2D, "s_1", define).unwrap_err();
        assert_eq!((error.source_text, &define[error.place]), (Source::Define, place), "{define}");
        assert!(error.message.contains(cause), "{define}: {}", error.message);
    }
}

#[test]
fn a_clear_mistake_comes_with_a_fix_that_compiles() {
    let cases = [
        ("2x1", "2*x1"),
        ("exp(-α r1)", "exp(-α*r1)"),
        ("(1+x1)(1-x1)", "(1+x1)*(1-x1)"),
        ("a(1+x1)", "a*(1+x1)"),
        ("0,5*x1", "0.5*x1"),
        ("Exp(x1)", "exp(x1)"),
        ("2*e^(-r1)", "2*exp(-r1)"),
        ("exp(x1]", "exp(x1)"),
        ("x1)", "x1"),
        ("psi = x1", "x1"),
        ("sum(i,x^2)", "sum(i,x_i^2)"),
    ];
    for (psi, fixed) in cases {
        assert_eq!(compile(THREE_IN_2D, psi, "").unwrap_err().fixes, [fixed]);
        compile(THREE_IN_2D, fixed, "").unwrap();
    }
    let error = compile(THREE_IN_2D, "1", "s=x\nt=y").unwrap_err();
    assert_eq!(error.fixes, ["s=x; t=y"]);
}

#[test]
fn a_mistake_with_several_meanings_is_offered_all_of_them_or_none() {
    let cases: [(&str, &[&str]); 11] = [
        ("exp(-r1^2/2σ^2)", &["exp(-r1^2/2*σ^2)", "exp(-r1^2/(2*σ^2))"]),
        ("r12/2(1+b*r12)+1", &["r12/2*(1+b*r12)+1", "r12/(2*(1+b*r12))+1"]),
        ("r12/a (1+b*r12)", &["r12/a*(1+b*r12)", "r12/(a*(1+b*r12))"]),
        ("1/(1+a)(2+b)*x1", &["1/(1+a)*(2+b)*x1", "1/((1+a)*(2+b))*x1"]),
        ("1/sqrt(2) r1^-1-x1", &["1/sqrt(2)*r1^-1-x1", "1/(sqrt(2)*r1^-1)-x1"]),
        ("2^-2x1", &["2^-2*x1", "2^(-2*x1)"]),
        ("1/a^2b", &["1/a^2*b", "1/a^(2*b)", "1/(a^2*b)"]),
        ("1/(2a)", &["1/(2*a)"]),
        ("1/a+2b²", &["1/a+2*b²"]),
        ("1+x1)^2", &[]),
        ("2*x1+1)", &[]),
    ];
    for (psi, readings) in cases {
        assert_eq!(compile(THREE_IN_2D, psi, "").unwrap_err().fixes, readings, "{psi}");
        readings.iter().for_each(|reading| drop(compile(THREE_IN_2D, reading, "").unwrap()));
    }
}
