//! Why a lot or shipment is in the plan: the demand that it serves, and the limits that bind it.
//!
//! Goods of one kind cannot be told apart, so each place is taken to use its oldest first.

use std::collections::BTreeMap;
use std::ops::Range;

use lotplan_core::{Network, Role};

use crate::Outcome;

/// Goods pass through no more places than this, unless a plan sends them round in circles.
const MOST_MOVES: usize = 500;

/// A lot or shipment of a plan.
#[derive(Clone, Debug, PartialEq)]
pub struct Lot {
    /// Its size.
    pub quantity: f64,
    /// Where it ends up, by place and then by period.
    pub serves: Vec<Delivery>,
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
        let mut queues = Queues { outcome, served: BTreeMap::new() };
        queues.follow(index, 0.0..quantity, MOST_MOVES);
        let serves =
            queues.served.into_iter().map(|((place, period), quantity)| Delivery { place, period, quantity });
        let serves: Vec<Delivery> = serves.filter(|delivery| delivery.quantity > network.dust()).collect();
        Some(Self { quantity, limits: limits(outcome, index, &serves), serves })
    }
}

fn limits(outcome: &Outcome, index: usize, serves: &[Delivery]) -> Vec<String> {
    let (network, flows) = (outcome.network(), outcome.flow.quantities());
    let (lot, quantity) = (&network.arcs()[index], flows[index]);
    let is_at = |flow: f64, bound: f64| (flow - bound).abs() <= network.dust();
    let rule = |field: &str| outcome.problem.scenario().as_value()[field].as_f64().filter(|size| *size > 0.0);
    let is_pinned = lot.floor > 0.0;
    let own = [
        (is_at(quantity, lot.limit), "It is at capacity."),
        (rule("min_lot").is_some_and(|least| is_at(quantity, least)), "It is the minimum lot."),
        (rule("lot_multiple").is_some(), "It must be a whole number of lot multiples."),
    ];
    let mut limits: Vec<String> =
        own.iter().filter(|(binds, _)| *binds && !is_pinned).map(|(_, words)| (*words).to_owned()).collect();

    let last = serves.iter().map(|delivery| delivery.period).max().unwrap_or(lot.period);
    let stocks = network
        .arcs()
        .iter()
        .zip(flows)
        .filter(|(arc, _)| network.role(arc) == Role::Hold && (lot.period..=last).contains(&arc.period));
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

/// Each place as a queue: what comes in, in order of time, against what goes out.
struct Queues<'a> {
    outcome: &'a Outcome,
    served: BTreeMap<(usize, usize), f64>,
}

impl Queues<'_> {
    /// Follows a part of an arc's flow to the demand that it meets.
    fn follow(&mut self, index: usize, part: Range<f64>, moves_left: usize) {
        let network = self.outcome.network();
        let arc = &network.arcs()[index];
        for node in [arc.to, arc.also_to].into_iter().flatten().map(|node| &network.nodes()[node]) {
            if network.places()[node.place].is_tally || moves_left == 0 {
                continue;
            }
            let ahead = self.arrived_before(index, node.place, node.period);
            let (start, end) = (ahead + part.start * arc.gain, ahead + part.end * arc.gain);
            let mut gone = 0.0;
            for (period, onward, quantity) in self.departures(node.place) {
                let share = (start - gone).max(0.0)..(end - gone).min(quantity);
                gone += quantity;
                match onward {
                    _ if share.end - share.start <= network.dust() => {}
                    Some(onward) => self.follow(onward, share, moves_left - 1),
                    None => *self.served.entry((node.place, period)).or_default() += share.end - share.start,
                }
            }
        }
    }

    fn arrived_before(&self, index: usize, place: usize, period: usize) -> f64 {
        let network = self.outcome.network();
        let opening = network.nodes().iter().filter(|node| node.place == place).map(|node| node.supply);
        let arrivals = self.moves().flat_map(|(other, arc, flow)| {
            let ends = [arc.to, arc.also_to].into_iter().flatten().map(|node| &network.nodes()[node]);
            ends.filter(move |node| node.place == place && (node.period, other) < (period, index))
                .map(move |_| flow * arc.gain)
        });
        opening.chain(arrivals).sum()
    }

    /// What leaves a place, in order of time: the period, the arc or none for demand, and the quantity.
    fn departures(&self, place: usize) -> Vec<(usize, Option<usize>, f64)> {
        let nodes = self.outcome.network().nodes();
        let demands =
            nodes.iter().filter(|node| node.place == place).map(|node| (node.period, None, node.demand));
        let onward = self.moves().filter_map(|(index, arc, flow)| {
            let from = &nodes[arc.from?];
            (from.place == place).then_some((from.period, Some(index), flow))
        });
        let mut departures: Vec<_> = demands.chain(onward).collect();
        departures.sort_by_key(|(period, arc, _)| (*period, *arc));
        departures
    }

    /// The arcs in use that do not stay within one place.
    fn moves(&self) -> impl Iterator<Item = (usize, &lotplan_core::Arc, f64)> {
        let network: &Network = self.outcome.network();
        let place = |node: Option<usize>| node.map(|node| network.nodes()[node].place);
        let arcs = network.arcs().iter().zip(self.outcome.flow.quantities()).enumerate();
        arcs.filter(move |(_, (arc, flow))| **flow > 0.0 && place(arc.from) != place(arc.to))
            .map(|(index, (arc, flow))| (index, arc, *flow))
    }
}
