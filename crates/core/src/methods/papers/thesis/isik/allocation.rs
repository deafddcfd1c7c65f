//! The thesis's working table: what each lot delivers to each period, and what is left of both.

use std::ops::Range;

use crate::methods::papers::thesis::lots::{Lot, Prices};

/// A remainder this small a share of what was there is rounding error.
const ROUNDING: f64 = 1e-13;

pub(super) struct Allocation<'a> {
    prices: &'a Prices<'a>,
    pub lots: Range<usize>,
    pub demands: Range<usize>,
    /// The thesis's Z: a row for each lot, with a column for each demand.
    delivered: Vec<f64>,
    /// What is left of each lot, counted before any loss.
    unused: Vec<f64>,
    unmet: Vec<f64>,
}

impl<'a> Allocation<'a> {
    pub fn new(prices: &'a Prices<'a>, lots: Range<usize>, demands: Range<usize>) -> Self {
        Self {
            prices,
            delivered: vec![0.0; lots.len() * demands.len()],
            unused: vec![0.0; lots.len()],
            unmet: prices.model.demand[demands.clone()].to_vec(),
            lots,
            demands,
        }
    }

    pub fn make(&mut self, made: usize, size: f64) {
        self.unused[made - self.lots.start] = size;
    }

    pub fn unused(&self, made: usize) -> f64 {
        self.unused[made - self.lots.start]
    }

    /// The periods that the lot made in `made` is neither too late nor too old for.
    pub fn reach(&self, made: usize) -> Range<usize> {
        let model = self.prices.model;
        let first = made.saturating_sub(model.delays.len()).max(self.demands.start);
        first..(made + model.ages.len() + 1).min(self.demands.end)
    }

    /// Meets as much of period `t`'s demand from a lot as both allow.
    pub fn serve(&mut self, made: usize, t: usize) {
        if !self.reach(made).contains(&t) {
            return;
        }
        let (row, column) = (made - self.lots.start, t - self.demands.start);
        let (unused, unmet) = (self.unused[row], self.unmet[column]);
        if unused == 0.0 || unmet == 0.0 {
            return;
        }
        let share: f64 = (made..t).map(|kept| self.prices.model.survival(made, kept - made)).product();
        let quantity = unmet.min(unused * share);
        if quantity > 0.0 {
            let rest = |had: f64, taken: f64| if had - taken > ROUNDING * had { had - taken } else { 0.0 };
            self.delivered[row * self.demands.len() + column] += quantity;
            (self.unused[row], self.unmet[column]) = (rest(unused, quantity / share), rest(unmet, quantity));
        }
    }

    /// The first period with more than `dust` of its demand unmet, and how much.
    pub fn shortage(&self, dust: f64) -> Option<(usize, f64)> {
        self.demands.clone().zip(self.unmet.iter().copied()).find(|(_, unmet)| *unmet > dust)
    }

    /// Each period that a lot serves, with the quantity.
    pub fn deliveries(&self, made: usize) -> impl Iterator<Item = (usize, f64)> {
        self.demands.clone().zip(self.row(made).iter().copied()).filter(|(_, quantity)| *quantity > 0.0)
    }

    pub fn lot(&self, made: usize) -> Option<Lot> {
        self.prices.lot(made, self.demands.start, self.row(made))
    }

    fn row(&self, made: usize) -> &[f64] {
        &self.delivered[(made - self.lots.start) * self.demands.len()..][..self.demands.len()]
    }
}
