//! `auto`: the fastest exact route that a problem's structure allows.
//!
//! Routes share one search, so one that cannot prove its plan hands plan and bound to the next.

use crate::search::Search;
use crate::{Method, Problem};

pub(crate) fn run(problem: &Problem, search: &mut Search) {
    for method in [Method::WagnerWhitin, Method::Mip] {
        if !search.is_settled() && method.accepts(problem).is_ok() {
            search.begin(method.name());
            method.run(problem, search);
        }
    }
}
