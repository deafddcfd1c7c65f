//! Keeps firm orders and stock on hand from the methods and routes that would overlook them.

use super::priced_stock;
use crate::method::Unmet;
use crate::search::Search;
use crate::{Method, ModelKind, Problem, auto, branch_and_cut, mip};

/// The papers' methods and the textbook rules take no pins, and only the single item's take opening stock.
pub(crate) fn declined(problem: &Problem) -> Result<(), Unmet> {
    if let Some(pin) = problem.pins.first() {
        return Err(Unmet::at(pin, "it assumes no firm orders"));
    }
    let stock = problem.model.first_opening_stock().filter(|_| problem.kind() != ModelKind::SingleItem);
    stock.map_or(Ok(()), |cell| Err(Unmet::at(cell, "it assumes no opening stock")))
}

/// Two recursions read the model and not the network. To overlook a pin only weakens their bound, but
/// to overlook opening stock would make it false.
pub(crate) fn run_auto(problem: &Problem, search: &mut Search) {
    priced_stock::run(problem, search);
    if search.is_settled() {
        return;
    }
    let reads_model = matches!(problem.kind(), ModelKind::MultiRetailer | ModelKind::Perishable);
    if !reads_model || problem.model.first_opening_stock().is_none() {
        return auto::run(problem, search);
    }
    branch_and_cut::run(problem, search);
    if !search.is_settled() && (search.best_cost().is_none() || search.seconds_left() > 0.0) {
        search.begin(Method::Mip.name());
        mip::run(problem, search);
    }
}
