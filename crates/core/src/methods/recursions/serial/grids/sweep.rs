//! The recursion over a region, forward and backward, in time proportional to its states.
//!
//! A step keeps one total of a state and replaces the other. Along that line each straight piece of
//! the lot's or shipment's cost is one sliding-window minimum.

use std::ops::Range;

use super::chain::{Chain, Link};
use super::region::{Layer, Region};
use super::{MANY_STATES, MOST_STATES};
use crate::methods::Search;
use crate::methods::recursions::clock::Clock;
use crate::quantities::piece::{Piece, cheapest, lesser, price};

pub(super) struct Sweep<'a> {
    chain: &'a Chain,
    region: &'a Region,
    /// For each state, the least cost of reaching it.
    costs: Vec<f64>,
}

impl<'a> Sweep<'a> {
    pub fn forward(chain: &'a Chain, region: &'a Region, search: &mut Search) -> Option<Self> {
        // WebAssembly never gives memory back, so large sweeps all ask for a block that the next can reuse.
        let mut costs = Vec::with_capacity(if region.size > MANY_STATES { MOST_STATES } else { region.size });
        costs.resize(region.size, f64::INFINITY);
        *costs.first_mut()? = 0.0;
        let (mut clock, mut window) = (Clock::default(), Window::new(chain.tolerance));
        let (mut sources, mut own) = (Vec::new(), OwnCosts::new(chain.tolerance));
        for (layers, link) in region.layers.windows(3).zip(&chain.links[2..]) {
            let [oldest, before, layer] = layers else { return None };
            own.prepare(link, layer);
            for (column, (row, rows)) in layer.rows.iter().zip(rows_by_column(before)).enumerate() {
                if row.first == row.end {
                    continue;
                }
                clock.spend(rows.len() + row.end - row.first, search)?;
                sources.clear();
                for index in rows {
                    if let Some(state) = before.rows[index].state(column)
                        && costs[state] < f64::INFINITY
                    {
                        sources.push((oldest.axis[index], costs[state]));
                    }
                }
                if !sources.is_empty() {
                    let (targets, costs) = (&layer.axis[row.first..row.end], &mut costs[row.states()]);
                    link.flow.iter().for_each(|piece| window.slide(&sources, piece, targets, costs));
                    own.add(link, before.axis[column], targets, row.first, costs);
                }
            }
        }
        Some(Self { chain, region, costs })
    }

    /// The totals of the cheapest plan, and its cost. None if the region has no plan.
    pub fn best(&self) -> Option<(Vec<f64>, f64)> {
        let layers = &self.region.layers;
        let ends = layers.last()?.rows.iter().enumerate().flat_map(|(index, row)| {
            (row.first..row.end)
                .zip(row.states())
                .map(move |(column, state)| ((index, column), self.costs[state]))
        });
        let ((mut row, mut column), least) = cheapest(ends).filter(|(_, cost)| cost.is_finite())?;
        let mut totals = vec![0.0; layers.len()];
        for k in (2..layers.len()).rev() {
            totals[k] = layers[k].axis[column];
            let ways = layers[k - 1].rows.iter().zip(&layers[k - 2].axis).enumerate();
            let (earlier, _) = cheapest(ways.filter_map(|(index, (earlier, level))| {
                let reached = self.costs[earlier.state(row)?];
                Some((
                    index,
                    reached + price(&self.chain.links[k].flow, totals[k] - level, self.chain.tolerance),
                ))
            }))?;
            (row, column) = (earlier, row);
        }
        Some((totals, least))
    }

    /// For each state, the least cost of a plan through it; or, where that is over `cutoff`, something over it.
    pub fn through(self, cutoff: f64, search: &mut Search) -> Option<Vec<f64>> {
        let Self { chain, region, mut costs } = self;
        let (mut clock, mut window) = (Clock::default(), Window::new(chain.tolerance));
        let (mut sources, mut own) = (Vec::new(), OwnCosts::new(chain.tolerance));
        let (mut targets, mut states, mut least) = (Vec::new(), Vec::new(), Vec::new());
        // The cost from each state of a layer to the end.
        let (mut to_go, mut to_go_before) = (vec![0.0; region.layers.last()?.states.len()], Vec::new());
        for (layers, link) in region.layers.windows(3).zip(&chain.links[2..]).rev() {
            let [oldest, before, layer] = layers else { return None };
            own.prepare(link, layer);
            to_go_before.clear();
            to_go_before.resize(before.states.len(), f64::INFINITY);
            for (column, (row, rows)) in layer.rows.iter().zip(rows_by_column(before)).enumerate() {
                let levels = &layer.axis[row.first..row.end];
                let to_go = &mut to_go[row.first_state - layer.states.start..][..levels.len()];
                clock.spend(rows.len() + levels.len(), search)?;
                own.add(link, before.axis[column], levels, row.first, to_go);
                sources.clear();
                sources.extend(
                    levels
                        .iter()
                        .copied()
                        .zip(to_go.iter().copied())
                        .filter(|(_, cost)| *cost < f64::INFINITY),
                );
                if sources.is_empty() {
                    continue;
                }
                targets.clear();
                states.clear();
                for index in rows {
                    if let Some(state) = before.rows[index].state(column)
                        && costs[state] < f64::INFINITY
                    {
                        targets.push(oldest.axis[index]);
                        states.push(state);
                    }
                }
                least.clear();
                least.resize(targets.len(), f64::INFINITY);
                link.flow
                    .iter()
                    .for_each(|piece| window.slide(&sources, &piece.mirrored(), &targets, &mut least));
                for (&state, &least) in states.iter().zip(&least) {
                    if costs[state] + least <= cutoff {
                        to_go_before[state - before.states.start] = least;
                    }
                }
            }
            costs[before.states.clone()].iter_mut().zip(&to_go_before).for_each(|(cost, rest)| *cost += rest);
            std::mem::swap(&mut to_go, &mut to_go_before);
        }
        Some(costs)
    }
}

/// For each value on a layer's axis, a range that holds every row with a state there.
fn rows_by_column(layer: &Layer) -> Vec<Range<usize>> {
    let mut ranges = vec![0..0; layer.axis.len()];
    let rows = layer.rows.iter().enumerate().filter(|(_, row)| row.first < row.end);
    let (mut started, mut ended) = (0, ranges.len());
    for (index, row) in rows.clone() {
        ranges[started.min(row.end)..row.end].iter_mut().for_each(|range| range.start = index);
        started = started.max(row.end);
    }
    for (index, row) in rows.rev() {
        ranges[row.first..ended.min(started).max(row.first)]
            .iter_mut()
            .for_each(|range| range.end = index + 1);
        ended = ended.min(row.first);
    }
    ranges
}

/// The costs that depend on a state alone.
struct OwnCosts {
    tolerance: f64,
    by_level: Vec<f64>,
}

impl OwnCosts {
    fn new(tolerance: f64) -> Self {
        Self { tolerance, by_level: Vec::new() }
    }

    fn prepare(&mut self, link: &Link, layer: &Layer) {
        self.by_level.clear();
        self.by_level.extend(layer.axis.iter().map(|&level| price(&link.level, level, self.tolerance)));
    }

    /// Adds them along a row, whose `levels` start at `first` on the axis.
    fn add(&self, link: &Link, earlier: f64, levels: &[f64], first: usize, costs: &mut [f64]) {
        let states = costs.iter_mut().zip(levels).zip(&self.by_level[first..]);
        match link.gap[..] {
            // The region keeps within the gap's range.
            [only] => states.for_each(|((cost, level), own)| *cost += own + only.at(earlier - level)),
            _ => states.for_each(|((cost, level), own)| {
                *cost += own + price(&link.gap, earlier - level, 2.0 * self.tolerance)
            }),
        }
    }
}

struct Window {
    tolerance: f64,
    /// Sources that may yet be the best, by rising level and cost.
    queue: Vec<(f64, f64)>,
}

impl Window {
    fn new(tolerance: f64) -> Self {
        Self { tolerance, queue: Vec::new() }
    }

    /// Lowers the cost of each target to that of a source plus the piece's price for the difference.
    fn slide(&mut self, sources: &[(f64, f64)], piece: &Piece, targets: &[f64], costs: &mut [f64]) {
        let (nearest, furthest) = (piece.low - self.tolerance, piece.high + self.tolerance);
        let (queue, mut head, mut next) = (&mut self.queue, 0, 0);
        queue.clear();
        for (&target, cost) in targets.iter().zip(costs) {
            while let Some(&(level, reached)) = sources.get(next)
                && target - level >= nearest
            {
                let key = reached - piece.slope * level;
                while queue.len() > head && queue[queue.len() - 1].1 >= key {
                    queue.pop();
                }
                queue.push((level, key));
                next += 1;
            }
            while let Some(&(level, key)) = queue.get(head) {
                if target - level <= furthest {
                    *cost = lesser(*cost, key + piece.at(target));
                    break;
                }
                head += 1;
            }
        }
    }
}
