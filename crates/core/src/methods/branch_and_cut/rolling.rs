//! A first plan for a long horizon, a stretch at a time, each looking as far again ahead.
//!
//! Its time grows with the horizon, and the simplex method's on the whole with its square. It finds
//! nothing where goods must be made further ahead than it looks.

use super::tree::Tree;
use crate::methods::Search;
use crate::methods::program::{Formulation, Scale};
use crate::network::{Network, Window};

/// The arcs in a stretch.
const STRETCH: usize = 1_000;
/// A shorter stretch would not see far enough, and fewer stretches would save no time.
const LEAST_PERIODS: usize = 10;
const LEAST_STRETCHES: usize = 5;
/// Cutting out each stretch takes a look at every arc.
const MOST_STRETCHES: usize = 400;

/// A flow for each arc, which balances every node.
pub(super) fn flows(network: &Network, scale: Scale, search: &mut Search) -> Option<Vec<f64>> {
    let horizon = network.periods().count();
    let length =
        (horizon * STRETCH / network.arcs().len().max(1)).max(LEAST_PERIODS).max(horizon / MOST_STRETCHES);
    if length * LEAST_STRETCHES > horizon {
        return None;
    }
    let mut flows = vec![0.0; network.arcs().len()];
    for start in (0..horizon).step_by(length) {
        let Window { network, originals } =
            network.window_ahead(start..horizon.min(start + 2 * length), &flows);
        let formulation = Formulation::at_least_rates(&network, scale);
        let mut tree = Tree::new(&formulation, None);
        tree.start(search);
        let found = tree.incumbent.flows.filter(|_| !search.out_of_time())?;
        originals.into_iter().zip(found).for_each(|(arc, flow)| flows[arc] = flow);
    }
    Some(flows)
}
