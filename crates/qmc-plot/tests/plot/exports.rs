use crate::{chart, labels, records, report, run};
use qmc_lab::Outcome;
use qmc_plot::{files, tables};
use std::collections::{BTreeMap, BTreeSet};

/// With the signs that mean something in SVG, CSV or LaTeX.
const TYPED: &str = "system=custom&n=2&potential=-1+sum(i<j,r_ij^2)+sum(i,r_i^2)\
                     &psi=exp(-a_b*(x1^2+x2^2)-α*r12^2)&a_b=0.5&α=0.1";

#[test]
fn every_file_is_well_formed_and_carries_its_link() {
    for link in [
        "n=2&optimize=sr&iterations=3",
        "system=helium&method=dmc&scan=dt:0.1,0.2",
        TYPED,
        &format!("{TYPED}&optimize=sr&iterations=3"),
        &format!("{TYPED}&scan=a_b:0.4,0.5"),
    ] {
        let outcome = run(link);
        let (files, shared) = (files(&outcome), outcome.share_link());
        let names: BTreeSet<_> = files.iter().map(|file| &file.name).collect();
        assert_eq!(names.len(), files.len());
        for file in &files {
            match file.name.rsplit_once('.').unwrap().1 {
                "json" => assert_eq!(Outcome::from_json(&file.text).unwrap(), outcome),
                "csv" => assert_eq!(records(&file.text)[0]["link"], shared),
                "tex" => assert!(
                    file.text.starts_with(&format!("% {shared}\n")) && file.text.is_ascii(),
                    "{}",
                    file.text
                ),
                _ => {
                    let svg = roxmltree::Document::parse(&file.text).unwrap();
                    let description = svg.descendants().find(|node| node.has_tag_name("desc"));
                    assert!(description.unwrap().text().unwrap().ends_with(&shared));
                }
            }
        }
    }
}

#[test]
fn a_csv_is_ascii_or_tells_excel_that_it_is_not_and_tables_are_ascii() {
    for link in
        ["system=bosons&gamma=2&alpha=0.4", "system=helium&method=dmc", "scan=n:2,6&scan2=dim:2,3"]
    {
        let outcome = run(link);
        let sheets: Vec<_> =
            files(&outcome).into_iter().filter(|it| it.name.ends_with(".csv")).collect();
        assert!(sheets.iter().any(|file| !file.text.is_ascii()), "{link}");
        for file in sheets {
            let unmarked = file.text.strip_prefix('\u{feff}');
            assert!(unmarked.map_or(file.text.is_ascii(), |it| !it.is_ascii()), "{}", file.name);
        }
        assert!(tables(&outcome).iter().all(|table| table.csv().is_ascii()), "{link}");
    }
    let bosons = records(&tables(&run("system=bosons&alpha=0.4"))[0].csv());
    assert_eq!([&bosons[0]["quantity"], &bosons[0]["unit"]], ["energy", "hbar omega"]);
}

#[test]
fn csv_keeps_every_bit() {
    let report = report("system=helium");
    let outcome = Outcome::Run(report.clone().into());
    let number = |record: &BTreeMap<String, String>, key: &str| record[key].parse::<f64>().unwrap();
    let energy = &records(&tables(&outcome)[0].csv())[0];
    assert_eq!(
        [number(energy, "value"), number(energy, "error")],
        [report.energy.mean, report.energy.error]
    );
    let bins = records(&chart(&outcome, "pair-distance").csv());
    let densities: Vec<f64> = bins.iter().map(|row| number(row, "probability (bohr⁻¹)")).collect();
    assert_eq!(densities, report.densities.pair_distance.unwrap().y);
}

#[test]
fn a_scans_table_has_a_row_for_each_point_failed_or_not() {
    let table = &tables(&run("coulomb=off&scan=n:2,42&scan2=dim:2,3"))[0];
    let energies: Vec<_> = table.rows.iter().map(|row| row.cells[..3].join(" ")).collect();
    assert_eq!(energies, ["2 2 2", "2 3 3", "42 2 182", "42 3 "]);
    let failed = &table.rows[3];
    assert!(failed.link.is_none() && failed.cells.last().unwrap().starts_with("Failed: "));
    assert_eq!(records(&table.csv()).len(), 4);
    assert_eq!(table.to_string().lines().count(), 5);
    let latex = table.latex();
    assert_eq!(latex.matches("\\\\\n").count(), 5 * latex.matches("\\hline\n\\end").count());
}

#[test]
fn markup_and_formulas_in_an_imported_result_stay_text() {
    const MARKUP: &str = "=1+1,\"</text><b>\\x\u{1b}";
    let Outcome::Scan(mut scan) = run("scan=sampler:drift,metropolis&optimize=sr&iterations=3")
    else {
        panic!()
    };
    (scan.link, scan.axes[0].label, scan.axes[0].values[0]) =
        (MARKUP.into(), MARKUP.into(), MARKUP.into());
    scan.points[0].parameters.insert("../x".into(), 1.0);
    scan.points[1].parameters.insert("../x".into(), 2.0);
    let outcome = Outcome::Scan(scan);
    assert!(labels(&chart(&outcome, "scan-energy")).contains(&MARKUP.replace('\u{1b}', "")));
    assert!(!tables(&outcome)[0].to_string().contains('\u{1b}'));
    for file in files(&outcome) {
        assert!(!file.name.contains('/') && file.name.matches('.').count() == 1, "{}", file.name);
        if file.name.ends_with(".svg") {
            let svg = roxmltree::Document::parse(&file.text).unwrap();
            assert!(!svg.descendants().any(|node| node.has_tag_name("b")));
        } else if file.name.ends_with(".csv") {
            let rows = records(&file.text);
            let mut fields = rows.iter().flat_map(|row| row.keys().chain(row.values()));
            assert!(fields.all(|field| !field.starts_with('=')), "{}", file.name);
        } else if file.name.ends_with(".tex") {
            assert!(!file.text.lines().skip(1).any(|line| line.contains("\\x")));
        }
    }
}
