//! The groups of a chain's items that have no resource, lane or component in common, each as a scenario of its own.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use crate::models::supply_chain::SupplyChain;
use crate::models::{ModelKind, Problem};
use crate::network::{PlanRow, components};
use crate::scenario::Scenario;

/// What only a chain's entry has.
const JOINS: [&str; 6] = ["name", "site", "uses", "components", "by_products", "size"];

/// Indices into a chain's lists, and rows of its shipping.
#[derive(Default)]
pub(super) struct Group {
    pub items: Vec<usize>,
    resources: Vec<usize>,
    lanes: Vec<usize>,
    hauls: Vec<usize>,
}

pub(super) fn groups(chain: &SupplyChain) -> Vec<Group> {
    // The vertices are the items, then the resources, then the lanes.
    let (first_resource, first_lane) = (chain.items.len(), chain.items.len() + chain.resources.len());
    let mut edges = vec![Vec::new(); first_lane + chain.lanes.len()];
    for (edges, item) in edges.iter_mut().zip(&chain.items) {
        edges.extend(
            item.references.iter().copied().chain(item.uses.keys().map(|resource| first_resource + resource)),
        );
    }
    chain.hauls.iter().for_each(|haul| edges[first_lane + haul.lane].extend([haul.sender, haul.receiver]));
    let (leaders, mut groups) = (components(&edges), BTreeMap::<usize, Group>::new());
    for (vertex, &leader) in leaders.iter().enumerate().filter(|(_, leader)| **leader < first_resource) {
        let group = groups.entry(leader).or_default();
        match vertex {
            _ if vertex < first_resource => group.items.push(vertex),
            _ if vertex < first_lane => group.resources.push(vertex - first_resource),
            _ => group.lanes.push(vertex - first_lane),
        }
    }
    for (row, haul) in chain.hauls.iter().enumerate() {
        groups.entry(leaders[haul.sender]).or_default().hauls.push(row);
    }
    groups.into_values().collect()
}

impl Group {
    /// Each of its rows in a plan for the whole, with that row in a plan of its own.
    pub fn rows(&self) -> impl Iterator<Item = (PlanRow, PlanRow)> {
        let kinds = [
            (&self.items, PlanRow::Production as fn(usize) -> PlanRow),
            (&self.hauls, PlanRow::Shipping),
            (&self.items, PlanRow::Lost),
        ];
        kinds.into_iter().flat_map(|(rows, kind)| {
            rows.iter().enumerate().map(move |(own, &whole)| (kind(whole), kind(own)))
        })
    }

    pub fn is_single(&self, chain: &SupplyChain) -> bool {
        matches!(self.items[..], [item] if chain.items[item].can_be_made && self.resources.is_empty())
    }

    pub fn scenario(&self, problem: &Problem, chain: &SupplyChain) -> Option<Scenario> {
        let whole = problem.scenario().as_value();
        let of = |list: &Value, indices: &[usize]| {
            indices.iter().map(|&index| list[index].clone()).collect::<Value>()
        };
        let mut items = of(&whole["items"], &self.items);
        if items[0]["demand"].is_null() {
            items[0]["demand"] = vec![0; problem.weights.len()].into();
        }
        let (lots, shipments) =
            (of(&whole["pins"]["production"], &self.items), of(&whole["pins"]["shipping"], &self.hauls));
        let mut part = if self.is_single(chain) {
            let fields = items[0].as_object()?.iter().filter(|(key, _)| !JOINS.contains(&key.as_str()));
            let mut item: Value =
                fields.map(|(key, value)| (key.clone(), value.clone())).collect::<Map<_, _>>().into();
            (item["model"], item["pins"]) =
                (ModelKind::SingleItem.name().into(), json!({ "production": lots[0] }));
            item
        } else {
            json!({
                "model": whole["model"], "items": items, "resources": of(&whole["resources"], &self.resources),
                "lanes": of(&whole["lanes"], &self.lanes), "pins": { "production": lots, "shipping": shipments },
            })
        };
        ["format", "discount", "whole_units"].into_iter().for_each(|key| part[key] = whole[key].clone());
        Scenario::from_value(part).ok()
    }
}
