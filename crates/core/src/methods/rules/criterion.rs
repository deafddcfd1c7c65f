//! What each rule measures of a lot, and so when it stops adding periods.

use super::Rule;
use crate::quantities::tolerance::TIE;

/// A lot for some whole periods.
#[derive(Clone, Copy)]
pub(super) struct Lot {
    pub start: usize,
    /// The period after its last.
    pub end: usize,
    pub size: f64,
    pub set_up: f64,
    pub holding: f64,
    /// The demand of its last period.
    pub last_demand: f64,
    /// The cost of holding a unit until its last period.
    pub carrying: f64,
}

impl Lot {
    pub fn new(start: usize, demand: f64, set_up: f64) -> Self {
        Self { start, end: start + 1, size: demand, set_up, holding: 0.0, last_demand: demand, carrying: 0.0 }
    }

    /// `rate` is for holding a unit into the added period.
    pub fn with_period(self, demand: f64, rate: f64) -> Self {
        let carrying = self.carrying + rate;
        let (size, holding) = (self.size + demand, self.holding + demand * carrying);
        Self { end: self.end + 1, size, holding, last_demand: demand, carrying, ..self }
    }

    pub fn periods(&self) -> f64 {
        (self.end - self.start) as f64
    }

    /// Groff's estimates of what the last period adds to holding and saves in set-ups, per period.
    pub fn margins(&self) -> [f64; 2] {
        let before = self.periods() - 1.0;
        [self.last_demand * self.carrying / before / 2.0, self.set_up / (before * self.periods())]
    }
}

pub(super) struct Criterion {
    pub rule: Rule,
    /// The set-up cost, net demand and holding rate, averaged over the horizon.
    pub means: [f64; 3],
    /// At most all the demand, which is what it is when holding is free.
    pub economic_quantity: f64,
    /// The number of periods that a lot is meant to cover, under the two rules that fix it.
    pub interval: f64,
}

impl Criterion {
    pub fn new(rule: Rule, demand: &[f64], set_up: &[f64], holding: &[f64]) -> Self {
        let horizon = demand.len() as f64;
        let means = [set_up, demand, holding].map(|values| values.iter().sum::<f64>() / horizon);
        let [set_up, demand, holding] = means;
        let economic_quantity = (2.0 * set_up * demand / holding).sqrt().min(demand * horizon);
        let interval =
            if rule == Rule::LotForLot { 1.0 } else { (economic_quantity / demand).round().max(1.0) };
        Self { rule, means, economic_quantity, interval }
    }

    pub fn measure(&self, lot: &Lot) -> f64 {
        match self.rule {
            Rule::LotForLot | Rule::PeriodOrderQuantity => (lot.periods() - self.interval).abs(),
            Rule::Eoq => (lot.size - self.economic_quantity).abs(),
            Rule::SilverMeal => (lot.set_up + lot.holding) / lot.periods(),
            Rule::LeastUnitCost => (lot.set_up + lot.holding) / lot.size,
            Rule::PartPeriod => (lot.holding - lot.set_up).abs(),
            Rule::Groff if lot.periods() == 1.0 => 0.0,
            Rule::Groff => lot.margins()[0] - lot.margins()[1],
        }
    }

    /// Whether to add a period. Ties are judged loosely enough that rounding cannot break them.
    pub fn prefers(&self, longer: &Lot, shorter: &Lot) -> bool {
        let [cost, limit] = match self.rule {
            Rule::Groff => longer.margins(),
            _ => [self.measure(longer), self.measure(shorter)],
        };
        cost <= limit * (1.0 + TIE)
    }
}
