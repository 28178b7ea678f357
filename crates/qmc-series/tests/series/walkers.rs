//! Tables of walkers.

use crate::support::*;
use qmc_series::{Question, SeriesError, SeriesReport, Walkers};

type Table = Vec<Vec<f64>>;

/// A row for each walker, in numbers that print exactly.
fn chains(walkers: u64, steps: usize, rho: f64, seed: u64) -> Table {
    let all = ar1(walkers as usize * (steps + 200), rho, seed);
    let rounded = |chain: &[f64]| chain[200..].iter().map(|x| (x * 1e4).round() / 1e4).collect();
    all.chunks(steps + 200).map(rounded).collect()
}

fn transposed(table: &Table) -> Table {
    (0..table[0].len()).map(|column| table.iter().map(|row| row[column]).collect()).collect()
}

fn text(table: &Table, separator: &str, start: impl Fn(usize) -> String) -> String {
    let line = |(index, row): (usize, &Vec<f64>)| {
        start(index) + &row.iter().map(f64::to_string).collect::<Vec<_>>().join(separator) + "\n"
    };
    table.iter().enumerate().map(line).collect()
}

fn plain(table: &Table) -> String {
    text(table, " ", |_| String::new())
}

fn read_as(file: impl AsRef<[u8]>, way: Walkers, skip: u64) -> Result<SeriesReport, SeriesError> {
    read_with(file.as_ref(), options(|it| (it.walkers, it.skip) = (Some(way), skip)))
}

/// The mean of the walkers' means, and its error.
fn scatter(table: &Table, skip: usize) -> (f64, f64) {
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    let means: Vec<_> = table.iter().map(|chain| mean(&chain[skip..])).collect();
    let squares: Vec<_> = means.iter().map(|it| (it - mean(&means)).powi(2)).collect();
    (mean(&means), (mean(&squares) / (means.len() - 1) as f64).sqrt())
}

#[test]
fn every_way_to_store_a_table_gives_the_scatter_of_its_walkers() {
    let mut by_walker = chains(40, 60, 0.7, 1);
    let (mean, error) = scatter(&by_walker, 5);
    by_walker[3][2] = f64::INFINITY;
    for (way, table) in
        [(Walkers::Rows, by_walker.clone()), (Walkers::Columns, transposed(&by_walker))]
    {
        let (height, width) = (table.len(), table[0].len());
        let (by_row, by_column) = (doubles(&table.concat()), doubles(&transposed(&table).concat()));
        let numbers = (0..width).map(|it| it.to_string()).collect::<Vec<_>>().join(",");
        let indexed = text(&table, ",", |index| format!("{index},"));
        let long = rows(&table.concat(), |i, x| format!("{} {} {x}\n", i / width, i % width));
        let forms: [(&str, Vec<u8>, Option<usize>); 12] = [
            ("spaces", plain(&table).into(), None),
            ("decimal commas", text(&table, ";", |_| String::new()).replace('.', ",").into(), None),
            (
                "labels",
                format!("# my run\n{}", text(&table, "\t", |i| format!("chain{i}\t"))).into(),
                None,
            ),
            ("an index", indexed.clone().into(), None),
            ("pandas", format!(",{numbers}\n{indexed}").into(), None),
            (
                "pandas without an index",
                format!("{numbers}\n{}", text(&table, ",", |_| String::new())).into(),
                None,
            ),
            ("npy", npy("<f8", false, &format!("{height}, {width}"), &by_row), None),
            (
                "npy, Fortran order",
                npy("<f8", true, &format!("{height}, {width}"), &by_column),
                None,
            ),
            (
                "Armadillo",
                [format!("ARMA_MAT_BIN_FN008\n{height} {width}\n").as_bytes(), &by_column].concat(),
                None,
            ),
            ("raw", by_row.clone(), Some(width)),
            ("a line for each value", format!("i j energy\n{long}").into(), Some(width)),
            (
                "JSON",
                format!("{{\"E\": {table:?}}}").replace("inf", "Infinity").into(),
                Some(width),
            ),
        ];
        for (name, file, record) in forms {
            let with =
                |skip| options(|it| (it.walkers, it.skip, it.record) = (Some(way), skip, record));
            let report =
                read_with(&file, with(5)).unwrap_or_else(|error| panic!("{name}: {error}"));
            assert_eq!((report.walkers, report.count), (Some(40), 40 * 55), "{name}, {way:?}");
            assert!((report.mean - mean).abs() + (report.error - error).abs() < 1e-13, "{name}");
            assert!(report.warnings.is_empty(), "{name}: {:?}", report.warnings);
            let refusal = read_with(&file, with(2)).unwrap_err();
            assert!(refusal.message.starts_with("Step 3 of walker 4"), "{name}: {refusal}");
            assert_eq!(refusal.question, Some(Question::Skip(3)));
        }
    }
}

#[test]
fn many_short_chains_need_no_plateau() {
    // The variance of the mean of n steps of AR(1) is (τ − 2ρ (1 − ρⁿ) / n (1 − ρ)²) / n.
    let (walkers, n, rho) = (800.0_f64, 50.0, 0.97_f64);
    let tau =
        (1.0 + rho) / (1.0 - rho) - 2.0 * rho * (1.0 - rho.powf(n)) / (n * (1.0 - rho).powi(2));
    let report = read_as(plain(&chains(800, 50, rho, 2)), Walkers::Rows, 0).unwrap();
    let ratio = report.error / (tau / n / walkers).sqrt();
    assert!((ratio - 1.0).abs() < 4.0 / (2.0 * walkers).sqrt(), "{ratio}");
    assert!(!report.blocking.plateau && !codes(&report).contains(&"too_short"));
    let few_steps = read_as(plain(&chains(800, 10, rho, 2)), Walkers::Rows, 0).unwrap();
    assert_eq!(codes(&few_steps), ["too_short"]);
}

#[test]
fn few_or_dependent_walkers_fall_back_on_blocking() {
    let chain = chains(1, 4000, 0.5, 3).remove(0);
    let alone = read(doubles(&chain)).unwrap();
    // As when every process was given the same seed.
    for copies in [3, 40] {
        let report = read_as(plain(&vec![chain.clone(); copies]), Walkers::Rows, 0).unwrap();
        assert!((report.error / alone.error - 1.0).abs() < 1e-9, "{copies}");
    }
    let mut apart = chains(4, 4000, 0.5, 4);
    apart[0].iter_mut().for_each(|value| *value += 1.0);
    let report = read_as(plain(&apart), Walkers::Rows, 0).unwrap();
    assert!((report.error - scatter(&apart, 0).1).abs() < 1e-12);
    assert_eq!(codes(&report), ["walkers_disagree"]);
}

#[test]
fn rows_longer_than_any_buffer_are_read() {
    let table = chains(3, 60_000, 0.0, 5);
    for separator in [" ", ","] {
        let report = read_as(text(&table, separator, |_| String::new()), Walkers::Rows, 0).unwrap();
        assert!(report.count == 180_000 && (report.mean - scatter(&table, 0).0).abs() < 1e-13);
    }
}

#[test]
fn faults_of_a_table_are_named() {
    let refusal = |file: &str| read_as(file, Walkers::Rows, 0).unwrap_err().message;
    assert!(
        refusal("1.5 2.5 1.1\n1.2 2.2\n1.7 2.1 1.4\n").starts_with("Line 2: the row has 2 values")
    );
    assert!(refusal("1.5 2.5\n1.2 2.2 1.3\n1.7 2.1\n").starts_with("Line 2: the row has 3 values"));
    assert!(refusal("1.5,2.5,1.1\n1.2,,1.3\n1.7,2.1,1.4\n").contains("missing"));
    assert!(
        refusal("a,b,c\n,2.5,1.1\n1.2,2.2,1.3\n1.7,2.1,1.4\n").starts_with("Line 2: the value is")
    );
    assert_eq!(read_as("1.5 2.5 ok\n1.2 2.2 ok\n", Walkers::Rows, 0).unwrap().count, 4);
    assert!(refusal("1.5\n2.5\n1.1\n").contains("record length"));
    assert!(
        read_as("1.5 2.5\n1.2 2.2\n", Walkers::Rows, 2)
            .unwrap_err()
            .message
            .contains("leaves none")
    );
    let cut = read_as("1.5 2.5 1.1\n1.2 2.2 1.3\n1.7 2.", Walkers::Rows, 0).unwrap();
    assert_eq!((cut.count, codes(&cut)[0]), (6, "cut_off"));
}
