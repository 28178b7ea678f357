//! Clipping and dashing, which plotters' backends lack.

use super::scene::{Rect, Xy};

/// The pieces of a line that lie within `area`. A point that is NaN breaks the line.
pub(super) fn clipped(path: &[Xy], area: Rect) -> Vec<Vec<Xy>> {
    let mut pieces: Vec<Vec<Xy>> = Vec::new();
    let mut joined = false;
    for pair in path.windows(2) {
        let Some((enter, leave)) = crossing(pair[0], pair[1], area) else {
            joined = false;
            continue;
        };
        let [from, to] = [enter, leave].map(|share| between(pair[0], pair[1], share));
        match pieces.last_mut() {
            Some(piece) if joined => piece.push(to),
            _ => pieces.push(vec![from, to]),
        }
        joined = leave == 1.0;
    }
    pieces
}

/// The shares of the way from `a` to `b` at which it enters and leaves (Liang and Barsky).
fn crossing(a: Xy, b: Xy, area: Rect) -> Option<(f64, f64)> {
    if (a.0 + a.1 + b.0 + b.1).is_nan() {
        return None;
    }
    let (mut enter, mut leave) = (0.0f64, 1.0f64);
    for (start, step, low, high) in
        [(a.0, b.0 - a.0, area.left, area.right()), (a.1, b.1 - a.1, area.top, area.bottom())]
    {
        if step != 0.0 {
            let (first, second) = ((low - start) / step, (high - start) / step);
            enter = enter.max(first.min(second));
            leave = leave.min(first.max(second));
        } else if start < low || start > high {
            return None;
        }
    }
    (enter < leave).then_some((enter, leave))
}

/// Cuts a line into dashes of length `dash`, with gaps of two thirds of that.
pub(super) fn dashes(path: &[Xy], dash: f64) -> Vec<Vec<Xy>> {
    let mut pieces = Vec::new();
    let mut piece = path.first().map(|&start| vec![start]);
    let mut left = dash;
    for pair in path.windows(2) {
        let length = (pair[1].0 - pair[0].0).hypot(pair[1].1 - pair[0].1);
        let mut done = 0.0;
        while length - done > left {
            done += left;
            let turn = between(pair[0], pair[1], done / length);
            if let Some(mut ended) = piece.take() {
                ended.push(turn);
                pieces.push(ended);
                left = dash * 2.0 / 3.0;
            } else {
                (piece, left) = (Some(vec![turn]), dash);
            }
        }
        left -= length - done;
        piece.iter_mut().for_each(|piece| piece.push(pair[1]));
    }
    pieces.extend(piece);
    pieces
}

fn between(a: Xy, b: Xy, share: f64) -> Xy {
    (a.0 + share * (b.0 - a.0), a.1 + share * (b.1 - a.1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_that_leaves_and_returns_is_two_pieces() {
        let area = Rect { left: 0.0, top: 0.0, width: 8.0, height: 2.0 };
        let pieces = clipped(&[(0.0, 0.0), (4.0, 4.0), (8.0, 0.0), (f64::NAN, 1.0)], area);
        assert_eq!(pieces, [[(0.0, 0.0), (2.0, 2.0)], [(6.0, 2.0), (8.0, 0.0)]]);
    }

    #[test]
    fn dashes_turn_corners() {
        let pieces = dashes(&[(0.0, 0.0), (2.0, 0.0), (2.0, 4.0)], 3.0);
        assert_eq!(pieces[0], [(0.0, 0.0), (2.0, 0.0), (2.0, 1.0)]);
        assert_eq!(pieces[1], [(2.0, 3.0), (2.0, 4.0)]);
    }
}
