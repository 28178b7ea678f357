//! A trace in fewer, equal windows. All 640 would be a scribble that hides the error band.

use crate::chart::Point;
use qmc_lab::report::{Estimate, Trace};

const WINDOWS: f64 = 100.0;
/// However little of a long run is done, it shows at least this many windows.
const FEWEST: f64 = 10.0;

/// The windows as they are.
pub(super) fn raw(trace: &Trace) -> Vec<Point> {
    let windows = trace.time.iter().zip(&trace.value).zip(&trace.error);
    windows.map(|((&x, &mean), &error)| Point::estimate(x, Estimate { mean, error })).collect()
}

/// The whole trace. `error` is that of its mean.
pub(super) fn merged(trace: &Trace, error: f64) -> Vec<Point> {
    merged_until(trace, error, trace.end)
}

pub(super) fn merged_until(trace: &Trace, error: f64, until: f64) -> Vec<Point> {
    let latest = trace.time.last().copied().unwrap_or(0.0);
    let (width, measured) = ((until / WINDOWS).min(latest / FEWEST), latest - trace.warmup_end);
    let mut points = raw(trace);
    points.retain(|point| point.x <= until);
    let (early, late) = points.split_at(points.partition_point(|point| point.x < trace.warmup_end));
    let groups = [groups(early, 0.0, width), groups(late, trace.warmup_end, width)];
    let point = |group: &Group| {
        // The error falls as the root of the width, but only once that exceeds the
        // autocorrelation time; until then it is that of the narrower windows.
        let error = (error * (measured / group.width).sqrt()).min(group.error);
        let (x, y) = (group.start + 0.5 * group.width, group.sum / group.width);
        Point { x, y, error, ..Point::default() }
    };
    groups.iter().flatten().map(point).collect()
}

#[derive(Default)]
struct Group {
    start: f64,
    width: f64,
    /// Of each window's mean times its width.
    sum: f64,
    /// The largest of the windows'.
    error: f64,
}

/// `windows` lie end to end from `start`, each given by its middle.
fn groups(windows: &[Point], mut start: f64, width: f64) -> Vec<Group> {
    let end = windows.last().map_or(start, |window| window.x);
    let mut groups: Vec<Group> = Vec::new();
    for window in windows {
        let own = 2.0 * (window.x - start);
        // A short remainder joins the last group: alone it would be a noisy spike.
        let is_full =
            |group: &Group| group.width + 0.5 * own > width && end - start + own > 0.5 * width;
        if groups.last().is_none_or(is_full) {
            groups.push(Group { start, ..Group::default() });
        }
        if let Some(group) = groups.last_mut() {
            group.width += own;
            group.sum += own * window.y;
            group.error = group.error.max(window.error);
        }
        start += own;
    }
    groups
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
        let points = merged(&ramp(), 1.0);
        let middles: Vec<f64> = (0..100).map(|window| f64::from(10 * window + 5)).collect();
        assert_eq!(points.iter().map(|point| point.x).collect::<Vec<_>>(), middles);
        assert_eq!(points.iter().map(|point| point.y).collect::<Vec<_>>(), middles);
    }

    #[test]
    fn merging_shrinks_the_error_of_independent_values_only() {
        let independent = merged(&ramp(), 1.0 / 800f64.sqrt())[50].error;
        assert!((independent - 1.0 / 10f64.sqrt()).abs() < 1e-3);
        assert_eq!(merged(&ramp(), 0.5)[50].error, 1.0);
    }
}
