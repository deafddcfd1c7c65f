//! The textbooks' seven lot-sizing rules for one item.
//!
//! Each starts a lot in the first period with unmet demand, and adds whole periods to it until the
//! rule says to stop. None looks further ahead, so none is exact. They weigh set-ups against holding
//! alone, and take no account of unit production costs. O(T) time.
//!
//! Books differ on the details. Here opening stock is used up first, a tie adds the period, and a
//! period with no demand counts as a period but never starts a lot.

mod criterion;
mod story;

use criterion::{Criterion, Lot};

use crate::methods::Support;
use crate::methods::papers::assumptions::linear;
use crate::methods::{Search, Unmet};
use crate::models::ModelKind;
use crate::models::opening::net_of;
use crate::models::single_item::SingleItem;
use crate::network::Plan;
use crate::quantities::Path;

pub(crate) const SUPPORT: Support =
    Support { models: &[ModelKind::SingleItem], fields: &[Support::BENDS, &["opening_stock"]] };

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
    let (demand, _) = net_of(&item.demand, item.opening_stock);
    let set_up: Vec<f64> = item.production.curves(weights).iter().map(|curve| curve.fixed).collect();
    let holding: Vec<f64> = item.holding.curves(weights).iter().map(|curve| curve.unit).collect();
    let criterion = Criterion::new(rule, &demand, &set_up, &holding);
    // Opening stock can leave a rounding error as demand. All of those together may go unmet.
    let dust = search.dust() / demand.len() as f64;
    let next_needed = |from: usize| (from..demand.len()).find(|&t| demand[t] > dust);
    search.record(|trace| story::opening(trace, &criterion, next_needed(0), demand.len()));

    let mut lots = vec![0.0; demand.len()];
    let mut end = 0;
    while let Some(start) = next_needed(end) {
        let mut lot = Lot::new(start, demand[start], set_up[start]);
        let mut tried = vec![lot];
        for t in start + 1..demand.len() {
            let longer = lot.with_period(demand[t], holding[t - 1]);
            tried.push(longer);
            if !criterion.prefers(&longer, &lot) {
                break;
            }
            lot = longer;
        }
        (lots[start], end) = (lot.size, lot.end);
        search.record(|trace| story::lot(trace, &criterion, &tried, &lot, &lots));
    }
    search.offer(Plan::making(lots));
    search.caveat(
        "This rule of thumb settles one lot at a time, without weighing what that does to the later ones.",
    );
}
