//! Whatever the data and the size, a scene is finite, and its labels are whole and apart.

use super::scene::{Align, Label, Shape, text_width};
use super::*;
use crate::chart::{Axis, AxisKind, Heat, Ink, Mark, Point, Rule, Span};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const AWKWARD: [f64; 12] = [
    0.0,
    1.0,
    1.0 + f64::EPSILON,
    -2.903724,
    1e-30,
    5e-324,
    1e299,
    -1e299,
    f64::MAX,
    f64::INFINITY,
    f64::NEG_INFINITY,
    f64::NAN,
];
const MARKS: [Mark; 12] = [
    Mark::Line,
    Mark::BareLine,
    Mark::Dashed,
    Mark::Area,
    Mark::Points,
    Mark::JoinedPoints,
    Mark::Ring,
    Mark::Route,
    Mark::Level,
    Mark::Pins,
    Mark::Target,
    Mark::Segments,
];

fn value() -> impl Strategy<Value = f64> {
    prop_oneof![select(&AWKWARD[..]), -10.0..10.0, (-20.0..20.0).prop_map(|p| 10f64.powf(p))]
}

fn values() -> impl Strategy<Value = Vec<f64>> {
    let constant = (value(), 0..9usize).prop_map(|(value, count)| vec![value; count]);
    prop_oneof![prop::collection::vec(value(), 0..9), constant]
}

fn axis() -> impl Strategy<Value = Axis> {
    let kind = prop_oneof![
        select(vec![AxisKind::Linear, AxisKind::Count, AxisKind::Log]),
        prop::collection::vec("[a-z ]{0,30}", 0..20).prop_map(AxisKind::Categories),
        values().prop_map(AxisKind::Cells),
    ];
    let span = (0..4usize, value(), value()).prop_map(|(n, a, b)| {
        [Span::Data, Span::FromZero, Span::Around(a, b), Span::Exactly(a, b)][n]
    });
    let title = prop_oneof![3 => ("[a-z ]{0,60}", Just("Ha")), 1 => ("", Just(""))];
    (title, kind, span)
        .prop_map(|((name, unit), kind, span)| Axis::new(&name, unit).kind(kind).span(span))
}

fn chart() -> impl Strategy<Value = Chart> {
    let series = ("[a-z ]{0,50}", select(&MARKS[..]), values(), values(), value());
    let heat = prop::option::of((values(), any::<bool>()));
    let parts = (axis(), axis(), prop::collection::vec(series, 0..9), heat, value());
    parts.prop_map(|(x, y, series, heat, extra)| {
        let mut chart = Chart { log: Some(false), ..Chart::new("id", "Title", "", x, y) };
        for (index, (name, mark, xs, ys, error)) in series.into_iter().enumerate() {
            let points = Point::zip(&xs, &ys).into_iter().map(|point| Point { error, ..point });
            chart.add(&name, Ink::Nth(index), mark, points.collect());
        }
        chart.plot.rules.push(Rule {
            error: 0.0,
            name: "exact".into(),
            y: extra,
            ink: Ink::Text,
            dashed: true,
        });
        chart.plot.shaded = Some((extra, "warm-up"));
        chart.plot.heat = heat.map(|(values, spatial)| {
            let (xs, ys) = (vec![0.0, 1.0], (0..values.len() / 2).map(|row| row as f64).collect());
            Heat { axis: Axis::new("density", ""), xs, ys, values, spatial, ..Heat::default() }
        });
        chart
    })
}

fn axis_view() -> impl Strategy<Value = AxisView> {
    let end = || prop::option::weighted(0.3, value());
    (end(), end(), any::<Option<bool>>()).prop_map(|(from, to, log)| AxisView { from, to, log })
}

fn look() -> impl Strategy<Value = Look> {
    let view =
        [axis_view(), axis_view(), axis_view()].prop_map(|[x, y, colour]| View { x, y, colour });
    (300.0..1000.0, 260.0..600.0, 12.0..18.0, any::<bool>(), view)
        .prop_map(|(width, height, text, dark, view)| Look { width, height, text, dark, view })
}

fn extent(Label { text, at: (x, y), align, size, .. }: &Label) -> Rect {
    let (width, height) = (text_width(text, *size), *size);
    let left = match align {
        Align::Left => *x,
        Align::Centre => x - 0.5 * width,
        Align::Right => x - width,
        Align::Upright => {
            return Rect {
                left: x - 0.5 * height,
                top: y - 0.5 * width,
                width: height,
                height: width,
            };
        }
    };
    Rect { left, top: y - 0.5 * height, width, height }
}

fn assert_sound(chart: &Chart, look: &Look) {
    let canvas = Rect { left: 0.0, top: 0.0, width: look.width, height: look.height };
    let corners = |area: Rect| vec![(area.left, area.top), (area.right(), area.bottom())];
    let mut labels: Vec<(String, Rect)> = Vec::new();
    for shape in chart.scene(look).shapes {
        let points = match &shape {
            Shape::Block(area, _) => corners(*area),
            Shape::Line(path, ..) | Shape::Polygon(path, _) => path.clone(),
            Shape::Circle(centre, ..) => vec![*centre],
            Shape::Text(label) => corners(extent(label)),
        };
        assert!(points.iter().all(|&point| canvas.contains(point)), "off the canvas: {shape:?}");
        let Shape::Text(label) = shape else { continue };
        let is_number =
            label.text.starts_with(|first: char| first.is_ascii_digit() || first == '−');
        assert!(!(is_number && label.text.contains('…')), "{} is cut short", label.text);
        let own = extent(&label);
        for (text, other) in &labels {
            let across = own.right().min(other.right()) - own.left.max(other.left);
            let down = own.bottom().min(other.bottom()) - own.top.max(other.top);
            assert!(across < 0.5 || down < 0.5, "“{}” overlaps “{text}”", label.text);
        }
        labels.push((label.text, own));
    }
    for reading in [chart.reading_near(look, 150.0, 150.0), chart.reading_at(look, 1, usize::MAX)] {
        assert!(reading.is_none_or(|reading| canvas.contains((reading.x, reading.y))));
    }
    let words = crate::summary::describe(&chart.plot) + &chart.csv() + &chart.svg(look);
    let document = String::from_utf8_lossy(&pdf(&[(chart, *look)])).into_owned();
    assert!(!document.contains("NaN") && !document.contains(" inf "));
    assert!(!words.contains("NaN") && !words.contains(",inf"), "{words}");
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_data_give_a_sound_scene(chart in chart(), look in look()) {
        assert_sound(&chart, &look);
    }

    #[test]
    fn any_size_can_be_drawn(chart in chart(), width in value(), height in value(), text in value()) {
        let svg = chart.svg(&Look { width, height, text, ..Look::default() });
        prop_assert!(svg.ends_with("</svg>\n") && !svg.contains("NaN"));
    }
}

#[test]
fn empty_constant_single_and_non_finite_data_on_either_scale() {
    let (nan, infinity) = (f64::NAN, f64::INFINITY);
    let cases: [(&[f64], bool); 6] = [
        (&[], false),
        (&[nan, infinity, -infinity], false),
        (&[2.0], true),
        (&[3.0, 3.0, 3.0], true),
        (&[0.0, 0.0, 0.0], true),
        (&[1.0, nan, 2.0], true),
    ];
    for (ys, has_data) in cases {
        let mut chart = Chart::new("id", "Title", "", Axis::new("x", ""), Axis::new("y", ""));
        chart.log = Some(false);
        chart.add("", Ink::Nth(0), Mark::JoinedPoints, Point::zip(&[1.0, 2.0, 3.0], ys));
        for log in [false, true] {
            let y = AxisView { log: Some(log), ..AxisView::default() };
            let look = Look { view: View { y, ..View::default() }, ..Look::default() };
            assert_sound(&chart, &look);
            let svg = chart.svg(&look);
            assert_eq!(svg.contains("Nothing to show"), !has_data, "{ys:?}");
            let marked = svg.contains("<circle") || svg.contains("<polygon");
            assert_eq!(marked, has_data, "{ys:?} with log {log}");
        }
    }
}

#[test]
fn a_map_has_its_first_row_at_the_bottom() {
    let axis = |name| Axis::new(name, "").kind(AxisKind::Cells(vec![1.0, 10.0]));
    let mut chart = Chart::new("id", "Title", "", axis("x"), axis("y"));
    let (xs, values) = (vec![1.0, 10.0], vec![0.0, 1.0, f64::NAN, 3.0]);
    chart.plot.heat =
        Some(Heat { axis: Axis::new("z", ""), ys: xs.clone(), xs, values, ..Heat::default() });
    let map = &chart.scene(&Look::default()).rasters[0];
    let (dark_violet, yellow) = ([68, 1, 84, 255], [253, 231, 37, 255]);
    assert_eq!(map.pixels.as_chunks::<4>().0[..3], [[0; 4], yellow, dark_violet]);
    let (x, y) = (map.area.right() - 5.0, map.area.bottom() - 5.0);
    let reading = chart.reading_near(&Look::default(), x, y).unwrap();
    assert_eq!(reading.lines, ["x = 10", "y = 1", "z = 1"]);
}
