//! One series, written in every way that people write it, gives one result.

use crate::support::*;
use qmc_series::{DecimalMark, Question};

fn text_forms(values: &[f64]) -> Vec<(&'static str, String)> {
    let each = |row: fn(usize, f64) -> String| rows(values, row);
    let comma = |text: String| text.replace('.', ",");
    let plain = each(|_, e| format!("{e}\n"));
    let csv = format!("step,Energy,Energy2\n{}", each(|i, e| format!("{i},{e},{:.3}\n", e * e)));
    let spaced = each(|i, e| format!("{i:6} {e:12.6}\n"));
    let joined = |with: &str| values.iter().map(f64::to_string).collect::<Vec<_>>().join(with);
    vec![
        ("CRLF", plain.replace('\n', "\r\n")),
        ("CR", plain.replace('\n', "\r")),
        ("no final line end", plain.trim_end().into()),
        ("blank lines", format!("\n{}", plain.replace('\n', "\n \t\n"))),
        ("padded", each(|_, e| format!("\t {e:20.10}  \n"))),
        ("byte-order mark", format!("\u{feff}{plain}")),
        ("Ctrl-Z", format!("{plain}\u{1a}")),
        ("code fence", format!("```text\n{plain}```\n")),
        ("comments", each(|i, e| format!("# step {i}\n{e} # accepted\n% more\n"))),
        ("title", format!("Helium, run 7 of 12\nalpha = 0.15\n\nE [Ha]\n{plain}")),
        ("typographic minus", plain.replace('-', "−")),
        ("exponents", each(|_, e| format!("{e:e}\n"))),
        ("Fortran exponents", each(|_, e| format!("  {e:.6}D+00\n"))),
        ("Fortran without a letter", each(|_, e| format!("{:.0}{:0100}.-106\n", e * 1e6, 0))),
        ("decimal commas", comma(plain.clone())),
        ("decimal commas under a name", comma(format!("Energi\n{plain}"))),
        ("decimal commas and spaces", comma(spaced.clone())),
        ("decimal commas and semicolons", comma(csv.replace(',', ";"))),
        ("decimal commas and tabs", comma(csv.replace(',', "\t"))),
        (
            "decimal commas in quotes",
            comma(format!("i,E\n{}", each(|i, e| format!("{i},\"{e}\"\n")))),
        ),
        ("CSV", csv.clone()),
        ("CSV with spaces", csv.replace(',', ", ")),
        ("CSV with commas and tabs", csv.replace(',', ",\t")),
        ("CSV with a last empty column", csv.replace('\n', ",\n") + ",,,\n"),
        ("CSV from Excel", format!("sep=;\nMy run;;\n;;\n{}", csv.replace(',', ";"))),
        ("CSV with units", csv.replacen('\n', "\n-,Ha,[Ha^2]\n", 1)),
        (
            "CSV with settings above",
            format!("particles,2\nstep,E\n{}", each(|i, e| format!("{i},{e}\n"))),
        ),
        ("CSV with text", format!("run,E_L,note\n{}", each(|_, e| format!("He,{e},\"a, b\"\n")))),
        (
            "CSV with rare remarks",
            format!(
                "i,E,note\n{}",
                each(|i, e| format!("{i},{e},{}\n", if i == 1 { "odd" } else { "" }))
            ),
        ),
        (
            "NaN in another column",
            format!(
                "var,E\n{}",
                each(|i, e| format!("{},{e}\n", if i == 0 { "nan" } else { "0.5" }))
            ),
        ),
        ("pandas", format!(",0\n{}", each(|i, e| format!("{i},{e}\n")))),
        ("Markdown", format!("| i | E |\n|---|---|\n{}", each(|i, e| format!("| {i} | {e} |\n")))),
        ("index and value", spaced.clone()),
        ("time and value", each(|i, e| format!("{:.2},{e}\n", i as f64 * 0.01))),
        (
            "aligning tabs",
            each(|i, e| format!("{i}{}{e}\n", if i % 2 == 0 { "\t\t" } else { "\t" })),
        ),
        ("names with spaces", format!("Monte Carlo step   Local energy (Ha)\n{spaced}")),
        ("a title of as many words", format!("# energy trace\n{spaced}")),
        ("a title over tabs", format!("Helium run\n\n{}", each(|i, e| format!("{i}\t{e}\n")))),
        (
            "a remark in the heading",
            format!("# var E # atomic units\n{}", each(|_, e| format!("0.5 {e}\n"))),
        ),
        ("savetxt", format!("# alpha, energy\n{}", each(|_, e| format!("1.5e-01 {e:.18e}\n")))),
        ("a log", each(|i, e| format!("step {i} energy = {e}\n"))),
        (
            "scalar.dat",
            format!(
                "#   index    LocalEnergy    LocalEnergy_sq    LocalPotential\n{}",
                each(|i, e| format!("{i:10} {e:20.10e} {:20.10e} {:20.10e}\n", e * e, 2.0 * e))
            ),
        ),
        ("Armadillo", format!("ARMA_MAT_TXT_FN008\n{} 1\n{plain}", values.len())),
        ("one line", joined(" ")),
        ("one line with commas", joined(",") + ",\n"),
        ("one line with decimal commas", comma(joined(";"))),
        ("Python list", format!("E = [{}]\n", joined(", "))),
        ("list of NumPy scalars", format!("[np.float64({})]", joined("), np.float64("))),
        ("NumPy repr", format!("array([{}], dtype=float64)", joined(",\n    "))),
        ("JSON", format!("[\n  {}\n]", joined(",\n  "))),
        (
            "JSON object",
            format!("{{\n \"seed\": 1,\n \"energies\": [\n  {}\n ]\n}}\n", joined(",\n  ")),
        ),
        ("JSON lines", each(|i, e| format!("{{\"step\": {i}, \"E\": {e}, \"ok\": true}}\n"))),
        ("JSON records", format!("[{{\"E\": {}}}]", joined(", \"r\": 1},\n{\"E\": "))),
        (
            "NetKet, complex",
            format!(
                r#"{{"Energy": {{"Mean": {{"real": [{}], "imag": [0.1, 0]}}, "R_hat": [NaN, 1]}}}}"#,
                joined(",")
            ),
        ),
        (
            "NetKet 2",
            format!(
                r#"{{"Output": [{{"Energy": {{"Mean": {}}}}}]}}"#,
                joined(r#"}}, {"Energy": {"Mean": "#)
            ),
        ),
        ("a line of JSON above", format!("{{\"alpha\": 1, \"n\": [2, 6]}}\n{plain}")),
        ("colours", each(|i, e| format!("\u{1b}[2K{i} \u{1b}[38;5;2m{e}\u{1b}(B\u{1b}[m\n"))),
        ("colours and tabs", each(|i, e| format!("\u{1b}[1m{i}\u{1b}[0m\t{e}\n"))),
        ("complex, NumPy", each(|i, e| format!(" ({i}+0j)  ({e:e}+-0.0e+00j)\n"))),
        ("complex, Python", format!("[({}+0j)]", joined("+0j), ("))),
        ("complex, Julia", format!("step,E\n{}", each(|i, e| format!("{i},{e} - 1.0e-17im\n")))),
        ("complex, C++", each(|_, e| format!("({e},0)\n"))),
        ("complex, Fortran", each(|_, e| format!(" ( {e:.6}D+00  ,  0.000D+00 )\n"))),
        ("MATLAB", format!("E =\n\n   1.0e+00 *\n\n{spaced}")),
        (
            "MATLAB, a row",
            format!(
                "E =\n\n{}\n",
                each(|i, e| match i % 3 {
                    0 => format!("\n\n  Columns {} through {}\n\n   {e}", i + 1, i + 3),
                    _ => format!("   {e}"),
                })
            ),
        ),
    ]
}

fn binary_forms(values: &[f64]) -> Vec<(&'static str, Vec<u8>)> {
    let count = values.len();
    let text = format!("𝐸;Énergie\r\n{}", rows(values, |_, e| format!("0.5;{e}\r\n")));
    let big_endian: Vec<_> = values.iter().flat_map(|value| value.to_be_bytes()).collect();
    let steps: Vec<_> = (0..count).map(|step| step as f64).collect();
    let pairs: Vec<_> = steps.iter().zip(values).flat_map(|(&step, &e)| [step, e]).collect();
    let halves = doubles(&[&steps[..], values].concat());
    let legacy = rows(values, |i, e| format!("{i};{e}\n"));
    vec![
        ("UTF-16LE", utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&format!("\u{feff}{text}"), u16::to_be_bytes)),
        ("UTF-16 without a mark", utf16(&text, u16::to_le_bytes)),
        ("Windows-1252", [b"N\xb0;\xc9nergie\n", legacy.as_bytes()].concat()),
        (
            "Shift JIS",
            [b"# \x83\x47\x83\x6c\x83\x8b\x83\x4d\x81\x5b\n", legacy.as_bytes()].concat(),
        ),
        ("raw doubles", doubles(values)),
        ("npy", npy("<f8", false, &format!("{count},"), &doubles(values))),
        ("npy, big-endian", npy(">f8", false, &format!("{count},"), &big_endian)),
        ("npy, one row", npy("<f8", false, &format!("1, {count}"), &doubles(values))),
        ("npy, two columns", npy("<f8", false, &format!("{count}, 2"), &doubles(&pairs))),
        ("npy, two rows", npy("<f8", false, &format!("2, {count}"), &halves)),
        ("npy, Fortran order", npy("<f8", true, &format!("{count}, 2"), &halves)),
        (
            "Armadillo binary",
            [format!("ARMA_MAT_BIN_FN008\n{count} 2\n").as_bytes(), &halves].concat(),
        ),
    ]
}

pub fn all_forms(values: &[f64]) -> Vec<(&'static str, Vec<u8>)> {
    let texts = text_forms(values).into_iter().map(|(name, text)| (name, text.into_bytes()));
    texts.chain(binary_forms(values)).collect()
}

#[test]
fn every_form_gives_the_result_of_the_clean_file() {
    let mut failures = Vec::new();
    for count in [5, 1237] {
        let values = energies(count);
        let clean = read(rows(&values, |_, e| format!("{e}\n"))).unwrap();
        assert_eq!(clean.count, count as u64);
        assert!((clean.mean - values.iter().sum::<f64>() / count as f64).abs() < 1e-13);
        for (name, bytes) in all_forms(&values) {
            let result = read(bytes).map(|it| (it.count, it.mean, it.error, it.tau, it.warnings));
            if result
                != Ok((clean.count, clean.mean, clean.error, clean.tau, clean.warnings.clone()))
            {
                failures.push(format!("{name}, {count} values: {result:?}"));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_list_longer_than_any_buffer_is_read_whole() {
    let values = energies(130_000);
    let expected = read(doubles(&values)).unwrap();
    for line in [
        rows(&values, |_, e| format!("{e},")),
        rows(&values, |_, e| format!("{e} ").replace('.', ",")),
    ] {
        let report = read(line).unwrap();
        assert_eq!((report.count, report.mean), (130_000, expected.mean));
    }
}

#[test]
fn floats_and_integers_in_npy_files_are_read() {
    let floats: Vec<_> = [1.5_f32, 2.5, -1.0].iter().flat_map(|it| it.to_le_bytes()).collect();
    assert_eq!(read(npy("<f4", false, "3,", &floats)).unwrap().mean, 1.0);
    let integers: Vec<_> = [-4_i32, -2].iter().flat_map(|it| it.to_le_bytes()).collect();
    assert_eq!(read(npy("<i4", false, "2,", &integers)).unwrap().mean, -3.0);
}

#[test]
fn the_report_says_how_the_file_was_read() {
    let report = read("My run\nstep;Energy;Energy2\n1;2,5;6\n# restart\n2;3,5;12\n").unwrap();
    assert_eq!(
        report.notes,
        [
            "Line 1, “My run”, is taken as a heading.",
            "Column 2 “Energy” is analysed: its heading says that it is the energy.",
            "Commas are read as decimal marks: “2,5” is 2.5.",
            "Line 4 is taken as a comment.",
        ]
    );
}

#[test]
fn without_one_plain_energy_the_columns_are_listed() {
    for heading in ["kinetic potential", "E energy", "E^2 Energy(error)", ""] {
        let error = read(format!("{heading}\n1.5 7.0\n1.2 8.0\n1.7 6.0\n")).unwrap_err();
        assert!(
            matches!(&error.question, Some(Question::Column(all)) if all.len() == 2),
            "{error}"
        );
        assert!(heading.split(' ').all(|name| error.message.contains(name)), "{error}");
    }
}

#[test]
fn a_title_does_not_make_the_row_count_the_energy() {
    let table = rows(&energies(20), |i, e| format!("{i},{e}\n"));
    let error = read(format!("Energy, helium\n{table}")).unwrap_err();
    assert!(matches!(error.question, Some(Question::Column(_))), "{error}");
}

#[test]
fn a_column_is_chosen_by_name_or_number() {
    let mean = |column: &str| {
        let options = options(|it| it.column = Some(column.into()));
        read_with(b"Energy,Pair distance\n1.5,7\n2.5,8\n", options).map(|report| report.mean)
    };
    assert_eq!([mean("2"), mean("pair_distance"), mean("energy")], [Ok(7.5), Ok(7.5), Ok(2.0)]);
    for missing in ["0", "3", "radius"] {
        assert!(mean(missing).unwrap_err().message.contains("1 “Energy”, 2 “Pair distance”"));
    }
}

#[test]
fn a_comma_that_may_separate_two_integers_is_asked_about() {
    for file in ["Energy, Ha\n3,25\n2,75\n3,5\n2,5\n", "1,25\n2,75\n3,5\n4,5\n"] {
        assert_eq!(read(file).unwrap_err().question, Some(Question::DecimalMark), "{file}");
        let options = options(|it| it.decimal_mark = Some(DecimalMark::Comma));
        assert_eq!(read_with(file.as_bytes(), options).unwrap().mean, 3.0);
    }
    let options = options(|it| it.decimal_mark = Some(DecimalMark::Point));
    assert_eq!(read_with(b"1,25\n2,75\n3,5\n4,5\n", options).unwrap().mean, 27.5);
    assert_eq!(read("step,energy\n1,15\n2,15\n3,15\n").unwrap().mean, 15.0);
    assert_eq!(read("Energy, Ha\n3,05\n2,95\n").unwrap().mean, 3.0);
}
