//! A plan as a planner acts on it: a line for each lot and shipment.

use serde_json::Value;

use super::{Inputs, Problem};
use crate::network::{Arc, Flow, Role};
use crate::quantities::Path;

/// What an order asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// A lot.
    Make,
    /// A lot of a chain's item that takes no components and no resource.
    Buy,
    /// A shipment.
    Ship,
}

/// One lot or shipment.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Order {
    /// What is to be done.
    pub action: Action,
    /// A chain's item, or else the scenario's name.
    pub item: String,
    /// A site or a lane. Empty where there is only one.
    pub place: String,
    /// Above 0.
    pub quantity: f64,
    /// The period in which it starts, counted from 0.
    pub start: usize,
    /// The period in which it arrives.
    pub due: usize,
    /// Its own cost, and for a shipment its share by load of what the whole load costs. After discounting.
    pub cost: f64,
    /// Whether it is pinned.
    pub is_firm: bool,
    /// The row of pins that would make it firm.
    pub pins: Path,
}

impl Action {
    /// "Make", "Buy" or "Ship".
    pub fn name(self) -> &'static str {
        ["Make", "Buy", "Ship"][self as usize]
    }
}

impl Problem {
    /// The orders of a plan that [holds](crate::Network::check), the earliest first.
    pub fn orders(&self, flow: &Flow) -> Vec<Order> {
        let (network, quantities) = (self.network(), flow.quantities());
        let mut costs = Vec::from_iter(flow.charges().iter().map(|charge| charge.fixed + charge.variable));
        for (index, load) in network.arcs().iter().enumerate() {
            if network.role(load) == Role::Dispatch && quantities[index] > 0.0 {
                let rate = costs[index] / quantities[index];
                load.uses().for_each(|(part, size, _)| costs[part] += rate * size * quantities[part]);
            }
        }
        let mut pins = vec![None; network.lanes().len()];
        self.pin_lanes().into_iter().for_each(|(path, lane)| pins[lane] = Some(path));
        let order = |(index, arc): (usize, &Arc)| {
            let pins = pins[arc.lane].clone().filter(|_| quantities[index] > 0.0)?;
            let (action, item, place) = self.describe_order(arc);
            let due = arc.to.map_or(arc.period, |node| network.nodes()[node].period);
            Some(Order {
                action,
                item,
                place,
                quantity: quantities[index],
                start: arc.period,
                due,
                cost: costs[index],
                is_firm: arc.is_pinned,
                pins,
            })
        };
        let mut orders = Vec::from_iter(network.arcs().iter().enumerate().filter_map(order));
        orders.sort_by_key(|order| order.start);
        orders
    }

    fn describe_order(&self, arc: &Arc) -> (Action, String, String) {
        let (network, scenario) = (self.network(), self.scenario());
        let lane = &network.lanes()[arc.lane];
        let action = if lane.role == Role::Make { Action::Make } else { Action::Ship };
        let text = |entry: Option<&Value>, field: &str| {
            entry.and_then(|entry| entry[field].as_str()).unwrap_or_default().to_owned()
        };
        let Inputs::SupplyChain(_) = self.model else {
            let place = Some(lane.name.clone()).filter(|name| name != action.name()).unwrap_or_default();
            return (action, text(Some(scenario.as_value()), "name"), place);
        };
        let (item, owner) = (
            arc.to.and_then(|node| scenario.get(&network.places()[network.nodes()[node].place].owner)),
            scenario.get(&lane.owner),
        );
        let has =
            |field: &str| item.and_then(|item| item[field].as_array()).is_some_and(|lines| !lines.is_empty());
        match action {
            Action::Ship => {
                (action, text(item, "name"), format!("{} → {}", text(owner, "from"), text(owner, "to")))
            }
            _ if has("components") || has("uses") || has("by_products") => {
                (action, text(item, "name"), text(item, "site"))
            }
            _ => (Action::Buy, text(item, "name"), text(item, "site")),
        }
    }
}
