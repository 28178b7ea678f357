//! Weighted means.

use crate::support::*;
use qmc_series::{Question, Weights};

/// Independent normal values x with the weights exp(x/2), which shift their mean to 1/2.
fn tilted(count: usize, seed: u64) -> Vec<[f64; 2]> {
    ar1(count, 0.0, seed).into_iter().map(|x| [x, (0.5 * x).exp()]).collect()
}

fn second_column() -> qmc_series::SeriesOptions {
    options(|it| it.weights = Weights::Column("2".into()))
}

#[test]
fn the_mean_and_error_of_a_tilted_normal_are_recovered() {
    // More values than are held back, far from 0: the weights' own noise must not enter.
    let (count, offset) = (100_000, 1000.0);
    let pairs: Vec<_> =
        tilted(count, 1).into_iter().flat_map(|[x, w]| [x + offset, 300.0 * w]).collect();
    let file = npy("<f8", false, &format!("{count}, 2"), &doubles(&pairs));
    let report = read_with(&file, second_column()).unwrap();
    // ⟨w² (x − ½)²⟩ / ⟨w⟩² = (1 + ¼) exp(¼)
    let error = (1.25 * 0.25_f64.exp() / count as f64).sqrt();
    let level = report.blocking.levels[report.blocking.chosen];
    assert!(
        level.uncertainty < 0.03 * error && (level.error - error).abs() < 4.0 * level.uncertainty
    );
    assert!((report.error / error - 1.0).abs() < 0.2, "{}", report.error / error);
    assert!((report.mean - offset - 0.5).abs() < 4.0 * error && report.warnings.is_empty());
    assert!((report.variance - 1.0).abs() < 0.03);
    let trace = report.trace.value.iter().sum::<f64>() / report.trace.value.len() as f64;
    assert!((trace - offset - 0.5).abs() < 5.0 * error, "the trace is weighted too");
}

#[test]
fn weights_are_read_from_every_format() {
    let pairs = tilted(300, 2);
    let sum = |term: fn(&[f64; 2]) -> f64| pairs[10..].iter().map(term).sum::<f64>();
    let mean = sum(|[x, w]| x * w) / sum(|[_, w]| *w);
    let (values, weights): (Vec<_>, Vec<_>) = pairs.iter().map(|&[x, w]| (x, w)).unzip();
    let table = rows(&values, |i, x| format!("{x} {}\n", weights[i]));
    let named = || options(|_| {});
    let in_records = options(|it| (it.record, it.weights) = (Some(2), Weights::Column("2".into())));
    for (file, mut options) in [
        (format!("# LocalEnergy Weight\n{table}").into(), named()),
        (format!("{{\"weights\": {weights:?}, \"energy\": {values:?}}}").into(), named()),
        (table.into(), second_column()),
        (npy("<f8", false, "2, 300", &doubles(&[&values[..], &weights].concat())), second_column()),
        (doubles(pairs.as_flattened()), in_records),
    ] {
        options.skip = 10;
        let report = read_with(&file, options).unwrap();
        assert!(report.count == 290 && (report.mean - mean).abs() < 1e-13, "{:?}", report.notes);
        assert!(report.weights.is_some());
    }
}

#[test]
fn equal_weights_change_nothing() {
    let values = energies(1000);
    let plain = read(doubles(&values)).unwrap();
    let weighted =
        read(format!("E BlockWeight\n{}", rows(&values, |_, e| format!("{e} 640\n")))).unwrap();
    let numbers = |it: &qmc_series::SeriesReport| [it.mean, it.error, it.naive_error, it.variance];
    assert!(
        numbers(&plain).iter().zip(numbers(&weighted)).all(|(a, b)| (a / b - 1.0).abs() < 1e-9)
    );
}

#[test]
fn faulty_weights_are_refused_and_lopsided_ones_warned_of() {
    for file in [
        "3.1 1\n2.9 -1\n3.0 2\n",
        "3.1 0\n2.9 0\n3.0 0\n",
        "3.1 1e99\n2.9 1\n3.0 2\n",
        "3.1\n2.9\n",
    ] {
        let refusal = read_with(file.as_bytes(), second_column()).unwrap_err();
        assert_eq!(refusal.question, Some(Question::Weights), "{file}");
    }
    assert!(
        read("E,weight,n\n3.1,1,5\n2.9,,5\n3.0,2,5\n").unwrap_err().message.contains("missing")
    );
    assert_eq!(
        read("E,weight\n3.5,0.3\n2.5,-0.1\n").unwrap().mean,
        3.0,
        "these are no such weights"
    );
    let lopsided = rows(&energies(500), |i, e| format!("{e} {}\n", if i == 7 { 1e4 } else { 1.0 }));
    assert_eq!(
        codes(&read_with(lopsided.as_bytes(), second_column()).unwrap()),
        ["uneven_weights"]
    );
}
