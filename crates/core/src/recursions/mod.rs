//! The routes of `auto` that are dynamic programs, each chosen by a model's structure.

use crate::search::Search;
use crate::{Method, Problem};

pub(crate) fn run(problem: &Problem, search: &mut Search) {
    if Method::WagnerWhitin.accepts(problem).is_ok() {
        search.begin(Method::WagnerWhitin.name());
        Method::WagnerWhitin.run(problem, search);
    }
}
