//! Why a lot or shipment is in the plan: the demand that it serves, and the limits that bind it.
//!
//! Goods of one kind cannot be told apart, so each place is taken to use its oldest first.

use std::collections::BTreeMap;
use std::ops::Range;

use lotplan_core::{Arc, Network, Node, Role};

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
        let serves: Vec<Delivery> = serves.collect();
        Some(Self { quantity, limits: limits(outcome, index, &serves), serves })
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

/// The nodes that an arc adds to, each with how much for a unit.
fn given<'a>(network: &'a Network, arc: &Arc) -> impl Iterator<Item = (&'a Node, f64)> {
    arc.ends().filter(|(_, change)| *change > 0.0).map(|(node, change)| (&network.nodes()[node], change))
}

type Departure = (usize, Option<(usize, f64)>, f64);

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
        for (node, gain) in given(network, arc) {
            if network.places()[node.place].is_tally || moves_left == 0 {
                continue;
            }
            let ahead = self.arrived_before(index, node.place, node.period);
            let (start, end) = (ahead + part.start * gain, ahead + part.end * gain);
            let mut gone = 0.0;
            for (period, onward, quantity) in self.departures(node.place) {
                let share = (start - gone).max(0.0)..(end - gone).min(quantity);
                gone += quantity;
                match onward {
                    _ if share.end - share.start <= network.lanes()[arc.lane].dust => {}
                    Some((onward, taken)) => {
                        self.follow(onward, share.start / taken..share.end / taken, moves_left - 1)
                    }
                    None => *self.served.entry((node.place, period)).or_default() += share.end - share.start,
                }
            }
        }
    }

    fn arrived_before(&self, index: usize, place: usize, period: usize) -> f64 {
        let network = self.outcome.network();
        let opening = network
            .nodes()
            .iter()
            .filter(|node| node.place == place && node.period <= period)
            .map(|node| node.supply);
        let arrivals = self.moves().flat_map(|(other, arc, flow)| {
            let earlier = given(network, arc)
                .filter(move |(node, _)| node.place == place && (node.period, other) < (period, index));
            earlier.map(move |(_, gain)| flow * gain)
        });
        opening.chain(arrivals).sum()
    }

    /// What leaves a place, in order of time: the period, the arc and what a unit of it takes or else
    /// none for demand, and the quantity.
    fn departures(&self, place: usize) -> Vec<Departure> {
        let nodes = self.outcome.network().nodes();
        let demands =
            nodes.iter().filter(|node| node.place == place).map(|node| (node.period, None, node.demand));
        let onward = self.moves().filter_map(|(index, arc, flow)| {
            let (from, change) =
                arc.ends().find(|&(node, change)| change < 0.0 && nodes[node].place == place)?;
            Some((nodes[from].period, Some((index, -change)), -change * flow))
        });
        let mut departures: Vec<_> = demands.chain(onward).collect();
        departures.sort_by_key(|(period, arc, _)| (*period, arc.map(|(index, _)| index)));
        departures
    }

    /// The arcs in use that do not stay within one place.
    fn moves(&self) -> impl Iterator<Item = (usize, &Arc, f64)> {
        let network: &Network = self.outcome.network();
        let place = |node: Option<usize>| node.map(|node| network.nodes()[node].place);
        let arcs = network.arcs().iter().zip(self.outcome.flow.quantities()).enumerate();
        arcs.filter(move |(_, (arc, flow))| **flow > 0.0 && place(arc.from) != place(arc.to))
            .map(|(index, (arc, flow))| (index, arc, *flow))
    }
}
