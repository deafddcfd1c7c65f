//! Chooses the variable that enters the basis.
//!
//! The step goes past each variable that can flip to its other bound while the objective still
//! rises (the long-step rule). Among ties within the tolerance it takes the largest pivot (Harris).

use super::{PRIMAL_TOLERANCE, Simplex};

const SMALLEST_PIVOT: f64 = 1e-9;

/// A variable whose reduced cost the step drives towards zero.
#[derive(Clone, Copy, Default)]
pub(super) struct Candidate {
    variable: usize,
    /// The size of its entry in the pivot row.
    rate: f64,
    /// The size of its reduced cost.
    room: f64,
}

impl Simplex {
    /// The entering variable and its entry in the pivot row, with those to flip left in the scratch space. `excess` is how far the
    /// leaving variable is above its upper bound or, if negative, below its lower one.
    pub(super) fn choose_entering(&mut self, excess: f64) -> Option<(usize, f64)> {
        let (candidates, flips) = (&mut self.scratch.candidates, &mut self.scratch.flips);
        let (sign, mut count) = (excess.signum(), 0);
        candidates.resize(candidates.len().max(self.scratch.pivot_row.len()), Candidate::default());
        for &(variable, entry) in &self.scratch.pivot_row {
            let rate = sign * entry * self.vertex.directions[variable];
            candidates[count] = Candidate { variable, rate, room: 0.0 };
            count += usize::from(rate > SMALLEST_PIVOT);
        }
        let mut candidates = &mut candidates[..count];
        for Candidate { variable, room, .. } in candidates.iter_mut() {
            *room = (self.vertex.reduced_costs[*variable] * self.vertex.directions[*variable]).max(0.0);
        }

        flips.clear();
        let mut slope = excess.abs();
        loop {
            let steps =
                candidates.iter().map(|candidate| (candidate.room + self.dual_tolerance) / candidate.rate);
            let step = steps.fold(f64::INFINITY, |least, step| if step < least { step } else { least });
            let mut reached = 0;
            for index in 0..candidates.len() {
                let Candidate { variable, rate, room } = candidates[index];
                if room <= step * rate {
                    slope -= rate * (self.upper[variable] - self.lower[variable]);
                    candidates.swap(index, reached);
                    reached += 1;
                }
            }
            let (tied, rest) = candidates.split_at_mut(reached);
            let largest = tied.iter().max_by(|a, b| a.rate.total_cmp(&b.rate))?;
            if slope <= PRIMAL_TOLERANCE {
                return Some((
                    largest.variable,
                    largest.rate * sign * self.vertex.directions[largest.variable],
                ));
            }
            flips.extend(tied.iter().map(|candidate| candidate.variable));
            candidates = rest;
        }
    }
}
