//! The big-M of every arc, derived from the network alone. Remaining demand is no such bound: with tiers,
//! minimum lots, by-products or a component that is dear to hold, it can pay to make more than is needed.
//!
//! # Proof
//! Of the optimal plans, take one whose lots and shipments add up to least. Take away what every plan
//! carries ([`forced`]), and split what is left of each kind of goods into paths and cycles. An arc is
//! *tight* if its flow is within its threshold ([`thresholds`]); any other can carry a little less at no
//! more cost. So no maker can shrink together with the paths that feed it and those that take its output
//! to the end of the horizon, and no cycle can: the plan would be smaller. Two totals follow.
//!
//! - `need`: the paths from a node that end in demand or in a maker, or pass a tight arc.
//!   A maker that gives more than this to a node has a path from there that can shrink.
//! - `stuck`: the paths of some goods that start in stock on hand or in a maker that cannot shrink, or pass
//!   a tight arc. Whatever takes more than this has a path to it that can shrink.
//!
//! A maker's arc is therefore tight, or within the `need` of an output, or within the `stuck` of an input.
//! Any other arc carries at most the `need` after it and the `stuck` before it. Two cases are stronger.
//! Where nothing can be left over, `need` alone is a bound. And where the inputs are no dearer to keep
//! than the outputs, an arc can shrink by leaving them in stock, so that `stuck` does not count.
//!
//! Each total starts infinite and is lowered by these rules, so it holds at every step. It stays infinite
//! where by-products feed back into their own maker; `methods::assumed` takes over there.
//! Time and memory are in proportion to the size of the network.

mod budget;
mod forced;
mod others;
mod thresholds;

use forced::Forced;
use thresholds::Thresholds;

use super::{Arc, Link, Network, Topology};
use crate::quantities::remaining_total;
use crate::quantities::tolerance::WHOLE;

/// One round is enough without by-products, and each further one follows them a level further.
const MOST_ROUNDS: usize = 6;

struct Derivation<'a> {
    network: &'a Network,
    topology: &'a Topology,
    forced: Forced,
    thresholds: Thresholds,
    /// For each arc, the most that its own limit and its resources allow.
    allowed: Vec<f64>,
    /// For each node.
    need: Vec<f64>,
    /// For each of the goods.
    stuck: Vec<f64>,
    /// For each of the goods, whether any can be left over or spoil.
    drains: Vec<bool>,
    /// For each link, whether its inputs are no dearer to keep than its outputs.
    can_wait: Vec<bool>,
}

impl Network {
    pub(super) fn derive_big_m(&mut self, topology: &Topology) {
        let mut derivation = Derivation::new(self, topology);
        let has_joint_products = topology.links.iter().any(|link| link.gives.len() > 1);
        for _ in 0..if has_joint_products { MOST_ROUNDS } else { 1 } {
            let before = derivation.stuck.clone();
            (0..topology.goods.len()).rev().for_each(|goods| derivation.lower_stuck(goods));
            (0..topology.goods.len()).for_each(|goods| derivation.lower_need(goods));
            if derivation.stuck == before && before.iter().all(|stuck| stuck.is_finite()) {
                break;
            }
        }
        let mut bounds = vec![f64::INFINITY; self.arcs.len()];
        derivation.bound_links(&mut bounds);
        derivation.bound_stock(&mut bounds);
        derivation.bound_loads(&mut bounds);
        self.arcs.iter_mut().zip(bounds).for_each(|(arc, bound)| arc.useful = bound);
    }
}

impl<'a> Derivation<'a> {
    fn new(network: &'a Network, topology: &'a Topology) -> Self {
        let mut drains = vec![false; topology.goods.len()];
        let mut allowed: Vec<f64> = network.arcs.iter().map(|arc| arc.limit).collect();
        for arc in &network.arcs {
            if let Some(from) = arc.from.filter(|_| arc.to.is_none() || arc.gain < 1.0) {
                drains[topology.goods_at[network.nodes[from].place]] = true;
            }
            for part in arc.load().filter(|load| load.is_sum()).into_iter().flat_map(|load| &load.uses) {
                let room = arc.limit - part.setup;
                let most = if room < -network.dust_on(arc) {
                    0.0
                } else if part.unit > 0.0 {
                    room.max(0.0) / part.unit
                } else {
                    continue;
                };
                allowed[part.arc] = allowed[part.arc].min(most);
            }
        }
        Self {
            network,
            topology,
            forced: Forced::of(network, topology),
            thresholds: Thresholds::of(network, topology),
            allowed,
            need: vec![f64::INFINITY; network.nodes.len()],
            stuck: vec![f64::INFINITY; topology.goods.len()],
            drains,
            can_wait: vec![false; topology.links.len()],
        }
    }

    fn horizon(&self) -> usize {
        self.network.periods.count()
    }

    /// The arcs of a link that no pin fixes, each with its threshold.
    fn free_arcs(&self, link: &'a Link) -> impl DoubleEndedIterator<Item = (usize, &'a Arc, f64)> {
        let arcs =
            link.arcs.iter().map(|&index| (index, &self.network.arcs[index], self.thresholds.of_arc[index]));
        arcs.filter(|(_, arc, _)| arc.limit > arc.floor)
    }

    /// For each output of a link, the flow in period `t` that its `need` explains.
    fn pulls(&self, link: &'a Link, t: usize) -> impl Iterator<Item = (usize, f64)> {
        let arrival = t + link.lead;
        link.gives
            .iter()
            .map(move |&(place, given)| (place, self.need[place * self.horizon() + arrival] / given))
    }

    /// For each input of a link, the flow that its `stuck` explains.
    fn pushes(&self, link: &'a Link) -> impl Iterator<Item = f64> {
        link.takes.iter().map(|&(place, taken)| self.stuck[self.topology.goods_at[place]] / taken)
    }

    /// The least `need` of an output that cannot be left over.
    fn room(&self, link: &'a Link, t: usize) -> f64 {
        let full = self.pulls(link, t).filter(|&(place, _)| !self.drains[self.topology.goods_at[place]]);
        full.map(|(_, pull)| pull).fold(f64::INFINITY, f64::min)
    }

    fn lower_stuck(&mut self, index: usize) {
        let (topology, goods) = (self.topology, &self.topology.goods[index]);
        let mut stuck = 0.0;
        // What cannot leave its place comes before no link.
        for &place in
            goods.places.iter().filter(|&&place| topology.sends(place) || !topology.takers[place].is_empty())
        {
            stuck += self.forced.spare[place] + self.thresholds.of_stock(self.network, place).sum::<f64>();
            let transfers = topology.takers[place].iter().map(|&(link, _)| &topology.links[link]);
            let arcs = transfers.filter(|link| link.is_transfer).flat_map(|link| self.free_arcs(link));
            stuck += arcs.map(|(.., threshold)| threshold).sum::<f64>();
        }
        for &(maker, given) in &goods.makers {
            let link = &topology.links[maker];
            let (tight, allowed) =
                self.free_arcs(link).fold((0.0, 0.0), |(tight, allowed), (arc, _, threshold)| {
                    (tight + threshold, allowed + self.allowed[arc])
                });
            // A tally counts the same demand again. Taking goods first in, first out, what is left over is
            // from the last lots, and by then the tally is as far ahead.
            let is_other = |&(place, _): &(usize, f64)| {
                topology.goods_at[place] != index && !self.network.places[place].is_tally
            };
            let others: f64 = self.pulls(link, 0).filter(is_other).map(|(_, pull)| pull).sum();
            stuck += given
                * (tight + self.pushes(link).sum::<f64>() + others).min(allowed).min(self.room(link, 0));
        }
        self.stuck[index] = stuck;
        for &(link, _) in
            goods.places.iter().flat_map(|&place| &topology.takers[place]).filter(|_| stuck > 0.0)
        {
            self.can_wait[link] = self.can_wait[link] || self.keeping_is_no_dearer(&topology.links[link]);
        }
    }

    /// Whether every arc of a link saves at least as much, to the end of the horizon, as its inputs cost to keep.
    fn keeping_is_no_dearer(&self, link: &'a Link) -> bool {
        let held = |ends: &[(usize, f64)], rate: fn(&Arc) -> f64| {
            let mut rates = vec![0.0; self.horizon()];
            for &(place, quantity) in ends {
                for (total, node) in rates.iter_mut().zip(self.network.nodes_of(place)) {
                    *total += quantity * rate(&self.network.arcs[node.keep?]);
                }
            }
            Some(remaining_total(&rates))
        };
        let dearest =
            |arc: &Arc| if arc.limit.is_finite() { f64::INFINITY } else { arc.cost.greatest_rate() };
        let (Some(inputs), Some(outputs)) =
            (held(&link.takes, dearest), held(&link.gives, |arc| arc.cost.least_rate()))
        else {
            return false;
        };
        // A shortfall on the input only falls, and one on the output is within its threshold.
        link.gives.iter().all(|&(place, _)| !self.topology.sends(place))
            && self.free_arcs(link).all(|(_, arc, _)| {
                inputs[arc.period] <= arc.cost.least_rate() + outputs[arc.period + link.lead]
            })
    }

    /// Adds to each period the most that a link takes from then on, beyond what `need` at its ends counts.
    fn add_takings(&self, (index, taken): (usize, f64), totals: &mut [f64]) {
        let link = &self.topology.links[index];
        let pushed = if self.can_wait[index] { 0.0 } else { self.pushes(link).sum() };
        let (mut tight, mut allowed, mut most) = (0.0, 0.0, 0.0);
        let mut arcs = self.free_arcs(link).rev().peekable();
        for (t, total) in totals.iter_mut().enumerate().rev() {
            if let Some((arc, _, threshold)) = arcs.next_if(|(_, arc, _)| arc.period == t) {
                (tight, allowed) = (tight + threshold, allowed + self.allowed[arc]);
                let pulled: f64 = self.pulls(link, t).map(|(_, pull)| pull).sum();
                most = if link.is_transfer {
                    tight
                } else {
                    (tight + pushed + pulled).min(allowed).min(self.room(link, t))
                };
            }
            *total += taken * most;
        }
    }

    fn lower_need(&mut self, index: usize) {
        let (topology, horizon, places) = (self.topology, self.horizon(), &self.topology.goods[index].places);
        if places.iter().any(|&place| !topology.is_store[place]) {
            return self.lower_need_by_age(places);
        }
        let mut own = Vec::with_capacity(places.len() * horizon);
        let mut anywhere = vec![0.0; horizon];
        for (position, &place) in places.iter().enumerate() {
            own.extend(self.need_of_stock(place));
            let own = &mut own[position * horizon..];
            if self.network.nodes_of(place).iter().any(|node| node.owe.is_some()) {
                own.fill(own[0]);
            }
            topology.takers[place].iter().for_each(|&taker| self.add_takings(taker, own));
            anywhere.iter_mut().zip(own).for_each(|(total, own)| *total += *own);
        }
        // Where lanes meet again or go round, the sum over receivers counts a place twice.
        places.iter().for_each(|&place| self.need[place * horizon..][..horizon].copy_from_slice(&anywhere));
        for (&place, own) in places.iter().zip(own.chunks_mut(horizon)) {
            for link in topology.takers[place]
                .iter()
                .map(|&(link, _)| &topology.links[link])
                .filter(|link| link.is_transfer)
            {
                let onward = &self.need[link.gives[0].0 * horizon..][link.lead..horizon];
                own.iter_mut().zip(onward).for_each(|(own, onward)| *own += onward);
            }
            self.need[place * horizon..].iter_mut().zip(own).for_each(|(need, own)| *need = need.min(*own));
        }
    }

    /// From each period on, a store's own demand and what its tight stock can hold.
    fn need_of_stock(&self, place: usize) -> Vec<f64> {
        let horizon = self.horizon();
        let mut need = remaining_total(&self.forced.demand[place * horizon..][..horizon]);
        need.pop();
        // With no way out, every path to the end passes the last tight stock, so one threshold covers all.
        let (sends, mut tight) = (self.topology.sends(place), 0.0_f64);
        for (need, threshold) in need.iter_mut().zip(self.thresholds.of_stock(self.network, place)).rev() {
            tight = if sends { tight + threshold } else { tight.max(threshold) };
            *need += tight;
        }
        need
    }

    fn bound_links(&self, bounds: &mut [f64]) {
        for (link, &can_wait) in self.topology.links.iter().zip(&self.can_wait) {
            let pushed = if can_wait { 0.0 } else { self.pushes(link).fold(0.0, f64::max) };
            link.arcs.iter().for_each(|&arc| bounds[arc] = self.network.arcs[arc].floor);
            for (index, arc, threshold) in self.free_arcs(link) {
                let pulled = self.pulls(link, arc.period).map(|(_, pull)| pull).fold(0.0, f64::max);
                let explained = if link.is_transfer { pulled + pushed } else { pulled.max(pushed) };
                let mut most = explained.max(threshold).min(self.room(link, arc.period));
                if self.allowed[index] < arc.limit || arc.multiple > 0.0 {
                    most = most.min(self.allowed[index]);
                }
                if arc.multiple > 0.0 {
                    most = (most / arc.multiple + WHOLE).floor() * arc.multiple;
                }
                let is_too_small = most.min(arc.limit) < arc.min_lot - self.network.dust_on(arc);
                bounds[index] = if is_too_small { 0.0 } else { most };
            }
        }
    }
}
