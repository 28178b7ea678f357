/// The functions of one number that a graph is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Function {
    Negative,
    Reciprocal,
    Abs,
    /// −1 below zero, and else 1.
    Sign,
    /// (−1)^x, which is undefined unless x is whole.
    Parity,
    Sqrt,
    Exp,
    Ln,
    Sin,
    Cos,
    Atan,
    Sinh,
    Tanh,
}

impl Function {
    /// By `libm`, and so with the same bits everywhere.
    pub fn of(self, x: f64) -> f64 {
        match self {
            Self::Negative => -x,
            Self::Reciprocal => 1.0 / x,
            Self::Abs => x.abs(),
            Self::Sign => {
                if x < 0.0 {
                    -1.0
                } else {
                    1.0
                }
            }
            Self::Parity => libm::pow(-1.0, x),
            Self::Sqrt => libm::sqrt(x),
            Self::Exp => libm::exp(x),
            Self::Ln => libm::log(x),
            Self::Sin => libm::sin(x),
            Self::Cos => libm::cos(x),
            Self::Atan => libm::atan(x),
            Self::Sinh => libm::sinh(x),
            Self::Tanh => libm::tanh(x),
        }
    }

    /// Whether it takes so long that a value is worth keeping from move to move.
    pub(crate) fn is_slow(self) -> bool {
        !matches!(self, Self::Negative | Self::Abs | Self::Sign)
    }
}
