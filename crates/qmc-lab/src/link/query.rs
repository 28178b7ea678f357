//! Sorts a link's pairs by what they are for, before any value is held against the table.

use super::spelling::Spelling;
use super::text::{self, SCAN_KEYS};
use crate::keys::limits::MAX_LENGTH;
use crate::keys::{Key, KeyMap, LinkError, enumerate, excerpt, number, suggestion};
use crate::table;

/// The link format. A link that names none has the newest.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Version(u64);

impl Version {
    pub const NEWEST: Self = Self(2);

    /// Version 1 knew no other ends for the oscillator's path, and had no key for them.
    fn implies_fixed_ends(self) -> bool {
        self.0 == 1
    }
}

impl Default for Version {
    fn default() -> Self {
        Self::NEWEST
    }
}

/// The keys that are in no row of the table.
const OTHER_KEYS: [&str; 8] = ["v", "scan", "scan2", "embed", "engine", "check", "energy", "error"];

/// What the sender of a link says that it gave.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Claim {
    /// The engine that ran it.
    pub engine: Option<u32>,
    /// The fingerprint.
    pub check: Option<String>,
    /// The energy.
    pub energy: Option<f64>,
    /// Its error.
    pub error: Option<f64>,
}

/// The text of the table keys that a link states.
pub(crate) type Given = KeyMap<String>;

/// A link's keys, each known and stated once.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Query {
    pub version: Version,
    pub given: Given,
    pub scans: [Option<String>; 2],
    pub claim: Claim,
    pub embed: bool,
}

impl Query {
    /// Gives the good keys, and the first fault.
    pub fn read(link: &str) -> (Query, Option<LinkError>) {
        let mut query = Query::default();
        let length = link.chars().count();
        if length > MAX_LENGTH {
            let message = format!("The link has {length} characters; the limit is {MAX_LENGTH}.");
            return (query, Some(LinkError { key: None, message }));
        }
        let pairs = text::pairs(link);
        let spelling = Spelling::of(&pairs);
        let pairs = Vec::from_iter(pairs.iter().map(|pair| spelling.settle(pair)));
        // A newer format may have keys that this one lacks, so its complaint comes first.
        let mut fault =
            pairs.iter().find(|(key, _)| key == "v").and_then(|(_, v)| version(v).err());
        for (index, (key, value)) in pairs.iter().enumerate() {
            let outcome = match pairs[..index].iter().find(|(earlier, _)| earlier == key) {
                Some((_, first)) => repeat(key, first, value),
                None => query.add(key, value, &spelling),
            };
            fault = fault.or(outcome.err());
        }
        let mut systems =
            query.given.get(Key::SYSTEM).into_iter().chain(query.scans.iter().flatten());
        let has_oscillator = systems.any(|it| it.split([':', ',']).any(|it| it == "oscillator"));
        if query.version.implies_fixed_ends() && has_oscillator && !query.given.has(Key::ENDS) {
            query.given.set(Key::ENDS, "fixed".into());
        }
        if let (Some(error), None) = (query.claim.error, query.claim.energy) {
            let message = format!(
                "error={} needs an energy beside it: the two state what a finished run gave. To \
                 ask for an error, use `target_error`.",
                number::write(error)
            );
            fault = fault.or(Some(LinkError::new("error", message)));
        }
        (query, fault)
    }

    fn add(&mut self, key: &str, value: &str, spelling: &Spelling) -> Result<(), LinkError> {
        let must_be = |allowed| LinkError::not_allowed(key, value, allowed);
        let finite = number::read(value).filter(|number| number.abs() < 1e100);
        match key {
            "v" => self.version = version(value)?,
            "scan" => self.scans[0] = Some(value.into()),
            "scan2" => self.scans[1] = Some(value.into()),
            "embed" if value == "0" || value == "1" => self.embed = value == "1",
            "embed" => return Err(must_be("0 or 1")),
            "engine" => {
                let engine = number::read_whole(value).and_then(|whole| whole.try_into().ok());
                self.claim.engine = Some(engine.ok_or_else(|| must_be("a whole number"))?);
            }
            "check" if value.len() == 12 && value.bytes().all(|b| b.is_ascii_hexdigit()) => {
                self.claim.check = Some(value.into());
            }
            "check" => return Err(must_be("a fingerprint of 12 hexadecimal digits")),
            "energy" => self.claim.energy = Some(finite.ok_or_else(|| must_be("a number"))?),
            "error" => {
                let error = finite.filter(|&error| error >= 0.0);
                self.claim.error = Some(error.ok_or_else(|| must_be("a number, 0 or more"))?);
            }
            _ => {
                let key = spelling.key(key).ok_or_else(|| unknown(key, value))?;
                self.given.set(key, value.into());
            }
        }
        Ok(())
    }

    /// Drops the key that is at fault, and tells whether it was there.
    pub fn remove_culprit(&mut self, error: &LinkError) -> bool {
        let name = error.key.as_deref().unwrap_or_default();
        match SCAN_KEYS.iter().position(|&scan| scan == name) {
            Some(axis) => self.scans[axis].take().is_some(),
            None => self.given.key_named(name).and_then(|key| self.given.remove(key)).is_some(),
        }
    }

    pub fn is_typed(&self) -> bool {
        self.given.get(Key::SYSTEM).is_some_and(|system| table::is_typed(system))
    }

    pub(super) fn spelling(&self) -> Spelling {
        if self.is_typed() {
            Spelling::of(&text::pairs(&self.write()))
        } else {
            Spelling::default()
        }
    }

    /// The table keys and scans as a query string.
    pub fn write(&self) -> String {
        let mut link = format!("v={}", self.version.0);
        let mut add = |key: &str, value| link.extend(["&", key, "=", &text::encode(value)]);
        let is_implied = |&(key, value): &(Key, &String)| {
            self.version.implies_fixed_ends() && key == Key::ENDS && value == "fixed"
        };
        self.given
            .iter()
            .filter(|it| !is_implied(it))
            .for_each(|(key, value)| add(key.name(), value));
        SCAN_KEYS.iter().zip(self.scans.iter().flatten()).for_each(|(key, scan)| add(key, scan));
        link
    }
}

fn version(text: &str) -> Result<Version, LinkError> {
    let Version(newest) = Version::NEWEST;
    match number::read_whole(text) {
        Some(newer) if newer > newest => Err(LinkError::new(
            "v",
            format!("v={newer} needs a newer version of QMC Lab: this one reads up to v={newest}."),
        )),
        Some(known @ 1..) => Ok(Version(known)),
        _ => Err(LinkError::not_allowed("v", text, &format!("from 1 to {newest}"))),
    }
}

fn repeat(key: &str, first: &str, second: &str) -> Result<(), LinkError> {
    let same = match (number::read_whole(first), number::read_whole(second)) {
        (None, None) => number::read(first).is_some_and(|x| Some(x) == number::read(second)),
        (first, second) => first == second,
    };
    if same || first == second {
        return Ok(());
    }
    let [name, first, second] = [key, first, second].map(excerpt);
    Err(LinkError::new(
        key,
        format!("{name} is given twice, as {first} and as {second}: keep one."),
    ))
}

fn unknown(key: &str, value: &str) -> LinkError {
    let names = || table::keys().iter().map(|key| key.name()).chain(OTHER_KEYS);
    let mut advice = suggestion(key, names());
    if advice.is_empty() && value.is_empty() {
        advice = " A link is made of key=value pairs, as in method=dmc&walkers=500.".into();
    } else if advice.is_empty() {
        advice = format!(" The keys are {}.", enumerate(names(), "and"));
    }
    let (name, value) = (excerpt(key), excerpt(value));
    let pair = if value.is_empty() { String::new() } else { format!(" (in {name}={value})") };
    LinkError::new(key, format!("`{name}`{pair} is not a key.{advice}"))
}
