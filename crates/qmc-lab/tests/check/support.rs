use proptest::test_runner::{Config, RngSeed};
use qmc_lab::{Link, probe::Probe};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn probe(link: &str) -> Probe {
    Probe::new(&Link::parse(link).unwrap()).unwrap()
}
