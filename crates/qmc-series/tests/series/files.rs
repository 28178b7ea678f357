//! Synthetic numbers in the layouts of real programs. NumPy gave the expected values.

use crate::support::*;
use qmc_series::{Question, SeriesOptions, SeriesReport, Walkers, Weights};

fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/series/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn with(name: &str, set: impl FnOnce(&mut SeriesOptions)) -> SeriesReport {
    read_with(&file(name), options(set)).unwrap()
}

/// The mean to a tenth of the error, which is itself only known to about a quarter.
#[track_caller]
fn assert_gives(report: &SeriesReport, count: u64, mean: f64, error: f64) {
    assert_eq!(report.count, count);
    assert!((report.mean - mean).abs() < 0.1 * error, "mean {}", report.mean);
    assert!((report.error / error - 1.0).abs() < 0.25, "error {}", report.error);
}

#[track_caller]
fn assert_noted(report: &SeriesReport, words: &str) {
    assert!(report.notes.iter().any(|note| note.contains(words)), "{:?}", report.notes);
}

#[test]
fn interleaved_walkers_are_noticed_and_can_be_read_as_such() {
    let plain = with("walkers_interleaved.txt", |_| {});
    assert_eq!(codes(&plain), ["false_plateau"]);
    assert!(plain.warnings[0].message.contains("records of 64, with walkers as columns"));
    let folded = with("walkers_interleaved.txt", |it| {
        (it.record, it.walkers) = (Some(64), Some(Walkers::Columns));
    });
    assert_gives(&folded, 12_800, 2.99816, 0.00185);
    assert!(folded.warnings.is_empty(), "{:?}", folded.warnings);
}

#[test]
fn a_collapse_in_the_last_values_is_noticed() {
    let report = with("collapse_at_end.txt", |_| {});
    assert_eq!(codes(&report)[0], "bad_ending");
    assert_gives(&report, 1031, -2.90244, 0.0024);
}

#[test]
fn records_of_doubles_are_not_averaged_together() {
    let refusal = read(file("records_of_5.bin")).unwrap_err();
    assert_eq!(refusal.question, Some(Question::Record(Some(5))));
    assert!(refusal.message.contains("records of 5"), "{refusal}");
    for record in [None, Some(5)] {
        let report =
            with("records_of_5.bin", |it| (it.record, it.column) = (record, Some("1".into())));
        assert_gives(&report, 300, 1.99932, 0.0012);
    }
    let insisted = with("records_of_5.bin", |it| it.record = Some(1));
    assert!(insisted.count == 1500 && codes(&insisted).contains(&"periodic"));
}

#[test]
fn a_row_for_each_walker() {
    let name = "row_per_walker.txt";
    assert!(matches!(read(file(name)).unwrap_err().question, Some(Question::Column(_))));
    assert_eq!(codes(&with(name, |it| it.column = Some("1".into())))[0], "many_columns");
    assert_eq!(codes(&with(name, |it| it.walkers = Some(Walkers::Rows)))[0], "not_equilibrated");
    let report = with(name, |it| (it.walkers, it.skip) = (Some(Walkers::Rows), 20));
    assert_gives(&report, 11_000, -2.87351, 0.00253);
    assert!((report.error - 0.002532047710).abs() < 1e-11 && report.warnings.is_empty());
}

#[test]
fn matlabs_factor_is_applied() {
    let report = with("matlab_scale.txt", |_| {});
    assert_gives(&report, 400, 1559.90, 0.15);
    assert_noted(&report, "Line 3 multiplies");
}

#[test]
fn qmcpacks_blocks_are_weighted_unless_that_is_declined() {
    let report = with("weighted.scalar.dat", |_| {});
    assert_gives(&report, 500, -7.54823, 0.009);
    assert_noted(&report, "weighted by column 3 “BlockWeight”");
    assert_gives(
        &with("weighted.scalar.dat", |it| it.weights = Weights::Equal),
        500,
        -7.5102,
        0.009,
    );
}

#[test]
fn infinity_may_stand_in_a_skipped_warm_up() {
    assert_eq!(read(file("inf_in_warmup.csv")).unwrap_err().question, Some(Question::Skip(1)));
    assert_gives(&with("inf_in_warmup.csv", |it| it.skip = 1), 200, 14.998, 0.007);
}

#[test]
fn json_complex_numbers_and_colours() {
    for (name, mean, note) in [
        ("json_object.log", -14.998, "“Energy.Mean”"),
        ("complex.txt", 14.998, "real parts"),
        ("coloured_heading.txt", 14.998, "“energy”"),
    ] {
        let report = with(name, |_| {});
        assert_gives(&report, 200, mean, 0.007);
        assert_noted(&report, note);
        assert!(report.warnings.is_empty(), "{name}");
    }
}
