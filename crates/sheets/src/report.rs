//! A plan as series, for any table of it.

use lotplan_core::{Flow, Network, Role};

use crate::Series;

/// Demand, then what is made, shipped, held, owed and given up, each resource's time, and what spoils if
/// anything does.
pub fn plan_series(network: &Network, flow: &Flow) -> Vec<Series> {
    let mut series = vec![Series { name: "Demand".to_owned(), values: network.demand() }];
    for (lane, values) in network.lanes().iter().zip(flow.by_lane(network)) {
        if !matches!(lane.role, Role::Dispatch | Role::Serve | Role::Lose | Role::Tally) {
            series.push(Series { name: lane.name.clone(), values });
        }
    }
    let spoilage = flow.spoilage(network);
    if spoilage.iter().any(|&lost| lost > 0.0) {
        series.push(Series { name: "Spoiled".to_owned(), values: spoilage });
    }
    series
}
