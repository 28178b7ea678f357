use qmc_formula::{Compiled, FormulaError, Formulas, Particles, Tape};

pub const ONE_IN_3D: Particles = Particles { count: 1, dim: 3, up: 1 };
pub const THREE_IN_2D: Particles = Particles { count: 3, dim: 2, up: 2 };

pub fn compile(particles: Particles, psi: &str, define: &str) -> Result<Compiled, FormulaError> {
    Formulas::parse("0", psi, define)?.compile(particles)
}

/// The outputs of one of the wavefunction's tapes.
pub fn run(compiled: &Compiled, tape: &Tape, parameters: &[f64], coordinates: &[f64]) -> Vec<f64> {
    let wavefunction = &compiled.wavefunction;
    let mut slots = wavefunction.slots.initial(parameters);
    wavefunction.place_one(coordinates, &mut slots);
    tape.run(&mut slots)
}

pub fn psi(compiled: &Compiled, parameters: &[f64], coordinates: &[f64]) -> f64 {
    let [log, sign] = run(compiled, &compiled.wavefunction.amplitude, parameters, coordinates)[..]
    else {
        panic!("an amplitude is a logarithm and a sign")
    };
    sign * log.exp()
}
