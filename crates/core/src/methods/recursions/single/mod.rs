//! The routes for one item at one place.

mod hull;
mod value_curves;

use super::chords::Chords;
use crate::methods::Search;
use crate::methods::Support;
use crate::methods::papers::wagner_whitin;
use crate::models::ModelKind;
use crate::models::single_item::SingleItem;
use crate::models::{Inputs, Problem};

pub(crate) const SUPPORT: Support = Support {
    models: &[ModelKind::SingleItem],
    fields: &[Support::BENDS, Support::JUMPS, Support::FIRM, Support::ITEM_RULES, &["whole_units"]],
};

pub(crate) fn run(problem: &Problem, search: &mut Search) {
    run_with(wagner_whitin::run, problem, search);
}

/// For a few periods. It links less code.
pub(crate) fn run_small(problem: &Problem, search: &mut Search) {
    run_with(wagner_whitin::run_untold, problem, search);
}

fn run_with(concave: impl Fn(&SingleItem, &[f64], &mut Search), problem: &Problem, search: &mut Search) {
    let network = problem.network();
    if let Some(holding) = hull::holding_rates(network) {
        search.begin("lower-hull");
        Chords::close_gap(network, search, |chords, search| hull::solve(chords, &holding, search));
    }
    if !search.is_settled()
        && let Inputs::SingleItem(item) = &problem.model
        && wagner_whitin::SUPPORT.covers(problem)
        && wagner_whitin::accepts(item).is_ok()
    {
        search.begin("wagner-whitin");
        concave(item, &problem.weights, search);
    }
    if !search.is_settled() {
        search.begin("value-curves");
        Chords::close_gap(network, search, value_curves::solve);
    }
}
