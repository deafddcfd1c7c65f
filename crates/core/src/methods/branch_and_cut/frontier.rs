//! The nodes of the tree that wait to be explored.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::branching::{Restriction, Side};
use crate::methods::simplex::Basis;

/// Past this, the search goes depth first, and so adds few more nodes.
const MOST_BYTES: usize = 96 << 20;

#[derive(Default)]
pub(super) struct Node {
    /// Proved.
    pub bound: f64,
    /// From the root down; a later one replaces an earlier one on the same column.
    pub restrictions: Vec<Restriction>,
    /// The branch that made it, until its effect has been noted.
    pub side: Option<Side>,
}

struct Waiting {
    node: Node,
    /// Its parent's.
    basis: Rc<Basis>,
}

#[derive(Default)]
pub(super) struct Frontier {
    least_first: BinaryHeap<Waiting>,
    last_first: Vec<Waiting>,
    bytes: usize,
}

impl Frontier {
    pub fn push(&mut self, node: Node, basis: Rc<Basis>) {
        let waiting = Waiting { node, basis };
        self.bytes += waiting.bytes();
        if self.bytes > MOST_BYTES { self.last_first.push(waiting) } else { self.least_first.push(waiting) }
    }

    pub fn pop(&mut self) -> Option<(Node, Rc<Basis>)> {
        let waiting = self.last_first.pop().or_else(|| self.least_first.pop())?;
        self.bytes -= waiting.bytes();
        Some((waiting.node, waiting.basis))
    }

    /// The least bound of any node.
    pub fn bound(&self) -> f64 {
        let candidates = self.last_first.iter().chain(self.least_first.peek());
        candidates.map(|waiting| waiting.node.bound).fold(f64::INFINITY, f64::min)
    }
}

impl Waiting {
    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.node.restrictions[..]) + self.basis.bytes()
    }
}

impl Ord for Waiting {
    fn cmp(&self, other: &Self) -> Ordering {
        other.node.bound.total_cmp(&self.node.bound)
    }
}

impl PartialOrd for Waiting {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Waiting {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Waiting {}
