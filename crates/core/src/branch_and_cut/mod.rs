//! The route of `auto` for problems that no recursion settles: branch and cut on the network.
//!
//! Exact for every model and cost. The program is `mip`'s, tightened by cuts from the network's
//! structure, and a node is dropped only on a bound that is proved in spite of rounding. A power
//! cost is priced by chords from below, with knots added until the best plan is priced exactly.
//! Exponential time at worst. What it cannot prove, it leaves to `mip` with its plan and bound.

mod branching;
mod cuts;
mod frontier;
mod incumbent;
mod polish;
mod relaxation;
mod retailers;
mod rolling;
mod simplex;
mod start;
mod tree;

use polish::Polisher;
use relaxation::Relaxation;
use simplex::Outcome;
use tree::Tree;

use crate::program::{Formulation, Knots, shortage};
use crate::search::{OPTIMALITY_GAP, Search};
use crate::{Network, Problem};

/// A larger program would not fit in a browser's memory. See [`Formulation::size`].
const LARGEST_PROGRAM: usize = 200_000;
/// With more, not even the flows alone would.
const MOST_ARCS: usize = 300_000;

pub(crate) fn run(problem: &Problem, search: &mut Search) {
    if !is_over(search) {
        retailers::run(problem, search);
    }
    if is_over(search) {
        return;
    }
    search.begin("branch-and-cut");
    let network = problem.network();
    let scale = typical_quantity(network);
    let mut first = rolling::flows(network, scale, search);
    if let Some(flows) = &first {
        search.offer(network.plan_of(flows));
    }
    if Formulation::size(network) > LARGEST_PROGRAM {
        if network.arcs().len() <= MOST_ARCS && !search.out_of_time() {
            explore(&Formulation::at_least_rates(network, scale), first, search);
        }
        return;
    }
    let mut knots = Knots::default();
    while !is_over(search) {
        let underpriced = explore(&Formulation::new(network, &knots, scale), first.take(), search);
        if search.out_of_time() || !underpriced.is_some_and(|flows| knots.refine(network, &flows)) {
            return;
        }
    }
}

/// A first plan is quick, so it is worth a try even with no time left.
fn is_over(search: &mut Search) -> bool {
    search.is_settled() || (search.best_cost().is_some() && search.out_of_time())
}

/// Searches one program, from `known` flows if there are any. Returns the flows of its best
/// solution if it charges too little for them.
fn explore(formulation: &Formulation, known: Option<Vec<f64>>, search: &mut Search) -> Option<Vec<f64>> {
    let mut tree = Tree::new(formulation, search.best_cost().filter(|_| known.is_none()));
    let mut polisher = Polisher::new(formulation);
    known.into_iter().for_each(|flows| tree.incumbent.consider(flows));
    if tree.start(search) == Outcome::CutOff {
        shortage::explain(formulation.network, formulation.scale, solve_linear, search);
        return None;
    }
    publish(&mut tree, formulation.network, search);
    while !search.is_settled() && !search.out_of_time() {
        match &tree.incumbent.flows {
            Some(flows) if polisher.is_due(&tree) => {
                polisher.step(flows, search).into_iter().for_each(|better| tree.incumbent.consider(better));
            }
            _ if tree.is_finished() => break,
            _ => tree.step(search),
        }
        publish(&mut tree, formulation.network, search);
    }
    tree.underpriced
}

fn solve_linear(formulation: &Formulation, search: &mut Search) -> Option<Vec<f64>> {
    let mut relaxation = Relaxation::new(formulation);
    (relaxation.solve(f64::INFINITY, search) == Outcome::Optimal)
        .then(|| relaxation.simplex.values().to_vec())
}

fn publish(tree: &mut Tree, network: &Network, search: &mut Search) {
    if let Some(flows) = tree.incumbent.news() {
        search.offer(network.plan_of(flows));
    }
    search.raise_bound(tree.bound());
}

/// What a bound must reach to prove a plan of this cost, with room to spare for rounding.
fn cutoff_for(cost: Option<f64>) -> f64 {
    cost.map_or(f64::INFINITY, |cost| cost * (1.0 - OPTIMALITY_GAP / 5.0))
}

/// The geometric mean of the demands, as a power of two so that dividing by it loses no digits.
fn typical_quantity(network: &Network) -> f64 {
    let demands = || network.nodes().iter().map(|node| node.demand).filter(|&demand| demand > network.dust());
    (demands().map(f64::log2).sum::<f64>() / demands().count().max(1) as f64).round().exp2()
}
