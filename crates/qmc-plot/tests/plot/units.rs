//! Results in other units.

use crate::{records, run};
use qmc_plot::{File, ShownUnits, UnitChoice, charts_in, files_in, tables_in};

/// For m = 0.067 and ε = 12.4, as papers on dots in GaAs quote them.
const MEV: f64 = 11.857;
const NM: f64 = 9.794;
const EV: f64 = 27.2114;

/// What the unit in a label such as `density (nm⁻²)` multiplies by.
fn factor(label: &str) -> f64 {
    let unit = label.rsplit(['(', '/']).next().unwrap().trim_end_matches(')');
    let known = [("meV", MEV), ("eV", EV), ("nm", NM)];
    let Some((power, base)) = known.iter().find_map(|it| Some((unit.strip_prefix(it.0)?, it.1)))
    else {
        return 1.0;
    };
    let powers = ["⁻³", "⁻²", "⁻¹", "⁰", "", "²"];
    base.powi(powers.iter().position(|it| *it == power).unwrap() as i32 - 3)
}

fn assert_scaled(own: f64, shown: f64, factor: f64, place: &str) {
    assert!((shown - factor * own).abs() <= 2e-4 * shown.abs() + 1e-9, "{place}: {own}, {shown}");
}

const CASES: [(&str, UnitChoice); 10] = [
    ("n=4&scan=spin:0,1", UnitChoice::Ev),
    ("n=3", UnitChoice::Gaas),
    ("dim=3&method=dmc", UnitChoice::Gaas),
    ("n=6&jastrow=backflow&iterations=4", UnitChoice::Gaas),
    ("method=dmc&scan=dt:0.01,0.02,0.04", UnitChoice::Gaas),
    ("scan=n:1:4:4", UnitChoice::Gaas),
    ("scan=omega:0.5,1", UnitChoice::Gaas),
    ("system=helium&method=dmc", UnitChoice::Ev),
    ("system=h2plus&scan=R:1:3:7", UnitChoice::Ev),
    ("system=oscillator", UnitChoice::Ev),
];

/// A field that the conversion forgot would keep its number under a new unit.
#[test]
fn every_number_of_every_chart_changes_as_its_label_says() {
    for (link, units) in CASES {
        let (outcome, mut converted) = (run(link), 0);
        for (own, shown) in
            charts_in(&outcome, UnitChoice::Own).iter().zip(charts_in(&outcome, units))
        {
            assert_eq!((&own.id, &own.link), (&shown.id, &shown.link));
            let [own_csv, csv] = [own.csv(), shown.csv()];
            let rows = |csv: &str| {
                let mut reader =
                    csv::ReaderBuilder::new().has_headers(false).from_reader(csv.as_bytes());
                Vec::from_iter(reader.records().map(Result::unwrap))
            };
            let (own_rows, rows) = (rows(&own_csv), rows(&csv));
            assert_eq!(own_rows.len(), rows.len());
            for (column, label) in rows[0].iter().enumerate() {
                let label = if label == "error" { &rows[0][column - 1] } else { label };
                assert!(!label.contains("(Ha"), "{link}: {label}");
                for (own, row) in own_rows.iter().zip(&rows).skip(1) {
                    if let (Ok(own), Ok(value)) = (own[column].parse(), row[column].parse()) {
                        assert_scaled(
                            own,
                            value,
                            factor(label),
                            &format!("{link} {} {label}", shown.id),
                        );
                        converted += usize::from(factor(label) != 1.0);
                    }
                }
            }
        }
        assert!(converted > 100, "{link}");
    }
}

#[test]
fn every_file_but_the_json_follows_the_choice_and_names_its_units() {
    for (link, units) in CASES {
        let outcome = run(link);
        let [own, shown] = [UnitChoice::Own, units].map(|it| files_in(&outcome, it));
        assert_eq!(own[0], shown[0]);
        let unit = if units == UnitChoice::Ev { "eV" } else { "meV" };
        for table in tables_in(&outcome, units) {
            for name in ["csv", "tex"].map(|extension| format!("{}.{extension}", table.id)) {
                let text =
                    |files: &[File]| files.iter().find(|it| it.name == name).unwrap().text.clone();
                assert!(text(&own).contains("Ha") && text(&shown).contains(unit), "{link}: {name}");
                assert!(!text(&shown).contains(",Ha,") && !text(&shown).contains("(Ha)"), "{name}");
            }
        }
    }
}

#[test]
fn a_scans_csv_keeps_its_columns_in_any_units() {
    // Two free electrons have the energy 2ω.
    let outcome = run("coulomb=off&scan=omega:0.5,1");
    for (units, factor, names) in [
        (UnitChoice::Own, 1.0, ["Ha", "Ha", "bohr"]),
        (UnitChoice::Gaas, MEV, ["meV", "meV", "nm"]),
    ] {
        let row = records(&tables_in(&outcome, units)[0].csv()).remove(0);
        assert_scaled(0.5, row["omega"].parse().unwrap(), factor, "omega");
        assert_scaled(1.0, row["energy"].parse().unwrap(), factor, "energy");
        assert_eq!(["omega_unit", "energy_unit", "length_unit"].map(|it| &row[it]), names);
    }
}

#[test]
fn each_system_offers_the_units_that_mean_something_for_it() {
    let offered =
        |system| Vec::from_iter(ShownUnits::offered(system).iter().map(|it| it.energy.symbol));
    assert_eq!(offered("double-dot"), ["Ha", "eV", "meV"]);
    assert_eq!(offered("helium"), ["Ha", "eV"]);
    assert_eq!(offered("bosons"), ["ħω"]);
}

#[test]
fn only_the_json_of_the_path_integral_still_abbreviates_its_units() {
    for link in ["system=oscillator", "scan=system:hydrogen,oscillator"] {
        for file in qmc_plot::files(&run(link)) {
            assert_eq!(file.text.contains("a.u."), file.name == "result.json", "{}", file.name);
        }
    }
}
