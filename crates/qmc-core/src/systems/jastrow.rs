use crate::slater_jastrow::{Flex, FlexScales};
use crate::{Error, Parameter, Spins};
use alloc::vec::Vec;
use core::ops::RangeInclusive;

/// The correlation factor of electrons.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Jastrow {
    /// No correlation.
    None,
    /// exp Σ a r_ij / (1 + b r_ij)
    #[default]
    Pade,
    /// The Padé form times a polynomial in scaled distances, with these coefficients.
    /// They are the parameters `c1`, `c2`, …; an empty list stands for zeros.
    Flex(Vec<f64>),
    /// For dots: the Padé form times a flexible factor, with the determinants taken at shifted
    /// positions. Its 71 coefficients are named as those of `Flex`. It is fastest with
    /// [`Moves::All`](crate::Moves::All).
    Backflow(Vec<f64>),
}

impl Jastrow {
    /// The range of each coefficient of [`Jastrow::Flex`].
    pub const COEFFICIENT: RangeInclusive<f64> = Flex::COEFFICIENT;

    pub(super) fn flex(&self, spins: Spins, scales: FlexScales) -> Result<Option<Flex>, Error> {
        match self {
            Self::Flex(coefficients) => Flex::new(spins, scales, coefficients).map(Some),
            Self::Backflow(_) => Err(Error::invalid("jastrow", "Only a dot has backflow.")),
            _ => Ok(None),
        }
    }
}

/// The parameters `c1`, `c2`, ….
pub(super) fn flex_parameters(flex: Option<&Flex>) -> impl Iterator<Item = Parameter> {
    (1..)
        .zip(flex.into_iter().flat_map(Flex::coefficients))
        .map(|(number, &value)| Parameter::coefficient(number, value, Jastrow::COEFFICIENT))
}
