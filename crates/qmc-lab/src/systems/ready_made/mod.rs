//! The systems that are data files in the crate's folder `systems`. They run as typed formulas do.

mod catalogue;
mod rows;
mod tables;

use super::compiled;
use super::data_file::{self, SystemFile};
use super::twin::Twin;
use super::{About, Bond, Formula, Known, LevelDiagram, Pace, Physics, Picture};
use super::{RunFacts, SystemDefinition, WalkerKind};
use crate::keys::{Key, Method, UnitSystem, Values, number};
use crate::report::{Nucleus, Warning};
use crate::typed::Texts;
use catalogue::FILES;
use qmc_core::{Error, Typed};
use qmc_formula::Particles;
use std::sync::LazyLock;

pub(super) struct FromFile {
    file: &'static SystemFile,
    about: About,
}

pub(super) static ALL: LazyLock<Vec<FromFile>> = LazyLock::new(|| {
    FILES.iter().map(|(name, file)| FromFile { file, about: about(name, file) }).collect()
});

fn about(name: &'static str, file: &'static SystemFile) -> About {
    let dmc_step = file.pace.dmc_step.map_or(compiled::DMC_STEP, |step| number::write(step).leak());
    let data_file::Picture { lines, dots, nuclei } = &file.picture;
    About {
        name,
        label: &file.label,
        help: &file.help,
        shelf: file.shelf,
        picture: Picture { lines, dots, nuclei },
        showcase: "",
        kind: match file.paths {
            true => WalkerKind::WavefunctionOrPath { dmc_step },
            false => WalkerKind::Wavefunction { dmc_step, normalisation: Some(NORMALISATION) },
        },
        units: UnitSystem::ATOMIC,
        bond: file.bond.as_ref().map(|it| Bond { key: Key::new(&it.key), separated: it.separated }),
        rows: rows::of_file(file).leak(),
    }
}

const NORMALISATION: &str =
    "ψ is not normalised. It is just as it stands under “Edit the formulas”, with no prefactor.";

impl FromFile {
    fn bond_length(&self, values: &Values) -> Option<f64> {
        values.number(self.about.bond?.key)
    }

    /// Tells the core what the formulas cannot: the parameters' ranges, and where to look.
    fn complete(&self, typed: &mut Typed, values: &Values) {
        let variational = &typed.compiled.parameters[typed.compiled.constants..];
        let range = |name: &String| {
            let parameter = self.file.parameter.iter().find(|parameter| parameter.key == *name);
            parameter.map_or(Typed::PARAMETER, |it| it.range[0]..=it.range[1])
        };
        typed.ranges = variational.iter().map(range).collect();
        let length = self.bond_length(values);
        typed.cloud.extent = self.file.extent.map(|extent| extent + length.unwrap_or(0.0) / 2.0);
        typed.cloud.lies_along_x = self.file.elongated || length.is_some();
    }
}

impl SystemDefinition for FromFile {
    fn about(&self) -> &About {
        &self.about
    }

    fn title(&self, _: &Values) -> String {
        self.file.title.clone()
    }

    fn formulas(&self, values: &Values) -> [Formula; 2] {
        let terms = |shown: &'static [[String; 2]]| {
            Vec::from_iter(shown.iter().map(|[term, help]| (term.as_str(), help.as_str())))
        };
        let trial =
            if values.method() == Method::Pimc { &[][..] } else { &self.file.trial(values).shown };
        [Formula::hamiltonian(&terms(&self.file.shown)), Formula::trial(&terms(trial))]
    }

    fn physics(&self, values: &Values) -> Result<Physics, Error> {
        compiled::physics(&self.file.checked_setup(values)?, values, &|it| {
            self.complete(it, values)
        })
    }

    fn pace(&self, values: &Values) -> Pace {
        let (found, given) = (compiled::pace(SystemFile::setup(values), values), &self.file.pace);
        Pace {
            dmc_step: given.dmc_step.unwrap_or(found.dmc_step),
            longest_dmc_step: given.longest_dmc_step.unwrap_or(found.longest_dmc_step),
            decay_time: given.settling_time.map_or(found.decay_time, |time| time * found.frequency),
            fewest_dmc_walkers: given.dmc_walkers.unwrap_or(found.fewest_dmc_walkers),
            ..found
        }
    }

    fn known(&self, values: &Values) -> Known {
        let file = self.file;
        let listed = |table: &Option<_>| tables::energy(file, table.as_ref()?, values);
        let solved = match file.reference.is_none().then(|| SystemFile::setup(values)).flatten() {
            Some(setup) if values.method() != Method::Pimc && self.file.trial(values).excited => {
                Known { reference: setup.first_excited(), ..Known::default() }
            }
            Some(setup) => compiled::known(setup, values),
            None => Known { reference: listed(&file.reference), ..Known::default() },
        };
        let scale = self.bond_length(values).unwrap_or(1.0);
        let nucleus = |it: &'static data_file::Nucleus| Nucleus {
            symbol: it.symbol.clone(),
            charge: it.charge,
            x: scale * it.x,
        };
        Known {
            hartree_fock: listed(&file.hartree_fock),
            without_repulsion: file.without_repulsion,
            nuclear_charge: if let [alone] = &file.nuclei[..] { Some(alone.charge) } else { None },
            nuclei: file.nuclei.iter().map(nucleus).collect(),
            is_elongated: file.elongated || file.bond.is_some(),
            ..solved
        }
    }

    fn warnings(&self, run: &mut RunFacts) -> Vec<Warning> {
        SystemFile::setup(run.values).map_or_else(Vec::new, |setup| compiled::warnings(&setup, run))
    }

    fn typed_twin(&self, values: &Values) -> Option<Vec<(String, String)>> {
        let Texts { potential, psi, define, particles: Particles { count, dim, up } } =
            self.file.texts(values);
        let mut twin = Twin::new(count, dim, &potential).with("psi", psi);
        if up != count.div_ceil(2) {
            twin = twin.with("up", up);
        }
        if !define.is_empty() {
            twin = twin.with("define", define);
        }
        let numbers = self.file.numbers(values).into_iter();
        let twin = numbers.fold(twin, |twin, (name, value)| twin.with_number(&name, value));
        twin.with_values(values, &[Key::TAU, Key::SLICES]).keys()
    }

    fn levels(&self, _: &Values) -> Option<LevelDiagram> {
        None
    }
}
