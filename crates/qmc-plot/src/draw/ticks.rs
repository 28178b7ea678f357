//! Round values along a scale, as many as have room for their labels.

use super::scale::Scale;
use crate::chart::AxisKind;
use crate::text;

#[derive(Clone, Debug)]
pub(super) struct Tick {
    /// From 0 to 1 along the axis.
    pub place: f64,
    pub label: String,
}

/// The ticks of an axis `length` pixels long, on which a label takes up `room(label)` pixels.
/// Evenly spaced ones count from `origin`.
pub(super) fn ticks(
    scale: &Scale,
    origin: f64,
    length: f64,
    room: &dyn Fn(&str) -> f64,
) -> Vec<Tick> {
    let fits = |ticks: &[Tick]| {
        ticks.windows(2).all(|pair| {
            let needed = 0.5 * (room(&pair[0].label) + room(&pair[1].label));
            (pair[1].place - pair[0].place) * length >= needed
        })
    };
    let candidates = match &scale.kind {
        AxisKind::Categories(names) => vec![discrete(scale, names.iter().cloned())],
        AxisKind::Cells(values) => cells(scale, values, origin),
        AxisKind::Log if scale.high - scale.low >= 0.9 => logarithmic(scale, scale.low, scale.high),
        _ => linear(scale, origin, scale.kind == AxisKind::Count),
    };
    let mut sparsest = Vec::new();
    for mut candidate in candidates {
        candidate.retain(|tick| (-1e-6..=1.0 + 1e-6).contains(&tick.place));
        if candidate.len() < 2 && !sparsest.is_empty() {
            break;
        }
        if fits(&candidate) {
            return candidate;
        }
        sparsest = candidate;
    }
    // A stride that ends on the last tick looks deliberate.
    let last = sparsest.len().saturating_sub(1);
    let even = (2..=last / 2).filter(|&stride| last.is_multiple_of(stride));
    even.chain(2..=sparsest.len())
        .map(|stride| sparsest.iter().step_by(stride).cloned().collect::<Vec<_>>())
        .find(|thinned| fits(thinned))
        .unwrap_or_default()
}

/// A number near the axis with few digits, if the axis is short beside its distance from zero.
pub(super) fn round_origin(scale: &Scale) -> f64 {
    let (low, high) = (scale.value(0.0), scale.value(1.0));
    let unit = 10f64.powf((high - low).log10().ceil() + 1.0);
    let origin = (0.5 * (low + high) / unit).round() * unit;
    let is_numeric = !matches!(scale.kind, AxisKind::Categories(_));
    if is_numeric && origin.is_finite() { origin } else { 0.0 }
}

/// Round numbers if the cells' values grow by equal steps or equal factors, and else those values.
fn cells(scale: &Scale, values: &[f64], origin: f64) -> Vec<Vec<Tick>> {
    let is_even = |measure: fn(f64) -> f64| {
        let mut steps = values.windows(2).map(|pair| measure(pair[1]) - measure(pair[0]));
        let first = steps.next().filter(|&first| first > 0.0 && first < 1e100);
        first.is_some_and(|first| steps.all(|step| (step - first).abs() < 0.02 * first))
    };
    let (first, last) = (values.first().unwrap_or(&1.0), values.last().unwrap_or(&1.0));
    if is_even(|value| value) {
        linear(scale, origin, values.iter().all(|value| value.fract() == 0.0))
    } else if is_even(f64::log10) && last / first >= 8.0 {
        logarithmic(scale, first.log10(), last.log10())
    } else {
        vec![discrete(scale, values.iter().map(|&value| text::number(value, 3)))]
    }
}

fn discrete(scale: &Scale, labels: impl Iterator<Item = String>) -> Vec<Tick> {
    let place = |index| (index as f64 - scale.low) / (scale.high - scale.low);
    labels.enumerate().map(|(index, label)| Tick { place: place(index), label }).collect()
}

/// Sets of multiples of 1, 2 or 5 times a power of ten, the densest first.
fn linear(scale: &Scale, origin: f64, whole: bool) -> Vec<Vec<Tick>> {
    let (low, high) = (scale.value(0.0) - origin, scale.value(1.0) - origin);
    let finest = (high - low) / 8.0;
    let decade = finest.log10().floor() as i32;
    let size = low.abs().max(high.abs());
    let steps =
        (decade..=decade.saturating_add(1)).flat_map(|power| [1.0, 2.0, 5.0].map(|m| (m, power)));
    let steps = steps.map(|(multiple, power)| match power {
        ..0 if whole => (1.0, 0),
        _ => (multiple * 10f64.powi(power), power),
    });
    let label = |value: f64, power: i32| match value {
        0.0 => "0".into(),
        _ if !(1e-4..1e6).contains(&size) => text::scientific(value, 13),
        _ => text::minus(&format!("{value:.*}", (-power).max(0) as usize)),
    };
    let multiples = |(step, power): (f64, i32)| {
        let first = (low / step - 1e-9).ceil();
        let values = (0..=8).map(|index| (first + f64::from(index)) * step);
        values
            .map(|value| Tick { place: scale.place(origin + value), label: label(value, power) })
            .collect()
    };
    steps.filter(|&(step, _)| step >= finest).map(multiples).collect()
}

/// 1, 2, 5 in each decade if there are few; else the powers of ten. The ends are logarithms.
fn logarithmic(scale: &Scale, low: f64, high: f64) -> Vec<Vec<Tick>> {
    let plain = low > -4.0 && high < 5.0;
    let at = |multiples: &[f64]| {
        let decades = low.floor() as i32..=high.ceil() as i32;
        let values = decades.flat_map(|power| multiples.iter().map(move |m| m * 10f64.powi(power)));
        let label = |value| if plain { text::number(value, 1) } else { text::scientific(value, 1) };
        values.map(|value| Tick { place: scale.place(value), label: label(value) }).collect()
    };
    if high - low < 2.8 {
        vec![at(&[1.0, 2.0, 5.0]), at(&[1.0, 3.0]), at(&[1.0])]
    } else {
        vec![at(&[1.0])]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::chart::Axis;

    fn labels(data: &[f64], log: bool, length: f64) -> Vec<String> {
        let scale = Scale::new(&Axis::default(), log, data);
        ticks(&scale, 0.0, length, &|_| 40.0).into_iter().map(|tick| tick.label).collect()
    }

    #[test]
    fn labels_have_the_digits_that_tell_them_apart() {
        assert_eq!(labels(&[3.0, 3.0004], false, 150.0), ["3.0000", "3.0002", "3.0004"]);
        assert_eq!(labels(&[-1.0, 1.0], false, 100.0), ["−1", "0", "1"]);
        assert_eq!(labels(&[0.0, 4e-6], false, 100.0), ["0", "2×10⁻⁶", "4×10⁻⁶"]);
    }

    #[test]
    fn a_logarithmic_axis_skips_zero_and_thins_its_decades() {
        assert_eq!(labels(&[0.0, 0.01, 1.0], true, 100.0), ["0.01", "0.1", "1"]);
        assert_eq!(labels(&[1e-6, 100.0], true, 100.0), ["10⁻⁶", "10⁻²", "10²"]);
    }
}
