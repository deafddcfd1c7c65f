//! Solves apart the groups of a chain's items that have no resource, lane or component in common.
//!
//! Their costs and bounds add up. An item that stands alone is a single item, and gets its recursions.

use std::collections::BTreeMap;

use serde_json::{Map, Value, json};

use super::{Brief, Search, Solver, Status, Support};
use crate::models::supply_chain::SupplyChain;
use crate::models::{Inputs, ModelKind, Problem};
use crate::network::{Plan, PlanRow, components};
use crate::scenario::Scenario;

/// Each of these belongs to one item, resource or lane, or holds for all alike.
pub(crate) const SUPPORT: Support = Support {
    models: &[ModelKind::SupplyChain],
    fields: &[
        Support::BENDS,
        Support::JUMPS,
        Support::FIRM,
        Support::ITEM_RULES,
        &["demand", "lost_sales", "shortfall", "whole_units", "size", "components", "by_products"],
        &["resources", "uses", "setup", "overtime", "overtime_limit", "cost", "lanes", "shipping"],
    ],
};

/// What only a chain's entry has.
const JOINS: [&str; 6] = ["name", "site", "uses", "components", "by_products", "size"];

/// The share of its fair time that is kept for each group, however much those before it would take.
const RESERVED: f64 = 0.8;

/// Indices into a chain's lists, and rows of its shipping.
#[derive(Default)]
struct Group {
    items: Vec<usize>,
    resources: Vec<usize>,
    lanes: Vec<usize>,
    hauls: Vec<usize>,
}

/// None unless every group got an answer. Returns the route of the largest.
pub(crate) fn run(problem: &Problem, solver: Solver, search: &mut Search) -> Option<String> {
    let Inputs::SupplyChain(chain) = &problem.model else { return None };
    let mut groups = groups(chain);
    if groups.len() == 1 && !groups[0].is_single(chain) {
        return None;
    }
    // The small ones are soon proved, and leave their time to the rest.
    groups.sort_by_key(|group| group.items.len());
    let (mut plan, mut bound, mut route) = (problem.network().plan_of(&[]), 0.0, None);
    let mut items_left = chain.items.len();
    let reserved_for_each = RESERVED * search.seconds_left() / items_left as f64;
    for group in &groups {
        // Most need far less than their share, so any may take a few times as much.
        let share = group.items.len() as f64 / items_left as f64;
        let spare = search.seconds_left() - reserved_for_each * (items_left - group.items.len()) as f64;
        let seconds = search.seconds_left() * share;
        let seconds = seconds.max(spare.min(4.0 * seconds).min(search.seconds_left() / 2.0));
        let part = Problem::new(&group.scenario(problem, chain)?).ok()?;
        let start = search.start().map(|whole| {
            let mut own = part.network().plan_of(&[]);
            group.rows().for_each(|(in_whole, in_own)| copy_row((whole, in_whole), (&mut own, in_own)));
            own
        });
        let mut answer =
            solver(&part, Brief { start, ..search.brief(seconds) }, &mut |_| _ = search.out_of_time());
        // Without a plan for this one there is none for the whole.
        if answer.status == Status::Unknown && !search.out_of_time() {
            let until_a_plan = Brief { seconds: search.seconds_left(), gap: 1.0, start: None };
            answer = solver(&part, until_a_plan, &mut |_| _ = search.out_of_time());
        }
        if answer.status == Status::Infeasible {
            search.exhaust();
        }
        let own = answer.plan?;
        group.rows().for_each(|(in_whole, in_own)| copy_row((&own, in_own), (&mut plan, in_whole)));
        (bound, route, items_left) =
            (bound + answer.bound.unwrap_or(0.0), Some(answer.method), items_left - group.items.len());
    }
    search.offer(plan)?;
    search.raise_bound(bound);
    route
}

/// If both plans have their row.
fn copy_row((from, source): (&Plan, PlanRow), (to, target): (&mut Plan, PlanRow)) {
    if let Some((source, target)) = from.row(source).zip(to.row_mut(target)) {
        target.clone_from(source);
    }
}

fn groups(chain: &SupplyChain) -> Vec<Group> {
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
    fn rows(&self) -> impl Iterator<Item = (PlanRow, PlanRow)> {
        let kinds = [
            (&self.items, PlanRow::Production as fn(usize) -> PlanRow),
            (&self.hauls, PlanRow::Shipping),
            (&self.items, PlanRow::Lost),
        ];
        kinds.into_iter().flat_map(|(rows, kind)| {
            rows.iter().enumerate().map(move |(own, &whole)| (kind(whole), kind(own)))
        })
    }

    fn is_single(&self, chain: &SupplyChain) -> bool {
        matches!(self.items[..], [item] if chain.items[item].can_be_made && self.resources.is_empty())
    }

    fn scenario(&self, problem: &Problem, chain: &SupplyChain) -> Option<Scenario> {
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
