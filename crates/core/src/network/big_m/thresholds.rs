//! For each arc, the flow above which it can carry a little less at no more cost.
//!
//! That is past its minimum lot, its last tier, its load's last tier and any target for stock. With
//! multiples, "a little" is a whole *kit*: the least that a lot can shrink by, such that each of its
//! components also shrinks by whole lots. The most that any kit takes off an arc is added to its threshold.

use crate::network::{Link, Network, Topology};
use crate::quantities::common_multiple;

pub(super) struct Thresholds {
    /// Counted from the arc's floor.
    pub of_arc: Vec<f64>,
}

impl Thresholds {
    pub fn of(network: &Network, topology: &Topology) -> Self {
        let mut of_arc: Vec<f64> =
            network.arcs.iter().map(|arc| arc.min_lot.max(arc.cost.rises_from())).collect();
        for (arc, load) in network.arcs.iter().filter_map(|arc| Some((arc, arc.load()?))) {
            for part in load.uses.iter().filter(|part| part.unit != 0.0) {
                // Only a shortfall grows as an arc shrinks, and only once stock is under its target.
                let edge = if part.unit > 0.0 { arc.cost.rises_from() } else { load.allowance };
                of_arc[part.arc] = of_arc[part.arc].max(edge / part.unit);
            }
        }
        if network.arcs.iter().any(|arc| arc.multiple > 0.0) {
            let (of_links, of_goods) = kits(network, topology);
            for (link, kit) in topology.links.iter().zip(of_links) {
                let kit = if link.is_transfer { of_goods[topology.goods_at[link.gives[0].0]] } else { kit };
                link.arcs.iter().for_each(|&arc| of_arc[arc] += kit);
            }
            for node in &network.nodes {
                node.keep.iter().for_each(|&arc| of_arc[arc] += of_goods[topology.goods_at[node.place]]);
            }
        }
        of_arc.iter_mut().zip(&network.arcs).for_each(|(threshold, arc)| {
            *threshold = if arc.is_capped { arc.limit } else { threshold.min(arc.limit) }
        });
        Self { of_arc }
    }

    /// The threshold of a place's stock in each period.
    pub fn of_stock(
        &self,
        network: &Network,
        place: usize,
    ) -> impl DoubleEndedIterator<Item = f64> + ExactSizeIterator {
        network.nodes_of(place).iter().map(|node| node.keep.map_or(0.0, |arc| self.of_arc[arc]))
    }
}

/// The most that a kit takes off each maker, and off any other arc of each of the goods.
fn kits(network: &Network, topology: &Topology) -> (Vec<f64>, Vec<f64>) {
    let Topology { links, goods, goods_at, .. } = topology;
    let multiple = |link: &Link| network.arcs[link.arcs[0]].multiple;
    let mut moved = vec![0.0; goods.len()];
    for link in links.iter().filter(|link| link.is_transfer) {
        let step = &mut moved[goods_at[link.gives[0].0]];
        *step = common_multiple(*step, multiple(link));
    }
    // Components first: the least that each maker, and the supply of each of the goods, can shrink by.
    let (mut of_links, mut steps) = (vec![0.0; links.len()], vec![f64::INFINITY; goods.len()]);
    for (index, goods) in goods.iter().enumerate().rev() {
        let mut step = moved[index];
        for &(maker, given) in goods.makers.iter().filter(|(maker, _)| !links[*maker].is_capped) {
            let inputs = links[maker].takes.iter().map(|&(place, taken)| steps[goods_at[place]] / taken);
            let outputs = links[maker].gives.iter().map(|&(place, given)| moved[goods_at[place]] / given);
            of_links[maker] = inputs.chain(outputs).fold(multiple(&links[maker]), common_multiple);
            step = common_multiple(step, of_links[maker] * given);
        }
        steps[index] = step;
    }
    // Products first: the most that the kits of all that use some goods take of them.
    let (mut of_goods, mut asked) = (vec![0.0_f64; goods.len()], vec![0.0; links.len()]);
    for (index, goods) in goods.iter().enumerate() {
        let used: f64 = topology.users(goods).map(|(user, taken)| taken * of_links[user]).sum();
        of_goods[index] =
            used.max(if topology.sends(goods.places[goods.places.len() - 1]) { steps[index] } else { 0.0 });
        for &(maker, given) in goods.makers.iter().filter(|(maker, _)| !links[*maker].is_capped) {
            asked[maker] += of_goods[index] / given;
            of_links[maker] = of_links[maker].max(asked[maker]);
        }
    }
    for (link, kit) in links.iter().zip(&of_links).filter(|(link, _)| !link.is_transfer) {
        for &(place, given) in &link.gives {
            let most = &mut of_goods[goods_at[place]];
            *most = if link.gives.len() > 1 { *most + given * kit } else { most.max(given * kit) };
        }
    }
    (of_links, of_goods)
}
