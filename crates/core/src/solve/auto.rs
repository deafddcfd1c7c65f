//! `auto`: the order in which routes are tried, the fastest first.
//!
//! They share one search, so one that cannot prove its plan hands plan and bound to the next.

use crate::methods::recursions::{perishable, retailers, serial, single};
use crate::methods::reductions::Reduction;
use crate::methods::{
    Answer, Brief, Search, Support, assumed, branch_and_cut, cycles, independent, mip, priced_stock,
    shared_set_ups,
};
use crate::models::{ModelKind, Problem};
use crate::network::Network;

type Run = fn(&Problem, &mut Search);

const ROUTES: [(Support, Run); 7] = [
    (priced_stock::SUPPORT, |problem, search| _ = priced_stock::run(problem, solve, search)),
    (single::SUPPORT, single::run),
    (serial::SUPPORT, serial::run),
    (retailers::SUPPORT, retailers::run),
    (perishable::SUPPORT, perishable::run),
    (shared_set_ups::SUPPORT, |problem, search| _ = shared_set_ups::run(problem, search)),
    (cycles::SUPPORT, cycles::run),
];

/// Returns the name of the route, if it was that of a plainer problem.
pub(super) fn run(problem: &Problem, search: &mut Search) -> Option<String> {
    if independent::SUPPORT.covers(problem)
        && let Some(route) = independent::run(problem, solve, search)
    {
        return Some(route);
    }
    let relaxed = || {
        (problem.uses("whole_units")
            && !matches!(problem.kind(), ModelKind::SingleItem | ModelKind::SupplyChain))
        .then(|| (Reduction::in_any_units(problem), 0.5))
    };
    if let Some((plainer, share)) = Reduction::of(problem).map(|reduction| (reduction, 1.0)).or_else(relaxed)
        && let Some(answer) = plainer.run(problem, solve, share * search.seconds_left(), search)
        && search.is_over()
    {
        return Some(answer.method);
    }
    for (support, run) in &ROUTES {
        if support.covers(problem) && !search.is_over() {
            run(problem, search);
        }
    }
    if !search.is_over() {
        search.offer_start();
        assumed::run(problem.network(), search, general);
    }
    None
}

fn general(network: &Network, search: &mut Search) {
    branch_and_cut::run(network, search);
    if !search.is_settled() && !search.out_of_time() {
        mip::run(network, search);
    }
}

/// For the routes that restate a problem as others.
fn solve(problem: &Problem, brief: Brief, report: &mut dyn FnMut(&Answer)) -> Answer {
    let Brief { seconds, gap, start, notes, helper } = brief;
    super::answer(
        problem,
        &super::Options { time_limit: seconds, gap, start, notes, helper, ..Default::default() },
        report,
    )
}
