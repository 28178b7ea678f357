//! What must hold for any input at all. The fuzzer runs these too.

use qmc_lab::{
    Link,
    probe::{Probe, to_csv},
    series::{
        DecimalMark, SeriesError, SeriesOptions, SeriesReader, SeriesReport, Walkers, Weights,
    },
};
use std::sync::LazyLock;

/// A link is refused with a message, or its canonical form means itself; the form agrees.
pub fn link(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    match Link::parse(&text) {
        Ok(link) => {
            assert_eq!(Link::parse(&link.to_string()).unwrap().to_string(), link.to_string())
        }
        Err(error) => assert_readable(&error.message),
    }
    let form = serde_json::to_value(qmc_lab::link::form(&text)).unwrap();
    Link::parse(form["repaired"].as_str().unwrap()).unwrap();
}

/// Coordinates are refused with a message, or give finite numbers and survive being printed.
pub fn coordinates(bytes: &[u8]) {
    static PROBES: LazyLock<[Probe; 4]> = LazyLock::new(|| {
        ["n=2", "n=6", "system=hydrogen", "system=bosons&n=2&a=0.1"]
            .map(|link| Probe::new(&Link::parse(link).unwrap()).unwrap())
    });
    let text = String::from_utf8_lossy(bytes);
    for probe in PROBES.iter() {
        match probe.at(&text) {
            Ok(report) => {
                assert_eq!(
                    probe.positions(&format!("{:?}", report.positions)).unwrap(),
                    report.positions
                );
                let numbers = to_csv(&[report]);
                assert!(!numbers.contains("NaN") && !numbers.contains("inf"), "{numbers}");
            }
            Err(error) => assert_readable(&error.message),
        }
    }
}

/// A file is refused with a message, or gives a finite report; a text file's line ends are immaterial.
pub fn series(bytes: &[u8]) {
    let mut chosen = SeriesOptions::default();
    (chosen.column, chosen.skip, chosen.decimal_mark) =
        (Some("2".into()), 1, Some(DecimalMark::Comma));
    let [mut weighted, mut by_row, mut folded] = [(); 3].map(|()| SeriesOptions::default());
    weighted.weights = Weights::Column("1".into());
    (by_row.walkers, by_row.skip) = (Some(Walkers::Rows), 1);
    (folded.walkers, folded.record) = (Some(Walkers::Columns), Some(3));
    for options in [SeriesOptions::default(), chosen, weighted, by_row, folded] {
        let result = analyse(bytes, options.clone());
        match &result {
            // JSON has no NaN or infinity, so a report that survives the trip is finite.
            Ok(report) => {
                let json = serde_json::to_string(report).unwrap();
                assert_eq!(&serde_json::from_str::<SeriesReport>(&json).unwrap(), report);
            }
            Err(error) => assert_readable(&error.message),
        }
        if bytes.iter().all(|&byte| byte == b'\n' || (b' '..=b'~').contains(&byte))
            && !bytes.starts_with(b"ARMA_MAT_BIN")
        {
            let windows = String::from_utf8_lossy(bytes).replace('\n', "\r\n");
            assert_eq!(analyse(windows.as_bytes(), options), result);
        }
    }
}

fn analyse(bytes: &[u8], options: SeriesOptions) -> Result<SeriesReport, SeriesError> {
    let mut reader = SeriesReader::new(options);
    reader.feed(bytes)?;
    reader.finish()
}

fn assert_readable(message: &str) {
    assert!((10..4000).contains(&message.chars().count()), "{message}");
    assert!(!message.contains(char::is_control), "{message:?}");
}
