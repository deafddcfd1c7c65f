//! The paper's two cases, in each of which its policy has a plan: a run and a shipment every period.

use crate::methods::Unmet;
use crate::methods::papers::assumptions::within_reach;
use crate::models::shipping::Shipping;
use crate::quantities::{DUST, Path, running_total};

pub(crate) fn accepts(model: &Shipping) -> Result<(), Unmet> {
    let horizon = model.demand.len();
    let so_far = running_total(&model.demand);
    let largest_lot = model.capacity.max();
    let (mut waiting, mut periods_waited, mut most_states) = (0.0, 0, 1);
    let (mut earliest_start, mut steps) = (0, 0.0);
    for (t, &demand) in model.demand.iter().enumerate() {
        let blame = |assumption| Err(Unmet::at(Path::of("demand").index(t), assumption));
        waiting += demand - model.shipping_capacity.at(t);
        (waiting, periods_waited) = if waiting > DUST { (waiting, periods_waited + 1) } else { (0.0, 0) };
        if demand > model.capacity.at(t) + DUST {
            return blame("it assumes that each period's demand can be made in that period");
        } else if waiting > 0.0 && model.waiting.is_none() {
            return blame("without waiting, it assumes that each period's demand fits in one shipment");
        } else if waiting > 0.0 && t + 1 == horizon {
            return blame(
                "it assumes that shipping each demand as it falls due clears them all by the last period",
            );
        }
        most_states = most_states.max(periods_waited + 1);
        while earliest_start < t && so_far[t + 1] - so_far[earliest_start] > largest_lot {
            earliest_start += 1;
        }
        // The second factor also counts what each run keeps in memory.
        let longest_run = (t + 1 - earliest_start) as f64;
        steps += most_states as f64 * longest_run * (2.0 * longest_run + 2e3);
    }
    within_reach(steps, "periods")
}
