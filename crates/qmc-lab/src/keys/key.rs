//! The name of a setting, and a small map over such names.

use qmc_formula::Source;
use qmc_formula::limits::LONGEST_NAME;
use std::fmt;

/// The order of the keys in a canonical link, which never changes. Keys that are not listed take
/// the place of the `*`, and the parameters of typed formulas that of the `$`, each in the order
/// of the alphabet.
#[rustfmt::skip]
const CANONICAL_ORDER: &[&str] = &[
    "system", "n", "dim", "up", "spin", "z", "omega", "omega_y", "coulomb", "a", "gamma", "tau", "slices",
    "jastrow", "kappa", "alpha", "beta", "coefficients", "*", "potential", "psi", "define", "$",
    "method", "optimize", "iterations", "rate", "fix",
    "sampler", "moves", "step", "dt", "feedback", "laplacian", "force",
    "walkers", "target_error", "steps", "effort", "extend", "warmup", "window", "seed",
];

const PARAMETER_RANK: u8 = rank_of("$").expect("the order has a place for parameters");

/// A key of a run. Keys sort as a canonical link lists them.
///
/// It holds its name in place, since a large scan copies and compares keys by the million.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    rank: u8,
    /// Filled up with zeros.
    name: [u8; LONGEST_NAME],
}

/// The keys of the methods, and those that several systems share.
impl Key {
    pub const SYSTEM: Key = Key::new("system");
    pub const N: Key = Key::new("n");
    pub const DIM: Key = Key::new("dim");
    pub const OMEGA: Key = Key::new("omega");
    pub const JASTROW: Key = Key::new("jastrow");
    pub const KAPPA: Key = Key::new("kappa");
    pub const ALPHA: Key = Key::new("alpha");
    pub const BETA: Key = Key::new("beta");
    pub const COEFFICIENTS: Key = Key::new("coefficients");
    pub const UP: Key = Key::new("up");
    pub const SPIN: Key = Key::new("spin");
    pub const TAU: Key = Key::new("tau");
    pub const SLICES: Key = Key::new("slices");
    pub const ENDS: Key = Key::new("ends");
    pub const POTENTIAL: Key = Key::new("potential");
    pub const PSI: Key = Key::new("psi");
    pub const DEFINE: Key = Key::new("define");
    pub const METHOD: Key = Key::new("method");
    pub const OPTIMIZE: Key = Key::new("optimize");
    pub const ITERATIONS: Key = Key::new("iterations");
    pub const RATE: Key = Key::new("rate");
    pub const FIX: Key = Key::new("fix");
    pub const SAMPLER: Key = Key::new("sampler");
    pub const MOVES: Key = Key::new("moves");
    pub const STEP: Key = Key::new("step");
    pub const DT: Key = Key::new("dt");
    pub const FEEDBACK: Key = Key::new("feedback");
    pub const LAPLACIAN: Key = Key::new("laplacian");
    pub const FORCE: Key = Key::new("force");
    pub const WALKERS: Key = Key::new("walkers");
    pub const STEPS: Key = Key::new("steps");
    pub const EFFORT: Key = Key::new("effort");
    pub const TARGET_ERROR: Key = Key::new("target_error");
    pub const EXTEND: Key = Key::new("extend");
    pub const WARMUP: Key = Key::new("warmup");
    pub const WINDOW: Key = Key::new("window");
    pub const SEED: Key = Key::new("seed");
}

impl Key {
    pub const fn new(text: &str) -> Key {
        let mut name = [0; LONGEST_NAME];
        name.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        match rank_of(text) {
            Some(rank) => Key { rank, name },
            None => Key { rank: rank_of("*").expect("the order has a place for other keys"), name },
        }
    }

    /// A parameter of typed formulas. It equals no other key, even one of the same name.
    pub(crate) fn parameter(name: &str) -> Option<Key> {
        let is_name = name.len() <= LONGEST_NAME
            && name.starts_with(|first: char| first.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        is_name.then(|| Key { rank: PARAMETER_RANK, ..Key::new(name) })
    }

    pub(crate) fn is_typed_parameter(self) -> bool {
        self.rank == PARAMETER_RANK
    }

    pub(crate) fn of_formula(source: Source) -> Key {
        match source {
            Source::Potential => Key::POTENTIAL,
            Source::Psi => Key::PSI,
            Source::Define => Key::DEFINE,
        }
    }

    pub fn name(&self) -> &str {
        let length = self.name.iter().position(|&byte| byte == 0).unwrap_or(LONGEST_NAME);
        str::from_utf8(&self.name[..length]).expect("it was made from text")
    }

    /// Whether a canonical link leaves it out at its default. A stored link keeps its text, so
    /// that holds for every key that was added to a system after its first release.
    pub(crate) fn is_optional(self) -> bool {
        matches!(
            self,
            Key::FEEDBACK
                | Key::WINDOW
                | Key::UP
                | Key::SPIN
                | Key::DEFINE
                | Key::EFFORT
                | Key::TARGET_ERROR
                | Key::EXTEND
        )
    }
}

const fn rank_of(name: &str) -> Option<u8> {
    let mut rank = 0;
    while rank < CANONICAL_ORDER.len() {
        // A constant function cannot yet compare texts with `==`.
        let (listed, name) = (CANONICAL_ORDER[rank].as_bytes(), name.as_bytes());
        let mut same = 0;
        while same < listed.len() && same < name.len() && listed[same] == name[same] {
            same += 1;
        }
        if same == listed.len() && same == name.len() {
            return Some(rank as u8);
        }
        rank += 1;
    }
    None
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// At most one `T` for each key, in the canonical order.
#[derive(Clone, Debug, PartialEq)]
pub struct KeyMap<T>(Vec<(Key, T)>);

impl<T> Default for KeyMap<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> KeyMap<T> {
    /// Where the key stands, or else where it would.
    fn place(&self, key: Key) -> Result<usize, usize> {
        let first = self.0.partition_point(|(other, _)| other.rank < key.rank);
        let equals = self.0[first..].iter().take_while(|(other, _)| other.rank == key.rank);
        match equals.clone().position(|&(other, _)| other == key) {
            Some(offset) => Ok(first + offset),
            None => Err(first + equals.filter(|&&(other, _)| other < key).count()),
        }
    }

    pub fn get(&self, key: Key) -> Option<&T> {
        self.place(key).ok().map(|place| &self.0[place].1)
    }

    /// The key of this name that it holds.
    pub(crate) fn key_named(&self, name: &str) -> Option<Key> {
        self.0.iter().map(|&(key, _)| key).find(|key| key.name() == name)
    }

    pub fn has(&self, key: Key) -> bool {
        self.place(key).is_ok()
    }

    pub(crate) fn set(&mut self, key: Key, value: T) {
        match self.place(key) {
            Ok(place) => self.0[place].1 = value,
            Err(place) => self.0.insert(place, (key, value)),
        }
    }

    pub(crate) fn remove(&mut self, key: Key) -> Option<T> {
        self.place(key).ok().map(|place| self.0.remove(place).1)
    }

    pub(crate) fn retain(&mut self, is_kept: impl Fn(Key) -> bool) {
        self.0.retain(|&(key, _)| is_kept(key));
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = (Key, &T)> {
        self.0.iter().map(|(key, value)| (*key, value))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn new_keys_stand_by_the_alphabet_between_the_systems_and_the_methods() {
        let mut map = KeyMap::default();
        for (turn, name) in ["seed", "zeta", "n", "mu", "beta", "depth", "mu"].iter().enumerate() {
            map.set(Key::new(name), turn);
        }
        let listed: Vec<_> = map.iter().map(|(key, turn)| format!("{key:?}={turn}")).collect();
        assert_eq!(listed, ["n=2", "beta=4", "depth=5", "mu=6", "zeta=1", "seed=0"]);
        assert_eq!([map.remove(Key::new("mu")), map.remove(Key::new("nu"))], [Some(6), None]);
    }
}
