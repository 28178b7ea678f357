//! Nothing is dropped or misread silently.

use crate::support::*;

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, line: Option<u64>, words: &str) {
    let shown = String::from_utf8_lossy(bytes.as_ref()).chars().take(80).collect::<String>();
    let error = read(&bytes).map(|report| report.notes).expect_err(&shown);
    assert!(error.line == line && error.message.contains(words), "{shown:?}: {error}");
}

#[test]
fn a_bad_value_is_refused_with_its_line_wherever_it_stands() {
    let faults = [
        "nan",
        "-nan(ind)",
        "inf",
        "-1.#IND",
        "********",
        "#DIV/0!",
        "#N/A",
        "n/a",
        "1e999",
        "1e200",
        "3.0x",
        "3.0.1",
        "2.9-",
        "(2.9)",
        "３.0",
    ];
    for fault in faults {
        for place in [0, 1, 1500] {
            let cell = |i, e: f64| if i == place { fault.to_owned() } else { e.to_string() };
            let (values, line) = (energies(1501), place as u64 + 1);
            assert_refused(rows(&values, |i, e| format!("{}\n", cell(i, e))), Some(line), fault);
            let csv = rows(&values, |i, e| format!("{},{i}\r\n", cell(i, e)));
            assert_refused(format!("E,step\r\n{csv}"), Some(line + 1), fault);
        }
    }
}

#[test]
fn a_count_of_rows_never_stands_in_for_missing_energies() {
    for (heading, rest) in [("step,energy\n", ","), ("step energy\n", ""), ("", ",failed")] {
        let body = rows(&energies(300), |i, _| format!("{i}{rest}\n"));
        assert_refused(format!("{heading}{body}"), None, "counts the rows");
    }
}

#[test]
fn text_and_odd_rows_amid_the_numbers_are_refused() {
    assert_refused("3.1\n2.9\nrestarting\n3.0\n", Some(3), "“restarting” is not a number");
    assert_refused("3.1\n2.9\n3.0\ndone\n\n3.2", Some(4), "“done”");
    assert_refused("i,E\n1,3.1\n2,2.9\n3,2.8\nmean,3.0\n4,2.7\n", Some(5), "“mean”");
    assert_refused("i,E\n1,3.1\n2,2.9\ni,E\n1,2.8\n", Some(4), "“E”");
    assert_refused("i,E,x\n1,3.1,5\n2,,5\n3,2.9,6\n", Some(3), "missing");
    assert_refused("i,E,x\n1,about 3.1,5\n2,3.0,5\n3,2.9,6\n", Some(2), "about 3.1");
    assert_refused("E,i\nabout 3.1,1\n3.0,2\n2.9,3\n2.7,4\n", Some(2), "about 3.1");
    assert_refused("E,i\n,1\n3.0,2\n2.9,3\n2.7,4\n", Some(2), "missing");
    assert_refused("E\n－３.1\n3.0\n2.9\n", Some(2), "－３.1");
    assert_refused("E\nabout 3.1\n3.0\n2.9\n2.7\n", Some(2), "about 3.1");
    assert_refused("Energy: 3.1\nVariance: 0.2\nEnergy: 2.9\n", Some(2), "“Variance:”");
    assert_refused("My run\nE: 3.1\nE: 2.9\nmean: 3.0\nE: 2.8\n", Some(4), "“mean:”");
    assert_refused("E=3.1\nE=2.9\nE=nan\n", Some(3), "nan");
    assert_refused("E=3.1\nE=2.9\nE=3.0x\n", Some(3), "3.0x");
    assert_refused("E=3.1\nvar=0.2\nE=2.9\n", Some(2), "“var=”");
    assert_refused("3.1\n2.9\n3.0\nenergy is nan\n", Some(4), "energy is nan");
    assert_refused("3.1\n\"\"\n2.9\n", Some(2), "missing");
    assert_refused("3.1\n2.9 3.3\n3.0\n", Some(2), "has 2 fields");
    assert_refused("2 0.5 100\n3.1\n2.9\n3.0\n", Some(1), "has 3 fields");
    assert_refused("1 3.1\n2\n3 3.0\n4 2.8\n5 2.9\n", Some(2), "has 1 field,");
    assert_refused(
        "3.1\n2.9\n3.0\n\0\0\0\0\0\0\0\0".repeat(2).replacen("\0\0\0\0\0\0\0\0", "", 1),
        Some(7),
        "not a number",
    );
    assert_refused("[3.1 2.9 ... 3.0 3.2]", Some(1), "not printed");
    assert_refused("[3.1, , 2.9]", Some(1), "missing");
    assert_refused("[3.1, 2.9]\n[3.0, 3.2]\n", Some(2), "follows the list");
}

#[test]
fn mixed_marks_and_thousands_separators_are_refused() {
    assert_refused("3,1\n2,9\n3.0\n", Some(3), "has a point");
    assert_refused("i;E\n1;3.1\n2;2.9\n3;3,0\n", Some(4), "has a comma");
    assert_refused("i;E\n1;999\n2;1,002\n3;1,001\n", Some(3), "has a comma");
    assert_refused("i;E\n1;1.234,5\n2;1.233,5\n3;999,5\n", Some(2), "thousands");
    assert_refused("i;E\n1;999,5\n2;1\u{a0}233,5\n", Some(3), "thousands");
    assert_refused("i,E\n1,\"1,234.5\"\n2,999.5\n3,998.5\n", Some(2), "thousands");
}

#[test]
fn files_without_a_series_are_named_for_what_they_are() {
    assert_refused("", None, "empty");
    assert_refused("# nothing\n\n", None, "no numbers");
    assert_refused("step,energy\n", Some(1), "no row of numbers");
    assert_refused(b"PK\x03\x04\x14\0\x06\0\x08\0\0\0!\0", None, ".xlsx");
    assert_refused(b"\x89HDF\r\n\x1a\n\0\0\0\0", None, "HDF5");
    let starts: [(&[u8], _); 3] = [
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"PK\x03\x04\0\0\0\0", ".npz"),
        (b"PAR1\x15\0\0\0", "Parquet"),
    ];
    for (start, name) in starts {
        assert_refused([start, &[0; 2040], &doubles(&energies(5000))].concat(), None, name);
    }
    assert_refused("1".repeat(300_000), Some(1), "at most");
}

#[test]
fn binary_files_of_another_kind_are_not_taken_for_doubles() {
    let values = energies(100);
    let each =
        |bytes: fn(f64) -> Vec<u8>| values.iter().flat_map(|&e| bytes(e)).collect::<Vec<_>>();
    assert_refused(each(|e| (e as f32).to_le_bytes().into()), None, "4-byte floats");
    assert_refused(each(|_| 3.0_f32.to_le_bytes().into()), None, "4-byte floats");
    assert_refused(each(|e| e.to_be_bytes().into()), None, "binary");
    let record =
        |e: f64| [&8_u32.to_le_bytes()[..], &e.to_le_bytes(), &8_u32.to_le_bytes()].concat();
    assert_refused(each(record), None, "record marks");
    assert_refused([&100_u64.to_le_bytes()[..], &doubles(&values)].concat(), None, "Value 1 ");
    assert_refused(doubles(&[3.1, 2.9, f64::NAN]), None, "Value 3 is NaN");
    assert_refused(npy("<c16", false, "1,", &[0; 16]), None, "“<c16”");
    assert_refused(npy("<f8", false, "2, 2, 2", &[0; 64]), None, "3 dimensions");
    assert_refused(npy("<f8", false, "0,", &[]), None, "no values");
    assert_refused(npy("<f8", false, "100,", &doubles(&values)).repeat(2), None, "several arrays");
    assert_refused(&npy("<f8", false, "1,", &[])[..40], None, "damaged");
}

#[test]
fn a_last_value_that_was_cut_off_is_left_out_with_a_warning() {
    let values = energies(100);
    let whole = read(doubles(&values)).unwrap();
    let column = rows(&values, |_, e| format!("{e:.6}\n"));
    let table = format!("i E x\n{}", rows(&values, |i, e| format!("{i} {e:.6} 0.5\n")));
    let exponents = rows(&values, |_, e| format!("{e:.6}e+00\n"));
    let files: [Vec<u8>; 9] = [
        format!("{column}-").into(),
        format!("{column}-2").into(),
        format!("{column}-2.").into(),
        format!("{column}-2.87").into(),
        format!("{exponents}-2.871234e+").into(),
        format!("{table}100").into(),
        format!("{table}100 -2.8").into(),
        [&doubles(&values)[..], &[1, 2, 3]].concat(),
        npy("<f8", false, "200,", &doubles(&values)),
    ];
    for (index, file) in files.iter().enumerate() {
        let report = read(file).unwrap();
        assert_eq!((report.count, report.mean), (100, whole.mean), "file {index}");
        assert!(codes(&report)[0] == "cut_off" && report.warnings[0].message.contains("100 whole"));
    }
}

#[test]
fn a_last_value_that_is_merely_short_is_kept() {
    assert_eq!(read("3.25\n2.75\n3").unwrap().count, 3);
    let ended = read(rows(&energies(100), |_, e| format!("{e:.6}\n")) + "-2.9\n").unwrap();
    assert!(ended.count == 101 && !codes(&ended).contains(&"cut_off"));
    let doubtful = read(rows(&energies(100), |_, e| format!("{e}\n")) + "-2.9").unwrap();
    assert!(doubtful.count == 101 && doubtful.warnings[0].message.contains("may be cut off"));
}

#[test]
fn a_first_value_that_is_a_count_or_pandas_heading_gets_a_warning() {
    let column = rows(&energies(50), |_, e| format!("{e}\n"));
    for first in ["0", "50"] {
        assert_eq!(codes(&read(format!("{first}\n{column}")).unwrap())[0], "first_value");
    }
    assert!(!codes(&read(format!("3\n{column}")).unwrap()).contains(&"first_value"));
}

#[test]
fn messages_hold_no_control_characters_and_stay_short() {
    let error =
        read(format!("3.1\n2.9\n3.0\n3.2\n\u{1b}[2J{}\n3.1\n", "x".repeat(5000))).unwrap_err();
    assert!(error.message.len() < 200 && !error.message.contains('\u{1b}'), "{error}");
}

#[test]
fn a_failed_number_is_passed_over_in_the_warm_up_alone() {
    let mut values = energies(100);
    let rest = read(doubles(&values[4..])).unwrap();
    (values[0], values[1], values[3]) = (f64::NEG_INFINITY, 1e200, f64::NAN);
    let list = format!("{values:?}");
    let json = format!("{{\"E\": {}}}", list.replace("inf", "Infinity"));
    for file in
        [rows(&values, |_, e| format!("{e}\n")).into(), list.into(), json.into(), doubles(&values)]
    {
        let report = read_with(&file, options(|it| it.skip = 4)).unwrap();
        assert_eq!((report.count, report.mean, report.error), (96, rest.mean, rest.error));
        assert_eq!((report.trace.value.len(), report.trace.value[4]), (100, values[4]));
        assert!(report.notes.last().unwrap().contains("at 3 of its steps"));
        let refusal = read_with(&file, options(|it| it.skip = 3)).unwrap_err();
        assert_eq!(refusal.question, Some(qmc_series::Question::Skip(4)));
    }
    assert!(read_with(b"3.1\nrestart\n2.9\n3.0\n", options(|it| it.skip = 2)).is_err());
}

#[test]
fn imaginary_parts_are_not_dropped_silently() {
    for file in
        ["(3.5+0.25j)\n(2.5-0.5j)\n", "3.5 + 0.25i\n2.5 - 0.5i\n", "(3.5,0.25)\n(2.5,-0.5)\n"]
    {
        let report = read(file).unwrap();
        assert_eq!((report.mean, codes(&report)[0]), (3.0, "complex"));
        assert!(report.warnings[0].message.contains("up to 5.0e-1"));
    }
    assert!(read("(1, 3.5)\n(2, 2.5)\n").is_err(), "tuples of a step and a value");
    assert_refused("(3.5+0j)\n(nan+nanj)\n(2.5+0j)\n", Some(2), "not a finite number");
}

#[test]
fn matlabs_factor_and_ranges_are_refused_where_they_would_mislead() {
    let display = "E =\n\n   1.0e+03 *\n\n    1.5581\n    1.5617\n    1.5563\n\n";
    assert!(read(display.repeat(2)).is_err());
    let matrix = "Columns 1 through 2\n1.5 1.6\n1.4 1.3\nColumn 3\n1.2\n1.7\n";
    assert_refused(matrix, Some(3), "follows the list");
}

#[test]
fn faults_of_json_are_named() {
    assert_refused("{\"E\": [3.1,\n2.9,\n3.0 3.2]}", Some(3), "JSON cannot be read");
    assert_refused("{\"E\": [3.1, \"failed\", 2.9]}", None, "Value 2 of “E”");
    assert_refused("{\"E\": 3.1}", None, "no list of numbers");
    assert_refused("{\"E\": [[1, 3.1], [2, 2.9]]}", None, "lists of 2");
    assert_refused("{\"a\": [3.1, 2.9], \"b\": [1.5, 1.2]}", None, "1 “a”, 2 “b”");
    let cut = read("{\"E\": [3.25, 2.75, 3.1").unwrap();
    assert_eq!((cut.count, cut.mean, codes(&cut)[0]), (2, 3.0, "cut_off"));
}

#[test]
fn words_after_the_last_value_are_left_out_with_a_note() {
    let values = energies(100);
    let whole = read(doubles(&values)).unwrap();
    let bodies = [
        rows(&values, |_, e| format!("{e}\n")),
        format!("i,E\n{}", rows(&values, |i, e| format!("{i},{e}\n"))),
        rows(&values, |_, e| format!("E={e}\n")),
        format!("{values:?}\n"),
    ];
    for body in &bodies {
        for ending in ["done", "Done.\n", "\nElapsed time: 3.2 s\nBye\n", "mean: -2.9\n"] {
            let report = read(format!("{body}{ending}")).expect(ending);
            assert_eq!((report.count, report.mean), (100, whole.mean), "{ending}");
            assert!(report.notes.iter().any(|note| note.contains("the last value")), "{ending}");
        }
    }
    let grid = rows(&values, |_, e| format!("{e} {e} {e}\n")) + "all done\n";
    let walkers = options(|it| it.walkers = Some(qmc_series::Walkers::Columns));
    assert_eq!(read_with(grid.as_bytes(), walkers).unwrap().count, 300);
}

#[test]
fn a_value_may_touch_its_label() {
    let values = energies(100);
    let whole = read(doubles(&values)).unwrap();
    let forms: [fn(usize, f64) -> String; 7] = [
        |_, e| format!("E={e}\n"),
        |_, e| format!("E:{e} Ha\n"),
        |_, e| format!("E ={e}\n"),
        |_, e| format!("E={e}\n").replace('.', ","),
        |i, e| format!("step={i} var={} E={e}\n", e * e),
        |i, e| format!("step={i},E={e},var={}\n", e * e),
        |i, e| format!("cycle {i}: energy={e}, var={};\n", e * e),
    ];
    for form in forms {
        let report = read(rows(&values, form)).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!((report.count, report.mean), (100, whole.mean), "{}", form(0, 1.5));
    }
}
