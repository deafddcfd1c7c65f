//! Any model as a mixed-integer program, solved by microlp's branch and bound.
//!
//! Exact for every cost. A power cost is priced by chords from below, so each optimum is a lower
//! bound; a knot is then added wherever the plan was underpriced, until bound and price meet.
//! That ends, because optima lie at vertices and there are finitely many. Exponential time.

mod engine;

use engine::{Ending, Progress};

use crate::program::{Formulation, Knots, shortage};
use crate::search::Search;
use crate::{Method, Network, Problem};

/// On a larger program microlp overruns its time limit, and then a browser's memory.
/// See [`Formulation::size`].
const LARGEST_PROGRAM: usize = 50_000;

pub(crate) fn run(problem: &Problem, search: &mut Search) {
    let network = problem.network();
    if Formulation::size(network) > LARGEST_PROGRAM {
        return search.caveat("The scenario is too large for the general solver to finish its proof.");
    }
    search.begin(Method::Mip.name());
    // Rounding errors that defeat the solver at one scale seldom do at another.
    for scale in scales(network) {
        if let Ending::Infeasible = close_gap(network, scale, search) {
            shortage::explain(network, scale, solve_linear, search);
        }
        if search.is_settled() || search.out_of_time() {
            return;
        }
    }
    search.caveat("The numbers span too many orders of magnitude for the solver to finish its proof.");
}

fn close_gap(network: &Network, scale: f64, search: &mut Search) -> Ending {
    let mut knots = Knots::default();
    let mut formulation = Formulation::new(network, &knots, scale);
    // The relaxation gives a bound at once and, unless lots have rules, a plan.
    let mut program = formulation.program.relaxed();
    let mut is_relaxed = true;
    loop {
        let ending = engine::solve(&program, search, |Progress { values, bound }, search| {
            values.and_then(|values| search.offer(formulation.plan(&values)));
            bound.into_iter().for_each(|bound| search.raise_bound(bound));
        });
        let Ending::Optimal(values) = &ending else { return ending };
        if search.is_settled() || !(knots.refine(network, &formulation.flows(values)) || is_relaxed) {
            return ending;
        }
        formulation = Formulation::new(network, &knots, scale);
        (program, is_relaxed) = (formulation.program.clone(), false);
    }
}

fn solve_linear(formulation: &Formulation, search: &mut Search) -> Option<Vec<f64>> {
    match engine::solve(&formulation.program, search, |_, _| {}) {
        Ending::Optimal(values) => Some(values),
        _ => None,
    }
}

/// The quantities that 1 may stand for, best first. Powers of two, so that scaling loses no digits.
fn scales(network: &Network) -> [f64; 3] {
    let demands = || network.nodes().iter().map(|node| node.demand).filter(|&demand| demand > network.dust());
    let largest = demands().sum::<f64>().max(1e-3);
    let smallest = demands().fold(largest, f64::min);
    let first = (largest / 1e3).min(smallest * 1e2);
    [first, first / 1e2, first * 1e2].map(|scale| scale.log2().round().exp2())
}
