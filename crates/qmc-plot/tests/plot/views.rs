//! The reader's axes, and the names and marks that tell runs apart.

use crate::{assert_labels, chart, labels, labels_in, report, run};
use qmc_plot::{AxisView, Look, UnitChoice, View, comparison_charts, comparison_table, pdf};

fn look(x: AxisView, y: AxisView) -> Look {
    Look { view: View { x, y, ..View::default() }, ..Look::default() }
}

fn between(from: f64, to: f64) -> AxisView {
    AxisView { from: Some(from), to: Some(to), log: None }
}

fn has(labels: &[String], text: &str) -> bool {
    labels.iter().any(|label| label == text)
}

/// A PDF writes glyphs, and maps each to its character as `<0011> <0030>`.
fn shows(document: &str, text: &str) -> bool {
    let glyph = |letter: char| {
        let (before, _) = document.split_once(&format!("> <{:04X}>", u32::from(letter))).unwrap();
        u16::from_str_radix(&before[before.len() - 4..], 16).unwrap().to_be_bytes()
    };
    let mut content = pdf_writer::Content::new();
    content.show(pdf_writer::Str(&Vec::from_iter(text.chars().flat_map(glyph))));
    document.contains(&*String::from_utf8_lossy(&content.finish()))
}

#[test]
fn ranges_and_logarithmic_axes_reach_the_svg_and_the_pdf() {
    let trace = chart(&run("n=2"), "trace");
    let chosen = look(AxisView { log: Some(true), ..between(10.0, 1000.0) }, between(2.0, 4.0));
    let shown = labels_in(&trace, &chosen);
    let document = String::from_utf8_lossy(&pdf(&[(&trace, chosen)])).into_owned();
    for tick in ["10", "20", "50", "1000", "2.0", "4.0"] {
        assert!(has(&shown, tick) && shows(&document, tick), "{tick}: {shown:?}");
    }
    assert!(!shows(&document, "5.0") && document.contains("/FontFile2"));
    assert!(document.starts_with("%PDF-") && document.contains("system=dot"));
}

#[test]
fn a_range_with_no_room_in_it_is_ignored() {
    let trace = chart(&run("n=2"), "trace");
    for (from, to) in [(2.0, 2.0), (3.0, 1.0), (1e9, f64::NAN)] {
        assert_eq!(labels_in(&trace, &look(between(from, to), between(from, to))), labels(&trace));
    }
}

#[test]
fn a_zoomed_map_keeps_each_cell_in_its_place() {
    let map = chart(&run("n=2"), "density");
    let whole = &map.scene(&Look::default()).rasters[0];
    let (left, top) = (whole.area.left + whole.area.width / 2.0, whole.area.top);
    // The top right quarter.
    let axes = map.axes_within(&Look::default(), [left, top + whole.area.height / 2.0, 1e4, -1e4]);
    let [x, y] = [axes.x, axes.y].map(|axis| axis.map(|it| between(it.from, it.to)).unwrap());
    let quarter = &map.scene(&look(x, y)).rasters[0];
    let half = whole.columns / 2;
    assert_eq!((quarter.columns, quarter.pixels.len()), (half, whole.pixels.len() / 4));
    let last_row = &quarter.pixels[4 * half * (half - 1)..];
    assert_eq!(last_row, &whole.pixels[4 * (half * whole.columns - half)..][..4 * half]);
    assert!((quarter.area.width - quarter.clip.width).abs() < 1e-6);
}

#[test]
fn long_numbers_count_from_a_round_one() {
    let trace = chart(&run("n=2"), "trace");
    let shown =
        labels_in(&trace, &look(AxisView::default(), between(2.999_999_999, 3.000_000_001)));
    assert!(has(&shown, "energy − 3 (Ha)") && has(&shown, "0") && has(&shown, "10⁻⁹"), "{shown:?}");
}

#[test]
fn a_map_of_two_keys_has_round_ticks_and_marks_its_lowest_cell() {
    // Without repulsion, E = ω (α + 1/α), which is lowest at α = 1 and the least ω.
    let scan = run("coulomb=off&scan=alpha:0.4:1.6:5&scan2=omega:0.35:1.45:7");
    assert_labels(
        &chart(&scan, "scan-energy"),
        &["lowest, at the edge: α = 1, ω = 0.35", "0.6", "1.2"],
    );
    assert!(!has(&labels(&chart(&scan, "scan-energy")), "0.5333"));
}

#[test]
fn a_comparison_names_what_differs() {
    let names = |links: &[&str]| {
        let reports = Vec::from_iter(links.iter().map(|link| report(link)));
        let columns = comparison_table(&reports, UnitChoice::Own).columns;
        Vec::from_iter(columns.into_iter().skip(1).map(|column| column.label))
    };
    assert_eq!(names(&["n=6", "n=2&method=dmc"]), ["A: VMC, N = 6", "B: DMC, N = 2"]);
    assert_eq!(
        names(&["alpha=0.9&seed=2", "alpha=0.8"]),
        ["A: α = 0.9, seed = 2", "B: α = 0.8, seed = 1"]
    );
    assert_eq!(names(&["system=helium", "system=hydrogen"]), ["A: Helium", "B: Hydrogen"]);
    let typed = |middle| {
        format!(
            "system=custom&potential=x^2/2+0.001*x^4+0.002*x^6+{middle}*x^8+0.0001*x^10+0.00002*x^12"
        )
    };
    let long = names(&[&typed(0.3), &typed(0.4)]);
    assert!(long[0].contains("0.3*x^8") && long[1].contains("0.4*x^8"), "{long:?}");
}

#[test]
fn sweeps_and_imaginary_time_never_share_an_axis() {
    let charts = comparison_charts(&[report("n=2"), report("method=dmc")], UnitChoice::Own);
    for (id, axis, name, other) in [
        ("trace", "sweep", "A: VMC", "B: DMC"),
        ("trace-dmc", "imaginary time (1/Ha)", "B: DMC", "A: VMC"),
    ] {
        let chart = charts.iter().find(|chart| chart.id == id).unwrap();
        assert_labels(chart, &[axis, name]);
        assert!(chart.primary && !has(&labels(chart), other));
    }
}

#[test]
fn an_exact_energy_lies_on_a_reference_with_which_it_agrees() {
    // The Morse well's reference is rounded, and 3×10⁻⁸ from its exact energy.
    for (link, id) in [
        ("system=morse", "trace"),
        ("system=morse&method=dmc", "trace"),
        ("system=morse&scan=seed:1,2", "scan-energy"),
    ] {
        let axis = chart(&run(link), id).axes(&Look::default()).y.unwrap();
        assert!(axis.to - axis.from > 0.01, "{link}: {axis:?}");
    }
}
