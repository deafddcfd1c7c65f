//! The iterations: each makes one basic variable feasible, chosen by dual steepest edge
//! (Forrest and Goldfarb, "Steepest-edge simplex algorithms for linear programming").

use super::inverse::gather;
use super::ratio_test::Candidate;
use super::{PRIMAL_TOLERANCE, Simplex, Vertex};

/// A pivot's two computations must agree to this share.
const PIVOT_AGREEMENT: f64 = 1e-6;
/// Rounding can take an updated weight to 0 or below.
const LEAST_WEIGHT: f64 = 1e-4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Outcome {
    Optimal,
    /// Proved to have no solution cheaper than the cutoff.
    CutOff,
    /// Stopped before the end; it can go on.
    Unfinished,
    /// Defeated by rounding errors.
    Lost,
}

/// Vectors that are kept between pivots only to save allocating them.
#[derive(Default)]
pub(super) struct Scratch {
    /// The variables that have an entry in the pivot row, and a row of zeros to add those up in.
    pub pivot_row: Vec<(usize, f64)>,
    sums: Vec<f64>,
    pub candidates: Vec<Candidate>,
    pub flips: Vec<usize>,
    pub vertex: Vertex,
    inverse_row: Vec<f64>,
    /// The entering column and the inverse's row, each multiplied by the inverse.
    pair: Vec<[f64; 2]>,
    nonzeros: Vec<(usize, f64)>,
}

impl Simplex {
    pub fn solve(&mut self, cutoff: f64, most_pivots: usize) -> Outcome {
        if self.has_moved {
            self.compute_values();
        }
        for _ in 0..most_pivots {
            if self.inverse.is_stale() {
                self.refactor();
            }
            match self.iterate(cutoff) {
                Outcome::Unfinished => {}
                Outcome::Lost if self.inverse.change_count() > 0 => self.refactor(),
                outcome => return outcome,
            }
        }
        Outcome::Unfinished
    }

    /// Tries narrower bounds on a basic column for a few pivots, and then undoes it all.
    /// Returns the objective reached, or none if it is cut off.
    pub fn probe(
        &mut self,
        column: usize,
        bounds: (f64, f64),
        cutoff: f64,
        most_pivots: usize,
    ) -> Option<f64> {
        let (vertex, change_count, before) =
            (self.vertex.clone(), self.inverse.change_count(), self.bounds(column));
        (self.lower[column], self.upper[column]) = bounds;
        let ending =
            (0..most_pivots).map(|_| self.iterate(cutoff)).find(|&outcome| outcome != Outcome::Unfinished);
        let reached = std::mem::replace(&mut self.vertex, vertex).objective;
        (self.lower[column], self.upper[column]) = before;
        self.inverse.undo_to(change_count);
        (ending != Some(Outcome::CutOff)).then_some(reached)
    }

    pub(super) fn iterate(&mut self, cutoff: f64) -> Outcome {
        if self.vertex.objective >= cutoff && self.prove().bound >= cutoff {
            return Outcome::CutOff;
        }
        let Some((position, excess)) = self.choose_leaving() else { return Outcome::Optimal };
        self.work += self.lower.len() as u64;
        self.compute_pivot_row(position);
        let Some((entering, entry)) = self.choose_entering(excess) else {
            let multiples = self.scratch.inverse_row.iter().map(|multiple| multiple * excess.signum());
            return if self.is_contradiction(multiples) { Outcome::CutOff } else { Outcome::Lost };
        };
        self.solve_entering(entering);
        let [pivot, _] = self.scratch.pair[position];
        // The row and the column each give the pivot, so they check each other.
        let is_sound = (pivot - entry).abs() <= PIVOT_AGREEMENT * pivot.abs();
        if !is_sound {
            return Outcome::Lost;
        }
        gather(self.scratch.pair.iter().map(|&[entry, _]| entry), &mut self.scratch.nonzeros);
        self.flip();
        self.update_weights(position, entering, pivot);
        self.exchange(position, entering, pivot, excess > 0.0);
        Outcome::Unfinished
    }

    /// The position of the variable to leave, and how far it lies beyond its bound.
    fn choose_leaving(&self) -> Option<(usize, f64)> {
        let Vertex { basic, values, weights, .. } = &self.vertex;
        let (mut best, mut best_score) = (None, 0.0);
        for (position, &variable) in basic.iter().enumerate() {
            let (above, below) =
                (values[variable] - self.upper[variable], self.lower[variable] - values[variable]);
            let distance = if above > below { above } else { below };
            if distance > PRIMAL_TOLERANCE && distance * distance >= best_score * weights[variable] {
                best_score = distance * distance / weights[variable];
                best = Some((position, if above > below { above } else { -below }));
            }
        }
        best
    }

    fn compute_pivot_row(&mut self, position: usize) {
        let Scratch { inverse_row, pivot_row, sums, nonzeros, .. } = &mut self.scratch;
        zeros(inverse_row, self.rows.len())[position] = 1.0;
        self.inverse.solve_transposed(inverse_row);
        gather(inverse_row.iter().copied(), nonzeros);
        let (count, mut weight, mut terms) = (self.costs.len(), 0.0, 0);
        sums.resize(count, 0.0);
        for &(row, multiple) in nonzeros.iter() {
            (weight, terms) = (weight + multiple * multiple, terms + self.rows[row].terms.len());
            self.rows[row].terms.iter().for_each(|&(column, value)| sums[column] += multiple * value);
        }
        if 2 * terms < count {
            pivot_row.clear();
            for &(row, _) in nonzeros.iter() {
                let columns = self.rows[row]
                    .terms
                    .iter()
                    .map(|&(column, _)| (column, std::mem::take(&mut sums[column])));
                pivot_row.extend(columns);
            }
        } else {
            gather(sums.iter_mut().map(std::mem::take), pivot_row);
        }
        pivot_row.extend(nonzeros.iter().map(|&(row, multiple)| (count + row, multiple)));
        self.vertex.weights[self.vertex.basic[position]] = weight;
    }

    fn solve_entering(&mut self, entering: usize) {
        let pair = &mut self.scratch.pair;
        pair.clear();
        pair.extend(self.scratch.inverse_row.iter().map(|&entry| [0.0, entry]));
        for_each_entry(&self.columns, entering, |row, value| pair[row][0] = value);
        self.inverse.solve(pair);
    }

    fn flip(&mut self) {
        if self.scratch.flips.is_empty() {
            return;
        }
        let Vertex { basic, values, directions, reduced_costs, objective, .. } = &mut self.vertex;
        let mut falls = vec![[0.0]; basic.len()];
        for &variable in &self.scratch.flips {
            let to = if directions[variable] > 0.0 { self.upper[variable] } else { self.lower[variable] };
            let distance = to - std::mem::replace(&mut values[variable], to);
            directions[variable] = -directions[variable];
            *objective += distance * reduced_costs[variable];
            for_each_entry(&self.columns, variable, |row, value| falls[row][0] += distance * value);
        }
        self.inverse.solve(&mut falls);
        basic.iter().zip(falls).for_each(|(&variable, [fall])| values[variable] -= fall);
    }

    fn update_weights(&mut self, position: usize, entering: usize, pivot: f64) {
        let Vertex { basic, weights, .. } = &mut self.vertex;
        let (weight, reciprocal) = (weights[basic[position]], 1.0 / pivot);
        for &(at, entry) in &self.scratch.nonzeros {
            let ratio = entry * reciprocal;
            let updated = weights[basic[at]] + ratio * (ratio * weight - 2.0 * self.scratch.pair[at][1]);
            weights[basic[at]] = if updated > LEAST_WEIGHT { updated } else { LEAST_WEIGHT };
        }
        weights[entering] = weight * reciprocal * reciprocal;
    }

    fn exchange(&mut self, position: usize, entering: usize, pivot: f64, leaves_at_upper: bool) {
        let Vertex { basic, values, reduced_costs, directions, objective, .. } = &mut self.vertex;
        let leaving = basic[position];
        let (lower, upper) = (self.lower[leaving], self.upper[leaving]);
        let (bound, direction) = if leaves_at_upper { (upper, -1.0) } else { (lower, 1.0) };
        let distance = (values[leaving] - bound) / pivot;
        self.scratch.nonzeros.iter().for_each(|&(at, entry)| values[basic[at]] -= distance * entry);
        values[entering] += distance;
        values[leaving] = bound;

        // A reduced cost of the wrong sign is within the tolerance, and must not turn the step back.
        let is_forward = reduced_costs[entering] * directions[entering] > 0.0;
        if is_forward {
            *objective += distance * reduced_costs[entering];
            let step = reduced_costs[entering] / pivot;
            self.scratch
                .pivot_row
                .iter()
                .for_each(|&(variable, entry)| reduced_costs[variable] -= step * entry);
        }
        (reduced_costs[entering], directions[entering]) = (0.0, 0.0);
        directions[leaving] = if lower == upper { 0.0 } else { direction };
        basic[position] = entering;
        self.inverse.replace_column(position, &self.scratch.nonzeros, pivot);
    }
}

/// Visits the rows and coefficients of a column or a slack.
pub(super) fn for_each_entry(
    columns: &[Vec<(usize, f64)>],
    variable: usize,
    mut visit: impl FnMut(usize, f64),
) {
    match columns.get(variable) {
        Some(column) => column.iter().for_each(|&(row, value)| visit(row, value)),
        None => visit(variable - columns.len(), 1.0),
    }
}

fn zeros(values: &mut Vec<f64>, count: usize) -> &mut [f64] {
    values.clear();
    values.resize(count, 0.0);
    values
}
