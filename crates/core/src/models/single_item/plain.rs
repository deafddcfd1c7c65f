//! The textbook's single item: demand, opening stock and costs, and no other rule.

use super::SingleItem;
use crate::method::Unmet;
use crate::models::assumptions::absent;
use crate::models::opening::net_of;

pub(super) fn no_rules(item: &SingleItem) -> Result<(), Unmet> {
    absent(item.capacity.is_set(), "capacity", "capacity")?;
    absent(item.backlog.is_some(), "backlog", "backlog")?;
    absent(item.safety_stock.max() > 0.0, "safety_stock", "safety stock")?;
    absent(item.storage_limit.is_set(), "storage_limit", "storage limit")?;
    absent(item.min_lot > 0.0, "min_lot", "minimum lot")?;
    absent(item.lot_multiple > 0.0, "lot_multiple", "lot multiple")?;
    absent(item.lead_time() > 0, "lead_time", "lead time")
}

/// The demand that opening stock does not cover, and what is left of that stock after each period.
pub(super) fn net_of_opening_stock(item: &SingleItem) -> (Vec<f64>, Vec<f64>) {
    net_of(&item.demand, item.opening_stock)
}
