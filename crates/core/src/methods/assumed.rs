//! Runs the general solvers where some arcs have no usable big-M: a by-product feeds back into its own maker,
//! or a stock of components would last for far more than is needed.
//!
//! Those arcs get an assumed big-M, and the solvers search within it. A linear program with no big-M
//! bounds the cost of every plan outside, and no bound that a solver finds counts for more than that. The
//! assumption is widened until the outside is dearer than the best plan. It never is where a surplus of any
//! size is free to make and to keep; the plan is then only `feasible`.

use super::program::{Formulation, Scale, Sense};
use super::{Search, mip};
use crate::network::Network;

/// The first big-M, in volumes of the arc's goods, and the steps by which it is widened.
const FIRST_ROOM: f64 = 8.0;
const WIDENING: f64 = 4.0;
const MOST_WIDENINGS: i32 = 12;
/// After more, rounding is too coarse for a bound to be believed, though plans can still be checked.
const TRUSTED_WIDENINGS: i32 = 6;
/// With no proof in reach, plans are sought after each so many widenings.
const WIDENINGS_A_SEARCH: i32 = 3;

pub(crate) fn run(network: &Network, search: &mut Search, solve: fn(&Network, &mut Search)) {
    if network.arcs().iter().any(|arc| arc.floor > arc.limit + network.dust_on(arc)) {
        return search.exhaust();
    } else if network.unbounded_arcs().is_empty() {
        return solve(network, search);
    }
    for widenings in 0..=MOST_WIDENINGS {
        let (restricted, assumed) = network.assuming(FIRST_ROOM * WIDENING.powi(widenings));
        let is_trusted = widenings <= TRUSTED_WIDENINGS;
        let outside = is_trusted
            .then(|| least_outside(network, &restricted, &assumed, search))
            .flatten()
            .unwrap_or(0.0);
        if widenings % WIDENINGS_A_SEARCH == 0 || outside >= search.cutoff() {
            search.restrict(outside);
            solve(&restricted, search);
        }
        if search.is_settled() || search.out_of_time() {
            return;
        }
    }
    search.caveat("A surplus may use up components or yield by-products, and no limit could be proved on how much of one pays.");
}

/// A lower bound on the plans that take any of the `assumed` arcs past its big-M in `restricted`.
fn least_outside(
    network: &Network,
    restricted: &Network,
    assumed: &[usize],
    search: &mut Search,
) -> Option<f64> {
    let mut formulation = Formulation::at_least_rates(network, Scale::typical(network));
    let shares: Vec<_> =
        assumed.iter().map(|&arc| (arc, -formulation.unit(arc) / restricted.arcs()[arc].most())).collect();
    formulation.program.add_row(shares, Sense::AtMost, -1.0);
    mip::least_cost(&formulation.program, search)
}
