//! `auto`: the fastest exact route that a problem's structure allows.
//!
//! Routes share one search, so one that cannot prove its plan hands plan and bound to the next.

use crate::search::Search;
use crate::{Method, Problem, branch_and_cut, mip, recursions};

pub(crate) fn run(problem: &Problem, search: &mut Search) {
    for route in [recursions::run, branch_and_cut::run, last_resort] {
        if !search.is_settled() {
            route(problem, search);
        }
    }
}

fn last_resort(problem: &Problem, search: &mut Search) {
    if search.best_cost().is_none() || search.seconds_left() > 0.0 {
        search.begin(Method::Mip.name());
        mip::run(problem, search);
    }
}
