//! Random formulas for the properties.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Fills the holes `@` and `#` of a pattern with smaller formulas, four levels deep.
fn nested(
    leaves: &'static [&'static str],
    patterns: &'static [&'static str],
) -> impl Strategy<Value = String> {
    select(leaves).prop_map(String::from).prop_recursive(4, 24, 2, move |inner| {
        (select(patterns), inner.clone(), inner)
            .prop_map(|(pattern, a, b)| pattern.replace('@', &a).replace('#', &b))
    })
}

const LEAVES: [&str; 14] = [
    "x1",
    "y2",
    "x3",
    "r1",
    "r23",
    "x12",
    "a",
    "b",
    "0.5",
    "2",
    "sum(i<j,1/(1+r_ij))",
    "prod(i,1+a*x_i)",
    "det(up,1,x*exp(-b*r))",
    "det(down,y)",
];

/// For three particles in a plane. They are smooth, and keep within each function's domain.
pub fn smooth() -> impl Strategy<Value = String> {
    const PATTERNS: [&str; 19] = [
        "(@+#)",
        "(@-#)",
        "(@*#)",
        "(@*#*@)",
        "(@/(2+(#)^2))",
        "(-@)",
        "(@)^2",
        "(@)^3",
        "(1+(@)^2)^-0.7",
        "(1+(@)^2)^tanh(#)",
        "exp(atan(@))",
        "(exp(-atan(@)^2)*#)",
        "(exp(tanh(@))+exp(-atan(#)))",
        "ln(2+(@)^2)",
        "sqrt(1+(@)^2)",
        "sin(atan(@))",
        "cos(tanh(@))",
        "tan(tanh(@))",
        "(sinh(atan(@))/cosh(atan(#)))",
    ];
    nested(&LEAVES, &PATTERNS)
}

/// With and without brackets, so that the order of the signs matters. Some have no value.
pub fn loosely_written() -> impl Strategy<Value = String> {
    const PATTERNS: [&str; 14] = [
        "@ + #",
        "@-#",
        "@*#",
        "@ / #",
        "@^#",
        "-@",
        "+@",
        "(@)",
        "[@]",
        "(@)**(#)",
        "((@)²)",
        "np.exp(@)",
        "max(@, #)",
        "pow(@,#)",
    ];
    nested(&LEAVES, &PATTERNS)
}

/// Pieces of formulas, of other languages and of markup, in any order.
pub fn scraps() -> impl Strategy<Value = String> {
    const SCRAPS: &str = "x r r12 r_ i j s a e 1 0 2.5 1e 1e400 . , ; = + - * / ^ ** ( ( ) ) [ } < != \
        _{ ² ⁻ ₁ α √ ½ exp( Exp( f( sum( sum(i, prod(i<j, det(up, pow( max( np. s= f(u)= <b> & \" \u{202e}";
    let scraps = Vec::from_iter(SCRAPS.split(' ').chain([" "]));
    prop::collection::vec(select(scraps), 0..9).prop_map(|scraps| scraps.concat())
}
