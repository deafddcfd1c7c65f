//! Tries other bounds, and keeps them only if the optimum is then cheap enough. Nothing here is proved.

use super::pivot::for_each_entry;
use super::{Outcome, Simplex, Vertex};

/// Every trial works through the changes that were kept, so they are soon worth factoring in.
const MOST_CHANGES: usize = 12;

/// A column with its bounds.
pub(crate) type Bounded = (usize, (f64, f64));

impl Simplex {
    /// From an optimal vertex. The bounds may be wider or narrower, and no column comes twice.
    pub fn adopt_if_under(&mut self, changes: &[Bounded], cutoff: f64, most_pivots: usize) -> bool {
        let Vertex { values, reduced_costs, objective, .. } = &self.vertex;
        let rise = |&(column, (lower, upper)): &Bounded| {
            reduced_costs[column] * (if reduced_costs[column] < 0.0 { upper } else { lower } - values[column])
        };
        if objective + changes.iter().map(rise).sum::<f64>() >= cutoff {
            return false;
        }
        if self.inverse.change_count() > MOST_CHANGES {
            self.refactor();
        }
        let mut before = std::mem::take(&mut self.scratch.vertex);
        before.copy(&self.vertex);
        let (change_count, bounds) = (
            self.inverse.change_count(),
            Vec::from_iter(changes.iter().map(|&(column, _)| self.bounds(column))),
        );
        self.move_bounds(changes);
        let mut is_adopted = false;
        for _ in 0..most_pivots {
            match (self.vertex.objective < cutoff).then(|| self.iterate(f64::INFINITY)) {
                Some(Outcome::Unfinished) => continue,
                outcome => is_adopted = outcome == Some(Outcome::Optimal),
            }
            break;
        }
        if !is_adopted {
            std::mem::swap(&mut self.vertex, &mut before);
            self.inverse.undo_to(change_count);
            for (&(column, _), bounds) in changes.iter().zip(bounds) {
                (self.lower[column], self.upper[column]) = bounds;
            }
        }
        self.scratch.vertex = before;
        is_adopted
    }

    /// Keeps the basis, and the values true to it.
    fn move_bounds(&mut self, changes: &[Bounded]) {
        let mut falls = vec![[0.0]; self.rows.len()];
        self.work += self.lower.len() as u64 / 2;
        for &(column, bounds) in changes {
            (self.lower[column], self.upper[column]) = bounds;
            if self.vertex.directions[column] != 0.0 || !self.vertex.basic.contains(&column) {
                let from = self.vertex.values[column];
                self.rest_at_bound(column);
                let distance = self.vertex.values[column] - from;
                self.vertex.objective += distance * self.vertex.reduced_costs[column];
                for_each_entry(&self.columns, column, |row, value| falls[row][0] += distance * value);
            }
        }
        self.inverse.solve(&mut falls);
        let Vertex { basic, values, .. } = &mut self.vertex;
        basic.iter().zip(falls).for_each(|(&variable, [fall])| values[variable] -= fall);
    }
}

impl Vertex {
    /// As `clone_from`, which when derived allocates afresh.
    fn copy(&mut self, other: &Self) {
        self.basic.clone_from(&other.basic);
        self.values.clone_from(&other.values);
        self.reduced_costs.clone_from(&other.reduced_costs);
        self.directions.clone_from(&other.directions);
        self.weights.clone_from(&other.weights);
        self.objective = other.objective;
    }
}
