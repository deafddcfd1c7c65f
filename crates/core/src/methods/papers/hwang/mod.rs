//! Hwang's recursion over regeneration groups, for two stages with one constant capacity.
//!
//! Exact for any concave costs. Some optimal plan splits into groups that share no stock; a group
//! has at most one lot that is neither empty nor full (Proposition 1), and between two of its
//! shipments one of the two stocks runs out (Proposition 2). O(T⁶) time, O(T³) memory.
//!
//! Several of the paper's formulas mix up their symbols, so `group` derives them again from the two
//! propositions. A group's first shipment may be empty here, which allows for zero demand.

mod group;
mod story;

use group::{Group, Move};

use crate::methods::Support;
use crate::methods::papers::assumptions::{concave, constant_capacity, within_reach};
use crate::methods::{Search, Unmet};
use crate::models::ModelKind;
use crate::models::two_stage::TwoStage;
use crate::network::{Lots, Plan};
use crate::quantities::{Curve, Path};

pub(crate) const SUPPORT: Support =
    Support { models: &[ModelKind::TwoStage], fields: &[Support::BENDS, Support::TWO_STAGE, &["capacity"]] };

pub(crate) fn accepts(model: &TwoStage) -> Result<(), Unmet> {
    let horizon = model.demand.len();
    constant_capacity(&model.capacity, horizon)?;
    concave(&model.production, &Path::of("production"), horizon)?;
    concave(&model.shipping, &Path::of("shipping"), horizon)?;
    concave(&model.holding, &Path::of("holding"), horizon)?;
    concave(&model.customer_holding, &Path::of("customer_holding"), horizon)?;
    let periods = horizon as f64;
    let lots = (model.demand.iter().sum::<f64>() / model.capacity.at(0)).min(periods) + 4.0;
    within_reach(periods.powi(4) * lots * lots / 20.0, "periods")
}

/// The paper's F(β, γ): the least cost of γ periods' demand, made and shipped within β periods.
#[derive(Clone, Copy)]
struct Best {
    cost: f64,
    /// The first period of the last group.
    first: usize,
}

struct Recursion<'a> {
    demand: &'a [f64],
    capacity: f64,
    dust: f64,
    production: Vec<Curve>,
    shipping: Vec<Curve>,
    supplier_holding: Vec<Curve>,
    customer_holding: Vec<Curve>,
    /// Indexed by γ, then by β.
    best: Vec<Vec<Best>>,
}

pub(crate) fn run(model: &TwoStage, weights: &[f64], search: &mut Search) {
    let horizon = model.demand.len();
    let mut recursion = Recursion {
        demand: &model.demand,
        capacity: model.capacity.at(0),
        dust: search.dust(),
        production: model.production.curves(weights),
        shipping: model.shipping.curves(weights),
        supplier_holding: model.holding.curves(weights),
        customer_holding: model.customer_holding.curves(weights),
        best: vec![vec![Best { cost: 0.0, first: 0 }]],
    };
    search.record(|trace| story::tables(trace, horizon));
    for end in 1..=horizon {
        // Indexed by β, then by the first period of the last group.
        let mut options = vec![Vec::new(); end + 1];
        for first in 0..end {
            if search.out_of_time() {
                search.offer(just_in_time(model));
                return;
            }
            let group = Group::solve(&recursion, first..end);
            search.record(|trace| story::group(trace, &group));
            (first + 1..=end).for_each(|closed| options[closed].push(group.terms(closed)));
        }
        recursion.best.push(options.iter().map(|options| cheapest(options)).collect());
        search.record(|trace| story::last_groups(trace, &recursion, &options));
    }
    let least = recursion.best[horizon][horizon].cost;
    if least.is_finite() {
        search.record(|trace| story::trace_back(trace, &recursion));
        search.offer(recursion.plan(&recursion.moves(horizon, horizon)));
        search.raise_bound(least);
    }
}

/// Makes as late as the capacity allows, and ships each demand in its period.
fn just_in_time(model: &TwoStage) -> Plan {
    let (mut lots, mut unmade) = (model.demand.clone(), 0.0);
    for lot in lots.iter_mut().rev() {
        unmade += *lot;
        *lot = model.capacity.at(0).min(unmade);
        unmade -= *lot;
    }
    Plan::shipping(Lots::Row(lots), Lots::Row(model.demand.clone()))
}

/// A tie goes to the shortest group.
fn cheapest(options: &[[f64; 2]]) -> Best {
    let options =
        options.iter().enumerate().rev().map(|(first, terms)| Best { cost: terms.iter().sum(), first });
    options.min_by(|a, b| a.cost.total_cmp(&b.cost)).unwrap_or(Best { cost: f64::INFINITY, first: 0 })
}

impl Recursion<'_> {
    /// Differences of large totals are out by more than a curve takes for nothing.
    fn price(&self, curve: &Curve, quantity: f64) -> f64 {
        if quantity <= self.dust { 0.0 } else { curve.price(quantity) }
    }

    /// The decisions behind a finite F(`closed`, `end`), latest first.
    fn moves(&self, mut closed: usize, mut end: usize) -> Vec<Move> {
        let mut moves = Vec::new();
        while end > 0 {
            let first = self.best[end][closed].first;
            let group = Group::solve(self, first..end).moves(closed);
            (closed, end) = (closed - group.len(), first);
            moves.extend(group);
        }
        moves
    }

    fn plan(&self, moves: &[Move]) -> Plan {
        let mut production = vec![0.0; self.demand.len()];
        let mut shipping = production.clone();
        for step in moves {
            (production[step.period], shipping[step.period]) = (step.made, step.shipped);
        }
        Plan::shipping(Lots::Row(production), Lots::Row(shipping))
    }
}
