//! What must hold for any file at all. The fuzzer runs this too.

use qmc_series::{
    DecimalMark, SeriesError, SeriesOptions, SeriesReader, SeriesReport, Walkers, Weights,
};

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

pub fn assert_readable(message: &str) {
    assert!((10..4000).contains(&message.chars().count()), "{message}");
    assert!(!message.contains(char::is_control), "{message:?}");
}
