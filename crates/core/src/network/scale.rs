//! The size of each item's quantities, so that screws by the million and machines by the one are each
//! judged, and solved, on their own scale.

use super::{Network, Topology};
use crate::quantities::DUST;
use crate::quantities::tolerance::{SAME_SUM, dust};

/// How much of some goods passes over the whole horizon, and the least that is ever asked for.
#[derive(Clone, Copy)]
struct Size {
    volume: f64,
    smallest: f64,
}

impl Size {
    const NONE: Self = Self { volume: 0.0, smallest: f64::INFINITY };

    fn add(&mut self, amount: f64) {
        self.volume += amount;
        if amount > DUST {
            self.smallest = self.smallest.min(amount);
        }
    }

    fn include(&mut self, other: Self, times: f64) {
        // The cap keeps a deep bill of materials from overflowing.
        self.volume = (self.volume + other.volume * times).min(f32::MAX.into());
        self.smallest = self.smallest.min(other.smallest * times);
    }
}

impl Network {
    /// Sets the `dust` and `magnitude` of each place and lane.
    pub(super) fn measure(&mut self, topology: &Topology) {
        let (sizes, horizon) = (self.sizes(topology), self.periods.count());
        for (place, &goods) in self.places.iter_mut().zip(&topology.goods_at) {
            let Size { volume, smallest } = sizes[goods];
            place.dust = dust(volume, smallest, horizon);
            place.magnitude = if volume > DUST { volume / horizon as f64 } else { 1.0 };
            self.dust = self.dust.max(place.dust);
        }
        let mut is_measured = vec![false; self.lanes.len()];
        for arc in self.arcs.iter().filter(|arc| !std::mem::replace(&mut is_measured[arc.lane], true)) {
            let (dust, magnitude) = match arc.to.or(arc.from) {
                Some(node) => {
                    (self.places[self.nodes[node].place].dust, self.places[self.nodes[node].place].magnitude)
                }
                // A load inherits the rounding errors of what it measures.
                None => arc.uses().fold((DUST, 0.0), |(dust, magnitude), (part, unit, setup)| {
                    let part = &self.lanes[self.arcs[part].lane];
                    (dust + unit.abs() * (part.dust - DUST), magnitude + unit.abs() * part.magnitude + setup)
                }),
            };
            let lane = &mut self.lanes[arc.lane];
            (lane.dust, lane.magnitude) = (dust, if magnitude > SAME_SUM { magnitude } else { 1.0 });
        }
    }

    /// For each of the goods, products first, so that a component's size includes what they take.
    fn sizes(&self, topology: &Topology) -> Vec<Size> {
        let mut sizes = vec![Size::NONE; topology.goods.len()];
        for node in &self.nodes {
            let size = &mut sizes[topology.goods_at[node.place]];
            size.add(node.demand);
            size.volume += node.supply;
        }
        for arc in &self.arcs {
            let Some(node) = arc.to.or(arc.from).map(|node| &self.nodes[node]) else { continue };
            let size = &mut sizes[topology.goods_at[node.place]];
            size.volume = size.volume.max(arc.min_lot).max(arc.floor);
            size.smallest = if arc.floor > DUST { size.smallest.min(arc.floor) } else { size.smallest };
        }
        for (index, goods) in topology.goods.iter().enumerate() {
            for (link, quantity) in topology.users(goods) {
                for &(place, given) in &topology.links[link].gives {
                    let product = sizes[topology.goods_at[place]];
                    sizes[index].include(product, quantity / given);
                }
            }
        }
        // What is made together passes in the same amounts, wanted or not.
        for link in &topology.links {
            let made =
                link.gives.iter().map(|&(place, given)| sizes[topology.goods_at[place]].volume / given);
            let made = made.fold(0.0, f64::max);
            for &(place, given) in &link.gives {
                let size = &mut sizes[topology.goods_at[place]];
                size.volume = size.volume.max(made * given);
            }
        }
        sizes
    }
}
