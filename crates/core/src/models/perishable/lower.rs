//! Perishable goods as a network: a place for each age, so that each lot runs down a diagonal, and
//! one for demand.

use super::Perishable;
use crate::cost::Curve;
use crate::network::{Source, Stock};
use crate::pins::Pins;
use crate::{Arc, Lots, Network, Periods, Plan, Role};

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
    fn delivery(&self, source: Source, age: usize, from: usize, t: usize) -> Arc {
        let arc = Arc::new(self.serve, t, source, Curve::default(), self.model.demand[t]);
        Arc { from: self.by_age[age].at(from), to: self.customer.at(t), ..arc }
    }

    /// The life of a lot that has the age `first_age` in period `start`, where its series are read.
    fn add_life(
        &self,
        network: &mut Network,
        source: &Source,
        start: usize,
        first_age: usize,
        useful: impl Fn(usize) -> f64,
    ) {
        let Self { model, weights, by_age, .. } = self;
        for (age, t) in (first_age..=model.ages.len().max(first_age)).zip(start..weights.len()) {
            network.add_arc(self.delivery(source.clone(), age, t, t));
            let (lane, cost, next) = match model.ages.get(age) {
                Some(entry) => (self.holds[age], entry.holding.curve(start, weights[t]), by_age.get(age + 1)),
                None => (self.lose, Curve::default(), None),
            };
            network.add_arc(Arc {
                from: by_age[age].at(t),
                to: next.and_then(|next| next.at(t + 1)),
                gain: model.survival(start, age),
                ..Arc::new(lane, t, Source::Balance, cost, useful(age))
            });
        }
    }
}

impl Perishable {
    pub(crate) fn lower(&self, periods: Periods, weights: &[f64], pins: &Pins) -> Network {
        let horizon = periods.count();
        let opening_lots =
            self.opening_stock.iter().rposition(|&stock| stock > 0.0).map_or(0, |last| last + 1);
        let oldest = self.ages.len().min(opening_lots + horizon - 1).max(opening_lots);
        // See `Plan::with_draws_as_serves`.
        let draws = (opening_lots > 0).then(|| Lots::Rows(vec![vec![0.0; horizon]; opening_lots]));
        let blank = Plan { shipping: draws, ..Plan::serving(vec![0.0; horizon], Vec::new()) };
        let mut network = Network::new(periods, blank);
        let age_name = |age: usize| if age == 0 { "Fresh".to_owned() } else { format!("Age {age}") };
        let by_age: Vec<Stock> = (0..=oldest).map(|age| network.add_place(age_name(age), &[])).collect();
        let customer = network.add_place("Demand", &self.demand);
        let (make, serve) = (network.add_lane(Role::Make, "Make"), network.add_lane(Role::Serve, "On time"));
        let kept_ages = 1..=self.ages.len().min(oldest + 1);
        let holds = kept_ages.map(|age| network.add_lane(Role::Hold, format!("Kept to age {age}"))).collect();
        let lose = network.add_lane(Role::Lose, "Expired");
        let late = if self.delays.is_empty() { serve } else { network.add_lane(Role::Owe, "Late") };
        let shelves = Shelves { model: self, weights, by_age, customer, serve, holds, lose };

        for (entry, &stock) in self.opening_stock.iter().enumerate().filter(|(_, stock)| **stock > 0.0) {
            network.open_with(shelves.by_age[entry + 1], stock);
            shelves.add_life(&mut network, &Source::Shipping(entry), 0, entry + 1, |_| stock);
        }
        for (made, pin) in pins.production[0].quantities.iter().enumerate() {
            let kept = self.most_kept(made, oldest);
            let mut lot = self.demand[made] + kept[0];
            for (delay, t) in self.delays.iter().zip((0..made).rev()) {
                let delivery = shelves.delivery(Source::Serves(made), 0, made, t);
                network.add_arc(Arc { lane: late, cost: delay.curve(t, weights[t]), ..delivery });
                lot += self.demand[t];
            }
            let (cost, limit) = (self.production.curve(made, weights[made]), self.capacity.at(made));
            let lot = Arc::new(make, made, Source::Production(0), cost, lot);
            network.add_arc(Arc { to: shelves.by_age[0].at(made), limit, ..lot });
            // All of a pinned lot may be left to spoil.
            let useful = |age: usize| pin.unwrap_or(kept[age].min(limit));
            shelves.add_life(&mut network, &Source::Serves(made), made, 0, useful);
        }
        network
    }

    /// For each age, the most of the lot made in `made` that is worth keeping beyond it.
    fn most_kept(&self, made: usize, oldest: usize) -> Vec<f64> {
        let mut kept = vec![0.0; oldest + 1];
        for age in (0..oldest).rev() {
            let survival = self.survival(made, age);
            if let Some(wanted) = self.demand.get(made + age + 1).filter(|_| survival > 0.0) {
                // Heavy losses over a long life would otherwise overflow.
                kept[age] = ((wanted + kept[age + 1]) / survival).min(1e30);
            }
        }
        kept
    }
}
