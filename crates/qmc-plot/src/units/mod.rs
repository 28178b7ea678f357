//! The units in which a result is shown. They never change a run, its link or its JSON.

mod convert;

pub(crate) use convert::{shown, shown_run};

use qmc_lab::keys::UnitSystem;
use qmc_lab::labels::is_dot;
use serde::{Deserialize, Serialize};

/// CODATA 2018.
const HARTREE_IN_EV: f64 = 27.211_386_245_988;
const BOHR_IN_NM: f64 = 0.052_917_721_090_3;
/// In GaAs: the effective mass of an electron over its free one, and the relative permittivity.
/// An energy scales as m/ε², and a length as ε/m.
const MASS: f64 = 0.067;
const PERMITTIVITY: f64 = 12.4;

/// What a reader can ask for. A system that does not offer it is shown in its own units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum UnitChoice {
    /// Hartree and bohr, or those of the trap.
    #[default]
    Own,
    /// Electronvolts for energies.
    Ev,
    /// meV and nm, for a dot in gallium arsenide.
    Gaas,
}

/// The units of one choice.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ShownUnits {
    /// Which it is.
    pub choice: UnitChoice,
    /// Its name in a list.
    pub label: &'static str,
    /// For energies.
    pub energy: ShownUnit,
    /// For lengths.
    pub length: ShownUnit,
    /// The symbol for imaginary time, which is never converted.
    pub time: &'static str,
}

/// One unit.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct ShownUnit {
    /// Such as `meV`.
    pub symbol: &'static str,
    /// How many of it make one of the run's units.
    pub factor: f64,
}

impl ShownUnits {
    /// The choices for a system, with its own units first.
    pub fn offered(system: &str) -> Vec<Self> {
        let unit = |symbol, factor| ShownUnit { symbol, factor };
        let UnitSystem { energy, length, time, .. } = qmc_lab::labels::units(system);
        let (energy, length) = (unit(energy, 1.0), unit(length, 1.0));
        let own = Self { choice: UnitChoice::Own, label: "hartree", energy, length, time };
        if energy.symbol != UnitSystem::ATOMIC.energy {
            return vec![Self { label: energy.symbol, ..own }];
        }
        let electronvolts =
            Self { choice: UnitChoice::Ev, label: "eV", energy: unit("eV", HARTREE_IN_EV), ..own };
        let gallium_arsenide = Self {
            choice: UnitChoice::Gaas,
            label: "GaAs: meV, nm",
            energy: unit("meV", 1e3 * HARTREE_IN_EV * MASS / (PERMITTIVITY * PERMITTIVITY)),
            length: unit("nm", BOHR_IN_NM * PERMITTIVITY / MASS),
            time,
        };
        [own, electronvolts].into_iter().chain(is_dot(system).then_some(gallium_arsenide)).collect()
    }

    fn of(system: &str, choice: UnitChoice) -> Self {
        let offered = Self::offered(system);
        *offered.iter().find(|units| units.choice == choice).unwrap_or(&offered[0])
    }
}
