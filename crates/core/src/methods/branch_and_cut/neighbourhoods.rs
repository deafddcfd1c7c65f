//! Improves a plan by solving a few related items over a few periods, with the rest held: fix-and-optimise
//! (Helber and Sahling, "A fix-and-optimize approach for the multi-level capacitated lot sizing problem").
//!
//! The neighbourhoods are drawn at random from a fixed seed, and grow while they are solved quickly.

use std::collections::BTreeSet;

use super::{annealing, polish};
use crate::methods::Search;
use crate::methods::program::Scale;
use crate::network::{Network, Window};

/// The nodes in the first neighbourhood, and in the largest.
const FIRST_SIZE: f64 = 30.0;
const LARGEST_SIZE: f64 = 600.0;
const STEPS: usize = 60;
/// The nodes in one that is annealed.
const ANNEALED_SIZE: f64 = 300.0;
/// Annealing's pivots are this many times quicker than the tree's, for having no cuts.
const ANNEALING_PACE: u64 = 7;
/// The work of finding that a window cannot be annealed.
const DECLINING: u64 = 30_000;

pub(super) struct Neighbourhoods<'a> {
    network: &'a Network,
    scale: Scale,
    /// Each lane's places: those that its arcs touch, or that the arcs which it measures supply.
    groups: Vec<Vec<usize>>,
    /// For each place, the groups that it is in.
    memberships: Vec<Vec<usize>>,
    random: fastrand::Rng,
    size: f64,
    /// As [`Tree::work`](super::tree::Tree::work).
    pub work: u64,
}

impl<'a> Neighbourhoods<'a> {
    pub fn new(network: &'a Network, scale: Scale, seed: u64) -> Self {
        let mut groups = vec![BTreeSet::new(); network.lanes().len()];
        for arc in network.arcs() {
            let measured = arc.uses().filter_map(|(part, ..)| network.arcs()[part].to);
            groups[arc.lane].extend(
                arc.ends().map(|(node, _)| node).chain(measured).map(|node| network.nodes()[node].place),
            );
        }
        let groups: Vec<Vec<usize>> =
            groups.into_iter().filter(|group| group.len() > 1).map(Vec::from_iter).collect();
        let mut memberships = vec![Vec::new(); network.places().len()];
        groups
            .iter()
            .enumerate()
            .for_each(|(index, group)| group.iter().for_each(|&place| memberships[place].push(index)));
        Self {
            network,
            scale,
            groups,
            memberships,
            random: fastrand::Rng::with_seed(seed),
            size: FIRST_SIZE,
            work: 0,
        }
    }

    /// Solves one neighbourhood. Returns better flows, if it finds any.
    pub fn solve_one(&mut self, flows: &[f64], search: &mut Search) -> Option<Vec<f64>> {
        let window = self.draw(self.size, flows);
        let outcome = polish::improve(window, self.scale, flows, STEPS, search);
        self.work += outcome.work + 10 * flows.len() as u64;
        self.size = (self.size
            * if outcome.is_finished && outcome.better.is_none() {
                1.01
            } else if outcome.is_finished {
                1.0
            } else {
                0.95
            })
        .clamp(FIRST_SIZE / 2.0, LARGEST_SIZE);
        outcome.better
    }

    /// Anneals the set-ups of a larger one. Returns better flows, if it finds any.
    pub fn anneal_one(&mut self, flows: &[f64], search: &mut Search) -> Option<Vec<f64>> {
        if self.network.nodes().len() as f64 <= ANNEALED_SIZE {
            return self.anneal_all(flows, search);
        }
        let window = self.draw(ANNEALED_SIZE, flows);
        self.anneal(window, flows, search)
    }

    pub fn anneal_all(&mut self, flows: &[f64], search: &mut Search) -> Option<Vec<f64>> {
        let (network, places) = (self.network, Vec::from_iter(0..self.memberships.len()));
        self.anneal(network.window(0..network.periods().count(), &places, flows), flows, search)
    }

    fn anneal(&mut self, window: Window, flows: &[f64], search: &mut Search) -> Option<Vec<f64>> {
        let outcome = annealing::improve(window, self.scale, flows, &mut self.random, search);
        self.work += 10 * flows.len() as u64;
        self.work += outcome.as_ref().map_or(DECLINING, |outcome| outcome.work / ANNEALING_PACE);
        outcome?.better
    }

    /// A window of about `size` nodes.
    fn draw(&mut self, size: f64, flows: &[f64]) -> Window {
        let (horizon, count) = (self.network.periods().count(), self.network.places().len());
        // Anything from many items over a few periods to two over many.
        let longest = (size / 2.0).min(horizon as f64);
        let shortest = (size / count as f64).max(3.0).min(longest);
        let width = (shortest * (longest / shortest).powf(self.random.f64())).round() as usize;
        let start = self.random.usize(..horizon + width - 1).saturating_sub(width - 1).min(horizon - width);
        let places = self.related((size / width as f64).round() as usize);
        self.network.window(start..start + width, &places, flows)
    }

    /// About `count` places, rising, each of which shares a lane or a load with an earlier one.
    fn related(&mut self, count: usize) -> Vec<usize> {
        let mut places = vec![self.random.usize(..self.memberships.len())];
        for _ in 0..10 * count {
            let known = places[self.random.usize(..places.len())];
            let group = self.random.choice(&self.memberships[known]).map(|&group| &self.groups[group]);
            let next =
                group.and_then(|group| self.random.choice(group)).filter(|next| !places.contains(next));
            places.extend(next.filter(|_| places.len() < count));
        }
        places.sort_unstable();
        places
    }
}
