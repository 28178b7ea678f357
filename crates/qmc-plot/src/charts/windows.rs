//! A trace as points. Windows that the link chose are drawn as they are. The 640 automatic ones
//! would be a scribble that hides the band, so they are pooled, and their measured errors with them.

use crate::chart::Point;
use qmc_lab::report::{Report, Trace};
use std::ops::Range;

const WINDOWS: f64 = 100.0;
/// However little of a long run is done, it shows at least this many windows.
const FEWEST: f64 = 10.0;

pub(super) fn energies(report: &Report, until: f64) -> Vec<Point> {
    match report.window {
        Some(_) => raw(&report.trace, until),
        None => pooled(&report.trace, until),
    }
}

pub(super) fn raw(trace: &Trace, until: f64) -> Vec<Point> {
    let points = Point::with_errors(&trace.time, &trace.value, &trace.error);
    points.into_iter().take_while(|point| point.x <= until).collect()
}

/// In windows of one width, as far as the trace has finer ones.
pub(super) fn pooled(trace: &Trace, until: f64) -> Vec<Point> {
    let latest = trace.time.last().copied().unwrap_or(0.0);
    let (points, width) = (raw(trace, until), (until / WINDOWS).min(latest / FEWEST));
    let (early, late) = points.split_at(points.partition_point(|point| point.x < trace.warmup_end));
    // The first half of a warm-up is still on its way.
    let early = pool(early, 0.0, width, &early[early.len() / 2..]);
    [early, pool(late, trace.warmup_end, width, late)].concat()
}

/// `windows` lie end to end from `start`, each given by its middle. `settled` are those of them
/// that show how neighbours are correlated.
fn pool(windows: &[Point], start: f64, width: f64, settled: &[Point]) -> Vec<Point> {
    let mut edges = vec![start];
    windows.iter().for_each(|window| edges.push(2.0 * window.x - edges[edges.len() - 1]));
    let groups = groups(&edges, width);
    let correlations = correlations(settled, groups.iter().map(Range::len).max().unwrap_or(0));
    let point = |group: Range<usize>| {
        let (from, to) = (edges[group.start], edges[group.end]);
        let length = |index: usize| edges[index + 1] - edges[index];
        let y =
            group.clone().map(|index| length(index) * windows[index].y).sum::<f64>() / (to - from);
        // The variance of a sum is Σᵢⱼ σᵢ σⱼ ρ(|i − j|).
        let errors: Vec<_> =
            group.map(|index| length(index) / (to - from) * windows[index].error).collect();
        let products =
            |lag| errors.iter().zip(errors.iter().skip(lag)).map(|(a, b)| a * b).sum::<f64>();
        let shared: f64 = (1..).zip(&correlations).map(|(lag, rho)| rho * products(lag)).sum();
        Point {
            x: 0.5 * (from + to),
            y,
            error: (products(0) + 2.0 * shared).sqrt(),
            ..Point::default()
        }
    };
    groups.into_iter().map(point).collect()
}

/// Runs of windows, each about `width` long, by the windows' indices.
fn groups(edges: &[f64], width: f64) -> Vec<Range<usize>> {
    let mut groups: Vec<Range<usize>> = Vec::new();
    for (index, ends) in edges.windows(2).enumerate() {
        // A short remainder joins the last group: alone it would be a noisy spike.
        let is_full = |group: &Range<usize>| {
            0.5 * (ends[0] + ends[1]) - edges[group.start] > width
                && edges[edges.len() - 1] - ends[0] > 0.5 * width
        };
        match groups.last_mut().filter(|group| !is_full(group)) {
            Some(group) => group.end += 1,
            None => groups.push(index..index + 1),
        }
    }
    groups
}

/// ρ at the lags 1, 2, …, as long as it is positive. Correlated windows differ by less than their
/// errors allow: ⟨(a − b)²⟩ = 2σ² (1 − ρ).
fn correlations(windows: &[Point], lags: usize) -> Vec<f64> {
    let at = |lag: usize| {
        let pairs = || windows.iter().zip(windows.iter().skip(lag));
        let gaps: f64 = pairs().map(|(a, b)| (a.y - b.y).powi(2)).sum();
        1.0 - gaps / pairs().map(|(a, b)| a.error.powi(2) + b.error.powi(2)).sum::<f64>()
    };
    (1..lags).map(at).take_while(|&rho| rho > 0.0).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// 200 sweeps of warm-up in windows of 2, then 800 singly; the value is the time.
    fn ramp() -> Trace {
        let mut trace = Trace::default();
        let early = (0..100).map(|window| f64::from(2 * window + 1));
        trace.time = early.chain((200..1000).map(|sweep| f64::from(sweep) + 0.5)).collect();
        (trace.value, trace.error) = (trace.time.clone(), vec![1.0; 900]);
        (trace.warmup_end, trace.end) = (200.0, 1000.0);
        trace
    }

    #[test]
    fn both_parts_get_windows_of_one_width_with_their_true_means() {
        let points = pooled(&ramp(), 1000.0);
        let middles: Vec<f64> = (0..100).map(|window| f64::from(10 * window + 5)).collect();
        assert_eq!(points.iter().map(|point| point.x).collect::<Vec<_>>(), middles);
        assert_eq!(points.iter().map(|point| point.y).collect::<Vec<_>>(), middles);
    }

    #[test]
    fn pooling_shrinks_the_error_of_independent_windows_only() {
        let mut trace = ramp();
        trace.value = (0..900).map(|window| f64::from(window % 2 * 2 - 1)).collect();
        assert!((pooled(&trace, 1000.0)[50].error - 0.1f64.sqrt()).abs() < 1e-12);
        trace.value.fill(0.0);
        assert!((pooled(&trace, 1000.0)[50].error - 1.0).abs() < 1e-12);
    }
}
