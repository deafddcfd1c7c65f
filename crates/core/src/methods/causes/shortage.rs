//! Explains a network with no flow: the first period whose demand cannot be met, and by how much.

use crate::methods::program::{Formulation, Scale};
use crate::methods::{Search, branch_and_cut};
use crate::models::NoPlan;
use crate::network::Network;
use crate::quantities::amount;

/// None unless demand is short by more than rounding explains, whatever the set-ups and rules on lots.
pub(super) fn explain(network: &Network, search: &mut Search) -> Option<NoPlan> {
    let (mut earliest, mut first) = (0, network.periods().count() - 1);
    let mut shortage = least_shortage(network, first, search)??;
    while earliest < first {
        let middle = earliest.midpoint(first);
        match least_shortage(network, middle, search) {
            Some(Some(found)) => (first, shortage) = (middle, found),
            Some(None) => earliest = middle + 1,
            None => break,
        }
    }
    let (place, short) = (&network.places()[shortage.0], shortage.1);
    if place.owner.steps().is_empty() {
        let spoils = network.arcs().iter().any(|arc| arc.gain < 1.0);
        return Some(NoPlan::shortage(
            network,
            first,
            short,
            if spoils { "made and kept fresh" } else { "made" },
            &["capacity"],
        ));
    }
    let (period, short) = (network.periods().name(first), amount(short));
    let reason =
        format!("By {period}, the demand for {} is {short} more than can reach it in time.", place.name);
    Some(NoPlan { reason, cells: vec![place.owner.key("demand").index(first)] })
}

/// Where most demand must go unmet up to period `last` and how much, if any does, when later demand is
/// ignored. None if that could not be found.
fn least_shortage(network: &Network, last: usize, search: &mut Search) -> Option<Option<(usize, f64)>> {
    let scale = Scale::typical(network);
    let unit = |place: usize| scale.of(network.places()[place].magnitude);
    let mut formulation = Formulation::flows_only(network, scale);
    let (program, mut counted) = (&mut formulation.program, Vec::new());
    for (row, node) in network.nodes().iter().enumerate().filter(|(_, node)| node.demand > 0.0) {
        let unmet = program.add_real(f64::from(node.period <= last), 0.0, node.demand / unit(node.place));
        program.rows[row].terms.push((unmet, 1.0));
        counted.extend((node.period <= last).then_some((node.place, unmet)));
    }
    let values = branch_and_cut::solve_linear(&formulation, search)?;
    let mut unmet = vec![0.0; network.places().len()];
    counted.into_iter().for_each(|(place, column)| unmet[place] += values[column] * unit(place));
    let short = unmet.into_iter().enumerate().filter(|&(place, short)| short > network.places()[place].dust);
    Some(short.max_by(|one, other| one.1.total_cmp(&other.1)))
}
