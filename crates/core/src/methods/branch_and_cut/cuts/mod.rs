//! Inequalities that every plan meets, and that a relaxation's solution breaks.

mod combinations;
mod cover;
mod gomory;
mod ledger;
mod spans;

use ledger::Ledger;

use super::relaxation::Relaxation;
use crate::methods::Search;
use crate::methods::program::Formulation;

/// Cuts from the network's structure are sparser and better, so they have the first rounds alone.
const ROUNDS_BEFORE_GOMORY: usize = 5;
/// Gomory's cuts may need a few rounds to move the bound at all.
const LEAST_GOMORY_ROUNDS: usize = 3;
const MOST_ROUNDS: usize = 50;
/// The bound has stalled when two rounds close less than this share of the gap.
const LEAST_PROGRESS: f64 = 0.02;

/// Finds rounds of cuts for as long as they pay.
pub(super) struct Cutter<'a> {
    formulation: &'a Formulation<'a>,
    ledgers: Vec<Ledger>,
    /// The objective before each round.
    history: Vec<f64>,
    gomory_rounds: usize,
    pub most_rounds: usize,
}

impl<'a> Cutter<'a> {
    pub fn new(formulation: &'a Formulation<'a>) -> Self {
        Self {
            formulation,
            ledgers: Ledger::all(formulation),
            history: Vec::new(),
            gomory_rounds: 0,
            most_rounds: MOST_ROUNDS,
        }
    }

    pub fn has_begun(&self) -> bool {
        !self.history.is_empty()
    }

    /// Adds cuts that hold within the relaxation's present bounds. False once it is time to branch.
    pub fn add_round(
        &mut self,
        relaxation: &mut Relaxation,
        fractional: &[usize],
        cutoff: f64,
        search: &mut Search,
    ) -> bool {
        let Formulation { network, program, .. } = self.formulation;
        let simplex = &relaxation.simplex;
        let (objective, round) = (simplex.objective(), self.history.len());
        let gap = (cutoff - objective).min(objective);
        let has_stalled = round >= 2 && objective - self.history[round - 2] < LEAST_PROGRESS * gap;
        if (has_stalled && self.gomory_rounds >= LEAST_GOMORY_ROUNDS) || round >= self.most_rounds {
            return false;
        }
        self.history.push(objective);
        let mut cuts = Vec::new();
        for ledger in &self.ledgers {
            for start in
                (0..network.periods().count()).take_while(|start| start % 64 > 0 || !search.out_of_time())
            {
                cuts.extend(ledger.cut_from(start, simplex.values()));
            }
        }
        let uses_gomory =
            self.gomory_rounds > 0 || has_stalled || cuts.is_empty() || round >= ROUNDS_BEFORE_GOMORY;
        for &column in fractional.iter().take_while(|_| uses_gomory && !search.out_of_time()) {
            cuts.extend(gomory::cut(simplex, &program.columns, column));
        }
        self.gomory_rounds += usize::from(uses_gomory);
        relaxation.simplex.shed_rows();
        relaxation.add_cuts(cuts) || !uses_gomory
    }
}
