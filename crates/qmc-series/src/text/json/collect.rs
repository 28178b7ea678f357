//! Sorts the numbers of a JSON text by their keys, without building its tree.

use crate::{SeriesError, columns::MOST_COLUMNS};
use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};
use std::{collections::BTreeMap, fmt};

/// Whatever stands under one path of keys, such as `Energy.Mean`.
pub(super) struct Numbers {
    pub path: String,
    /// NaN for anything that is not a number, so that a gap is noticed.
    pub values: Vec<f64>,
    /// The length of the lists, if the values stand in a list of lists.
    pub inner_length: Option<usize>,
}

/// The columns in the order of the file, and whether the text is whole.
pub(super) fn collect(text: String) -> Result<(Vec<Numbers>, bool), SeriesError> {
    let standard = with_nulls(text);
    // A number with which a file breaks off may have lost digits.
    let text = standard.trim_end_matches(|c: char| c.is_ascii_digit() || ".eE+-".contains(c));
    let mut collector = Collector::default();
    let mut reader = serde_json::Deserializer::from_str(text);
    // The reader has reached its end only after the last of several objects.
    while reader.end().is_err() {
        match (&mut collector).deserialize(&mut reader) {
            Ok(()) => {}
            Err(error) if error.is_eof() => return Ok((collector.found, false)),
            Err(error) => {
                let cause = error.to_string();
                let cause = cause.split(" at line").next().unwrap_or_default();
                let fault = format!("the JSON cannot be read: {cause}.");
                return Err(SeriesError::at(error.line() as u64, fault));
            }
        }
    }
    Ok((collector.found, true))
}

/// Python writes `NaN` and `Infinity`, which JSON lacks.
fn with_nulls(mut text: String) -> String {
    for word in ["-Infinity", "Infinity", "NaN"] {
        if text.contains(word) {
            text = text.replace(word, "null");
        }
    }
    text
}

#[derive(Default)]
struct Collector {
    found: Vec<Numbers>,
    places: BTreeMap<String, usize>,
    path: String,
    /// How many lists have opened since the last key.
    lists: usize,
}

impl Collector {
    fn add<E: de::Error>(&mut self, value: f64) -> Result<(), E> {
        if let Some(&place) = self.places.get(&self.path) {
            self.found[place].values.push(value);
        } else if self.found.len() == MOST_COLUMNS {
            return Err(E::custom(format_args!("it has over {MOST_COLUMNS} different keys")));
        } else {
            self.places.insert(self.path.clone(), self.found.len());
            self.found.push(Numbers {
                path: self.path.clone(),
                values: vec![value],
                inner_length: None,
            });
        }
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for &mut Collector {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, reader: D) -> Result<(), D::Error> {
        reader.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for &mut Collector {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("JSON")
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<(), E> {
        self.add(value)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<(), E> {
        self.add(value as f64)
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<(), E> {
        self.add(value as f64)
    }

    fn visit_bool<E: de::Error>(self, _: bool) -> Result<(), E> {
        self.add(f64::NAN)
    }

    fn visit_str<E: de::Error>(self, _: &str) -> Result<(), E> {
        self.add(f64::NAN)
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        self.add(f64::NAN)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        let is_later = self.lists > 0 || self.places.contains_key(&self.path);
        let mut length = 0;
        self.lists += 1;
        while list.next_element_seed(&mut *self)?.is_some() {
            length += 1;
        }
        self.lists -= 1;
        if let Some(&place) = self.places.get(&self.path).filter(|_| is_later && length > 1) {
            self.found[place].inner_length.get_or_insert(length);
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<(), A::Error> {
        let (outer, lists) = (self.path.len(), std::mem::take(&mut self.lists));
        while let Some(key) = object.next_key::<String>()? {
            // Keys that long are data themselves, and would be copied into every path below.
            if outer + key.len() > 256 {
                object.next_value::<IgnoredAny>()?;
                continue;
            }
            self.path.extend([if outer > 0 { "." } else { "" }, &key]);
            object.next_value_seed(&mut *self)?;
            self.path.truncate(outer);
        }
        self.lists = lists;
        Ok(())
    }
}
