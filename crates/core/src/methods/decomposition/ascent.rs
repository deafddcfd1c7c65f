//! Moves prices so as to raise a Lagrangian bound, by the volume algorithm (Barahona and Anbil, "The volume
//! algorithm: producing primal solutions with a subgradient method"). Any prices give a true bound.

use super::prices::{Market, Prices};

/// The weight of the newest subgradient in the direction, in the first epoch and at the least.
const FIRST_FRESHNESS: f64 = 0.1;
const LAST_FRESHNESS: f64 = 0.004;
/// The step shrinks once this share of the direction has been renewed without a rise.
const PATIENCE: f64 = 0.3;
const FIRST_STEP: f64 = 0.1;
/// Under this step the prices have settled.
const LAST_STEP: f64 = 2e-4;
/// An epoch that closes less than this share of the gap is the last.
const LEAST_PROGRESS: f64 = 0.03;
/// With no plan to aim at, steps aim this far above the bound.
const AIM: f64 = 1.1;

pub(super) struct Ascent {
    /// The best so far, and the bound that they give.
    pub prices: Prices,
    pub bound: f64,
    /// The prices to try next.
    pub trial: Prices,
    direction: Vec<f64>,
    step: f64,
    pub freshness: f64,
    failures: usize,
    /// The bound when this epoch began.
    began_at: f64,
    /// A cost to aim at while the bound is less.
    least_aim: f64,
}

impl Ascent {
    pub fn new(start: Prices, least_aim: f64) -> Self {
        Self {
            trial: start.clone(),
            prices: start,
            bound: f64::NEG_INFINITY,
            direction: Vec::new(),
            step: FIRST_STEP,
            freshness: FIRST_FRESHNESS,
            failures: 0,
            began_at: 0.0,
            least_aim,
        }
    }

    pub fn is_settled(&self) -> bool {
        self.step < LAST_STEP
    }

    /// Forgets the bound, since the same prices will now give another.
    pub fn restart(&mut self) {
        (self.bound, self.step) = (f64::NEG_INFINITY, FIRST_STEP);
        self.direction.clear();
        self.trial.all.clone_from(&self.prices.all);
    }

    /// Begins again with a longer memory, unless the last epoch did not pay.
    pub fn begin_epoch(&mut self, best_cost: Option<f64>) -> bool {
        let gap = best_cost.unwrap_or(AIM * self.bound) - self.bound;
        let pays = self.bound - self.began_at > LEAST_PROGRESS * gap && self.freshness > LAST_FRESHNESS;
        if pays {
            (self.freshness, self.began_at, self.step) = (self.freshness / 3.0, self.bound, FIRST_STEP);
        }
        pays
    }

    /// Takes the bound at the trial prices, and how far each priced row is missed. Chooses the next trial.
    pub fn learn(&mut self, bound: f64, missed: &[f64], market: &Market, best_cost: Option<f64>) {
        let has_risen = bound > self.bound;
        if has_risen {
            std::mem::swap(&mut self.prices, &mut self.trial);
        }
        if self.direction.is_empty() {
            self.direction.extend(missed);
        }
        let rules = || self.prices.all.iter().zip(market.ranges.iter().zip(&market.agility));
        let (mut agreement, mut length) = (0.0, 0.0);
        for ((way, new), (&price, (&(low, high), agility))) in
            self.direction.iter_mut().zip(missed).zip(rules())
        {
            agreement += *way * new * agility;
            *way += self.freshness * (new - *way);
            let is_free = (*way > 0.0) & (price < high) | (*way < 0.0) & (price > low);
            length += f64::from(is_free) * agility * *way * *way;
        }
        self.failures += 1;
        if has_risen {
            (self.bound, self.failures) = (bound, 0);
            self.step = (self.step * if agreement > 0.0 { 1.1 } else { 1.0 }).min(2.0);
        } else if self.failures as f64 * self.freshness >= PATIENCE {
            (self.step, self.failures) = (self.step * 0.66, 0);
        }
        if length == 0.0 {
            (self.step, length) = (0.0, 1.0);
        }
        let aim = best_cost.unwrap_or(f64::INFINITY).min(AIM * self.bound.max(self.least_aim));
        let step = self.step * (aim - self.bound) / length;
        for ((trial, way), (price, (&(low, high), agility))) in
            self.trial.all.iter_mut().zip(&self.direction).zip(rules())
        {
            let moved = price + step * agility * way;
            *trial = if moved < low {
                low
            } else if moved > high {
                high
            } else {
                moved
            };
        }
    }
}

/// A bound as a sum, less a margin for its own rounding.
#[derive(Default)]
pub(super) struct Tally {
    total: f64,
    size: f64,
}

impl Tally {
    pub fn add(&mut self, term: f64) {
        (self.total, self.size) = (self.total + term, self.size + term.abs());
    }

    pub fn bound(&self) -> f64 {
        self.total - crate::quantities::tolerance::SAME_SUM * self.size
    }
}
