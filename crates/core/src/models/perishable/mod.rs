//! One item that spoils: losses and holding costs depend on its age, and lateness on its delay.
//!
//! From Işık, "Capacitated Dynamic Economic Lot-Sizing Problem with Perishable Items".

mod assumptions;
pub(crate) mod hsu;
pub(crate) mod isik;
mod lots;

use serde::Deserialize;

use super::Description;
use crate::cost::{Cost, Curve, Limit, Series};
use crate::network::{Source, Stock};
use crate::scenario::field::{CAPACITY, DEMAND, Field, List, PRODUCTION, Shape};
use crate::{Arc, Network, Periods, Plan, Role, Scenario, Unit};

pub(super) const DESCRIPTION: Description = Description {
    name: "perishable",
    title: "Perishable goods",
    outline: "make → age and spoil → demand",
    fields: &[
        DEMAND,
        PRODUCTION,
        CAPACITY,
        Field::new("ages", "Ages", Shape::List(&AGES), "Goods keep for one more period."),
        Field::new("delays", "Delays", Shape::List(&DELAYS), "Demand may be met one more period late."),
    ],
};

const AGES: List = List {
    entry: Field::new("", "Age", Shape::Object(AGE), "Read in the period that the lot is made."),
    least: 0,
    most: Scenario::MAX_PERIODS,
};

const AGE: &[Field] = &[
    Field::new(
        "loss",
        "loss",
        Shape::Series(Unit::Fraction),
        "The share that spoils on reaching this age (α).",
    )
    .shown()
    .starting_at(0.05),
    Field::holding("holding", "holding", "Paid on what is kept to this age, before the loss (H)."),
];

const DELAYS: List = List {
    entry: Field::holding(
        "",
        "Delay",
        "For demand met this many periods late, read in the period of the demand (B).",
    )
    .starting_at(5.0),
    least: 0,
    most: Scenario::MAX_PERIODS,
};

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Perishable {
    pub demand: Vec<f64>,
    pub production: Cost,
    pub capacity: Limit,
    pub ages: Vec<Age>,
    pub delays: Vec<Cost>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default)]
pub(crate) struct Age {
    pub loss: Series,
    pub holding: Cost,
}

impl Perishable {
    /// The share of the lot made in `made` that survives from `age` to the next age.
    pub fn survival(&self, made: usize, age: usize) -> f64 {
        self.ages.get(age).map_or(0.0, |entry| 1.0 - entry.loss.at(made))
    }

    /// A place for each age, so that each lot runs down a diagonal, and one for demand.
    pub(super) fn lower(&self, periods: Periods, weights: &[f64]) -> Network {
        let horizon = periods.count();
        let oldest = self.ages.len().min(horizon - 1);
        let mut network = Network::new(periods, Plan::serving(vec![0.0; horizon], Vec::new()));
        let age_name = |age: usize| if age == 0 { "Fresh".to_owned() } else { format!("Age {age}") };
        let shelves: Vec<Stock> = (0..=oldest).map(|age| network.add_place(age_name(age), &[])).collect();
        let customer = network.add_place("Demand", &self.demand);
        let (make, serve) = (network.add_lane(Role::Make, "Make"), network.add_lane(Role::Serve, "On time"));
        let kept_ages = 1..=self.ages.len().min(horizon);
        let holds: Vec<usize> =
            kept_ages.map(|age| network.add_lane(Role::Hold, format!("Kept to age {age}"))).collect();
        let lose = network.add_lane(Role::Lose, "Expired");
        let late = (!self.delays.is_empty()).then(|| network.add_lane(Role::Owe, "Late"));

        for made in 0..horizon {
            let delivery = |lane, from: Option<usize>, t: usize, cost| Arc {
                from,
                to: customer.at(t),
                ..Arc::new(lane, t, Source::Serves(made), cost, self.demand[t])
            };
            let mut useful = self.most_kept(made, oldest);
            let mut lot = self.demand[made] + useful[0];
            for (delay, t) in self.delays.iter().zip((0..made).rev()) {
                let lane = late.unwrap_or(serve);
                network.add_arc(delivery(lane, shelves[0].at(made), t, delay.curve(t, weights[t])));
                lot += self.demand[t];
            }
            let lot =
                Arc::new(make, made, Source::Production(0), self.production.curve(made, weights[made]), lot);
            useful.iter_mut().for_each(|kept| *kept = kept.min(self.capacity.at(made)));
            network.add_arc(Arc { to: shelves[0].at(made), limit: self.capacity.at(made), ..lot });
            for (age, t) in (made..horizon).enumerate().take(oldest + 1) {
                network.add_arc(delivery(serve, shelves[age].at(t), t, Curve::default()));
                let (lane, cost) = match self.ages.get(age) {
                    Some(entry) => (holds[age], entry.holding.curve(made, weights[t])),
                    None => (lose, Curve::default()),
                };
                network.add_arc(Arc {
                    from: shelves[age].at(t),
                    to: shelves.get(age + 1).and_then(|next| next.at(t + 1)),
                    gain: self.survival(made, age),
                    ..Arc::new(lane, t, Source::Balance, cost, useful[age])
                });
            }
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
