//! The warnings fire on each kind of faulty series, and seldom on sound ones.

use crate::support::*;
use qmc_series::Question;

/// Through `.npy`, since raw doubles would be searched for records first.
fn warnings(values: &[f64]) -> Vec<String> {
    let report = read(npy("<f8", false, &format!("{},", values.len()), &doubles(values))).unwrap();
    report.warnings.into_iter().map(|it| format!("{}: {}", it.code, it.message)).collect()
}

fn has(values: &[f64], start: &str) -> bool {
    warnings(values).iter().any(|warning| warning.starts_with(start))
}

#[test]
fn sound_series_seldom_get_a_false_plateau_a_bad_ending_or_a_period() {
    // Like local energies: skewed, with the tail x⁻⁴, or repeated whenever a move is rejected.
    let skewed = |values: Vec<f64>| values.iter().map(|x| x.exp()).collect();
    let spiky = |values: Vec<f64>| values.iter().map(|x| x * (x * x / 6.0).exp()).collect();
    let sticky = |values: Vec<f64>| {
        let mut held = values[0];
        let moves = values.iter().zip(values.iter().rev());
        moves.map(|(&x, &chance)| (held = if chance > 0.3 { x } else { held }, held).1).collect()
    };
    let shapes: [&dyn Fn(Vec<f64>) -> Vec<f64>; 4] = [&|values| values, &skewed, &spiky, &sticky];
    let mut alarms = Vec::new();
    for seed in 0..960 {
        let (count, rho) =
            [(100, 0.0), (517, 0.3), (1031, 0.6), (3000, 0.0), (4099, 0.9)][seed % 5];
        let found = warnings(&shapes[seed % 4](ar1(count, rho, seed as u64)));
        let is_new =
            |it: &String| ["false_", "bad_", "periodic"].iter().any(|code| it.starts_with(code));
        alarms.extend(found.into_iter().filter(is_new).map(|warning| (seed, warning)));
    }
    println!("{} alarms: {alarms:#?}", alarms.len());
    assert!(alarms.len() <= 9, "over 1%");
}

#[test]
fn a_slow_mode_beneath_fast_noise_is_a_false_plateau() {
    // The slow part holds 1% of the variance, but four fifths of the variance of the mean.
    let is_warned = |&seed: &u64| {
        let (fast, slow) = (ar1(30_000, 0.0, seed), ar1(30_000, 0.995, seed + 100));
        let values: Vec<_> = fast.iter().zip(slow).map(|(x, y)| x + 0.1 * y).collect();
        let found = warnings(&values);
        assert!(found.len() <= 2, "{found:?}");
        found.iter().any(|it| it.starts_with("false_plateau: The blocking curve"))
    };
    let warned = (0..20).filter(is_warned).count();
    assert!(warned >= 15, "{warned} of 20");
}

#[test]
fn interleaved_walkers_are_counted_even_where_the_curve_has_no_room_to_rise() {
    for (walkers, steps, rho) in [(1000, 20, 0.9), (37, 300, 0.6), (500, 4, 0.95)] {
        // Pieces of one chain, far enough apart to be independent.
        let chain = ar1(walkers * (steps + 100), rho, 7);
        let at = |step: usize| chain[step..].iter().step_by(steps + 100).copied();
        let values: Vec<_> = (0..steps).flat_map(at).collect();
        assert!(has(&values, &format!("false_plateau: Values {walkers} apart")), "{walkers}");
    }
}

#[test]
fn a_bad_ending_is_found_at_any_length_and_in_either_direction() {
    for (count, last, jump) in
        [(200, 1, 40.0), (1031, 4, -60.0), (5000, 300, 5.0), (70_001, 90, -20.0)]
    {
        let mut values = ar1(count, 0.5, count as u64);
        assert!(!has(&values, "bad_ending"));
        values[count - last..].iter_mut().for_each(|value| *value += jump);
        assert!(has(&values, "bad_ending"), "{count}: {:?}", warnings(&values));
        values.rotate_right(count / 2);
        assert!(!has(&values, "bad_ending"), "{count}, in the middle");
    }
}

#[test]
fn records_of_any_length_are_found_in_doubles_and_warned_of_in_text() {
    let (energy, radius) = (ar1(400, 0.8, 1), ar1(400, 0.8, 2));
    let records: [&dyn Fn(usize) -> Vec<f64>; 4] = [
        &|i| vec![3.0 + 0.3 * energy[i], (3.0 + 0.3 * energy[i]).powi(2)],
        &|i| {
            vec![
                3.0 + 0.1 * energy[i],
                9.0 + energy[i],
                1.5 + 0.1 * radius[i],
                2.5 + 0.1 * radius[i],
            ]
        },
        &|i| vec![energy[i] - 30.0, i as f64, 0.5],
        &|i| {
            (0..23)
                .map(|place| {
                    f64::from(place * place % 7) + 0.1 * radius[(i + 17 * place as usize) % 400]
                })
                .collect()
        },
    ];
    for record in records {
        let (values, length): (Vec<_>, _) = ((0..400).flat_map(record).collect(), record(0).len());
        assert_eq!(
            read(doubles(&values)).unwrap_err().question,
            Some(Question::Record(Some(length)))
        );
        assert!(has(&values, &format!("periodic: The values repeat in a pattern of {length},")));
        let mean = (0..400).map(|i| record(i)[0]).sum::<f64>() / 400.0;
        let first = || options(|it| (it.record, it.column) = (Some(length), Some("1".into())));
        for file in [doubles(&values), rows(&values, |_, x| format!("{x}\n")).into()] {
            let report = read_with(&file, first()).unwrap();
            assert!(report.count == 400 && (report.mean - mean).abs() < 1e-12);
        }
        let cut = read_with(&doubles(&values[..values.len() - 1]), first()).unwrap();
        assert_eq!((cut.count, codes(&cut)[0]), (399, "cut_off"));
    }
}
