//! `auto`: the fastest exact route that a problem's structure allows.
//!
//! Routes share one search, so one that cannot prove its plan hands plan and bound to the next.

use crate::pins::priced_stock;
use crate::search::Search;
use crate::{Problem, branch_and_cut, mip, recursions};

pub(crate) fn run(problem: &Problem, search: &mut Search) {
    priced_stock::run(problem, search);
    if !search.is_settled() {
        recursions::run(problem, search);
    }
    if !search.is_settled() {
        branch_and_cut::run(problem, search);
    }
    if !search.is_settled() && !search.out_of_time() {
        mip::run(problem, search);
    }
}
