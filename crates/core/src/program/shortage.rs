//! Explains a network with no flow: the first period whose demand cannot be met, and by how much.

use super::Formulation;
use crate::Network;
use crate::answer::NoPlan;
use crate::search::Search;

/// Solves a program that has no whole columns, to a value for each column.
type Solver = fn(&Formulation, &mut Search) -> Option<Vec<f64>>;

/// Proves that there is no plan, if demand is short by more than rounding explains.
pub(crate) fn explain(network: &Network, scale: f64, solve: Solver, search: &mut Search) -> Option<()> {
    let (mut earliest, mut first) = (0, network.periods().count() - 1);
    let mut short =
        least_shortage(network, scale, first, solve, search).filter(|&short| short > network.dust())?;
    while earliest < first {
        let middle = earliest.midpoint(first);
        match least_shortage(network, scale, middle, solve, search) {
            Some(found) if found > network.dust() => (first, short) = (middle, found),
            Some(_) => earliest = middle + 1,
            None => break,
        }
    }
    let spoils = network.arcs().iter().any(|arc| arc.gain < 1.0);
    let could_be = if spoils { "made and kept fresh" } else { "made" };
    search.prove_no_plan(NoPlan::shortage(network, first, short, could_be, &["capacity"]));
    Some(())
}

/// The least demand that must go unmet up to period `last`, if later demand is ignored.
fn least_shortage(
    network: &Network,
    scale: f64,
    last: usize,
    solve: Solver,
    search: &mut Search,
) -> Option<f64> {
    let mut formulation = Formulation::flows_only(network, scale);
    let program = &mut formulation.program;
    for (row, node) in network.nodes().iter().enumerate().filter(|(_, node)| node.demand > 0.0) {
        let unmet = program.add_real(if node.period <= last { 1.0 } else { 0.0 }, 0.0, node.demand / scale);
        program.rows[row].terms.push((unmet, 1.0));
    }
    let unmet = formulation.program.columns.iter().zip(solve(&formulation, search)?);
    Some(scale * unmet.map(|(column, value)| column.cost * value).sum::<f64>())
}
