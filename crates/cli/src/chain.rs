//! A supply chain's plan in parts that can be read: its costs, each resource and lane, and each item's record.

use std::collections::HashMap;

use lotplan_core::{Flow, Network, Path, Role};
use lotplan_sheets::Series;

type Section = (String, Vec<Series>);

/// Each kind of cost that the plan has.
pub fn costs(network: &Network, flow: &Flow) -> impl Iterator<Item = (&'static str, f64)> {
    flow.cost_by_kind(network)
        .into_iter()
        .filter(|(.., cost)| *cost > 0.0)
        .map(|(kind, _, cost)| (kind, cost))
}

/// A title and some series for each resource, then each lane, then each item.
pub fn sections(network: &Network, flow: &Flow) -> Vec<Section> {
    let (quantities, capacities) = (flow.by_lane(network), network.capacities());
    let mut lanes_of: HashMap<&Path, Vec<usize>> = HashMap::new();
    network
        .lanes()
        .iter()
        .enumerate()
        .for_each(|(index, lane)| lanes_of.entry(&lane.owner).or_default().push(index));
    let column = |&index: &usize| {
        let lane = &network.lanes()[index];
        let name = match lane.role {
            Role::Make => "Make",
            Role::Hold => "Stock",
            Role::Owe => "Backlog",
            Role::Forgo => "Lost",
            Role::Shortfall => "Shortfall",
            Role::Work | Role::Dispatch => "Load",
            Role::Overtime => "Overtime",
            _ => lane.name.rsplit_once(", ").map_or(&*lane.name, |(item, _)| item),
        };
        Series::new(name, quantities[index].clone())
    };
    let mut sections = Vec::new();
    for role in [Role::Work, Role::Dispatch] {
        for (lane, capacity) in network.lanes().iter().zip(&capacities).filter(|(lane, _)| lane.role == role)
        {
            let limit = capacity
                .iter()
                .any(|most| most.is_finite())
                .then(|| Series::new("Capacity", capacity.clone()));
            sections
                .push((lane.name.clone(), lanes_of[&lane.owner].iter().map(column).chain(limit).collect()));
        }
    }
    for (place, record) in network.places().iter().zip(records(network, flow)) {
        let record = record.into_iter().filter(|series| series.values.iter().any(|&quantity| quantity > 0.0));
        sections
            .push((place.name.clone(), record.chain(lanes_of[&place.owner].iter().map(column)).collect()));
    }
    sections
}

/// For each item, what leaves and reaches its stock besides its own lots.
fn records(network: &Network, flow: &Flow) -> Vec<[Series; 4]> {
    let zeros = vec![0.0; network.periods().count()];
    let blank = ["Demand", "Used or sent", "On hand or on order", "Received"]
        .map(|name| Series::new(name, zeros.clone()));
    let (mut records, nodes) = (vec![blank; network.places().len()], network.nodes());
    for node in nodes {
        let [demand, _, supply, _] = &mut records[node.place];
        (demand.values[node.period], supply.values[node.period]) = (node.demand, node.supply);
    }
    for (arc, quantity) in network.arcs().iter().zip(flow.quantities()) {
        let role = network.role(arc);
        for (node, change) in
            arc.ends().filter(|(node, _)| role == Role::Ship || (role == Role::Make && arc.to != Some(*node)))
        {
            let [_, taken, _, received] = &mut records[nodes[node].place];
            (if change < 0.0 { taken } else { received }).values[nodes[node].period] +=
                change.abs() * quantity;
        }
    }
    records
}
