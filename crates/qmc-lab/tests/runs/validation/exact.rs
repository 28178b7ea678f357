//! What a run must converge to, from closed forms and quadrature that share no code with it.

use super::quadrature;
use qmc_lab::Link;
use qmc_lab::report::{Estimate, Report};
use std::collections::BTreeMap;
use std::f64::consts::PI;

/// Values by the names of the result: `energy`, or an observable.
pub type Values = Vec<(&'static str, f64)>;

/// All that is known of a run, at the parameters that it ended with. In DMC, these are
/// the mixed means, over ψ_T ψ₀.
pub fn values(report: &Report) -> Values {
    let link = Link::parse(&report.link).unwrap();
    let key = |name: &str| link.value(name).map(|text| text.parse::<f64>().unwrap());
    let is = |name: &str, word: &str| link.value(name).as_deref() == Some(word);
    let parameter = |name: &str| report.parameters.get(name).copied();
    let [n, dim, omega] = ["n", "dim", "omega"].map(|name| key(name).unwrap_or(1.0));
    let is_dmc = report.method == "dmc";

    match link.value("system").unwrap().as_str() {
        "oscillator" => {
            let omegas = Vec::from_iter([omega].into_iter().chain(key("omega_y")));
            assert!(is("ends", "fixed"));
            path(&omegas, key("tau").unwrap(), key("slices").unwrap())
        }
        "hydrogen" => hydrogen(parameter("kappa").unwrap(), is_dmc),
        "helium" if is_dmc => {
            // C. L. Pekeris's energies of H⁻, He and Li⁺, as later work has refined them.
            let energies = [-0.527_751_017, -2.903_724_377, -7.279_913_413];
            vec![("energy", energies[key("z").unwrap() as usize - 1])]
        }
        "helium" => {
            let [kappa, beta, alpha] =
                ["kappa", "beta", "alpha"].map(|name| parameter(name).unwrap_or(0.0));
            let [kinetic, per_charge, interaction, distance] =
                quadrature::helium_parts(kappa, beta, alpha);
            let parts = energies(kinetic, key("z").unwrap() * per_charge, interaction, -1.0);
            [parts, vec![("pair_distance", distance)]].concat()
        }
        "bosons" => {
            assert_eq!(key("a"), Some(0.0));
            let width = 2.0 * parameter("alpha").unwrap();
            let mut axes = vec![(1.0, width); dim as usize];
            if let Some(beta) = parameter("beta") {
                axes[2] = (key("gamma").unwrap(), width * beta);
            }
            ideal_gas(n, &axes, is_dmc)
        }
        _ if is("coulomb", "off") => {
            // Shell k holds k orbitals in a plane, and k (k + 1)/2 in space, for each spin.
            let orbitals = |k: usize| if dim == 2.0 { k } else { k * (k + 1) / 2 };
            let levels = (1..).flat_map(|k| vec![(k - 1) as f64 + dim / 2.0; 2 * orbitals(k)]);
            let quanta: f64 = levels.take(n as usize).sum();
            // The determinants only scale, so each quantum behaves as two axes of an ideal gas.
            let axis = (omega, parameter("alpha").unwrap() * omega);
            let mut values = ideal_gas(2.0 * quanta, &[axis], is_dmc);
            values.retain(|(name, _)| !matches!(*name, "radius" | "pair_distance"));
            values
        }
        _ => {
            assert_eq!(n, 2.0);
            let [kinetic, external, interaction, distance] = quadrature::dot_parts(
                dim,
                omega,
                parameter("alpha").unwrap(),
                parameter("beta"),
                is_dmc,
            );
            [energies(kinetic, external, interaction, 2.0), vec![("pair_distance", distance)]]
                .concat()
        }
    }
}

/// `degree` is that of the external potential.
fn energies(kinetic: f64, external: f64, interaction: f64, degree: f64) -> Values {
    vec![
        ("energy", kinetic + external + interaction),
        ("kinetic", kinetic),
        ("external", external),
        ("interaction", interaction),
        ("kinetic_over_potential", kinetic / (external + interaction)),
        ("virial", 2.0 * kinetic - degree * external + interaction),
    ]
}

/// The density is exp(−2 decay r), and the local kinetic energy κ/r − κ²/2.
fn hydrogen(kappa: f64, is_dmc: bool) -> Values {
    let decay = if is_dmc { (kappa + 1.0) / 2.0 } else { kappa };
    let parts = energies(kappa * decay - kappa * kappa / 2.0, -decay, 0.0, -1.0);
    [parts, vec![("radius", 1.5 / decay)]].concat()
}

/// Each axis has a frequency ω, and the trial function exp(−k x²/2).
fn ideal_gas(particles: f64, axes: &[(f64, f64)], is_dmc: bool) -> Values {
    let variance = |&(omega, k): &(f64, f64)| 1.0 / (k + if is_dmc { omega } else { k });
    let total = |term: &dyn Fn(f64, f64, f64) -> f64| -> f64 {
        axes.iter().map(|axis| particles * term(axis.0, axis.1, variance(axis))).sum()
    };
    let kinetic = total(&|_, k, variance| k / 2.0 - k * k * variance / 2.0);
    let external = total(&|omega, _, variance| omega * omega * variance / 2.0);
    let mut values = energies(kinetic, external, 0.0, 2.0);
    if axes.iter().all(|axis| variance(axis) == variance(&axes[0])) {
        let radius = [2.0 / PI, PI / 2.0, 8.0 / PI][axes.len() - 1] * variance(&axes[0]);
        values.push(("radius", radius.sqrt()));
        values.extend((particles > 1.0).then(|| ("pair_distance", (2.0 * radius).sqrt())));
    }
    values
}

/// The action is diagonal in the sine modes of a path with fixed ends.
fn path(omegas: &[f64], tau: f64, slices: f64) -> Values {
    let dt = tau / slices;
    let (mut kinetic, mut external, mut squares) = (0.0, 0.0, Vec::new());
    for omega in omegas {
        let mut square = 0.0;
        kinetic += 0.5 / dt;
        for mode in 1..slices as usize {
            let (sine, cosine) = (0.5 * PI * mode as f64 / slices).sin_cos();
            let (velocity, potential) = ((2.0 * sine / dt).powi(2), (omega * cosine).powi(2));
            let variance = 1.0 / (dt * (velocity + potential));
            kinetic -= 0.5 * velocity * variance / slices;
            external += 0.5 * potential * variance / slices;
            square += variance / (slices - 1.0);
        }
        squares.push(square);
    }
    let mut values = energies(kinetic, external, 0.0, 2.0);
    values.retain(|(name, _)| !matches!(*name, "interaction" | "virial"));
    values.push(("virial", 0.0));
    values.extend(["x2", "y2"].into_iter().zip(squares));
    values
}

/// The means in the ground state itself, which DMC's pure estimators must give.
pub fn pure_values(report: &Report) -> Values {
    let link = Link::parse(&report.link).unwrap();
    let is = |name: &str, word: &str| link.value(name).as_deref() == Some(word);
    let energy = values(report)[0].1;
    let mut known = vec![("virial", 0.0)];
    if is("system", "helium") {
        known.push(("kinetic", -energy));
        // G. W. F. Drake's.
        let of_helium =
            [("interaction", 0.945_818), ("pair_distance", 1.422_070), ("radius", 0.929_472)];
        known.extend(of_helium.into_iter().filter(|_| is("z", "2")));
    } else if is("system", "hydrogen") {
        known.extend([("kinetic", 0.5), ("radius", 1.5)]);
    } else if is("system", "bosons") || is("coulomb", "off") {
        known.push(("external", energy / 2.0));
    } else if is("dim", "2") {
        // From M. Taut's function.
        known.extend([("interaction", 0.818_400_7), ("pair_distance", 1.636_801)]);
    }
    known
}

/// The quantity that lies furthest from its exact value, and its distance in errors.
pub fn worst_miss(report: &Report) -> (&'static str, f64) {
    let miss = |observables: &BTreeMap<_, _>, (name, exact): (&'static str, f64)| {
        // A population that dies in the warm-up leaves only a rough energy.
        let found: Estimate = *observables.get(name).unwrap_or(&report.energy);
        // The quadratures, and the numeric Laplacian, are good to about this.
        let error = found.error.hypot(1e-7 * exact.abs().max(report.energy.mean.abs()));
        (name, (found.mean - exact).abs() / error)
    };
    let (sampled, pure) = match report.dmc.as_ref().filter(|_| !report.is_mixed()) {
        Some(dmc) => (&dmc.mixed_observables, pure_values(report)),
        None => (&report.observables, Vec::new()),
    };
    let of_pure = pure.into_iter().map(|known| miss(&report.observables, known));
    let misses = values(report).into_iter().map(|known| miss(sampled, known)).chain(of_pure);
    misses.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap()
}

#[test]
fn the_formulas_give_the_tabulated_values() {
    let mut compared = 0;
    for row in super::sampling::expectations() {
        let is_known = row.how != "independent Monte Carlo";
        let report = crate::run(&format!("{}&walkers=1&warmup=0&steps=1", row.link));
        let values = if is_known { values(&report) } else { Vec::new() };
        if let Some((_, value)) = values.iter().find(|(name, _)| *name == row.quantity) {
            let tolerance = 4.0 * row.error + 2e-7 * value.abs().max(1.0);
            assert!(
                (value - row.value).abs() < tolerance,
                "{} {}: {value}",
                row.link,
                row.quantity
            );
            compared += 1;
        }
    }
    assert!(compared >= 40, "{compared}");
}
