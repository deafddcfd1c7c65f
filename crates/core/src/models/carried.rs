//! What a plan leaves to the periods after a given one: stock, goods under way, and debts.

use std::collections::BTreeMap;

use super::{Inputs, Problem};
use crate::network::{Flow, Role};
use crate::quantities::Path;

/// In what way something crosses from one period into the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Carry {
    /// Closing stock, which becomes opening stock.
    Stock,
    /// A lot, by-product or shipment that has yet to arrive, which becomes a receipt.
    UnderWay,
    /// Demand that is still owed, which joins the first demand.
    Owed,
    /// What a customer has been sent early, which comes off the following demands.
    Ahead,
}

/// One such amount.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Carried {
    /// What it is.
    pub kind: Carry,
    /// The place that has it, awaits it or is owed it.
    pub place: String,
    /// The input that takes it: an opening stock, a row of receipts or a row of demand.
    pub input: Path,
    /// The period in which it counts, from the first that is left.
    pub period: usize,
    /// It may be 0, for a stock or a debt that there could have been.
    pub quantity: f64,
}

impl Problem {
    /// What a plan that [holds](crate::Network::check) carries past its first `periods`, by kind and then by place.
    pub fn carried(&self, flow: &Flow, periods: usize) -> Vec<Carried> {
        let (network, mut sums) = (self.network(), BTreeMap::new());
        for (arc, &quantity) in network.arcs().iter().zip(flow.quantities()) {
            let is_met_later = || arc.from.is_some_and(|from| network.nodes()[from].period >= periods);
            for (node, gain) in arc.ends().filter(|(_, gain)| *gain > 0.0 && arc.period < periods) {
                let node = &network.nodes()[node];
                let (kind, period) = match (network.role(arc), node.period.checked_sub(periods)) {
                    (Role::Hold, Some(_)) => (Carry::Stock, 0),
                    (Role::Make | Role::Ship, Some(period)) if quantity > 0.0 => (Carry::UnderWay, period),
                    (Role::Owe, None) if is_met_later() => (Carry::Owed, 0),
                    _ => continue,
                };
                *sums.entry((kind, node.place, period)).or_insert(0.0) += gain * quantity;
            }
        }
        let stocks = self.model.opening_stocks();
        let line = |((kind, index, period), quantity): ((Carry, usize, usize), f64)| {
            let place = Some(&network.places()[index]).filter(|place| !place.is_tally)?;
            let (kind, input) = match (kind, &self.model, stocks.get(index)) {
                // A place for each age, from that of fresh goods.
                (Carry::Stock, Inputs::Perishable(_), _) => {
                    (kind, Path::of("opening_stock").index(index - 1))
                }
                (Carry::Stock, _, Some((cell, _))) => (kind, cell.clone()),
                (Carry::Stock, _, None) => (Carry::Ahead, place.owner.key("demand")),
                (Carry::UnderWay, ..) => (kind, place.owner.key("receipts")),
                _ => (kind, place.owner.key("demand")),
            };
            Some(Carried { kind, place: place.name.clone(), input, period, quantity })
        };
        sums.into_iter().filter_map(line).collect()
    }
}
