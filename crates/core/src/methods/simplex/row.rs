//! A constraint as the simplex method holds it.

use std::rc::Rc;

use super::etas::dot;

/// The sum of the terms is at most `bound`, or equal to it.
pub(crate) struct Row {
    /// Pairs of a column and its coefficient. No column comes twice.
    pub terms: Vec<(usize, f64)>,
    pub bound: f64,
    pub is_equation: bool,
    /// The length of the coefficients as a vector.
    pub length: f64,
}

impl Row {
    /// Scales the row by a power of two, which loses no digits, so that one tolerance suits all rows.
    pub fn new(mut terms: Vec<(usize, f64)>, bound: f64, is_equation: bool) -> Rc<Self> {
        terms.retain(|&(_, value)| value != 0.0);
        let mean_log =
            terms.iter().map(|(_, value)| value.abs().log2()).sum::<f64>() / terms.len().max(1) as f64;
        let factor = (-mean_log.round()).exp2();
        terms.iter_mut().for_each(|(_, value)| *value *= factor);
        let length = terms.iter().map(|(_, value)| value * value).sum::<f64>().sqrt();
        Rc::new(Self { terms, bound: bound * factor, is_equation, length })
    }

    /// How far the sum of the terms is above the bound.
    pub fn excess(&self, values: &[f64]) -> f64 {
        dot(&self.terms, |column| values[column]) - self.bound
    }
}
