//! Why a lot or shipment is in the plan: the demand that it serves, why it is early, and the limits that bind it.

mod early;
mod queues;

use lotplan_core::{Arc, Role};

use self::queues::Queues;
use crate::Outcome;

/// A lot or shipment of a plan.
#[derive(Clone, Debug, PartialEq)]
pub struct Lot {
    /// Its size.
    pub quantity: f64,
    /// Where it ends up, by place and then by period.
    pub serves: Vec<Delivery>,
    /// The lots and shipments that it goes into on the way: each arc, with how much of that it accounts for.
    pub through: Vec<(usize, f64)>,
    /// Why some of it waits in stock, as a sentence.
    pub early: Option<String>,
    /// What keeps it from being larger or smaller, each as a sentence.
    pub limits: Vec<String>,
}

/// The part of a lot that meets one demand.
#[derive(Clone, Debug, PartialEq)]
pub struct Delivery {
    /// An index into the network's places.
    pub place: usize,
    /// Counted from 0.
    pub period: usize,
    /// How much arrives.
    pub quantity: f64,
}

impl Lot {
    /// What a lane makes or ships in a period; none if that is nothing.
    pub fn at(outcome: &Outcome, lane: usize, period: usize) -> Option<Self> {
        let network = outcome.network();
        let index = network.arcs().iter().position(|arc| arc.lane == lane && arc.period == period)?;
        let (arc, quantity) = (&network.arcs()[index], outcome.flow.quantities()[index]);
        if quantity == 0.0 || !matches!(network.role(arc), Role::Make | Role::Ship) {
            return None;
        }
        let mut queues = Queues::new(outcome);
        queues.follow(index, 0.0..quantity, 0);
        let early = queues.first_uses.and_then(|uses| early::reason(outcome, index, uses));
        let through = queues.through.into_iter().map(|((_, _, arc), quantity)| (arc, quantity)).collect();
        let serves =
            queues.served.into_iter().map(|((place, period), quantity)| Delivery { place, period, quantity });
        let serves: Vec<Delivery> = serves.collect();
        Some(Self { quantity, limits: limits(outcome, index, &serves), serves, through, early })
    }
}

fn limits(outcome: &Outcome, index: usize, serves: &[Delivery]) -> Vec<String> {
    let (network, flows) = (outcome.network(), outcome.flow.quantities());
    let (lot, quantity) = (&network.arcs()[index], flows[index]);
    let lane = &network.lanes()[lot.lane];
    let is_at = |flow: f64, bound: f64| (flow - bound).abs() <= lane.dust;
    let rule = |field: &str| {
        outcome.problem.scenario().get(&lane.owner.key(field))?.as_f64().filter(|size| *size > 0.0)
    };
    let is_pinned = lot.floor > 0.0;
    let own = [
        (is_at(quantity, lot.limit), "It is at capacity."),
        (rule("min_lot").is_some_and(|least| is_at(quantity, least)), "It is the minimum lot."),
        (rule("lot_multiple").is_some(), "It must be a whole number of lot multiples."),
    ];
    let mut limits: Vec<String> =
        own.iter().filter(|(binds, _)| *binds && !is_pinned).map(|(_, words)| (*words).to_owned()).collect();

    let capacities = network.capacities();
    for (load, &used) in
        network.arcs().iter().zip(flows).filter(|(arc, _)| arc.uses().any(|(part, ..)| part == index))
    {
        let (name, dust) = (&network.lanes()[load.lane].name, network.lanes()[load.lane].dust);
        let is_full = capacities[load.lane].get(load.period).is_some_and(|capacity| used >= capacity - dust);
        limits.extend(is_full.then(|| format!("{name} is at its capacity.")));
    }

    // In a supply chain, other items' stocks say nothing of this lot.
    let place = |node: Option<usize>| node.map(|node| network.nodes()[node].place);
    let is_own = |stock: &Arc| lane.owner.steps().is_empty() || place(stock.from) == place(lot.to);
    let last = serves.iter().map(|delivery| delivery.period).max().unwrap_or(lot.period);
    let stocks = network.arcs().iter().zip(flows).filter(|(arc, _)| {
        network.role(arc) == Role::Hold && is_own(arc) && (lot.period..=last).contains(&arc.period)
    });
    let full =
        stocks.clone().find(|(arc, flow)| is_at(**flow, arc.limit)).map(|(arc, _)| (arc, "storage limit"));
    let low = stocks
        .clone()
        .find(|(arc, flow)| arc.floor > 0.0 && is_at(**flow, arc.floor))
        .map(|(arc, _)| (arc, "safety stock"));
    for (arc, limit) in full.into_iter().chain(low) {
        limits.push(format!("Stock is at the {limit} in {}.", network.periods().name(arc.period)));
    }
    limits
}
