//! Any model as a mixed-integer program, solved by microlp's branch and bound.
//!
//! Exact for every cost. A power cost is priced by chords from below, so each optimum is a lower
//! bound; a knot is then added wherever the plan was underpriced, until bound and price meet.
//! That ends, because optima lie at vertices and there are finitely many. Exponential time.

mod engine;

use engine::{Ending, Progress};

use super::Search;
use super::program::{Formulation, Knots, Program, Scale, power_of_two};
use crate::network::Network;
use crate::quantities::DUST;

/// On a larger program microlp overruns its time limit, and then a browser's memory.
/// See [`Formulation::size`].
const LARGEST_PROGRAM: usize = 50_000;
/// microlp gives no proof that a program has no solution, so it must say so at this many scales.
const REFUSALS_BELIEVED: usize = 2;

pub(crate) fn run(network: &Network, search: &mut Search) {
    if Formulation::size(network) > LARGEST_PROGRAM {
        return search.caveat("The scenario is too large for the general solver to finish its proof.");
    }
    search.begin("mip");
    // Rounding errors that defeat the solver at one scale seldom do at another, or with the tighter
    // big-Ms that a plan's cost allows.
    let mut refusals = 0;
    for (attempt, scale) in scales(network).into_iter().enumerate() {
        let tighter = search.best_cost().filter(|_| attempt > 0).map(|cost| network.within_budget(cost));
        refusals += usize::from(matches!(
            close_gap(tighter.as_ref().unwrap_or(network), scale, search),
            Ending::Infeasible
        ));
        if refusals == REFUSALS_BELIEVED && search.best_cost().is_none() {
            return search.exhaust();
        } else if search.is_settled() || search.out_of_time() {
            return;
        }
    }
    search.caveat("The numbers span too many orders of magnitude for the solver to finish its proof.");
}

/// The optimum of a program with no whole columns, which may be unbounded above. Infinite if it has no solution.
pub(super) fn least_cost(program: &Program, search: &mut Search) -> Option<f64> {
    let mut least = None;
    match (program.columns.len() <= LARGEST_PROGRAM)
        .then(|| engine::solve(program, search, |progress, _| least = progress.bound))?
    {
        Ending::Optimal(_) => least,
        Ending::Infeasible => Some(f64::INFINITY),
        Ending::OutOfTime | Ending::Failed => None,
    }
}

fn close_gap(network: &Network, scale: Scale, search: &mut Search) -> Ending {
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

/// The scales to try, best first.
fn scales(network: &Network) -> [Scale; 3] {
    let demands = || network.nodes().iter().map(|node| node.demand).filter(|&demand| demand > network.dust());
    let largest = demands().sum::<f64>().max(DUST * 1e3);
    let smallest = demands().fold(largest, f64::min);
    let first = (largest / 1e3).min(smallest * 1e2);
    [1.0, 0.01, 100.0].map(|shift| match Scale::typical(network) {
        Scale::Common(_) => Scale::Common(power_of_two(first * shift)),
        Scale::Own(_) => Scale::Own(shift / 64.0),
    })
}
