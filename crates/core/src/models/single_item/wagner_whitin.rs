//! Wagner and Whitin's forward recursion for one item without a capacity.
//!
//! Exact when every cost is concave: some optimal plan then produces only when stock is zero,
//! so a plan is a split of the horizon into runs. O(T²) time, O(T) memory.
//! Unlike the 1958 paper, a run with no demand pays no set-up, and opening stock is used up first.

use super::SingleItem;
use crate::method::Unmet;
use crate::models::assumptions::{absent, concave};
use crate::search::Search;
use crate::{Path, Plan};

pub(crate) fn accepts(item: &SingleItem) -> Result<(), Unmet> {
    absent(item.capacity.is_set(), "capacity", "capacity")?;
    absent(item.backlog.is_some(), "backlog", "backlog")?;
    absent(item.safety_stock.max() > 0.0, "safety_stock", "safety stock")?;
    absent(item.storage_limit.is_set(), "storage_limit", "storage limit")?;
    absent(item.min_lot > 0.0, "min_lot", "minimum lot")?;
    absent(item.lot_multiple > 0.0, "lot_multiple", "lot multiple")?;
    absent(item.lead_time() > 0, "lead_time", "lead time")?;
    concave(&item.production, &Path::of("production"), item.demand.len())?;
    concave(&item.holding, &Path::of("holding"), item.demand.len())
}

pub(crate) fn run(item: &SingleItem, weights: &[f64], search: &mut Search) {
    let horizon = item.demand.len();
    let (production, holding) = (item.production.curves(weights), item.holding.curves(weights));
    let (demand, opening_left) = net_of_opening_stock(item);

    // least[t] is the cost of the first t periods; last_run[t] is the start and size of their last run.
    let mut least = vec![0.0; horizon + 1];
    let mut last_run = vec![(0, 0.0); horizon + 1];
    for end in 1..=horizon {
        if search.out_of_time() {
            search.offer(Plan::making(demand));
            return;
        }
        least[end] = f64::INFINITY;
        let (mut lot, mut held) = (0.0, 0.0);
        for start in (0..end).rev() {
            held += holding[start].price(lot + opening_left[start]);
            if held >= least[end] {
                break;
            }
            lot += demand[start];
            let cost = least[start] + production[start].price(lot) + held;
            if cost < least[end] {
                (least[end], last_run[end]) = (cost, (start, lot));
            }
        }
    }

    let mut lots = vec![0.0; horizon];
    let mut end = horizon;
    while end > 0 {
        let (start, lot) = last_run[end];
        (lots[start], end) = (lot, start);
    }
    search.offer(Plan::making(lots));
    search.raise_bound(least[horizon]);
}

/// The demand that opening stock does not cover, and what is left of that stock after each period.
fn net_of_opening_stock(item: &SingleItem) -> (Vec<f64>, Vec<f64>) {
    let mut left = item.opening_stock;
    let net = item.demand.iter().map(|wanted| {
        let covered = wanted.min(left);
        left -= covered;
        (wanted - covered, left)
    });
    net.unzip()
}
