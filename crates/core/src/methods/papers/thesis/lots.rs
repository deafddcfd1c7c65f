//! A lot's size, stocks and cost, from what it delivers: section 4.7 of the thesis.

use crate::models::perishable::Perishable;
use crate::quantities::Curve;

/// Every cost of the model, discounted.
pub(crate) struct Prices<'a> {
    pub model: &'a Perishable,
    production: Vec<Curve>,
    /// By the period made and then by age, as far as there is a later period to keep goods for.
    pub holding: Vec<Vec<Curve>>,
    /// By the period demanded and then by the delay less one, as far as there is a later period.
    pub lateness: Vec<Vec<Curve>>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Lot {
    pub size: f64,
    /// Making, holding and lateness.
    pub terms: [f64; 3],
}

impl Lot {
    pub fn cost(&self) -> f64 {
        self.terms.iter().sum()
    }
}

impl<'a> Prices<'a> {
    pub fn new(model: &'a Perishable, weights: &[f64]) -> Self {
        let horizon = weights.len();
        let holding = |made: usize| {
            let ages = model.ages.iter().zip(&weights[made..horizon - 1]);
            ages.map(|(age, &weight)| age.holding.curve(made, weight)).collect()
        };
        let lateness = |t: usize| {
            model.delays.iter().take(horizon - 1 - t).map(|cost| cost.curve(t, weights[t])).collect()
        };
        Self {
            model,
            production: model.production.curves(weights),
            holding: (0..horizon).map(holding).collect(),
            lateness: (0..horizon).map(lateness).collect(),
        }
    }

    /// The lot made in `made` that delivers these quantities to the periods from `first` on.
    /// None if it would be too old or too late for one of them.
    pub fn lot(&self, made: usize, first: usize, deliveries: &[f64]) -> Option<Lot> {
        let end = first + deliveries.iter().rposition(|&quantity| quantity > 0.0).map_or(0, |last| last + 1);
        let (mut size, mut holding, mut lateness) = (0.0, 0.0, 0.0);
        // Working back from the last delivery, `size` is the stock that period t must start with.
        for t in (made..end).rev() {
            if size > 0.0 {
                size = Some(size / self.model.survival(made, t - made)).filter(|kept| kept.is_finite())?;
                holding += self.holding[made][t - made].price(size);
            }
            size += t.checked_sub(first).map_or(0.0, |column| deliveries[column]);
        }
        for (t, &quantity) in (first..made).zip(deliveries).filter(|(_, quantity)| **quantity > 0.0) {
            lateness += self.lateness[t].get(made - t - 1)?.price(quantity);
            size += quantity;
        }
        Some(Lot { size, terms: [self.production[made].price(size), holding, lateness] })
    }
}
