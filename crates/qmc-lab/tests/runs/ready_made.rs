//! The systems that are data files. A new file is tested here with no further line.

use crate::{outcome, run, scan};
use qmc_lab::link::{edit, form};
use qmc_lab::report::{Curve, Estimate};
use qmc_lab::{Link, Outcome};
use rayon::prelude::*;
use serde_json::{Value, json};

const BRIEF: &str = "walkers=32&warmup=50&steps=100";

fn form_of(link: &str) -> Value {
    json!(form(link))
}

/// A link for each trial function of each file.
pub fn every_trial() -> Vec<String> {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/systems")).unwrap();
    let mut links = Vec::new();
    for file in files {
        let link = format!("system={}", file.unwrap().path().file_stem().unwrap().display());
        let form = form_of(&link);
        assert_eq!(form["error"], Value::Null, "{link}");
        let is_choice = |field: &&Value| {
            field["kind"] == "choice"
                && ["system", "trial"].map(Value::from).contains(&field["group"])
        };
        let choice = form["fields"].as_array().unwrap().iter().find(is_choice);
        let values = choice.iter().flat_map(|field| {
            let pair = |it: &Value| format!("&{}={}", field["key"], it["value"]).replace('"', "");
            field["choices"].as_array().unwrap().iter().skip(1).map(pair)
        });
        links.extend([String::new()].into_iter().chain(values).map(|pair| link.clone() + &pair));
    }
    links.sort();
    links
}

#[test]
fn each_trial_function_gives_the_bits_of_its_typed_twin() {
    let paths = ["system=quartic&method=pimc", "system=morse&method=pimc"].map(String::from);
    every_trial().into_par_iter().chain(paths).for_each(|link| {
        let link = format!("{link}&{BRIEF}");
        let twin = form_of(&link)["twin"].as_str().unwrap().to_owned();
        assert_eq!(run(&link).energy, run(&twin).energy, "{link}");
    });
}

#[test]
fn the_optimiser_gains_nothing_on_the_defaults() {
    let between_rows = [
        "system=h2&R=2.2",
        "system=h2plus&R=3.4",
        "system=double-dot&omega=0.5&R=2.5",
        "system=double-dot&omega=2&R=0.5&spin=1",
        "system=quartic&D=3.6",
        "system=morse&trial=gaussian&D=3&a=0.7",
    ];
    let mut links = every_trial();
    // These take seconds for each; the validation holds their energies against their targets.
    links.retain(|link| {
        !["neon", "lih", "beryllium", "hidden=4"].iter().any(|it| link.contains(it))
    });
    links.into_par_iter().chain(between_rows.map(String::from)).for_each(|link| {
        let link = format!("{link}&walkers=64&warmup=300&steps=2500");
        let [default, best] =
            ["", "&optimize=sr&iterations=12"].map(|keys| run(&format!("{link}{keys}")));
        let (error, scale) =
            (default.energy.error.hypot(best.energy.error), best.energy.mean.abs().max(1.0));
        assert!(default.energy.mean - best.energy.mean <= 4.0 * error + 1e-3 * scale, "{link}");
        assert!(error < 4e-3 * scale, "{link}: {error}");
        // The optimum is a link of the same system, with its coefficients in their places.
        let optimum = best.optimization.unwrap().optimum_link.unwrap();
        assert_eq!(run(&optimum).parameters, best.parameters, "{link}");
    });
}

#[test]
fn keys_follow_the_trial_function_and_take_either_case() {
    let canonical = |link: &str| Link::parse(link).unwrap().to_string();
    assert_eq!(
        canonical("SYSTEM=H2&r=2&scan=TRIAL:good,lcao"),
        canonical("system=h2&R=2&scan=trial:good,lcao")
    );
    let simple = canonical(&edit("system=lithium&zeta=0.7", "trial", "hydrogenic"));
    assert!(
        simple.contains("alpha=") && !simple.contains("zeta") && !simple.contains("coefficients")
    );
    assert_eq!(canonical(&edit(&canonical("system=h2"), "R", "3")), canonical("system=h2&R=3"));
    assert!(!canonical("system=quartic&method=pimc").contains("sigma"));
    for (link, cause) in [
        ("system=h2&R=0", "from 0.5 to 10"),
        ("system=h2&coefficients=1,2", "8 coefficients, not 2"),
        ("system=lithium&R=2", "system=lithium"),
        ("system=lithium&method=pimc", "vmc or dmc"),
        ("system=double-dot&spin=0.5", "0 or 1"),
        ("system=rbm&hidden=3", "2-cusp, 2 or 4"),
    ] {
        let message = Link::parse(link).unwrap_err().to_string();
        assert!(message.contains(cause), "{link}: {message}");
    }
}

#[test]
fn references_are_those_of_the_state_and_the_distance() {
    let known = |link: &str| run(&format!("system={link}&{BRIEF}")).reference;
    for (link, energy, tolerance) in [
        ("h2plus", -0.602_634_214, 1e-8),
        // Pachucki's values, at distances that the file leaves out.
        ("h2&R=1.25", -1.169_419_627, 1e-5),
        ("h2&R=2.5", -1.093_938_130, 1e-5),
        ("h2&R=4.6", -1.006_895_224, 1e-5),
        ("h2&R=7.5", -1.000_102_106, 1e-5),
        // E = a √(2D)/2 − a²/8
        ("morse&D=8&a=0.5", 1.0 - 1.0 / 32.0, 1e-6),
        // The two lowest levels of −½ d²/dx² + x⁴, as diagonalising it in an oscillator's basis gives them.
        ("quartic&D=0", 0.667_986_26, 1e-6),
        ("quartic&D=0&parity=odd", 2.393_644_02, 1e-6),
        ("rbm&lambda=0", 2.0, 0.0),
    ] {
        let found = known(link).unwrap();
        assert!(
            (found.energy - energy).abs() <= found.error + 1e-9 && found.error <= tolerance,
            "{link}: {found:?}"
        );
    }
    for link in ["lih&R=3", "double-dot&spin=1", "double-dot&R=3", "rbm&lambda=0.5"] {
        assert_eq!(known(link), None, "{link}");
    }
}

#[test]
fn free_electrons_and_the_morse_form_are_exact() {
    for link in ["system=rbm&lambda=0", "system=rbm&lambda=0&hidden=4", "system=morse&D=2&a=0.4"] {
        let report = run(&format!("{link}&{BRIEF}"));
        assert!(
            report.exact && (report.energy.mean - report.reference.unwrap().energy).abs() < 1e-6
        );
    }
}

#[test]
fn three_methods_find_the_double_wells_levels() {
    for keys in [
        "method=pimc&steps=4000",
        "method=dmc&walkers=256&steps=12000",
        "parity=odd&method=dmc&walkers=256&steps=12000",
    ] {
        let report = run(&format!("system=quartic&{keys}"));
        let (Estimate { mean, error }, exact) = (report.energy, report.reference.unwrap().energy);
        assert!((mean - exact).abs() < 4.0 * error && error < 0.005, "{keys}: {mean} ± {error}");
    }
}

fn peaks(curve: &Curve) -> Vec<f64> {
    let is_peak = |&bin: &usize| {
        let around = bin.saturating_sub(4)..curve.y.len().min(bin + 5);
        curve.y[bin] > 0.05 && around.into_iter().all(|other| curve.y[other] <= curve.y[bin])
    };
    (0..curve.y.len()).filter(is_peak).map(|bin| curve.x[bin]).collect()
}

#[test]
fn densities_show_shells_and_nuclei() {
    let sampling = "walkers=128&warmup=500&steps=4000";
    let beryllium = run(&format!("system=beryllium&{sampling}"));
    let [inner, outer] = peaks(beryllium.densities.radial_probability.as_ref().unwrap())[..] else {
        panic!("beryllium has two shells")
    };
    assert!((inner - 0.27).abs() < 0.07 && (outer - 2.0).abs() < 0.3, "{inner}, {outer}");
    // The tuned step suits the core. Jumps as long as the atom must give the same size.
    let jumping = run(&format!("system=beryllium&step=4&{sampling}"));
    let [radius, by_jumps] = [&beryllium, &jumping].map(|run| run.observables["radius"]);
    let error = radius.error.hypot(by_jumps.error);
    assert!(
        (radius.mean - by_jumps.mean).abs() < 4.0 * error && error < 0.015,
        "{radius:?}, {by_jumps:?}"
    );

    let stretched = run(&format!("system=h2&R=4&{sampling}")).densities.along_x.unwrap();
    let places = peaks(&stretched);
    assert!(places.len() == 2 && places.iter().all(|x| (x.abs() - 2.0).abs() < 0.2), "{places:?}");
}

#[test]
fn a_bond_fit_scatters_as_its_errors_say() {
    let seeds = 100;
    let link = format!(
        "system=h2plus&trial=lcao&scan=R:1.3:3.1:7&scan2=seed:1000:{}:{seeds}&walkers=32&warmup=100&steps=5000",
        1000 * seeds
    );
    let fits = scan(&link).binding.unwrap().fits;
    assert_eq!(fits.len(), seeds);
    // The closed form of this function has its minimum at R = 2.003, with E = −0.58651.
    for (of, exact) in [(0, 2.003), (1, 0.086_51)] {
        let found = fits.iter().map(|fit| [fit.length, fit.binding_energy][of]);
        let distances = Vec::from_iter(found.map(|it| (it.mean - exact) / it.error));
        let rms = (distances.iter().map(|it| it * it).sum::<f64>() / seeds as f64).sqrt();
        // The errors also hold that of the quartic's form, so they may be a little wide.
        assert!((0.6..1.28).contains(&rms), "{rms}");
    }
}

#[test]
fn only_a_curve_with_a_minimum_gives_a_bond() {
    for values in ["1,1.4,2", "3:6:7", "0.5:1:6", "8:10:9"] {
        let binding = scan(&format!("system=h2&scan=R:{values}&{BRIEF}")).binding.unwrap();
        assert!(binding.fits.is_empty() && binding.exact.len() > 50, "{values}");
    }
    assert!(scan(&format!("system=double-dot&scan=R:1:3:5&{BRIEF}")).binding.is_none());
    let result = outcome(&format!("system=h2&scan=R:1:2:6&{BRIEF}"));
    assert_eq!(Outcome::from_json(&result.to_json()).unwrap(), result);
}
