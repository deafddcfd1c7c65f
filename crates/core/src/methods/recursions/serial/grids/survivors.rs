//! What one round leaves for the next: the totals, on a grid or off it, that a good plan may still have.

use super::chain::Chain;
use super::region::Region;
use crate::methods::Search;
use crate::methods::recursions::clock::Clock;
use crate::quantities::piece::extent;

pub(super) type Interval = (f64, f64);

/// The survivors in one layer.
pub(super) struct Survivors {
    /// The values of this layer's total, rising and apart.
    pub totals: Vec<Interval>,
    /// Values of the previous total, rising, each with the values of this one that can go with them.
    pub pairs: Vec<(Interval, Interval)>,
}

impl Survivors {
    /// Everything that the chain's levels allow.
    pub fn all(chain: &Chain) -> Vec<Self> {
        let ranges = chain.links.iter().map(|link| extent(&link.level));
        ranges.map(|(low, high)| Self::between(low - chain.tolerance, high + chain.tolerance)).collect()
    }

    pub fn between(low: f64, high: f64) -> Self {
        Self { totals: vec![(low, high)], pairs: vec![((f64::NEG_INFINITY, f64::INFINITY), (low, high))] }
    }

    /// Everything within `radius` of a state that `is_kept`. None if the time is up.
    pub fn around(
        region: &Region,
        is_kept: impl Fn(usize) -> bool,
        radius: f64,
        search: &mut Search,
    ) -> Option<Vec<Self>> {
        let mut clock = Clock::default();
        let spread = |low: f64, high: f64| (low - radius, high + radius);
        let mut survivors = vec![Self { totals: vec![(0.0, 0.0)], pairs: Vec::new() }];
        for (before, layer) in region.layers.iter().zip(&region.layers[1..]) {
            clock.spend(layer.states.len() / 8, search)?;
            let (mut is_used, mut pairs) = (vec![false; layer.axis.len()], Vec::new());
            for (&earlier, row) in before.axis.iter().zip(&layer.rows) {
                let kept = (row.first..row.end).zip(row.states()).filter(|(_, state)| is_kept(*state));
                let ends = kept.fold(None, |ends, (column, _)| {
                    is_used[column] = true;
                    Some((ends.map_or(column, |(first, _)| first), column))
                });
                pairs.extend(ends.map(|(first, last)| {
                    (spread(earlier, earlier), spread(layer.axis[first], layer.axis[last]))
                }));
            }
            let mut totals: Vec<Interval> = Vec::new();
            for (&level, _) in layer.axis.iter().zip(is_used).filter(|(_, is_used)| *is_used) {
                let touching = totals.pop_if(|(_, high)| *high >= level - radius);
                totals.push((touching.map_or(level - radius, |(low, _)| low), level + radius));
            }
            survivors.push(Self { totals, pairs });
        }
        Some(survivors)
    }
}
