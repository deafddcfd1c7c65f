//! Gomory's mixed-integer cuts: a row of the tableau, rounded.
//!
//! The row is summed afresh from the constraints, so it holds whatever errors its multiples have.

use std::rc::Rc;

use crate::methods::program::Column;
use crate::methods::simplex::{Row, Simplex};

/// Rounding a value nearer than this to a whole number magnifies errors too much.
const LEAST_FRACTION: f64 = 0.01;
/// A coefficient below this share of the largest is replaced by its column's bound.
const SMALLEST_SHARE: f64 = 1e-5;
/// Longer cuts slow every pivot by more than they save.
const MOST_TERMS: usize = 60;
/// The bound is eased by this share of the size of the terms summed, to cover their rounding.
const ROUNDING: f64 = 1e-13;

/// The cut from the row of a basic whole `column`. It holds within the simplex's present bounds.
pub(super) fn cut(simplex: &Simplex, columns: &[Column], column: usize) -> Option<Rc<Row>> {
    let values = simplex.values();
    let multiples: Vec<(&Row, f64)> = simplex.tableau_row(column).collect();
    let (mut sum, mut total, mut size) = (vec![0.0; columns.len()], 0.0, 0.0);
    for &(row, multiple) in &multiples {
        total += multiple * row.bound;
        size += (multiple * row.bound).abs();
        for &(column, value) in &row.terms {
            sum[column] += multiple * value;
            size += (multiple * value).abs() * simplex.bounds(column).1;
        }
    }
    // Each column is measured from its nearer bound, upwards or downwards.
    let origin = |column: usize| {
        let (lower, upper) = simplex.bounds(column);
        if values[column] - lower <= upper - values[column] { (lower, 1.0) } else { (upper, -1.0) }
    };
    let present = sum.iter().enumerate().filter(|(_, value)| **value != 0.0);
    total -= present.map(|(column, value)| value * origin(column).0).sum::<f64>();
    let fraction = total - total.floor();
    if !(LEAST_FRACTION..=1.0 - LEAST_FRACTION).contains(&fraction) {
        return None;
    }

    // The cut says that the distances from the bounds, so weighted, add up to at least 1.
    let weight = |value: f64| (value / fraction).max(-value / (1.0 - fraction));
    let whole_weight = |value: f64| weight(value - value.floor()).min(weight(value - value.ceil()));
    let mut bound = ROUNDING * size / fraction.min(1.0 - fraction) - 1.0;
    for (column, value) in sum.iter_mut().enumerate().filter(|(_, value)| **value != 0.0) {
        let (from, direction) = origin(column);
        let along = *value * direction;
        *value = -direction * if columns[column].is_whole { whole_weight(along) } else { weight(along) };
        bound += *value * from;
    }
    for &(row, multiple) in multiples.iter().filter(|(row, _)| !row.is_equation) {
        let weight = weight(multiple);
        bound += weight * row.bound;
        row.terms.iter().for_each(|&(column, value)| sum[column] += weight * value);
    }
    tidy(simplex, &sum, bound)
}

/// The row without its fixed columns and tiny coefficients; none if it is still too long to pay.
fn tidy(simplex: &Simplex, coefficients: &[f64], mut bound: f64) -> Option<Rc<Row>> {
    let least = SMALLEST_SHARE * coefficients.iter().fold(0.0, |largest, value| value.abs().max(largest));
    let mut terms = Vec::new();
    for (column, &value) in coefficients.iter().enumerate().filter(|(_, value)| **value != 0.0) {
        let (lower, upper) = simplex.bounds(column);
        if value.abs() < least || lower == upper {
            bound -= value * if value > 0.0 { lower } else { upper };
        } else {
            terms.push((column, value));
        }
    }
    (bound.is_finite() && (1..=MOST_TERMS).contains(&terms.len())).then(|| Row::new(terms, bound, false))
}
