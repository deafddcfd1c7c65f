//! A Lagrangian bound for several levels or sources: each period's demand at each place finds its own cheapest
//! way back through the chain, and pays a share of each set-up on it.
//!
//! At the best prices this is the linear relaxation of the multi-commodity model (Rardin and Wolsey, "Valid
//! inequalities and projecting the multicommodity extended formulation for uncapacitated fixed charge network
//! flow problems"). Whatever no demand takes is a surplus, which costs at least nothing and is left out.

mod bound;
mod lot;
mod routes;
mod sketch;

use std::ops::Range;

use lot::Lot;
use routes::Route;
pub(crate) use sketch::Sketch;

use super::ascent::Ascent;
use super::plant::Plant;
use super::prices::{Market, Prices};
use crate::methods::Search;
use crate::network::{Arc, Topology};

/// The most shares in all, and the most stops on all routes together.
const MOST_SHARES: usize = 400_000;
/// A demand pays shares this many periods back at most. With room for fewer than the least, the bound is poor.
const SPANS: (usize, usize) = (5, 12);
/// A first share is this part of the one for a period later.
const DECAY: f64 = 0.6;
/// How far the prices of loads and of lots' sizes move, against the shares.
const LOAD_AGILITY: f64 = 0.3;
const SIZE_AGILITY: f64 = 0.03;

struct Commodity {
    route: usize,
    span: Range<usize>,
    quantity: f64,
    /// Its place among the prices.
    shares: Range<usize>,
}

/// The prices are the market's, with those of nodes on what is on hand; then a price on each lot's size; then the shares.
pub(super) struct Commodities<'a> {
    plant: &'a Plant<'a>,
    market: Market,
    first_lot: usize,
    /// For each part and period.
    lots: Vec<Lot>,
    whole: Route,
    routes: Vec<Route>,
    commodities: Vec<Commodity>,
    /// For each share, its lot.
    owners: Vec<u32>,
    /// For each node. Under 0, it has that much on hand.
    needs: Vec<f64>,
    /// The cost of the stock that every plan has.
    constant: f64,
    ascent: Ascent,
    missed: Vec<f64>,
    /// For each lot, how much of its set-up the demands have used of late.
    usage: Vec<f64>,
    /// In steps of about a nanosecond.
    pub work: u64,
    ascents: usize,
}

impl<'a> Commodities<'a> {
    /// None with backlog or by-products, if it would be too large, or if it would add nothing to the echelons' bound.
    pub fn new(plant: &'a Plant<'a>) -> Option<Self> {
        let (network, horizon) = (plant.network, plant.horizon);
        let only_takes =
            plant.parts.iter().flat_map(|part| &part.ends[1..]).all(|(_, change, _)| *change < 0.0);
        if !only_takes
            || !plant.is_drawn_on.contains(&true)
            || network.nodes().iter().any(|node| node.owe.is_some())
        {
            return None;
        }
        let (needs, constant) = net_requirements(plant);
        let arcs = plant.parts.iter().flat_map(|part| &part.arcs);
        let lots: Vec<Lot> =
            arcs.map(|arc| arc.map(|arc| Lot::of(arc, &network.arcs()[arc])).unwrap_or_default()).collect();
        let has_set_up = |arc: usize| {
            let is_dear = |arc: &Arc| arc.cost.only_rate().is_none();
            is_dear(&network.arcs()[arc])
                || plant.claims[arc]
                    .iter()
                    .any(|claim| claim.setup > 0.0 || is_dear(plant.loads[claim.load].arc))
        };
        let is_gated: Vec<bool> =
            plant.parts.iter().map(|part| part.arcs.iter().flatten().any(|&arc| has_set_up(arc))).collect();

        let (whole, topology) = (Route::whole(plant), Topology::of(network));
        let (mut routes, mut commodities, mut size) = (Vec::new(), Vec::new(), 0);
        for (stop, place) in whole.stops.iter().map(|stop| stop.place).enumerate() {
            let wanted =
                needs[place * horizon..][..horizon].iter().enumerate().filter(|(_, need)| **need > 0.0);
            let before = commodities.len();
            commodities.extend(wanted.map(|(t, &quantity)| Commodity {
                route: routes.len(),
                span: t..t + 1,
                quantity,
                shares: 0..0,
            }));
            if commodities.len() > before {
                let route = whole.to(stop, plant, &topology, &is_gated);
                size += (commodities.len() - before) * route.inlets.len().max(route.stops.len());
                routes.push((size * SPANS.0 <= MOST_SHARES).then_some(route)?);
            }
        }
        let width = MOST_SHARES.checked_div(size)?.min(SPANS.1);

        let mut market = market(plant, &needs, &lots);
        let first_lot = market.ranges.len() - lots.len();
        let mut owners = Vec::new();
        for commodity in &mut commodities {
            let (end, first) = (commodity.span.end, market.ranges.len());
            commodity.span.start = end.saturating_sub(width);
            for (inlet, amount) in routes[commodity.route].gates() {
                let part = &plant.parts[inlet.part];
                let stake = part.stake * amount * commodity.quantity / plant.sizes[part.place];
                for t in commodity.span.clone() {
                    let most = if part.arcs[t].is_some() { f64::INFINITY } else { 0.0 };
                    market.add((stake / 2.0 * DECAY.powi((end - t) as i32)).min(most), (0.0, most), stake);
                    owners.push((inlet.part * horizon + t) as u32);
                }
            }
            commodity.shares = first..market.ranges.len();
        }
        let ascent = Ascent::new(
            std::mem::replace(&mut market.start, Prices { all: Vec::new() }),
            plant.parts[0].stake,
        );
        Some(Self {
            plant,
            missed: vec![0.0; market.ranges.len()],
            market,
            first_lot,
            usage: vec![0.0; lots.len()],
            lots,
            whole,
            routes,
            commodities,
            owners,
            needs,
            constant,
            ascent,
            work: 0,
            ascents: 0,
        })
    }

    /// Tries one move of the prices. False once they have settled.
    pub fn ascend(&mut self, search: &mut Search) -> bool {
        if self.ascent.is_settled() && !self.ascent.begin_epoch(search.best_cost()) {
            return false;
        }
        let bound = self.evaluate();
        search.raise_bound(bound);
        self.ascent.learn(bound, &self.missed, &self.market, search.best_cost());
        self.ascents += 1;
        self.work += (15 * self.missed.len() + 60 * self.lots.len() + 150 * self.commodities.len()) as u64;
        bound.is_finite()
    }
}

/// With every price but the shares.
fn market(plant: &Plant, needs: &[f64], lots: &[Lot]) -> Market {
    let (mut market, agility) = (Market::new(plant), |place: usize| plant.worth[place] / plant.sizes[place]);
    let up_to = |is_free: bool| (0.0, if is_free { f64::INFINITY } else { 0.0 });
    for (node, &need) in needs.iter().enumerate() {
        (market.start.all[node], market.ranges[node]) = (0.0, up_to(need < 0.0));
        market.agility[node] = agility(node / plant.horizon);
    }
    market.agility[market.first_load..].iter_mut().for_each(|agility| *agility *= LOAD_AGILITY);
    for (index, lot) in lots.iter().enumerate() {
        market.add(
            0.0,
            up_to(lot.arc.is_some()),
            SIZE_AGILITY * agility(plant.parts[index / plant.horizon].place),
        );
    }
    market
}

/// For each node, what it needs beyond what it has, with the stock that every plan has set aside; and the cost of that stock.
fn net_requirements(plant: &Plant) -> (Vec<f64>, f64) {
    let (idle, mut needs, mut constant) = (plant.idle_levels(), Vec::new(), 0.0);
    for (place, &is_drawn_on) in plant.is_drawn_on.iter().enumerate() {
        let (least, mut before) = (plant.requirements(place, 0, 0.0, &idle, false), 0.0);
        for (node, least) in (place * plant.horizon..).zip(least) {
            let total = if is_drawn_on { plant.hold(node).floor - idle[node] } else { least };
            constant += plant.hold(node).cost.least_rate() * (idle[node] + total);
            needs.push(total - std::mem::replace(&mut before, total));
        }
    }
    (needs, constant)
}
