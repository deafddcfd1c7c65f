//! The routes for a plant and its one customer: the two-stage and shipping models.

mod grids;
mod next_shipment;
mod shipments;

use super::chords::Chords;
use crate::Network;
use crate::search::Search;

pub(super) fn run(network: &Network, search: &mut Search) {
    next_shipment::run(network, search);
    if !search.is_settled() {
        search.begin("nested-grids");
        Chords::close_gap(network, search, grids::solve);
    }
}
