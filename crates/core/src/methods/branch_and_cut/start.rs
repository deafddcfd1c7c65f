//! A first basis: the cheapest way to supply each node, as if nothing had a limit (Dijkstra).
//!
//! The simplex method then has only the limits to mend, and needs few pivots to reach a plan.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::methods::program::Column;
use crate::network::Network;

/// For each node, the last arc of its cheapest supply, if it has one.
pub(super) fn cheapest_arcs(network: &Network, columns: &[Column]) -> Vec<Option<usize>> {
    let (arcs, node_count) = (network.arcs(), network.nodes().len());
    let is_usable =
        |&index: &usize| arcs[index].to.is_some() && arcs[index].gain > 0.0 && columns[index].upper > 0.0;
    let mut by_tail: Vec<usize> = (0..arcs.len()).filter(is_usable).collect();
    by_tail.sort_by_key(|&index| arcs[index].from);
    let leaving = |node: Option<usize>, price: f64| {
        let first = by_tail.partition_point(|&index| arcs[index].from < node);
        by_tail[first..].iter().take_while(move |&&index| arcs[index].from == node).map(move |&index| {
            let price = (price + columns[index].cost) / arcs[index].gain;
            // Numbers that are not negative have the same order as their bits.
            Reverse((price.to_bits(), index))
        })
    };
    let mut cheapest = vec![None; node_count];
    let mut offers: BinaryHeap<_> = leaving(None, 0.0).collect();
    while let Some(Reverse((price, index))) = offers.pop() {
        if let Some(node) = arcs[index].to.filter(|&node| cheapest[node].is_none()) {
            cheapest[node] = Some(index);
            offers.extend(leaving(Some(node), f64::from_bits(price)));
        }
    }
    cheapest
}
