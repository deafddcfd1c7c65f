//! Perishable goods as a network: a place for each age, so that each lot runs down a diagonal, and
//! one for demand.

use super::Perishable;
use crate::network::{Arc, Lane, Network, Plan, PlanRow, Role, Source, Stock};
use crate::quantities::{Curve, Periods};

/// The places and lanes that every lot uses.
struct Shelves<'a> {
    model: &'a Perishable,
    weights: &'a [f64],
    by_age: Vec<Stock>,
    customer: Stock,
    serve: usize,
    holds: Vec<usize>,
    lose: usize,
}

impl Shelves<'_> {
    /// From a shelf in period `from` to the demand of period `t`.
    fn delivery(&self, lot: i64, age: usize, from: usize, t: usize) -> Arc {
        let arc = Arc::new(self.serve, t, Source::Serves(lot), Curve::default());
        Arc { from: self.by_age[age].at(from), to: self.customer.at(t), ..arc }
    }

    /// The life of a lot that has the age `first_age` in period `start`, where its series are read.
    fn add_life(&self, network: &mut Network, lot: i64, start: usize, first_age: usize) {
        let Self { model, weights, by_age, .. } = self;
        for (age, t) in (first_age..=model.ages.len().max(first_age)).zip(start..weights.len()) {
            network.add_arc(self.delivery(lot, age, t, t));
            let (lane, cost, next) = match model.ages.get(age) {
                Some(entry) => (self.holds[age], entry.holding.curve(start, weights[t]), by_age.get(age + 1)),
                None => (self.lose, Curve::default(), None),
            };
            network.add_arc(Arc {
                from: by_age[age].at(t),
                to: next.and_then(|next| next.at(t + 1)),
                gain: model.survival(start, age),
                ..Arc::new(lane, t, Source::Balance, cost)
            });
        }
    }
}

impl Perishable {
    pub(super) fn by_age(&self, periods: Periods, weights: &[f64]) -> Network {
        let horizon = periods.count();
        let opening_lots =
            self.opening_stock.iter().rposition(|&stock| stock > 0.0).map_or(0, |last| last + 1);
        let oldest = self.ages.len().min(opening_lots + horizon - 1).max(opening_lots);
        let mut network = Network::new(periods, Plan::serving(vec![0.0; horizon], Vec::new()));
        let age_name = |age: usize| if age == 0 { "Fresh".to_owned() } else { format!("Age {age}") };
        let by_age: Vec<Stock> = (0..=oldest).map(|age| network.add_place(age_name(age), &[])).collect();
        let customer = network.add_place("Demand", &self.demand);
        let (make, serve) = (
            network.add_lane(Lane::planned(PlanRow::Production(0), "Make")),
            network.add_lane(Lane::new(Role::Serve, "On time")),
        );
        let kept_ages = 1..=self.ages.len().min(oldest + 1);
        let holds = kept_ages
            .map(|age| network.add_lane(Lane::new(Role::Hold, format!("Kept to age {age}"))))
            .collect();
        let lose = network.add_lane(Lane::new(Role::Lose, "Expired"));
        let late =
            if self.delays.is_empty() { serve } else { network.add_lane(Lane::new(Role::Owe, "Late")) };
        let shelves = Shelves { model: self, weights, by_age, customer, serve, holds, lose };

        for (entry, &stock) in self.opening_stock.iter().enumerate().rev().filter(|(_, stock)| **stock > 0.0)
        {
            network.open_with(shelves.by_age[entry + 1], stock);
            shelves.add_life(&mut network, Plan::opening_lot(entry), 0, entry + 1);
        }
        for (made, &weight) in weights.iter().enumerate() {
            for (delay, t) in self.delays.iter().zip((0..made).rev()) {
                let delivery = shelves.delivery(made as i64, 0, made, t);
                network.add_arc(Arc { lane: late, cost: delay.curve(t, weights[t]), ..delivery });
            }
            let lot = Arc::decided(make, made, self.production.curve(made, weight));
            network.add_arc(Arc { to: shelves.by_age[0].at(made), limit: self.capacity.at(made), ..lot });
            shelves.add_life(&mut network, made as i64, made, 0);
        }
        network
    }
}
