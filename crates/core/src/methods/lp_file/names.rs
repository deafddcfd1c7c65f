//! What the variables of an LP file are called: letters, digits and underscores only.

use std::collections::BTreeMap;

use crate::methods::program::Formulation;
use crate::network::Network;

/// A name for each column, such as `make1_t3` for the first lane in the third period.
pub(super) fn of_columns(formulation: &Formulation) -> Vec<String> {
    let network = formulation.network;
    let mut names: Vec<String> =
        (0..formulation.program.columns.len()).map(|index| format!("x{index}")).collect();
    let mut seen = BTreeMap::new();
    for (index, arc) in network.arcs().iter().enumerate() {
        let count = seen.entry((arc.lane, arc.period)).and_modify(|count| *count += 1).or_insert(1);
        let repeat = if *count > 1 { format!("_{count}") } else { String::new() };
        names[index] = format!("{}_t{}{repeat}", of_lane(network, arc.lane), arc.period + 1);
        if let Some(switch) = formulation.switches[index] {
            names[switch] = format!("on_{}", names[index]);
        }
    }
    names
}

/// Lines that say what each name stands for.
pub(super) fn legend(network: &Network) -> Vec<String> {
    let mut lines = vec![
        "NAME_t3 is a quantity in period 3; a further number tells apart the lots that it draws on."
            .to_owned(),
        "on_NAME_t3 is 1 where that quantity may be positive. Each x is a working variable.".to_owned(),
    ];
    let lanes = network.lanes().iter().enumerate();
    lines.extend(lanes.map(|(index, lane)| format!("  {}: {}", of_lane(network, index), lane.name)));
    lines
}

fn of_lane(network: &Network, lane: usize) -> String {
    format!("{:?}{}", network.lanes()[lane].role, lane + 1).to_lowercase()
}
