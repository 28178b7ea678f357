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
    pub(crate) is_abbreviated: bool,
}

impl UnitSystem {
    /// Hartree's: ħ, the electron's mass and charge, and 4πε₀ are 1.
    pub const ATOMIC: Self = Self::named("Ha", "bohr", "1/bohr", "1/Ha");
    /// ħ, the mass and the trap's frequency ω are 1.
    pub const TRAP: Self = Self::named("ħω", "trap lengths", "1/trap length", "1/ω");
    /// Hartree's too, which the path integral's results have always called `a.u.`, and must go on to.
    pub const ATOMIC_ABBREVIATED: Self = Self { is_abbreviated: true, ..Self::ATOMIC };
    /// For a text that speaks of every system.
    pub(crate) const UNSTATED: Self = Self::named("", "", "", "");
    /// What a result holds in place of each symbol of [`Self::ATOMIC_ABBREVIATED`].
    pub const ABBREVIATION: &str = "a.u.";

    const fn named(
        energy: &'static str,
        length: &'static str,
        inverse_length: &'static str,
        time: &'static str,
    ) -> Self {
        Self { energy, length, inverse_length, time, is_abbreviated: false }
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
