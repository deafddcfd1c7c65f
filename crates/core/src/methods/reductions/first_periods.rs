//! Periods in which everything is pinned are as good as past: all that they leave is opening stock.

use super::{Reduction, always, from_period};
use crate::methods::Support;
use crate::models::ModelKind;
use crate::models::Problem;
use crate::network::{Arc, Role};

pub(super) const SUPPORT: Support = Support {
    models: &[ModelKind::SingleItem, ModelKind::TwoStage, ModelKind::MultiRetailer],
    fields: &[
        Support::BENDS,
        Support::JUMPS,
        Support::TWO_STAGE,
        Support::RETAILERS,
        Support::FIRM,
        &[
            "backlog",
            "capacity",
            "safety_stock",
            "storage_limit",
            "receipts",
            "min_lot",
            "lot_multiple",
            "whole_units",
        ],
    ],
};

pub(super) fn skip(problem: &Problem) -> Option<Reduction> {
    let network = problem.network();
    let (arcs, horizon) = (network.arcs(), network.periods().count());
    let is_pinned = |&t: &usize| problem.pins.rows().all(|row| row.quantities[t].is_some());
    let skipped = (0..horizon - 1).take_while(is_pinned).count();
    let last = skipped.checked_sub(1)?;

    let pinned = |arc: &Arc| if arc.period < skipped { arc.floor } else { 0.0 };
    let settled = network.plan_of(&arcs.iter().map(pinned).collect::<Vec<_>>());
    let (flow, _) = network.replay(&settled);
    let mut carried = arcs.iter().zip(flow.quantities()).filter(|(arc, _)| arc.period == last);
    if carried.any(|(arc, &owed)| network.role(arc) == Role::Owe && owed > 0.0) {
        return None;
    }

    let mut rest = from_period(problem.scenario(), skipped);
    for ((cell, _), place) in problem.model.opening_stocks().iter().zip(network.nodes().chunks(horizon)) {
        rest.set(cell, flow.quantities()[place[last].keep?].into());
    }
    let charges = arcs.iter().zip(flow.charges()).filter(|(arc, _)| arc.period < skipped);
    let cost = charges.map(|(_, charge)| charge.fixed + charge.variable).sum();
    Some(Reduction { rest, skipped, settled: always(settled), cost })
}
