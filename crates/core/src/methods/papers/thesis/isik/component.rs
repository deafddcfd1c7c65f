//! The cost of a component, by the two-part heuristic of section 4.6.

use std::ops::{Range, RangeInclusive};

use super::allocation::Allocation;
use crate::methods::papers::thesis::lots::{Lot, Prices};
use crate::models::perishable::Perishable;
use crate::quantities::{DUST, running_total};

const MOST_IDLE: usize = 2;

/// Consecutive periods whose lots meet exactly the demand of some consecutive periods.
pub(super) struct Component<'a> {
    pub prices: &'a Prices<'a>,
    pub lots: Range<usize>,
    pub demands: Range<usize>,
}

/// The thesis's "combination": every period that is neither idle nor partial makes a full lot.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Pattern {
    pub partial: usize,
    pub idle: [Option<usize>; MOST_IDLE],
    /// In the second part, the size that the first part found for the partial lot.
    pub known_size: Option<f64>,
}

pub(super) struct Priced {
    pub pattern: Pattern,
    /// Making, holding and lateness.
    pub terms: [f64; 3],
}

impl Priced {
    pub fn cost(&self) -> f64 {
        self.terms.iter().sum()
    }
}

impl Pattern {
    pub fn is_full(&self, period: usize) -> bool {
        period != self.partial && !self.idle.contains(&Some(period))
    }
}

impl<'a> Component<'a> {
    /// The components that end after `lots` periods of making and `demands` periods of demand.
    /// One that starts on no demand, or whose first or last period can reach none, is a shorter one's equal.
    pub fn ending(prices: &'a Prices<'a>, lots: usize, demands: usize) -> Vec<Self> {
        let (life, delay) = (prices.model.ages.len(), prices.model.delays.len());
        let can_reach = |made: usize, t: usize| t <= made + life && made <= t + delay;
        if lots == 0 || !can_reach(lots - 1, demands - 1) {
            return Vec::new();
        }
        let firsts = (0..demands).rev().filter(|&first| prices.model.demand[first] > 0.0);
        let components = firsts.flat_map(|first| {
            let needed = lot_counts(prices.model, first..demands);
            let starts = (first.saturating_sub(life)..lots.min(first + delay + 1)).rev();
            let starts =
                starts.filter(move |start| idle_counts(lots - start, needed.clone()).next().is_some());
            starts.map(move |start| Self { prices, lots: start..lots, demands: first..demands })
        });
        components.collect()
    }

    fn patterns(&self) -> Vec<Pattern> {
        let lots = || self.lots.clone();
        let needed = lot_counts(self.prices.model, self.demands.clone());
        let idle = idle_counts(self.lots.len(), needed).flat_map(|count| match count {
            0 => vec![[None, None]],
            1 => lots().map(|period| [Some(period), None]).collect(),
            _ => lots().flat_map(|a| (a + 1..self.lots.end).map(move |b| [Some(a), Some(b)])).collect(),
        });
        let patterns =
            idle.flat_map(|idle| lots().map(move |partial| Pattern { partial, idle, known_size: None }));
        patterns.filter(|pattern| !pattern.idle.contains(&Some(pattern.partial))).collect()
    }

    /// Every pattern for which the heuristic finds a plan, by its first part and by its second.
    pub fn priced_patterns(&self) -> Vec<Priced> {
        let mut priced = Vec::new();
        for pattern in self.patterns() {
            let first = self.allocate(pattern);
            let Some(first_price) = self.price(pattern, &first) else { continue };
            priced.push(first_price);
            let partial = pattern.partial;
            let serves_late = first.deliveries(partial).any(|(t, _)| t < partial);
            let is_served_late =
                (partial + 1..self.lots.end).any(|made| first.deliveries(made).any(|(t, _)| t == partial));
            if serves_late && is_served_late {
                let pattern = Pattern { known_size: first.lot(partial).map(|lot| lot.size), ..pattern };
                priced.extend(self.price(pattern, &self.allocate(pattern)));
            }
        }
        priced
    }

    /// Works towards the partial lot from both ends, and leaves it whatever is still unmet.
    pub fn allocate(&self, pattern: Pattern) -> Allocation<'a> {
        let mut table = Allocation::new(self.prices, self.lots.clone(), self.demands.clone());
        self.lots
            .clone()
            .filter(|&made| pattern.is_full(made))
            .for_each(|made| table.make(made, self.capacity()));
        table.make(pattern.partial, pattern.known_size.unwrap_or(0.0));

        // Steps 1 to 9: a lot serves its own period, and then the others from the earliest on.
        for made in self.lots.start..pattern.partial {
            table.serve(made, made);
            table.reach(made).for_each(|t| table.serve(made, t));
        }
        // Steps 10 to 16: going back, a lot serves later periods and then its own, and what a period
        // still lacks comes late from the last lot that has any left.
        let later_lots = pattern.partial..self.lots.end;
        for t in (self.demands.start.min(pattern.partial)..self.demands.end).rev() {
            if later_lots.contains(&t) {
                (t..table.reach(t).end).rev().for_each(|later| table.serve(t, later));
            }
            let last_in_time = later_lots.end.min(t + self.prices.model.delays.len() + 1);
            (later_lots.start.max(t + 1)..last_in_time).rev().for_each(|made| table.serve(made, t));
        }
        // Steps 17 and 18.
        if pattern.known_size.is_none() {
            table.make(pattern.partial, self.capacity());
            table.reach(pattern.partial).for_each(|t| table.serve(pattern.partial, t));
        }
        table
    }

    /// None unless all demand is met and every full lot is used up.
    fn price(&self, pattern: Pattern, table: &Allocation) -> Option<Priced> {
        let is_wasted = |made: usize| pattern.is_full(made) && table.unused(made) > DUST;
        if table.shortage(DUST / 2.0).is_some() || self.lots.clone().any(is_wasted) {
            return None;
        }
        let mut terms = [0.0; 3];
        for made in self.lots.clone() {
            let Lot { terms: own, .. } = table.lot(made)?;
            terms.iter_mut().zip(own).for_each(|(total, term)| *total += term);
        }
        Some(Priced { pattern, terms })
    }

    fn capacity(&self) -> f64 {
        self.prices.model.capacity.at(0)
    }
}

/// Theorem 4: with θ full lots' worth of demand, a component has θ full lots or, for the losses, θ + 1; and a partial one.
/// Where the demand is exactly θ lots and nothing spoils, the partial one may be the last full one.
fn lot_counts(model: &Perishable, demands: Range<usize>) -> RangeInclusive<usize> {
    let (demand, capacity) = (model.demand[demands].iter().sum::<f64>(), model.capacity.at(0));
    let theta = ((demand + DUST) / capacity).floor() as usize;
    ((demand - DUST) / capacity).ceil().max(1.0) as usize..=theta.saturating_add(2)
}

fn idle_counts(periods: usize, lots: RangeInclusive<usize>) -> impl Iterator<Item = usize> {
    (0..=MOST_IDLE.min(periods)).rev().filter(move |idle| lots.contains(&(periods - idle)))
}

/// About how many steps it takes to price every component. A component's lots must reach both ends
/// of its demand with few idle periods between, so it is long only where capacity is tight.
pub(super) fn work(model: &Perishable) -> f64 {
    let reach = (model.ages.len() + model.delays.len() + 1).min(model.demand.len()) as f64;
    let lots = running_total(&model.demand).into_iter().map(|demand| demand / model.capacity.at(0).max(DUST));
    let lots: Vec<f64> = lots.collect();
    let idle = |t: usize| t as f64 - lots[t];
    let mut most_idle = vec![0.0];
    let steps = (1..lots.len()).map(|end| {
        let first = most_idle.partition_point(|&most| most < idle(end) - reach - 4.0).min(end - 1);
        most_idle.push(idle(end).max(most_idle[end - 1]));
        let length = (end - first) as f64;
        let count = (lots[end] - lots[first]).min(length) + 2.0;
        reach * length * count.powi(3) * (count * length + 100.0) / 30.0
    });
    steps.sum()
}
