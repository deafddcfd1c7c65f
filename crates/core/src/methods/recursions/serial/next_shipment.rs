//! Two stages with any production costs and capacities, concave unlimited shipping and linear holding.
//!
//! Between two shipments the total shipped stands still and its cost is linear. So in some optimal plan a
//! shipment either just covers demand until the next or, if that cost falls, takes all that has been made.
//! The cost of the whole stretch is then known when it starts, and the recursion over curves needs only
//! the period of the next shipment as its mode.
//!
//! The mode forgets how much a shipment of everything left at the customer, so the next one could come out
//! negative. That makes the result a lower bound. Wherever a plan does it, the modes are made to remember
//! enough to forbid it, and the recursion is run again.

use super::shipments::{Mode, Shipments};
use crate::methods::Search;
use crate::methods::recursions::chords::{Chords, arcs_of};
use crate::methods::recursions::curves::{Recursion, Step};
use crate::network::{Arc, Lots, Network, Plan, Role};
use crate::quantities::piece::Piece;

/// Negative shipments that are still found after this many runs are better left to the next route.
const MOST_RUNS: usize = 30;

pub(super) fn run(network: &Network, search: &mut Search) {
    let Some([plant, customer]) = holding_rates(network) else { return };
    search.begin("next-shipment");
    let mut shipments = None;
    Chords::close_gap(network, search, |chords, search| {
        solve(
            chords,
            shipments.get_or_insert_with(|| Shipments::new(chords, &plant, &customer)),
            &plant,
            search,
        )
    });
}

/// The holding rate of each period at the plant and at the customer, if the route applies.
fn holding_rates(network: &Network) -> Option<[Vec<f64>; 2]> {
    // The chords of a power cost would make too many modes.
    let is_plain = |arc: &Arc| arc.limit >= arc.useful && arc.cost.is_concave() && !arc.cost.is_curved();
    let applies = arcs_of(network, Role::Ship).all(|(_, arc)| is_plain(arc))
        && network.arcs().iter().all(|arc| arc.floor == 0.0 && network.role(arc) != Role::Owe)
        // With tiers it can pay to make more than the total demand, where the recursion stops.
        && network.arcs().iter().all(|arc| arc.cost.tiers().is_empty())
        && network.nodes().iter().all(|node| node.supply == 0.0);
    let rates = |place: usize| -> Option<Vec<f64>> {
        let nodes = network.nodes().iter().filter(|node| node.place == place);
        nodes.map(|node| network.arcs()[node.keep?].cost.only_rate()).collect()
    };
    applies.then(|| Some([rates(0)?, rates(1)?]))?
}

fn solve(chords: &Chords, shipments: &mut Shipments, holding: &[f64], search: &mut Search) -> Option<Plan> {
    let (needed, total) = (&shipments.demand[1..], *shipments.demand.last()?);
    // The plant's rate is charged on the stock of both places.
    let stocks =
        needed.iter().zip(holding).map(|(&low, &slope)| vec![Piece { low, high: total, value: 0.0, slope }]);
    let mut recursion = Recursion::new(chords, stocks.collect(), needed)?;
    recursion.allow_for(shipments.rounding_error());
    let tolerance = chords.network.dust() / 10.0;
    for _ in 0..MOST_RUNS {
        let steps = recursion.solve(shipments, search, |steps, search| {
            let quantities = shipments.quantities(steps);
            search.offer(plan_of(steps, &quantities));
            quantities.iter().all(|&quantity| quantity >= -tolerance)
        })?;
        let quantities = shipments.quantities(&steps);
        let negative: Vec<usize> = (0..steps.len()).filter(|&t| quantities[t] < -tolerance).collect();
        if negative.is_empty() || search.is_settled() {
            return Some(plan_of(&steps, &quantities));
        }
        // Where it pays to send the same goods to and fro, there are too many ways of doing so to forbid.
        if negative.iter().map(|&t| -quantities[t]).sum::<f64>() > 2.0 * total || search.out_of_time() {
            break;
        }
        negative.into_iter().for_each(|t| shipments.forbid_negative(t, steps[t].mode));
    }
    None
}

/// What a negative shipment would take back stays at the customer, and comes off later shipments.
fn plan_of(steps: &[Step<Mode>], quantities: &[f64]) -> Plan {
    let shipments = quantities.iter().scan(0.0, |not_returned: &mut f64, quantity| {
        let shipment = quantity - *not_returned;
        *not_returned = f64::max(0.0, -shipment);
        Some(shipment.max(0.0))
    });
    Plan::shipping(Lots::Row(steps.iter().map(|step| step.lot).collect()), Lots::Row(shipments.collect()))
}
