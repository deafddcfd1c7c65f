//! The route of `auto` for problems that no recursion settles: branch and cut on the network.
//!
//! Exact for every model and cost. The program is `mip`'s, tightened by cuts from the network's
//! structure, and a node is dropped only on a bound that is proved in spite of rounding. A power
//! cost is priced by chords from below, with knots added until the best plan is priced exactly.
//! Exponential time at worst. What it cannot prove, it leaves to `mip` with its plan and bound.

mod annealing;
mod branching;
mod cuts;
mod frontier;
mod incumbent;
mod neighbourhoods;
mod polish;
mod relaxation;
mod rolling;
mod start;
mod team;
mod tree;
mod turns;

use neighbourhoods::Neighbourhoods;
use polish::Polisher;
use relaxation::Relaxation;
use tree::Tree;

use super::Search;
use super::decomposition::Plant;
use super::program::{Formulation, Knots, Scale};
use super::simplex::Outcome;
use crate::network::Network;

/// A larger program would not fit in a browser's memory. See [`Formulation::size`].
const LARGEST_PROGRAM: usize = 200_000;
/// With more, not even the flows alone would.
const MOST_ARCS: usize = 300_000;

/// With no more lanes than this, sliding a window over the periods improves plans better.
const FEW_LANES: usize = 4;
/// There annealing begins after this much of the tree's work. It does one part in this many, and less as it fails.
const HEAD_START: u64 = 4_000_000;
const PARTS: u64 = 3;
/// With longer price lists, prices take seconds to settle, and the lowest rates give a rough answer at once.
const MOST_BREAKS: usize = 32;

pub(crate) fn run(network: &Network, search: &mut Search) {
    search.begin("branch-and-cut");
    let scale = Scale::typical(network);
    let fits = Formulation::size(network) <= LARGEST_PROGRAM;
    let can_be_priced = fits || network.arcs().iter().all(|arc| arc.cost.breaks.len() <= MOST_BREAKS);
    let plant = Plant::new(network).filter(|plant| can_be_priced && plant.parts.len() > FEW_LANES);
    let mut first = plant.is_none().then(|| first_flows(network, scale, search)).flatten();
    let mut knots = Knots::default();
    while !search.is_over() {
        let underpriced = match &plant {
            Some(plant) => team::run(plant, (fits && !search.is_helper()).then_some(&knots), search),
            None if fits => explore(&Formulation::new(network, &knots, scale), first.take(), search),
            None if network.arcs().len() > MOST_ARCS || search.out_of_time() => None,
            None => explore(&Formulation::at_least_rates(network, scale), first.take(), search).and(None),
        };
        if search.out_of_time() || !underpriced.is_some_and(|flows| knots.refine(network, &flows)) {
            return;
        }
    }
}

/// Those of the best plan so far, which can then be polished. Otherwise any for a long horizon.
fn first_flows(network: &Network, scale: Scale, search: &mut Search) -> Option<Vec<f64>> {
    if let Some(flow) = search.best_plan().and_then(|plan| network.check(plan).ok()) {
        return Some(flow.quantities().to_vec());
    }
    rolling::flows(network, scale, search).inspect(|flows| _ = search.offer(network.plan_of(flows)))
}

/// Searches one program, from `known` flows if there are any. Returns the flows of its best
/// solution if it charges too little for them.
fn explore(formulation: &Formulation, known: Option<Vec<f64>>, search: &mut Search) -> Option<Vec<f64>> {
    let mut tree = Tree::new(formulation, search.best_cost().filter(|_| known.is_none()));
    let mut polisher = Polisher::new(formulation);
    let (mut neighbourhoods, mut failures) =
        (Neighbourhoods::new(formulation.network, formulation.scale, search.seed()), 0);
    known.into_iter().for_each(|flows| tree.incumbent.consider(flows));
    if tree.start(search) == Outcome::CutOff {
        search.exhaust();
        return None;
    }
    publish(&mut tree, formulation.network, search);
    while !search.is_settled() && !search.out_of_time() {
        match &tree.incumbent.flows {
            Some(flows) if polisher.is_due(&tree) => {
                polisher.step(flows, search).into_iter().for_each(|better| tree.incumbent.consider(better));
            }
            _ if tree.is_finished() => break,
            Some(flows)
                if search.is_helper()
                    || tree.work() > HEAD_START + (PARTS + failures) * neighbourhoods.work =>
            {
                let better = neighbourhoods.anneal_one(flows, search);
                failures = if better.is_some() { 0 } else { failures + PARTS };
                better.into_iter().for_each(|better| tree.incumbent.consider(better));
            }
            _ => tree.step(search),
        }
        publish(&mut tree, formulation.network, search);
    }
    tree.underpriced
}

/// A value for each column of a program that has no whole ones.
pub(super) fn solve_linear(formulation: &Formulation, search: &mut Search) -> Option<Vec<f64>> {
    let mut relaxation = Relaxation::new(formulation);
    (relaxation.solve(f64::INFINITY, search) == Outcome::Optimal)
        .then(|| relaxation.simplex.values().to_vec())
}

fn publish(tree: &mut Tree, network: &Network, search: &mut Search) {
    if let Some(flows) = tree.incumbent.news() {
        search.offer(network.plan_of(flows));
    }
    tree.publish_bound(search);
}
