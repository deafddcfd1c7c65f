//! The commonest reason for there being no plan: more demand than capacity.

use crate::answer::NoPlan;
use crate::cost::Limit;
use crate::numbers::amount;
use crate::{Network, Path};

impl NoPlan {
    /// `could_be` completes "demand is 40 more than can be …".
    pub(crate) fn shortage(network: &Network, t: usize, short: f64, could_be: &str, limits: &[&str]) -> Self {
        let (period, short) = (network.periods().name(t), amount(short));
        let cells = ["demand"].iter().chain(limits).map(|key| Path::of(key).index(t)).collect();
        Self { reason: format!("By {period}, demand is {short} more than can be {could_be}."), cells }
    }
}

/// The first period by which demand outruns what is `on_hand` and all that can have been made.
pub(super) fn of_capacity(
    demand: &[f64],
    on_hand: f64,
    capacity: &Limit,
    network: &Network,
) -> Option<NoPlan> {
    let mut spare = on_hand;
    demand.iter().enumerate().find_map(|(t, wanted)| {
        spare += capacity.at(t) - wanted;
        (spare < -network.dust()).then(|| NoPlan::shortage(network, t, -spare, "made", &["capacity"]))
    })
}
