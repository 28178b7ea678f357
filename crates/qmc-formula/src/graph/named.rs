//! The functions that a formula can call by name, and powers, in terms of a graph's own few.

use super::Function::{Abs, Atan, Cos, Exp, Ln, Parity, Reciprocal, Sin, Sinh, Sqrt, Tanh};
use super::store::{Graph, Id, ONE};

/// The last two take two arguments or more, and the others one.
pub(crate) const FUNCTIONS: [&str; 13] =
    ["exp", "ln", "sqrt", "abs", "sin", "cos", "tan", "atan", "sinh", "cosh", "tanh", "min", "max"];

/// Up to this size, a whole or half exponent is computed by multiplying.
const LARGEST_MULTIPLIED: f64 = 64.0;

impl Graph {
    /// None unless it is one of [`FUNCTIONS`], with the right number of arguments.
    pub fn call(&mut self, name: &str, arguments: &[Id]) -> Option<Id> {
        let (function, x) = match (name, arguments) {
            ("min" | "max", [first, others @ ..]) if !others.is_empty() => {
                return Some(others.iter().fold(*first, |a, &b| {
                    let excess = self.sub(a, b);
                    let (yes, no) = if name == "max" { (a, b) } else { (b, a) };
                    self.if_positive(excess, yes, no)
                }));
            }
            ("tan", &[x]) => {
                let [sine, cosine] = [Sin, Cos].map(|function| self.apply(function, x));
                return Some(self.div(sine, cosine));
            }
            ("cosh", &[x]) => return Some(self.cosh(x)),
            ("exp", &[x]) => (Exp, x),
            ("ln", &[x]) => (Ln, x),
            ("sqrt", &[x]) => (Sqrt, x),
            ("abs", &[x]) => (Abs, x),
            ("sin", &[x]) => (Sin, x),
            ("cos", &[x]) => (Cos, x),
            ("atan", &[x]) => (Atan, x),
            ("sinh", &[x]) => (Sinh, x),
            ("tanh", &[x]) => (Tanh, x),
            _ => return None,
        };
        Some(self.apply(function, x))
    }

    pub fn cosh(&mut self, x: Id) -> Id {
        let rising = self.apply(Exp, x);
        let falling = self.apply(Reciprocal, rising);
        let sum = self.add(rising, falling);
        self.scale(0.5, sum)
    }

    pub fn power(&mut self, base: Id, exponent: Id) -> Id {
        let is_multiplied = |n: f64| n.abs() <= LARGEST_MULTIPLIED && (2.0 * n) % 1.0 == 0.0;
        match (self.value(base), self.value(exponent)) {
            (Some(base), Some(exponent)) => self.constant(libm::pow(base, exponent)),
            (_, Some(n)) if is_multiplied(n) && n % 1.0 == 0.0 => self.whole_power(base, n as i64),
            (_, Some(n)) if is_multiplied(n) => {
                let root = self.apply(Sqrt, base);
                self.whole_power(root, (2.0 * n) as i64)
            }
            _ => {
                // A parameter may turn out to be whole, and then a negative base has a power too.
                let size = self.apply(Abs, base);
                let log = self.apply(Ln, size);
                let log_power = self.mul(exponent, log);
                let power = self.apply(Exp, log_power);
                if size == base {
                    return power;
                }
                let (below_zero, parity) = (self.neg(base), self.apply(Parity, exponent));
                let sign = self.if_positive(below_zero, parity, ONE);
                self.mul(sign, power)
            }
        }
    }
}
