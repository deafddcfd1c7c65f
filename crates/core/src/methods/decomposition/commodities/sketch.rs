//! Rounds the set-ups that the demands use into lots.

use super::Commodities;
use super::routes::{Table, Trip, Use};
use crate::methods::decomposition::prices::Prices;

/// Moves of the prices before the usage means anything.
const LEAST_ASCENTS: usize = 60;
/// A lot that is used less than the first is never opened by rounding. One used more than the second always is.
const USAGES: (f64, f64) = (0.1, 0.8);
const LIKELY: f64 = 0.05;
/// About what a unit pays to go by a closed lot, and to be had where it cannot, in times its worth.
const CLOSED: f64 = 3.0;
const UNREACHABLE: f64 = 1e3;

/// A plan that meets all demand, but may break any limit.
pub(crate) struct Sketch {
    /// For each arc of a lane.
    pub lots: Vec<f64>,
    /// The arcs whose set-ups are used at all.
    pub likely: Vec<usize>,
    /// As the echelons have them.
    pub(in crate::methods::decomposition) prices: Prices,
}

impl Commodities<'_> {
    pub fn can_sketch(&self) -> bool {
        self.ascents >= LEAST_ASCENTS
    }

    pub fn sketch(&self, random: &mut fastrand::Rng) -> Sketch {
        let (plant, horizon) = (self.plant, self.plant.horizon);
        let mut rates = self.rates(&self.ascent.prices);
        rates.on_hand.fill(f64::INFINITY);
        for ((part, usage), rates) in
            plant.parts.iter().zip(self.usage.chunks(horizon)).zip(rates.starting.chunks_mut(horizon))
        {
            // Rounding the running total keeps a lane's set-ups as far apart as they are used.
            let (mut total, dear) = (0.25 + random.f64() / 2.0, CLOSED * plant.worth[part.place]);
            for (usage, rate) in usage.iter().zip(rates) {
                total += usage;
                let is_open = (total >= 1.0 && *usage > USAGES.0) || *usage > USAGES.1;
                total -= f64::from(is_open);
                *rate += if is_open { 0.0 } else { dear * (1.5 - usage) };
            }
        }
        let (trip, mut table) = (Trip { span: 0..horizon, quantity: 1.0, shares: &[] }, Table::default());
        self.whole.search(&trip, &rates, horizon, &[], &mut table);
        let needs = self.whole.stops.iter().flat_map(|stop| &self.needs[stop.place * horizon..][..horizon]);
        let mut lots = vec![0.0; plant.network.arcs().len()];
        self.whole.follow(
            &trip,
            horizon,
            needs.map(|need| need.max(0.0)).enumerate(),
            &mut table,
            |what, amount| {
                if let Use::Lot { part, start, .. } = what {
                    plant.parts[part].arcs[start].into_iter().for_each(|arc| lots[arc] += amount);
                }
            },
        );
        // A stock is worth what its goods cost more in the next period.
        let mut prices = Prices { all: self.ascent.prices.all[..self.first_lot].to_vec() };
        for (stop, costs) in self.whole.stops.iter().zip(table.costs.chunks(horizon)) {
            let (dear, mut next) = (UNREACHABLE * plant.worth[stop.place], 0.0);
            for (price, cost) in prices.all[stop.place * horizon..][..horizon].iter_mut().zip(costs).rev() {
                let cost = if cost.is_finite() { *cost } else { next + dear };
                *price = std::mem::replace(&mut next, cost) - cost;
            }
        }
        let likely = self.lots.iter().zip(&self.usage).filter(|(_, usage)| **usage > LIKELY);
        Sketch { lots, likely: likely.filter_map(|(lot, _)| lot.arc).collect(), prices }
    }
}
