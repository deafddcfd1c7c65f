//! The cheapest flows with every whole column held at a setting.
//!
//! A row that only ties a flow to a switch is then a bound, so the program is little more than the balances.

use super::super::start::cheapest_arcs;
use crate::methods::Search;
use crate::methods::program::{Column, Constraint, Formulation, Sense};
use crate::methods::simplex::{Bounded, Outcome, PRIMAL_TOLERANCE, Row, Simplex};
use crate::network::{Arc, Role};

/// A move that takes more is refused.
const MOST_PIVOTS: usize = 40;
/// Overfilling a resource by one period's demand for an item costs this many set-ups.
const PENALTY: f64 = 20.0;

/// A real column's bound that is a multiple of a whole one.
#[derive(Clone, Copy)]
struct Tie {
    whole: usize,
    times: f64,
    is_upper: bool,
}

pub(super) struct Pattern<'a> {
    formulation: &'a Formulation<'a>,
    /// Its columns are the program's, and then the excess on each resource.
    simplex: Simplex,
    /// For each real column its ties, and for each whole one the real ones that are tied to it.
    ties: Vec<Vec<Tie>>,
    tied: Vec<Vec<usize>>,
    pub settings: Vec<f64>,
}

impl<'a> Pattern<'a> {
    /// With the settings that these flows need. None if some whole column is neither a switch nor a count of batches.
    pub fn new(
        formulation: &'a Formulation<'a>,
        flows: &[f64],
        set_up_cost: f64,
        search: &mut Search,
    ) -> Option<Self> {
        let Formulation { network, program, switches, counts, .. } = formulation;
        let (count, wholes) = (program.columns.len(), || switches.iter().chain(counts).flatten().copied());
        (program.columns.iter().filter(|column| column.is_whole).count() == wholes().count()).then_some(())?;
        let (ties, tied, settings) = (vec![Vec::new(); count], vec![Vec::new(); count], vec![0.0; count]);
        let mut this = Self { formulation, simplex: Simplex::default(), ties, tied, settings };
        for (index, (arc, flow)) in network.arcs().iter().zip(flows).enumerate() {
            let flow = (flow - network.dust_on(arc)).max(0.0);
            switches[index].into_iter().for_each(|switch| this.settings[switch] = f64::from(flow > 0.0));
            let batches = counts[index].zip(arc.cost.batch());
            batches.into_iter().for_each(|(count, (size, _))| this.settings[count] = (flow / size).ceil());
        }
        let (mut columns, mut rows) = (program.columns.clone(), Vec::new());
        let mut is_hard = Vec::from_iter(
            network.arcs().iter().map(|arc| network.role(arc) == Role::Work && arc.limit.is_finite()),
        );
        for row in program.rows.iter().filter(|row| !this.take_as_tie(row)) {
            let mut terms = row.terms.clone();
            // A load is the last term of its own row, which comes before any other that it is in.
            if let Some(&(load, _)) = terms
                .last()
                .filter(|term| term.1 < 0.0 && is_hard.get_mut(term.0).is_some_and(std::mem::take))
            {
                terms.push((columns.len(), -1.0));
                let cost = PENALTY * set_up_cost * formulation.unit(load)
                    / usual_use(formulation, &network.arcs()[load]);
                columns.push(Column { cost, lower: 0.0, upper: 10.0 * columns[load].upper, is_whole: false });
            }
            rows.push(Row::new(terms, row.bound, row.sense == Sense::Equal));
        }
        for (column, bounds) in this.bounds_after(wholes())? {
            (columns[column].lower, columns[column].upper) = bounds;
        }
        let (equations, others): (Vec<_>, Vec<_>) = rows.into_iter().partition(|row| row.is_equation);
        this.simplex = Simplex::new(&columns, equations, &cheapest_arcs(network, &columns));
        this.simplex.add_rows(others);
        let outcomes =
            (0..count).map_while(|_| (!search.out_of_time()).then(|| this.simplex.solve(f64::INFINITY, 20)));
        ({ outcomes }.find(|outcome| *outcome != Outcome::Unfinished)? == Outcome::Optimal).then_some(this)
    }

    /// With the penalty for any excess.
    pub fn cost(&self) -> f64 {
        self.simplex.objective()
    }

    pub fn work(&self) -> u64 {
        self.simplex.work
    }

    /// None while a resource is overfilled.
    pub fn flows(&self) -> Option<Vec<f64>> {
        let (values, excess) = self.simplex.values().split_at(self.settings.len());
        excess.iter().all(|&excess| excess <= PRIMAL_TOLERANCE).then(|| self.formulation.flows(values))
    }

    /// Gives some whole columns new settings, unless the cost would rise by more than `rise`.
    pub fn try_settings(&mut self, mut settings: Vec<(usize, f64)>, rise: f64) -> bool {
        let mut exchange = |this: &mut Self| {
            settings
                .iter_mut()
                .for_each(|(column, value)| std::mem::swap(&mut this.settings[*column], value));
            this.bounds_after(settings.iter().map(|(column, _)| *column))
        };
        let cutoff = self.cost() + rise;
        let is_adopted =
            exchange(self).is_some_and(|bounds| self.simplex.adopt_if_under(&bounds, cutoff, MOST_PIVOTS));
        if !is_adopted {
            settings.into_iter().for_each(|(column, value)| self.settings[column] = value);
        }
        is_adopted
    }

    /// False if the row says more than that. One between a switch and its count is kept by the moves.
    fn take_as_tie(&mut self, row: &Constraint) -> bool {
        let is_whole = |column: usize| self.formulation.program.columns[column].is_whole;
        let [(real, one), (whole, other)] = row.terms[..] else { return false };
        let is_tie = row.sense == Sense::AtMost && row.bound == 0.0 && is_whole(whole);
        if is_tie && !is_whole(real) {
            self.ties[real].push(Tie { whole, times: -other / one, is_upper: one > 0.0 });
            self.tied[whole].push(real);
        }
        is_tie
    }

    /// Those of some whole columns and of all that are tied to them. None if any cross.
    fn bounds_after(&self, wholes: impl Iterator<Item = usize>) -> Option<Vec<Bounded>> {
        let bounds_of = |real: usize| {
            let column = self.formulation.program.columns[real];
            self.ties[real].iter().fold((column.lower, column.upper), |(lower, upper), tie| {
                let bound = tie.times * self.settings[tie.whole];
                if tie.is_upper { (lower, upper.min(bound)) } else { (lower.max(bound), upper) }
            })
        };
        let mut changes: Vec<Bounded> = Vec::new();
        for whole in wholes {
            changes.push((whole, (self.settings[whole], self.settings[whole])));
            changes.extend(self.tied[whole].iter().map(|&real| (real, bounds_of(real))));
        }
        changes.sort_unstable_by_key(|change| change.0);
        changes.dedup_by_key(|change| change.0);
        changes.iter().all(|(_, (lower, upper))| lower <= upper).then_some(changes)
    }
}

/// What one of a load's users takes of it in a period, on average.
fn usual_use(formulation: &Formulation, load: &Arc) -> f64 {
    let network = formulation.network;
    let uses = load
        .uses()
        .map(|(arc, unit, setup)| setup + unit * network.lanes()[network.arcs()[arc].lane].magnitude);
    (uses.sum::<f64>() / load.uses().count() as f64).max(network.dust_on(load))
}
