//! Each place as a queue: what comes in, in order of time, against what goes out.
//!
//! Goods of one kind cannot be told apart, so each place is taken to use its oldest first.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::Outcome;

/// Goods pass through no more places than this, unless a plan sends them round in circles.
const MOST_MOVES: usize = 500;

/// Goods that come to or leave a place.
#[derive(Clone, Copy)]
struct Move {
    period: usize,
    /// The arc, and what a unit of it moves. None for demand and supply.
    by: Option<(usize, f64)>,
    quantity: f64,
}

pub(super) struct Queues<'a> {
    outcome: &'a Outcome,
    /// For each place, in order of time.
    arrivals: Vec<Vec<Move>>,
    departures: Vec<Vec<Move>>,
    /// By place and period.
    pub served: BTreeMap<(usize, usize), f64>,
    /// By moves from the start, period and arc.
    pub through: BTreeMap<(usize, usize, usize), f64>,
    /// The first and last periods in which goods leave the place that they first came to.
    pub first_uses: Option<(usize, usize)>,
}

impl<'a> Queues<'a> {
    pub fn new(outcome: &'a Outcome) -> Self {
        let (network, nodes) = (outcome.network(), outcome.network().nodes());
        let [mut arrivals, mut departures] = [(); 2].map(|()| vec![Vec::new(); network.places().len()]);
        for node in nodes {
            arrivals[node.place].push(Move { period: node.period, by: None, quantity: node.supply });
            departures[node.place].push(Move { period: node.period, by: None, quantity: node.demand });
        }
        let place = |node: Option<usize>| node.map(|node| nodes[node].place);
        for (index, (arc, &flow)) in network.arcs().iter().zip(outcome.flow.quantities()).enumerate() {
            for (node, change) in arc.ends().filter(|_| flow > 0.0 && place(arc.from) != place(arc.to)) {
                let queues = if change > 0.0 { &mut arrivals } else { &mut departures };
                let (period, each) = (nodes[node].period, change.abs());
                queues[nodes[node].place].push(Move {
                    period,
                    by: Some((index, each)),
                    quantity: each * flow,
                });
            }
        }
        // The sort is stable, so demand and supply come first in their period.
        arrivals.iter_mut().chain(&mut departures).for_each(|moves| moves.sort_by_key(|each| each.period));
        Self {
            outcome,
            arrivals,
            departures,
            served: BTreeMap::new(),
            through: BTreeMap::new(),
            first_uses: None,
        }
    }

    /// Follows a part of an arc's flow to the demand that it meets.
    pub fn follow(&mut self, index: usize, part: Range<f64>, moves: usize) {
        let network = self.outcome.network();
        let arc = &network.arcs()[index];
        for (node, gain) in arc.ends().filter(|(_, change)| *change > 0.0 && moves < MOST_MOVES) {
            let place = network.nodes()[node].place;
            if network.places()[place].is_tally {
                continue;
            }
            let earlier = self.arrivals[place]
                .iter()
                .take_while(|each| each.by.is_none_or(|(other, _)| other != index));
            let ahead: f64 = earlier.map(|each| each.quantity).sum();
            let (start, end, mut gone) = (ahead + part.start * gain, ahead + part.end * gain, 0.0);
            for position in 0..self.departures[place].len() {
                let Move { period, by, quantity } = self.departures[place][position];
                let share = (start - gone).max(0.0)..(end - gone).min(quantity);
                gone += quantity;
                if share.end - share.start <= network.lanes()[arc.lane].dust {
                    continue;
                } else if moves == 0 && Some(node) == arc.to {
                    self.first_uses = Some((self.first_uses.map_or(period, |(first, _)| first), period));
                }
                match by {
                    Some((onward, taken)) => {
                        *self.through.entry((moves, period, onward)).or_default() +=
                            (share.end - share.start) / taken;
                        self.follow(onward, share.start / taken..share.end / taken, moves + 1);
                    }
                    None => *self.served.entry((place, period)).or_default() += share.end - share.start,
                }
            }
        }
    }
}
