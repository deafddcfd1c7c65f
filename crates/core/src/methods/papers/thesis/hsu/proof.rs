//! When some optimal plan serves an interval of periods from each lot.
//!
//! Take an optimal plan, and replace each of its lots' concave costs by the tangent there. If
//! holding and lateness are linear, each period then has a unit cost from each lot, and moving every
//! period to its cheapest lot costs no more. Those lots are in order of time, and so serve
//! intervals, if a later lot that is as cheap as an earlier one in some period stays so in the next:
//!
//! - Once both are made, it does if the older loses as much and costs as much to hold.
//! - While both are late, it does if each further period of delay adds at least as much as the last.
//! - In between, the earlier lot only grows dearer and, by the same rising steps, the later cheaper.

use crate::methods::papers::thesis::assumptions::older_spoils_faster;
use crate::methods::papers::thesis::lots::Prices;
use crate::quantities::Curve;
use crate::quantities::tolerance::SAME_SUM;

/// The condition that fails, as a clause; none if the recursion is exact.
pub(super) fn doubt(prices: &Prices) -> Option<&'static str> {
    let is_linear = |curve: &Curve| curve.fixed == 0.0 && curve.breaks.is_empty() && !curve.is_curved();
    if !prices.holding.iter().chain(&prices.lateness).flatten().all(is_linear) {
        Some("holding or lateness is not the same for every unit")
    } else if !older_spoils_faster(prices.model) {
        Some("older goods spoil more slowly than newer ones")
    } else if !older_costs_more(&prices.holding) {
        Some("older goods cost less to hold than newer ones")
    } else if !lateness_rises_by_rising_steps(&prices.lateness) {
        Some("a further period of delay adds less than the one before")
    } else {
        None
    }
}

fn older_costs_more(holding: &[Vec<Curve>]) -> bool {
    holding.windows(2).all(|lots| lots[0].iter().skip(1).zip(&lots[1]).all(|(old, new)| old.unit >= new.unit))
}

/// Compares what the same two lots differ by, for one period's demand and for the next's.
fn lateness_rises_by_rising_steps(lateness: &[Vec<Curve>]) -> bool {
    let step = |delays: &[Curve], k: usize| delays[k].unit - k.checked_sub(1).map_or(0.0, |k| delays[k].unit);
    lateness.windows(2).all(|periods| {
        let (this, next) = (&periods[0], &periods[1]);
        // Equal steps, such as 0.1, 0.2, 0.3, differ by rounding.
        (1..this.len()).all(|k| step(this, k) >= step(next, k - 1) - SAME_SUM * this[k].unit)
    })
}
