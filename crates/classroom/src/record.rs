//! Any plan's item as an MRP record, in the rows that textbooks draw.

use lotplan_core::{Flow, Problem, Role};

/// The rows of the record of one of [`Network::places`](lotplan_core::Network::places), each with its name.
pub fn mrp_record(problem: &Problem, flow: &Flow, place: usize) -> Vec<(&'static str, Vec<f64>)> {
    let (network, horizon) = (problem.network(), problem.network().periods().count());
    let Some(record) = problem.records(flow).into_iter().nth(place) else { return Vec::new() };
    let at = |row: &[f64], t: usize| row.get(t).copied().unwrap_or(0.0);
    let input = |field: &str, t: usize| {
        let series = problem.scenario().get(&record.owner.key(field));
        series.and_then(|series| series.as_f64().or(series[t].as_f64())).unwrap_or(0.0)
    };
    let mut rows: [Vec<f64>; 6] = std::array::from_fn(|_| Vec::with_capacity(horizon));
    let mut on_hand = input("opening_stock", 0);
    for t in 0..horizon {
        let gross = at(&record.demand, t) - at(&record.lost, t) + at(&record.taken, t) + at(&record.sent, t);
        let (due, arrives) = (at(&record.receipts, t), at(&record.arrivals, t));
        let net = (gross + input("safety_stock", t) - on_hand - due).max(0.0);
        // Below 0 where the lots come too late.
        on_hand += due + arrives - gross;
        rows.iter_mut()
            .zip([gross, due, on_hand, net, arrives, 0.0])
            .for_each(|(row, value)| row.push(value));
    }
    for (arc, quantity) in network.arcs().iter().zip(flow.quantities()) {
        let is_its = arc.to.is_some_and(|node| network.nodes()[node].place == place);
        rows[5][arc.period] +=
            if is_its && matches!(network.role(arc), Role::Make | Role::Ship) { *quantity } else { 0.0 };
    }
    lotplan_core::trace::MRP_ROWS.into_iter().zip(rows).collect()
}
