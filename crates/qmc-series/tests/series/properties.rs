use crate::{formats::all_forms, invariants, support::*};
use proptest::{collection::vec, prelude::*, sample::Index};
use qmc_series::{SeriesOptions, SeriesReader};

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_table_gives_the_mean_of_its_energy_column(
        table in vec([-1e4..1e4_f64, -1e4..1e4, -1e4..1e4], 2..40),
        energy in 0..3_usize,
        (separator, mark) in prop::sample::select(vec![
            (" ", "."), ("   ", ","), ("\t", "."), ("\t", ","), (";", "."), ("; ", ","), (",", "."), (", ", "."),
        ]),
        line_end in prop::sample::select(vec!["\n", "\r\n", "\r", "\n\n"]),
        above in prop::sample::select(vec!["", "# ", "\u{feff}", "Run 3\n", "# seed 1\n#"]),
        exponents: bool,
    ) {
        let mut names = ["a", "b", "c"];
        names[energy] = "Energy";
        let cell = |x: f64| if exponents { format!("{x:E}") } else { x.to_string() }.replace('.', mark);
        let body: String = table.iter().map(|row| row.map(cell).join(separator) + line_end).collect();
        let report = read(format!("{above}{}{line_end}{body}", names.join(separator))).unwrap();
        let mean = table.iter().map(|row| row[energy]).sum::<f64>() / table.len() as f64;
        prop_assert_eq!(report.count, table.len() as u64);
        prop_assert!((report.mean - mean).abs() < 1e-9);
    }

    #[test]
    fn any_raw_doubles_are_read(values in vec(-1e3..1e3_f64, 4..40)) {
        let report = read(doubles(&values)).unwrap();
        prop_assert!((report.mean - values.iter().sum::<f64>() / values.len() as f64).abs() < 1e-9);
    }

    #[test]
    fn a_damaged_file_gives_a_finite_result_or_a_message(
        form: Index, edits in vec((any::<Index>(), any::<u8>()), 0..6), end: Index,
    ) {
        let mut bytes = form.get(&all_forms(&energies(12))).1.clone();
        edits.iter().for_each(|(at, byte)| *at.get_mut(&mut bytes) = *byte);
        invariants::series(&bytes);
        invariants::series(&bytes[..end.index(bytes.len())]);
    }
}

#[test]
fn slicing_changes_nothing_beyond_the_buffered_head() {
    let values = energies(140_000);
    let text = rows(&values[..60_000], |_, e| format!("{e}\r\n")) + "# 𝐸\r\n";
    for file in [doubles(&values), utf16(&text, u16::to_le_bytes)] {
        assert!(file.len() > 1_100_000);
        let mut reader = SeriesReader::new(SeriesOptions::default());
        file.chunks(7).for_each(|chunk| reader.feed(chunk).unwrap());
        assert_eq!(reader.finish().unwrap(), read(&file).unwrap());
    }
}
