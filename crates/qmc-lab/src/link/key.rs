//! The keys that describe a run, and a small map over them.

macro_rules! keys {
    ($($key:ident $name:literal),* $(,)?) => {
        /// A key of the parameter table. Canonical links list them in this order.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Key { $($key),* }

        impl Key {
            pub const ALL: &[Key] = &[$(Key::$key),*];

            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }
        }
    };
}

keys! {
    System "system", N "n", Dim "dim", Z "z", Omega "omega", OmegaY "omega_y", Coulomb "coulomb",
    A "a", Gamma "gamma", Tau "tau", Slices "slices",
    Jastrow "jastrow", Kappa "kappa", Alpha "alpha", Beta "beta", Coefficients "coefficients",
    Method "method", Optimize "optimize", Iterations "iterations", Rate "rate", Fix "fix",
    Sampler "sampler", Moves "moves", Step "step", Dt "dt", Feedback "feedback",
    Laplacian "laplacian", Force "force",
    Walkers "walkers", Steps "steps", Warmup "warmup", Window "window", Seed "seed",
}

impl Key {
    pub fn named(name: &str) -> Option<Key> {
        Key::ALL.iter().copied().find(|key| key.name() == name)
    }

    /// Whether a canonical link leaves it out at its default. The canonical links of release 1
    /// never change, so that holds for every key that they did not have.
    pub fn is_optional(self) -> bool {
        matches!(self, Key::Feedback | Key::Window)
    }

    /// Whether it is a single number of the trial function, which an optimiser could vary.
    pub fn is_trial_parameter(self) -> bool {
        matches!(self, Key::Kappa | Key::Alpha | Key::Beta)
    }
}

/// At most one `T` for each key.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct KeyMap<T>([Option<T>; Key::ALL.len()]);

impl<T> Default for KeyMap<T> {
    fn default() -> Self {
        Self(std::array::from_fn(|_| None))
    }
}

impl<T> KeyMap<T> {
    pub fn get(&self, key: Key) -> Option<&T> {
        self.0[key as usize].as_ref()
    }

    pub fn has(&self, key: Key) -> bool {
        self.get(key).is_some()
    }

    pub fn set(&mut self, key: Key, value: T) {
        self.0[key as usize] = Some(value);
    }

    pub fn remove(&mut self, key: Key) -> Option<T> {
        self.0[key as usize].take()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (Key, &T)> {
        Key::ALL.iter().filter_map(|&key| Some((key, self.get(key)?)))
    }
}
