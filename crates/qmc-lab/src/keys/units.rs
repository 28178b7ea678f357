//! The one table of units. Controls, the manual, results and charts all take theirs from it.

/// What a key measures.
#[derive(Clone, Copy)]
pub enum Unit {
    None,
    Energy,
    Length,
    InverseLength,
    Time,
    Sweeps,
}

/// The symbols of a system's units.
#[derive(Clone, Copy)]
pub struct UnitSystem {
    pub energy: &'static str,
    pub length: &'static str,
    pub inverse_length: &'static str,
    /// Of imaginary time.
    pub time: &'static str,
}

impl UnitSystem {
    /// Hartree's: ħ, the electron's mass and charge, and 4πε₀ are 1.
    pub const ATOMIC: Self =
        Self { energy: "Ha", length: "bohr", inverse_length: "1/bohr", time: "1/Ha" };
    /// ħ, the mass and the trap's frequency ω are 1.
    pub const TRAP: Self =
        Self {
            energy: "ħω", length: "trap lengths", inverse_length: "1/trap length", time: "1/ω"
        };
    /// ħ and the mass are 1, and nothing fixes the scale.
    pub const ARBITRARY: Self = Self::all("a.u.");
    /// For a text that speaks of every system.
    pub(crate) const UNSTATED: Self = Self::all("");

    const fn all(symbol: &'static str) -> Self {
        Self { energy: symbol, length: symbol, inverse_length: symbol, time: symbol }
    }

    pub(crate) fn symbol(&self, unit: Unit) -> &'static str {
        match unit {
            Unit::None => "",
            Unit::Energy => self.energy,
            Unit::Length => self.length,
            Unit::InverseLength => self.inverse_length,
            Unit::Time => self.time,
            Unit::Sweeps => "sweeps",
        }
    }
}
