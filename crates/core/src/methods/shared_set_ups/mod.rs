//! One plant and many retailers, with fixed and unit costs and no capacity, by sharing set-ups.
//!
//! The retailers have only the plant's lots and dispatches in common. However their fixed costs are
//! divided, the retailers' separate cheapest supplies add up to a lower bound. Each sweep through
//! the periods raises it by dividing one set-up at a time at its best, and the search branches on
//! a set-up where the sweeps stall. Exact because costs are concave, so that some optimal plan
//! makes and delivers only into an empty stock, and such plans are paths.
//!
//! A sweep is O(N·T·L·W), where a lot is worth keeping for L periods and a delivery for W.
//! The number of branches is exponential at worst, and usually none.

mod paths;
mod shares;
mod system;

use shares::{Decisions, Shares};
use system::System;

use crate::methods::Search;
use crate::methods::Support;
use crate::models::{ModelKind, Problem};

/// A power of one is a unit cost.
pub(crate) const SUPPORT: Support =
    Support { models: &[ModelKind::MultiRetailer], fields: &[Support::RETAILERS, &["power"]] };

/// Sweeps go on while each closes this share of the gap.
const LEAST_PROGRESS: f64 = 0.01;

struct Node {
    bound: f64,
    decisions: Decisions,
}

enum Verdict {
    /// The node is cut off, or has nothing left to decide.
    Leaf,
    /// The set-up that is hardest to call, and whether paying for it has the lower bound.
    Branch { set_up: usize, is_promising: bool },
}

/// None if the problem is not of this kind, or time runs out.
pub(crate) fn run(problem: &Problem, search: &mut Search) -> Option<()> {
    let system = System::new(problem.network())?;
    search.begin("shared-set-ups");
    let mut shares = Shares::new(&system);
    let decisions: Decisions = system.fixed.iter().map(|&fixed| (fixed == 0.0).then_some(true)).collect();
    search.offer(shares.plan(&decisions));
    let mut open = vec![Node { bound: 0.0, decisions }];
    // The least bound of a node that has no children.
    let mut leaves = f64::INFINITY;
    while let Some(mut node) = open.pop() {
        let others = open.iter().map(|node| node.bound).fold(leaves, f64::min);
        match ascend(&mut shares, &mut node, others, search)? {
            Verdict::Branch { set_up, is_promising } => {
                open.extend([!is_promising, is_promising].map(|is_open| {
                    let mut decisions = node.decisions.clone();
                    decisions[set_up] = Some(is_open);
                    Node { bound: node.bound, decisions }
                }))
            }
            Verdict::Leaf => leaves = leaves.min(node.bound),
        }
    }
    search.raise_bound(leaves.min(search.cutoff()));
    Some(())
}

/// Raises a node's bound until it stalls; none if time runs out. `others` bounds the other nodes.
fn ascend(shares: &mut Shares, node: &mut Node, others: f64, search: &mut Search) -> Option<Verdict> {
    let mut last = 0.0;
    for sweep in 1usize.. {
        let cutoff = search.cutoff();
        let mut closest: Option<(f64, usize, bool)> = None;
        let bound = shares.sweep(&mut node.decisions, search, |set_up, [without, with]| {
            if without.max(with) >= cutoff {
                return Some(with < without);
            }
            let difference = (with - without).abs();
            if closest.is_none_or(|(least, ..)| difference < least) {
                closest = Some((difference, set_up, with < without));
            }
            None
        })?;
        node.bound = node.bound.max(bound);
        search.raise_bound(node.bound.min(others).min(cutoff));
        if node.bound >= cutoff {
            break;
        }
        let has_stalled = closest.is_none() || bound - last < LEAST_PROGRESS * (cutoff - bound);
        if has_stalled || sweep.is_power_of_two() {
            let mut guess = node.decisions.clone();
            if shares.sweep(&mut guess, search, |_, [without, with]| Some(with < without))? < cutoff {
                search.offer(shares.plan(&guess));
            }
        }
        if has_stalled {
            return Some(closest.map_or(Verdict::Leaf, |(_, set_up, is_promising)| Verdict::Branch {
                set_up,
                is_promising,
            }));
        }
        last = bound;
    }
    Some(Verdict::Leaf)
}
