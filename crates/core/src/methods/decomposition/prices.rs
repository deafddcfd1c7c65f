//! The Lagrange multipliers, in one vector: a price on each node's stock, each load, and each claim's set-up.

use super::ascent::Tally;
use super::plant::Plant;
use crate::quantities::DUST;

/// Also the shape of a direction in which prices move.
#[derive(Clone)]
pub(super) struct Prices {
    pub all: Vec<f64>,
}

/// Where each kind starts, and how each price may move.
pub(super) struct Market {
    pub first_load: usize,
    /// For each arc, the place of its first claim's share of that load's fixed cost.
    pub first_share: Vec<usize>,
    pub start: Prices,
    pub ranges: Vec<(f64, f64)>,
    /// How far a price moves for each unit that its row is missed by, against the others.
    pub agility: Vec<f64>,
}

impl Market {
    pub fn new(plant: &Plant) -> Self {
        let mut this = Self {
            first_load: plant.network.nodes().len(),
            first_share: Vec::new(),
            start: Prices { all: Vec::new() },
            ranges: Vec::new(),
            agility: Vec::new(),
        };
        for (index, node) in plant.network.nodes().iter().enumerate() {
            let (hold, place) = (plant.hold(index), node.place);
            let rate = hold.cost.least_rate();
            // A sole supplier keeps its customer's stock in its own subproblem, which needs no price.
            let is_kept = plant.suppliers[place] == 1 && !plant.is_drawn_on[place];
            let least = plant.owe(index).map_or(f64::NEG_INFINITY, |owe| -owe.cost.least_rate());
            let range = if is_kept {
                (rate, rate)
            } else {
                (least, if hold.limit.is_finite() { f64::INFINITY } else { rate })
            };
            this.add(rate, range, plant.worth[place] / plant.sizes[place] / STOCK_SLOWNESS);
        }
        for load in &plant.loads {
            let (rate, size) = (load.arc.cost.least_mean_rate(), load.size);
            let range = if load.is_linear() { (rate, rate) } else { (0.0, f64::INFINITY) };
            this.add(rate, range, load.worth / size);
        }
        for claims in &plant.claims {
            this.first_share.push(this.ranges.len());
            for claim in claims {
                let arc = plant.loads[claim.load].arc;
                let (entry, users) = (arc.cost.price(2.0 * DUST), arc.uses().count() as f64);
                let share = arc.cost.fixed / users;
                let is_settled = plant.loads[claim.load].is_passed_on()
                    || arc.cost.fixed + arc.cost.batch().map_or(0.0, |(_, each)| each) == 0.0;
                this.add(share, if is_settled { (share, share) } else { (0.0, entry) }, entry / users);
            }
        }
        this
    }

    pub fn add(&mut self, price: f64, range: (f64, f64), agility: f64) {
        self.start.all.push(price);
        self.ranges.push(range);
        self.agility.push(if range.0 < range.1 { agility } else { 0.0 });
    }

    /// The nearest prices that give a true bound, or the usual first ones if these are of another shape.
    pub fn nearest(&self, prices: &[f64]) -> Prices {
        if prices.len() != self.ranges.len() || !prices.iter().all(|price| price.is_finite()) {
            return self.start.clone();
        }
        Prices {
            all: prices
                .iter()
                .zip(&self.ranges)
                .map(|(price, &(low, high))| price.max(low).min(high))
                .collect(),
        }
    }

    /// Lets each load choose its own use at its prices. `missed` comes with what the lanes take of each.
    pub fn settle_loads(&self, plant: &Plant, prices: &Prices, tally: &mut Tally, missed: &mut [f64]) {
        let mut shares = vec![0.0; plant.loads.len()];
        for (claims, &first) in plant.claims.iter().zip(&self.first_share) {
            claims.iter().zip(&prices.all[first..]).for_each(|(claim, share)| shares[claim.load] += share);
        }
        let mut is_open = vec![false; shares.len()];
        for (index, load) in plant.loads.iter().enumerate() {
            let (price, most) = (prices.all[self.first_load + index], load.arc.most());
            // The cost is concave between its corners, and lowest at them.
            let size = load.arc.cost.batch().map_or(most, |(size, _)| size);
            let cost = |used: f64| load.least_price(used) - price * used - shares[index];
            let corners = load.corners(0.0, 0.0, 0.0).chain([0.0, size, most]).filter(|used| *used <= most);
            let (used, least) = corners
                .map(|used| (used, cost(used)))
                .fold((0.0, 0.0), |best, next| if next.1 < best.1 { next } else { best });
            tally.add(least);
            (missed[self.first_load + index], is_open[index]) =
                (missed[self.first_load + index] - used, least < 0.0);
        }
        for (claims, &first) in plant.claims.iter().zip(&self.first_share) {
            (first..).zip(claims).for_each(|(index, claim)| missed[index] -= f64::from(is_open[claim.load]));
        }
    }

    /// What an arc pays to its loads: for having any flow, and for each unit.
    pub fn of_claims(&self, plant: &Plant, prices: &Prices, arc: usize) -> (f64, f64) {
        let claims = plant.claims[arc].iter().zip(&prices.all[self.first_share[arc]..]);
        claims.fold((0.0, 0.0), |(fixed, unit), (claim, share)| {
            let price = prices.all[self.first_load + claim.load];
            (fixed + share + price * claim.setup, unit + price * claim.unit)
        })
    }
}

/// A stock is missed by several periods' demand at once, and in several periods running.
const STOCK_SLOWNESS: f64 = 4.0;

impl Prices {
    /// For each period, what a unit that a part then starts adds to the priced stocks at its `ends`, to the horizon.
    pub fn of_stocks(&self, horizon: usize, ends: &[(usize, f64, usize)]) -> Vec<f64> {
        let mut rates = vec![0.0; horizon];
        for &(place, change, delay) in ends {
            let mut to_come = 0.0;
            for (rate, price) in rates.iter_mut().zip(&self.all[place * horizon..][delay..horizon]).rev() {
                to_come += price;
                *rate += change * to_come;
            }
        }
        rates
    }
}
