//! The inverse of the basis: triangular factors, and an eta for each change since they were made.

use super::elimination::Elimination;
use super::etas::{Etas, NEGLIGIBLE};

/// Rounding errors build up over more changes than this.
const MOST_CHANGES: usize = 200;

#[derive(Default)]
pub(super) struct Inverse {
    elimination: Elimination,
    factors: Etas,
    transposed_factors: Etas,
    changes: Etas,
    /// For each change, whether it added a row rather than replaced a column.
    added_row: Vec<bool>,
}

impl Inverse {
    /// Starts afresh from `columns` and a unit column for each row that `is_unit`. Returns each
    /// column's position; one that has none is left out, and a unit column takes the free position.
    pub fn factor<'a>(
        &mut self,
        columns: impl ExactSizeIterator<Item = &'a [(usize, f64)]>,
        is_unit: &[bool],
    ) -> &[Option<usize>] {
        self.undo_to(0);
        self.elimination.run(columns, is_unit);
        let Elimination { pivots, lower, upper, row_of, .. } = &mut self.elimination;
        upper.retain_mut(|(_, column, _)| row_of[*column].map(|row| *column = row).is_some());
        let scaled = pivots.iter().copied();
        let unscaled = pivots.iter().map(|&(row, _)| (row, 1.0));
        let transpose = |&(pivot, other, value): &(usize, usize, f64)| (other, pivot, value);
        self.factors.truncate(0);
        self.factors.push_triangle(unscaled.clone(), lower.iter().copied());
        self.factors.push_triangle(scaled.clone().rev(), upper.iter().map(transpose));
        self.transposed_factors.truncate(0);
        self.transposed_factors.push_triangle(scaled, upper.iter().copied());
        self.transposed_factors.push_triangle(unscaled.rev(), lower.iter().map(transpose));
        row_of
    }

    /// Whether factoring afresh would be cheaper than going on.
    pub fn is_stale(&self) -> bool {
        self.change_count() > MOST_CHANGES || self.changes.size() > 2 * self.factors.size() + 200
    }

    pub fn change_count(&self) -> usize {
        self.changes.len()
    }

    pub fn undo_to(&mut self, change_count: usize) {
        self.changes.truncate(change_count);
        self.added_row.truncate(change_count);
    }

    /// Puts at `position` the column whose [`Self::solve`] is `solved`.
    pub fn replace_column(&mut self, position: usize, solved: &[(usize, f64)], pivot: f64) {
        self.changes.push(position, 1.0 / pivot, solved.iter().copied().filter(|&(at, _)| at != position));
        self.added_row.push(false);
    }

    /// Adds a row with these entries by position, and its unit column at `position`.
    pub fn add_row(&mut self, position: usize, entries: impl Iterator<Item = (usize, f64)>) {
        self.changes.push(position, 1.0, entries);
        self.added_row.push(true);
    }

    /// Multiplies columns by the inverse. Two side by side take little longer than one.
    pub fn solve<const N: usize>(&self, values: &mut [[f64; N]]) {
        self.factors.apply_all(values);
        for (index, &added_row) in self.added_row.iter().enumerate() {
            if added_row {
                self.changes.apply_transposed(index, values);
            } else {
                self.changes.apply(index, values);
            }
        }
    }

    /// Multiplies a row by the inverse.
    pub fn solve_transposed(&self, values: &mut [f64]) {
        let (values, _) = values.as_chunks_mut::<1>();
        for (index, &added_row) in self.added_row.iter().enumerate().rev() {
            if added_row {
                self.changes.apply(index, values);
            } else {
                self.changes.apply_transposed(index, values);
            }
        }
        self.transposed_factors.apply_all(values);
    }
}

/// Lists the entries of `dense` that are more than rounding error.
pub(super) fn gather(dense: impl ExactSizeIterator<Item = f64>, sparse: &mut Vec<(usize, f64)>) {
    // Writing every entry and keeping some is quicker than a branch that cannot be predicted.
    sparse.resize(dense.len(), (0, 0.0));
    let mut count = 0;
    for (index, value) in dense.enumerate() {
        sparse[count] = (index, value);
        count += usize::from(value.abs() > NEGLIGIBLE);
    }
    sparse.truncate(count);
}
