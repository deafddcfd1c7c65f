//! One retailer's cheapest supply, when it pays a price for each lot and dispatch that it uses.
//!
//! A state is the period of its next delivery and the age that its lot will then have. The prices
//! are read through a function of the set-up: `2t` is the lot of period `t`, `2t + 1` its dispatch.

use super::system::{Retailer, System};

/// The cost of the cheapest path with a set-up for nothing, and without that set-up.
#[derive(Clone, Copy)]
pub(super) struct Margin {
    pub with: f64,
    pub without: f64,
}

pub(super) struct Paths<'a> {
    goods: &'a [Vec<f64>],
    retailer: &'a Retailer,
    /// By state: the cost from there to the end, and the cost of getting there.
    ahead: Vec<Vec<f64>>,
    behind: Vec<Vec<f64>>,
    /// By period of the next delivery: the least cost of getting there with any lot, and the least
    /// cost of a whole path that keeps its present lot until then.
    arrival: Vec<f64>,
    through: Vec<f64>,
    /// The latest next delivery so far.
    furthest: usize,
}

/// As `f64::min`, which is slower for its care of values that are not numbers.
fn least(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

impl<'a> Paths<'a> {
    pub fn new(system: &'a System, retailer: &'a Retailer) -> Self {
        let (goods, by_period) = (&system.goods, vec![0.0; system.horizon() + 1]);
        let (ahead, behind) = (goods.clone(), goods.clone());
        Self { goods, retailer, ahead, behind, arrival: by_period.clone(), through: by_period, furthest: 0 }
    }

    /// Works backward from the end, and makes ready to go forward. Returns the least cost.
    pub fn look_ahead(&mut self, price: impl Fn(usize) -> f64) -> f64 {
        for t in (0..self.goods.len()).rev() {
            let mut costs = std::mem::take(&mut self.ahead[t]);
            costs.fill(f64::INFINITY);
            let dispatch = price(2 * t + 1);
            for (next, delivery) in (t + 1..).zip(&self.retailer.deliveries[t]) {
                let with_new_lot = self.with_new_lot(t + 1, next, &price);
                let with_same_lot =
                    self.ahead.get(next).and_then(|costs| costs.get(next - t..)).unwrap_or(&[]);
                for (age, (cost, unit)) in costs.iter_mut().zip(&self.goods[t]).enumerate() {
                    let rest = with_same_lot.get(age).map_or(with_new_lot, |&same| least(same, with_new_lot));
                    *cost = least(*cost, dispatch + delivery.cost + unit * delivery.quantity + rest);
                }
            }
            self.ahead[t] = costs;
            self.behind[t].fill(f64::INFINITY);
        }
        self.furthest = self.retailer.first;
        self.through.fill(f64::INFINITY);
        self.arrival.fill(f64::INFINITY);
        self.arrival[..=self.furthest].fill(0.0);
        self.onward(0, 0, &price)
    }

    /// The margin of the next set-up. Every earlier one must have been passed.
    pub fn margin(&self, set_up: usize, price: impl Fn(usize) -> f64) -> Margin {
        let t = set_up / 2;
        if !set_up.is_multiple_of(2) {
            return Margin {
                with: self.through[t] - price(set_up),
                without: self.onward(t + 1, t + 1, &price),
            };
        }
        let with = (t..=self.furthest).map(|next| self.arrival[next] + self.cost_ahead(t, next));
        Margin { with: with.fold(f64::INFINITY, least), without: self.onward(t + 1, t, &price) }
    }

    /// Goes forward past a set-up, at a price that may differ from the one it looked ahead with.
    pub fn pass(&mut self, set_up: usize, price: f64) {
        let t = set_up / 2;
        if price == f64::INFINITY {
            return;
        }
        if set_up.is_multiple_of(2) {
            (t..=self.furthest).for_each(|next| self.reach(t, next, self.arrival[next] + price));
        } else {
            for (next, delivery) in (t + 1..).zip(&self.retailer.deliveries[t]) {
                self.furthest = self.furthest.max(next);
                for (age, unit) in self.goods[t].iter().enumerate() {
                    self.reach(
                        t - age,
                        next,
                        self.behind[t][age] + price + delivery.cost + unit * delivery.quantity,
                    );
                }
            }
        }
    }

    /// The cheapest path's deliveries: the lot, the period and the quantity of each.
    /// `price` must be the one last looked ahead with.
    pub fn trace(&self, price: impl Fn(usize) -> f64) -> Vec<(usize, usize, f64)> {
        // The best way to a delivery in `next`, with the lot `held` or one made from `t` on.
        let price = &price;
        let best_lot = |held: Option<usize>, t: usize, next: usize| {
            let new = (t..self.goods.len().min(next + 1))
                .map(move |lot| (price(2 * lot) + self.cost_ahead(lot, next), lot));
            let same = held.map(|lot| (self.cost_ahead(lot, next), lot));
            same.into_iter().chain(new).map(move |(cost, lot)| (cost, lot, next, 0.0))
        };
        let by_cost = |a: &(f64, usize, usize, f64), b: &(f64, usize, usize, f64)| a.0.total_cmp(&b.0);
        let first = self.retailer.first;
        let mut state = (0..=first)
            .filter(|_| first < self.goods.len())
            .flat_map(|next| best_lot(None, 0, next))
            .min_by(by_cost);
        let mut path = Vec::new();
        while let Some((_, lot, t, _)) = state {
            let Some(unit) = self.goods.get(t).and_then(|units| units.get(t - lot)) else { break };
            let ways = (t + 1..).zip(&self.retailer.deliveries[t]).flat_map(|(next, delivery)| {
                let now = delivery.cost + unit * delivery.quantity;
                best_lot(Some(lot), t + 1, next)
                    .map(move |(cost, lot, ..)| (now + cost, lot, next, delivery.quantity))
            });
            state = ways.min_by(by_cost);
            path.extend(state.map(|(.., quantity)| (lot, t, quantity)));
        }
        path
    }

    fn cost_ahead(&self, lot: usize, next: usize) -> f64 {
        self.ahead.get(next).map_or(0.0, |costs| costs.get(next - lot).copied().unwrap_or(f64::INFINITY))
    }

    /// The cost from a delivery in `next` on, with a lot made in period `t` or later.
    fn with_new_lot(&self, t: usize, next: usize, price: impl Fn(usize) -> f64) -> f64 {
        let Some(costs) = self.ahead.get(next) else { return 0.0 };
        (t..next + 1).rev().zip(costs).map(|(lot, cost)| price(2 * lot) + cost).fold(f64::INFINITY, least)
    }

    /// The cheapest whole path whose next new lot and next delivery are no earlier than these.
    fn onward(&self, lot: usize, delivery: usize, price: impl Fn(usize) -> f64) -> f64 {
        let by = |next| least(self.through[next], self.arrival[next] + self.with_new_lot(lot, next, &price));
        (delivery..self.furthest + 1).map(by).fold(f64::INFINITY, least)
    }

    fn reach(&mut self, lot: usize, next: usize, cost: f64) {
        self.arrival[next] = least(self.arrival[next], cost);
        if let Some(known) = self.behind.get_mut(next).and_then(|costs| costs.get_mut(next - lot)) {
            *known = least(*known, cost);
            self.through[next] = least(self.through[next], cost + self.ahead[next][next - lot]);
        }
    }
}
