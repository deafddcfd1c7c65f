//! Where MRP gets each entry from, and the order in which it plans them.

use std::collections::{BTreeMap, VecDeque};

use crate::models::supply_chain::SupplyChain;
use crate::network::{Network, PlanRow, successors_first};
use crate::quantities::Cost;

/// An entry's one way of being supplied.
pub(super) struct Source<'a> {
    /// Of the network.
    pub lane: usize,
    pub is_made: bool,
    pub cost: &'a Cost,
    pub lead_time: usize,
    /// The entries that it takes from.
    takes: Vec<usize>,
}

pub(super) struct Sources<'a> {
    /// None for an entry that has only its stock, its open orders and by-products.
    pub of_entry: Vec<Option<Source<'a>>>,
    /// The low-level code of each: 0 if nothing takes from it, and otherwise one more than any that does.
    pub levels: Vec<usize>,
    /// By level, with a by-product after the others of its own.
    pub order: Vec<usize>,
}

impl<'a> Sources<'a> {
    /// An entry is made if it can be, and otherwise comes by the fewest lanes from where it can.
    pub fn of(chain: &'a SupplyChain, network: &Network) -> Self {
        let lanes = BTreeMap::from_iter(
            network.lanes().iter().enumerate().filter_map(|(index, lane)| Some((lane.row?, index))),
        );
        let made = |(entry, item): (usize, &'a crate::models::supply_chain::Item)| {
            let (lane, takes) =
                (*lanes.get(&PlanRow::Production(entry))?, item.components.keys().copied().collect());
            Some(Source {
                lane,
                is_made: true,
                cost: &item.rules.production,
                lead_time: item.rules.lead_time(),
                takes,
            })
        };
        let mut of_entry = Vec::from_iter(chain.items.iter().enumerate().map(made));
        let (count, mut hauls) = (of_entry.len(), vec![Vec::new(); of_entry.len()]);
        chain.hauls.iter().enumerate().for_each(|(row, haul)| hauls[haul.sender].push((row, haul)));
        let mut is_reached = Vec::from_iter(of_entry.iter().map(Option::is_some));
        let mut reached = VecDeque::from_iter((0..count).filter(|&entry| is_reached[entry]));
        // An item that is made nowhere goes out from where there is some.
        let has_some = |entry: &usize| network.nodes_of(*entry).iter().any(|node| node.supply > 0.0);
        let mut stocked = (0..count).filter(|entry| has_some(entry) && !hauls[*entry].is_empty());
        while let Some(sender) = reached.pop_front().or_else(|| stocked.find(|entry| !is_reached[*entry])) {
            is_reached[sender] = true;
            for &(row, haul) in &hauls[sender] {
                let Some(&lane) = lanes.get(&PlanRow::Shipping(row)).filter(|_| !is_reached[haul.receiver])
                else {
                    continue;
                };
                let route = &chain.lanes[haul.lane];
                let source = Source {
                    lane,
                    is_made: false,
                    cost: &route.shipping,
                    lead_time: route.lead_time as usize,
                    takes: vec![sender],
                };
                (of_entry[haul.receiver], is_reached[haul.receiver]) = (Some(source), true);
                reached.push_back(haul.receiver);
            }
        }
        let mut takers = vec![Vec::new(); count];
        for (entry, source) in of_entry.iter().enumerate() {
            source.iter().flat_map(|source| &source.takes).for_each(|&other| takers[other].push(entry));
        }
        let (mut order, mut levels, mut is_by_product) =
            (successors_first(&takers), vec![0; count], vec![false; count]);
        order.iter().for_each(|&entry| {
            levels[entry] = takers[entry].iter().map(|&taker| levels[taker] + 1).max().unwrap_or(0)
        });
        chain
            .items
            .iter()
            .flat_map(|item| item.by_products.keys())
            .for_each(|&entry| is_by_product[entry] = true);
        order.sort_by_key(|&entry| (levels[entry], is_by_product[entry], entry));
        Self { of_entry, levels, order }
    }
}
