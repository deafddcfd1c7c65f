//! Lower bounds that hold however wrong the simplex method's arithmetic has gone.
//!
//! Any prices on the rows, of the right sign, give a bound: the priced right-hand sides, and each
//! column at its cheaper end (Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer
//! linear programming"). It is computed from the original data, less a margin for its own rounding.

use super::Simplex;

/// The margin, as a share of the size of the terms summed.
const ROUNDING: f64 = 16.0 * f64::EPSILON;
/// The margin for a proof of no solution, which must also outweigh the rounding in the data.
const DATA_ROUNDING: f64 = 1e-13;

pub(crate) struct Proof {
    /// No solution within the present bounds costs less.
    pub bound: f64,
    /// What each unit of a column adds to `bound`, away from its cheaper end.
    pub reduced_costs: Vec<f64>,
}

impl Simplex {
    pub fn prove(&self) -> Proof {
        self.bound_from(self.prices().into_iter(), self.costs.clone(), ROUNDING)
    }

    /// Whether these multiples of the rows add up to one that nothing within the bounds can meet.
    pub(super) fn is_contradiction(&self, multiples: impl Iterator<Item = f64>) -> bool {
        self.bound_from(multiples, vec![0.0; self.costs.len()], DATA_ROUNDING).bound > 0.0
    }

    fn bound_from(&self, prices: impl Iterator<Item = f64>, costs: Vec<f64>, margin: f64) -> Proof {
        let mut sizes: Vec<f64> = costs.iter().map(|cost| cost.abs()).collect();
        let (mut reduced_costs, mut bound, mut size) = (costs, 0.0, 0.0);
        for (row, price) in self.rows.iter().zip(prices) {
            if price < 0.0 || (row.is_equation && price > 0.0) {
                bound += price * row.bound;
                size += (price * row.bound).abs();
                for &(column, value) in &row.terms {
                    reduced_costs[column] -= price * value;
                    sizes[column] += (price * value).abs();
                }
            }
        }
        for (column, (reduced_cost, column_size)) in reduced_costs.iter_mut().zip(sizes).enumerate() {
            // No column is negative, so rounding its cost down rounds the bound down.
            *reduced_cost -= margin * column_size;
            let term =
                *reduced_cost * if *reduced_cost < 0.0 { self.upper[column] } else { self.lower[column] };
            bound += term;
            size += term.abs();
        }
        let bound = bound - margin * size;
        Proof { bound: if bound.is_finite() { bound } else { f64::NEG_INFINITY }, reduced_costs }
    }
}
