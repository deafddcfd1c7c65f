//! The states that are still in question. A state of layer k is a pair of values for totals k − 1 and k.

use std::ops::Range;

use super::chain::Chain;
use super::levels::Axes;
use super::survivors::Survivors;
use crate::quantities::piece::extent;

pub(super) struct Region {
    pub layers: Vec<Layer>,
    /// The number of states. They are numbered by layer, then by row.
    pub size: usize,
}

pub(super) struct Layer {
    /// The values that this layer's total may take, rising.
    pub axis: Vec<f64>,
    /// One for each value on the previous layer's axis.
    pub rows: Vec<Row>,
    pub states: Range<usize>,
}

/// The states that share their earlier total.
#[derive(Clone, Copy)]
pub(super) struct Row {
    /// They take the values `axis[first..end]`.
    pub first: usize,
    pub end: usize,
    pub first_state: usize,
}

impl Row {
    pub fn states(&self) -> Range<usize> {
        self.first_state..self.first_state + self.end - self.first
    }

    pub fn state(&self, column: usize) -> Option<usize> {
        (self.first <= column && column < self.end).then(|| self.first_state + column - self.first)
    }
}

impl Region {
    /// The surviving states on `axes` that the chain's rules allow. None if there are more than `most`.
    pub fn new(chain: &Chain, axes: Axes, survivors: &[Survivors], most: usize) -> Option<Self> {
        let (mut layers, mut size): (Vec<Layer>, _) = (Vec::with_capacity(axes.len()), 0);
        for ((axis, link), survivors) in axes.into_iter().zip(&chain.links).zip(survivors) {
            let (least_gap, most_gap) = extent(&link.gap);
            let (before, first_state) = (layers.last().map_or(&[][..], |layer| &layer.axis), size);
            let (mut rows, mut first, mut end) = (Vec::with_capacity(before.len()), 0, 0);
            let mut pairs = &survivors.pairs[..];
            for &earlier in before {
                pairs = &pairs[pairs.iter().take_while(|((_, high), _)| *high < earlier).count()..];
                let near = pairs.iter().take_while(|((low, _), _)| *low <= earlier).map(|(_, later)| *later);
                let (low, high) = near.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), later| {
                    (low.min(later.0), high.max(later.1))
                });
                let low = low.max(earlier - most_gap - chain.tolerance);
                let high = high.min(earlier - least_gap + chain.tolerance);
                first = seek(&axis, first, |level| level < low);
                end = seek(&axis, end, |level| level <= high).max(first);
                rows.push(Row { first, end, first_state: size });
                size += end - first;
                if size > most {
                    return None;
                }
            }
            layers.push(Layer { axis, rows, states: first_state..size });
        }
        Some(Self { layers, size })
    }
}

/// The number of levels that are `below`, which is usually within one or two of `guess`.
fn seek(axis: &[f64], guess: usize, below: impl Fn(f64) -> bool) -> usize {
    let is_answer = |count: &usize| {
        (*count == 0 || below(axis[count - 1])) && axis.get(*count).is_none_or(|&level| !below(level))
    };
    (guess..=axis.len().min(guess + 2))
        .find(is_answer)
        .unwrap_or_else(|| axis.partition_point(|&level| below(level)))
}
