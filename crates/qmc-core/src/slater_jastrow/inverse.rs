//! Square matrices, one for each lane, stored as consecutive rows.

use super::large;
use super::orbitals::{MOST_UNROLLED, unrolled};
use crate::lanes::{Backend, Lanes, Mask};

/// Replaces a matrix by its inverse, and returns its determinant: Gauss–Jordan elimination, in
/// which each lane picks its own pivots. `work` is scratch space of the same size.
#[inline(always)]
pub(crate) fn invert<B: Backend>(
    size: usize,
    matrix: &mut [Lanes<B>],
    work: &mut [Lanes<B>],
) -> Lanes<B> {
    work.copy_from_slice(matrix);
    matrix.fill(Lanes::zero());
    for k in 0..size {
        matrix[k * size + k] = Lanes::splat(1.0);
    }
    let mut determinant = Lanes::splat(1.0);
    for k in 0..size {
        for row in k + 1..size {
            let larger = work[k * size + k].abs().less_than(work[row * size + k].abs());
            if larger.any() {
                swap(larger, two_rows(work, size, k, row, k));
                swap(larger, two_rows(matrix, size, k, row, 0));
                determinant = larger.select(-determinant, determinant);
            }
        }
        determinant *= work[k * size + k];
        let reciprocal = 1.0 / work[k * size + k];
        for column in 0..size {
            work[k * size + column] *= reciprocal;
            matrix[k * size + column] *= reciprocal;
        }
        for row in (0..k).chain(k + 1..size) {
            let multiple = work[row * size + k];
            let [target, pivot] = two_rows(work, size, row, k, k + 1);
            subtract_multiple(target, multiple, pivot);
            let [target, pivot] = two_rows(matrix, size, row, k, 0);
            subtract_multiple(target, multiple, pivot);
        }
    }
    determinant
}

/// The Sherman–Morrison update. Row i of `inverse` belongs to particle i; `particle` has moved to
/// where the orbitals are `values`, which multiplied the determinant by 1 / `inverse_ratio`:
///
/// row_i ← row_i − (values · row_i) row_particle / ratio, and row_particle ← row_particle / ratio
///
/// Loads, not arithmetic, limit its speed; so `ROWS` rows share each value that is loaded. Rows
/// of zeros must fill `inverse` up to a multiple of that.
#[inline(always)]
pub(super) fn replace_particle<B: Backend, const N: usize, const ROWS: usize>(
    inverse: &mut [[Lanes<B>; N]],
    particle: usize,
    values: &[Lanes<B>; N],
    inverse_ratio: Lanes<B>,
    accepted: Mask<B>,
) {
    debug_assert!(inverse.len().is_multiple_of(ROWS), "the last rows would be left out");
    let moved = inverse[particle];
    for rows in inverse.as_chunks_mut::<ROWS>().0 {
        let mut overlaps = [Lanes::zero(); ROWS];
        for r in 0..ROWS {
            overlaps[r] = rows[r][0];
        }
        // Were a long loop unrolled, its loads would be moved ahead and exhaust the registers.
        let end = if N > 3 { core::hint::black_box(N).min(N) } else { N };
        for j in 1..end {
            for r in 0..ROWS {
                overlaps[r] += values[j] * rows[r][j];
            }
        }
        for overlap in &mut overlaps {
            *overlap = accepted.keep(*overlap * inverse_ratio);
        }
        unrolled!(for j in 0..N {
            for r in 0..ROWS {
                rows[r][j] -= overlaps[r] * moved[j];
            }
        });
    }
    let scale = accepted.select(inverse_ratio, Lanes::splat(1.0));
    unrolled!(for j in 0..N {
        inverse[particle][j] = moved[j] * scale;
    });
}

/// For rows of this length, a number of them that divides a square matrix and fits the registers.
pub(super) const fn rows_at_once(size: usize) -> usize {
    match size {
        _ if size > MOST_UNROLLED => large::ROWS,
        _ if size.is_multiple_of(4) => 4,
        _ if size.is_multiple_of(3) => 3,
        _ => 5,
    }
}

/// Σ value_j row_j, where the first value is the constant orbital, 1. Two running sums let
/// consecutive additions overlap.
#[inline(always)]
pub(super) fn dot<B: Backend, const N: usize>(
    values: &[Lanes<B>; N],
    row: &[Lanes<B>; N],
) -> Lanes<B> {
    let mut sums = [row[0], values[1] * row[1]];
    unrolled!(for j in 2..N {
        sums[j % 2] += values[j] * row[j];
    });
    sums[0] + sums[1]
}

/// Two different rows, from `column` on.
#[inline(always)]
fn two_rows<T>(matrix: &mut [T], size: usize, a: usize, b: usize, column: usize) -> [&mut [T]; 2] {
    let rows = [a * size + column..a * size + size, b * size + column..b * size + size];
    matrix.get_disjoint_mut(rows).expect("two different rows")
}

#[inline(always)]
fn swap<B: Backend>(lanes: Mask<B>, [a, b]: [&mut [Lanes<B>]; 2]) {
    for (a, b) in a.iter_mut().zip(b) {
        (*a, *b) = (lanes.select(*b, *a), lanes.select(*a, *b));
    }
}

#[inline(always)]
fn subtract_multiple<B: Backend>(target: &mut [Lanes<B>], multiple: Lanes<B>, row: &[Lanes<B>]) {
    for (entry, &value) in target.iter_mut().zip(row) {
        *entry -= multiple * value;
    }
}
