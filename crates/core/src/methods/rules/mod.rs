//! The textbooks' seven lot-sizing rules for one item.
//!
//! Each starts a lot in the first period with unmet demand, and adds whole periods to it until the
//! rule says to stop. None looks further ahead, so none is exact. They weigh set-ups against holding
//! alone, and take no account of unit production costs. O(T) time.
//!
//! Books differ on the details. Here demand is netted first, a tie adds the period, and a
//! period with no demand counts as a period but never starts a lot.

mod criterion;
mod story;

use criterion::{Criterion, Lot};

use crate::methods::Support;
use crate::methods::netting::{NETTED, Netting};
use crate::methods::papers::assumptions::linear;
use crate::methods::{Search, Unmet};
use crate::models::ModelKind;
use crate::models::single_item::SingleItem;
use crate::quantities::{Curve, Path};

pub(crate) const SUPPORT: Support =
    Support { models: &[ModelKind::SingleItem], fields: &[Support::BENDS, NETTED] };

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rule {
    LotForLot,
    Eoq,
    PeriodOrderQuantity,
    SilverMeal,
    LeastUnitCost,
    PartPeriod,
    Groff,
}

pub(crate) fn accepts(rule: Rule, item: &SingleItem) -> Result<(), Unmet> {
    if rule == Rule::LotForLot { Ok(()) } else { linear(&item.holding, &Path::of("holding"), "holding") }
}

pub(crate) fn run(rule: Rule, item: &SingleItem, weights: &[f64], search: &mut Search) {
    let (netting, production, holding) =
        (Netting::of(item), item.production.curves(weights), item.holding.curves(weights));
    let sizing = Sizing::new(rule, &netting, &production, &holding, search.dust());
    search.record(|trace| netting.tell_requirements(trace));
    search.record(|trace| story::opening(trace, &sizing.criterion, sizing.next_needed(0), weights.len()));
    let arrivals =
        sizing.lots(|tried, lot, lots| search.record(|trace| story::lot(trace, &sizing, tried, lot, lots)));
    search.record(|trace| netting.tell_orders(trace, &arrivals));
    search.offer(netting.plan(&arrivals));
    search.caveat(
        "This rule of thumb settles one lot at a time, without weighing what that does to the later ones.",
    );
}

/// A rule's lots for one item's net requirements, by the period in which they arrive.
pub(crate) fn lots(
    rule: Rule,
    netting: &Netting,
    production: &[Curve],
    holding: &[Curve],
    dust: f64,
) -> Vec<f64> {
    Sizing::new(rule, netting, production, holding, dust).lots(|_, _, _| {})
}

struct Sizing<'a> {
    netting: &'a Netting,
    criterion: Criterion,
    /// By the period in which a lot arrives.
    set_up: Vec<f64>,
    holding: Vec<f64>,
    dust: f64,
}

impl<'a> Sizing<'a> {
    fn new(rule: Rule, netting: &'a Netting, production: &[Curve], holding: &[Curve], dust: f64) -> Self {
        let set_up = Vec::from_iter((0..production.len()).map(|t| production[netting.start_of(t)].fixed));
        let holding = Vec::from_iter(holding.iter().map(|curve| curve.unit));
        // Netting can leave a rounding error as demand. All of those together may go unmet.
        let dust = dust / netting.net.len() as f64;
        Self {
            netting,
            criterion: Criterion::new(rule, &netting.net, &set_up, &holding),
            set_up,
            holding,
            dust,
        }
    }

    fn next_needed(&self, from: usize) -> Option<usize> {
        (from..self.netting.net.len()).find(|&t| self.netting.net[t] > self.dust)
    }

    /// Passes `show` the lengths that were tried for each lot, the one that was chosen, and the lots so far.
    fn lots(&self, mut show: impl FnMut(&[Lot], &Lot, &[f64])) -> Vec<f64> {
        let demand = &self.netting.net;
        let (mut lots, mut end) = (vec![0.0; demand.len()], 0);
        while let Some(start) = self.next_needed(end) {
            let mut lot = Lot::new(start, demand[start], self.set_up[start]);
            let mut tried = vec![lot];
            for (wanted, rate) in demand[start + 1..].iter().zip(&self.holding[start..]) {
                let longer = lot.with_period(*wanted, *rate);
                tried.push(longer);
                if !self.criterion.prefers(&longer, &lot) {
                    break;
                }
                lot = longer;
            }
            (lots[start], end) = (lot.size, lot.end);
            show(&tried, &lot, &lots);
        }
        lots
    }
}
