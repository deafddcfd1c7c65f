//! The routes for one item at one place.

mod hull;
mod value_curves;

use super::chords::Chords;
use crate::search::Search;
use crate::{Method, Problem};

pub(super) fn run(problem: &Problem, search: &mut Search) {
    let network = problem.network();
    if let Some(holding) = hull::holding_rates(network) {
        search.begin("lower-hull");
        Chords::close_gap(network, search, |chords, search| hull::solve(chords, &holding, search));
    }
    if !search.is_settled() && Method::WagnerWhitin.accepts(problem).is_ok() {
        search.begin(Method::WagnerWhitin.name());
        Method::WagnerWhitin.run(problem, search);
    }
    if !search.is_settled() {
        search.begin("value-curves");
        Chords::close_gap(network, search, value_curves::solve);
    }
}
