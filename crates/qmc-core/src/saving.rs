//! States as bytes.
//!
//! A simulation saves a *record*: CBOR (RFC 8949), in which every field has its name. So a later
//! version can add fields, give them defaults, and still read it. Jobs pass only between copies of
//! one program, and take the shorter form of `postcard`, which has no names.

use crate::Error;
use alloc::vec::Vec;
use core::convert::Infallible;
use serde::{Deserialize, Serialize};

/// Takes bytes piece by piece.
pub type Sink<'a> = &'a mut dyn FnMut(&[u8]);

struct Pieces<'a>(Sink<'a>);

impl minicbor::encode::Write for Pieces<'_> {
    type Error = Infallible;

    fn write_all(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        (self.0)(bytes);
        Ok(())
    }
}

/// Writes a record.
pub fn write(record: &impl Serialize, sink: Sink) {
    let mut serializer = minicbor_serde::Serializer::new(Pieces(sink));
    record.serialize(&mut serializer).expect("records hold only numbers, text and lists");
}

/// Reads the record at the start of `bytes`, and leaves what follows it.
pub fn read<'a, T: Deserialize<'a>>(bytes: &mut &'a [u8]) -> Result<T, Error> {
    let mut deserializer = minicbor_serde::Deserializer::new(bytes);
    let record = T::deserialize(&mut deserializer).map_err(|_| Error::Checkpoint)?;
    *bytes = &bytes[deserializer.decoder().position()..];
    Ok(record)
}

/// The number of bytes that `write` writes.
pub fn length(write: &dyn Fn(Sink)) -> usize {
    let mut length = 0;
    write(&mut |piece| length += piece.len());
    length
}

/// What `write` writes, in a list with no room to spare.
pub fn collect(write: &dyn Fn(Sink)) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(length(write));
    write(&mut |piece| bytes.extend_from_slice(piece));
    bytes
}

pub(crate) fn encode_job(job: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(job).expect("jobs hold only numbers and lists of known length")
}

pub(crate) fn decode_job<'a, T: Deserialize<'a>>(saved: &'a [u8]) -> Result<T, Error> {
    postcard::from_bytes(saved).map_err(|_| Error::Checkpoint)
}
