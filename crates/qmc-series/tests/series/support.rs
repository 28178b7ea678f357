use proptest::test_runner::{Config, RngSeed};
use qmc_series::{SeriesError, SeriesOptions, SeriesReader, SeriesReport};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn read_with(bytes: &[u8], options: SeriesOptions) -> Result<SeriesReport, SeriesError> {
    let mut reader = SeriesReader::new(options);
    reader.feed(bytes)?;
    reader.finish()
}

pub fn read(bytes: impl AsRef<[u8]>) -> Result<SeriesReport, SeriesError> {
    read_with(bytes.as_ref(), SeriesOptions::default())
}

pub fn options(set: impl FnOnce(&mut SeriesOptions)) -> SeriesOptions {
    let mut options = SeriesOptions::default();
    set(&mut options);
    options
}

pub fn codes(report: &SeriesReport) -> Vec<&str> {
    report.warnings.iter().map(|warning| warning.code.as_str()).collect()
}

/// x' = ρ x + noise, with unit variance and the autocorrelation time (1 + ρ) / (1 − ρ).
pub fn ar1(count: usize, rho: f64, seed: u64) -> Vec<f64> {
    let mut state = seed;
    let mut uniform = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 11) as f64 / (1u64 << 53) as f64
    };
    let mut normal = || (0..12).map(|_| uniform()).sum::<f64>() - 6.0;
    let mut value = normal();
    let step = |_| {
        value = rho * value + (1.0 - rho * rho).sqrt() * normal();
        value
    };
    (0..count).map(step).collect()
}

/// Helium-like energies that six decimals hold exactly.
pub fn energies(count: usize) -> Vec<f64> {
    ar1(count, 0.5, 1).iter().map(|noise| (-2.9e6 + 3e5 * noise).round() / 1e6).collect()
}

/// One piece of text for each value and its index.
pub fn rows(values: &[f64], row: impl Fn(usize, f64) -> String) -> String {
    values.iter().enumerate().map(|(index, &value)| row(index, value)).collect()
}

pub fn doubles(values: &[f64]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

pub fn npy(descr: &str, fortran_order: bool, shape: &str, data: &[u8]) -> Vec<u8> {
    let order = if fortran_order { "True" } else { "False" };
    let header = format!("{{'descr': '{descr}', 'fortran_order': {order}, 'shape': ({shape}), }}");
    [b"\x93NUMPY\x01\x00\x76\x00", format!("{header:117}\n").as_bytes(), data].concat()
}

pub fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}
