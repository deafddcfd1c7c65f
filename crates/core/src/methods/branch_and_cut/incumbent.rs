//! The best flows found so far, and the rounding of a relaxation's solution into flows.

use super::relaxation::Relaxation;
use crate::methods::Search;
use crate::methods::program::{Column, Formulation};
use crate::methods::simplex::Outcome;
use crate::quantities::tolerance::WHOLE;

pub(super) struct Incumbent<'a> {
    formulation: &'a Formulation<'a>,
    /// A relaxation without cuts, whose vertices are free of the cuts' rounding errors.
    plain: Option<Relaxation>,
    /// A flow for each arc.
    pub flows: Option<Vec<f64>>,
    /// Only what costs less than this is worth finding.
    pub cutoff: f64,
    is_new: bool,
}

impl<'a> Incumbent<'a> {
    pub fn new(formulation: &'a Formulation<'a>, cost_to_beat: Option<f64>) -> Self {
        Self {
            formulation,
            plain: None,
            flows: None,
            cutoff: cost_to_beat.map_or(f64::INFINITY, Search::cutoff_for),
            is_new: false,
        }
    }

    /// The flows, if they have changed since this was last asked.
    pub fn news(&mut self) -> Option<&[f64]> {
        self.flows.as_deref().filter(|_| std::mem::take(&mut self.is_new))
    }

    /// Keeps flows that balance, if they keep every rule and are the cheapest so far.
    pub fn consider(&mut self, mut flows: Vec<f64>) {
        let cost = self.formulation.network.price(&mut flows);
        if cost < self.cutoff {
            (self.flows, self.cutoff, self.is_new) = (Some(flows), Search::cutoff_for(cost), true);
        }
    }

    /// Rounds a solution if it would beat the cutoff even with its flows as they are.
    pub fn round_if_promising(&mut self, values: &[f64], search: &mut Search) {
        let cost = |(column, &value): (&Column, &f64)| {
            column.cost * if column.is_whole { round_up(value) } else { value }
        };
        if self.formulation.program.columns.iter().zip(values).map(cost).sum::<f64>() < self.cutoff {
            self.round(values, search);
        }
    }

    /// Rounds the whole columns up, and considers the cheapest flows that they then allow.
    pub fn round(&mut self, values: &[f64], search: &mut Search) -> Option<Vec<f64>> {
        let program = &self.formulation.program;
        let plain = self.plain.get_or_insert_with(|| Relaxation::new(self.formulation));
        for (index, &value) in values.iter().enumerate().filter(|(index, _)| program.columns[*index].is_whole)
        {
            plain.simplex.set_bounds(index, (round_up(value), round_up(value)));
        }
        plain.simplex.shed_rows();
        if plain.solve(f64::INFINITY, search) != Outcome::Optimal {
            return None;
        }
        let flows = self.formulation.flows(plain.simplex.values());
        self.consider(flows.clone());
        Some(flows)
    }
}

fn round_up(value: f64) -> f64 {
    (value - WHOLE).ceil().max(0.0)
}
