//! Square matrices, one for each lane, stored as consecutive rows.

use crate::lanes::{Backend, Lanes, Mask};

/// Replaces a matrix by its inverse, and returns its determinant: Gauss–Jordan elimination, in
/// which each lane picks its own pivots. `work` is scratch space of the same size.
#[inline(always)]
pub(super) fn invert<B: Backend>(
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
/// where the orbitals are `values`, which multiplied the determinant by 1 / `inverse_ratio`.
#[inline(always)]
pub(super) fn replace_particle<B: Backend>(
    inverse: &mut [Lanes<B>],
    particle: usize,
    values: &[Lanes<B>],
    inverse_ratio: Lanes<B>,
    accepted: Mask<B>,
) {
    let size = values.len();
    let scale = accepted.select(inverse_ratio, Lanes::splat(1.0));
    for entry in &mut inverse[particle * size..][..size] {
        *entry *= scale;
    }
    for offset in 1..size {
        let other =
            if particle + offset < size { particle + offset } else { particle + offset - size };
        let [row, moved] = two_rows(inverse, size, other, particle, 0);
        let overlap = accepted.keep(dot(values, row));
        subtract_multiple(row, overlap, moved);
    }
}

/// Σ value_j row_j, where the first value is the constant orbital, 1.
#[inline(always)]
pub(super) fn dot<B: Backend>(values: &[Lanes<B>], row: &[Lanes<B>]) -> Lanes<B> {
    let mut sum = row[0];
    for (&value, &entry) in values[1..].iter().zip(&row[1..]) {
        sum += value * entry;
    }
    sum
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
