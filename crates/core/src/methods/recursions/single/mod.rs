//! The routes for one item at one place.

mod hull;
mod value_curves;

use super::chords::Chords;
use crate::methods::Search;
use crate::methods::Support;
use crate::methods::papers::wagner_whitin;
use crate::models::ModelKind;
use crate::models::{Inputs, Problem};

pub(crate) const SUPPORT: Support = Support {
    models: &[ModelKind::SingleItem],
    fields: &[Support::BENDS, Support::JUMPS, Support::FIRM, Support::ITEM_RULES, &["whole_units"]],
};

pub(crate) fn run(problem: &Problem, search: &mut Search) {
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
        wagner_whitin::run(item, &problem.weights, search);
    }
    if !search.is_settled() {
        search.begin("value-curves");
        Chords::close_gap(network, search, value_curves::solve);
    }
}
