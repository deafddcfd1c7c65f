//! The routes for a plant and its one customer: the two-stage and shipping models.

mod grids;
mod next_shipment;
mod shipments;

use super::chords::Chords;
use crate::methods::Search;
use crate::methods::Support;
use crate::models::ModelKind;
use crate::models::Problem;

pub(crate) const SUPPORT: Support = Support {
    models: &[ModelKind::TwoStage, ModelKind::Shipping],
    fields: &[
        Support::BENDS,
        Support::JUMPS,
        Support::TWO_STAGE,
        Support::SHIPPING,
        Support::FIRM,
        &["capacity"],
    ],
};

pub(crate) fn run(problem: &Problem, search: &mut Search) {
    let network = problem.network();
    next_shipment::run(network, search);
    if !search.is_settled() {
        search.begin("nested-grids");
        Chords::close_gap(network, search, grids::solve);
    }
}
