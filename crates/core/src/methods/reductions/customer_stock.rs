//! A customer's opening stock meets its first demand. Where holding is so much a unit, that costs
//! the same in every plan.

use super::{Reduction, always, uncovered};
use crate::methods::Support;
use crate::models::opening::net_of;
use crate::models::{ModelKind, Problem};

pub(super) const SUPPORT: Support = Support {
    models: &[ModelKind::TwoStage, ModelKind::MultiRetailer],
    fields: &[
        Support::BENDS,
        Support::JUMPS,
        Support::TWO_STAGE,
        Support::RETAILERS,
        Support::FIRM,
        &["capacity", "whole_units"],
    ],
};

pub(super) fn net_off_demand(problem: &Problem) -> Option<Reduction> {
    let (network, stocks) = (problem.network(), problem.model.opening_stocks());
    if stocks.iter().skip(1).all(|(_, stock)| *stock == 0.0) {
        return None;
    }
    let (mut rest, mut cost) = (problem.scenario().clone(), 0.0);
    let places = stocks.into_iter().zip(network.nodes().chunks(network.periods().count()));
    for ((cell, stock), nodes) in places.skip(1).filter(|((_, stock), _)| *stock > 0.0) {
        let rates: Option<Vec<f64>> =
            nodes.iter().map(|node| network.arcs()[node.keep?].cost.only_rate()).collect();
        let (demand, left) = net_of(&nodes.iter().map(|node| node.demand).collect::<Vec<_>>(), stock);
        cost += rates?.iter().zip(left).map(|(rate, left)| rate * left).sum::<f64>();
        rest.set(&cell.split_last()?.0.key("demand"), uncovered(&demand, problem));
        rest.remove(&cell);
    }
    Some(Reduction { rest, skipped: 0, settled: always(network.plan_of(&[])), cost })
}
