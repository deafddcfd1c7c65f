//! The facility-location tightening of a chain (Krarup and Bilde): what a lane must supply in each period is
//! traced back to the lot that does.
//!
//! A place's only source must cover its net requirements in any plan, so no plan is cut off.

use crate::methods::decomposition::{Plant, least_totals};
use crate::methods::program::{Formulation, Sense};
use crate::network::{Arc, Role};

/// Beyond this many lanes × periods², reading the file would cost a solver more than the rows save.
const MAX_SIZE: usize = 100_000;

/// Adds nothing where a resource has a capacity: HiGHS then does as well or better on the smaller program.
pub(super) fn add(formulation: &mut Formulation, scale: f64) {
    let network = formulation.network;
    let is_limited = |arc: &Arc| {
        network.role(arc) == Role::Overtime || (network.role(arc) == Role::Work && arc.limit.is_finite())
    };
    let plant = Plant::new(network).filter(|plant| plant.parts.len() * plant.horizon.pow(2) <= MAX_SIZE);
    let Some(plant) = plant.filter(|_| !network.arcs().iter().any(is_limited)) else { return };
    let shared = formulation.shared_gates(&formulation.switches, Arc::most);
    let Formulation { program, switches, .. } = formulation;
    for (part, totals) in plant.parts.iter().zip(least_totals(&plant)) {
        let gate = |arc: usize| switches[arc].or(shared[arc].map(|gate| gate.column));
        if part.arcs.iter().flatten().all(|&arc| gate(arc).is_none()) {
            continue;
        }
        let mut lots = Vec::from_iter(part.arcs.iter().map(|arc| arc.map(|arc| (arc, vec![(arc, -1.0)]))));
        let needs = totals
            .iter()
            .zip([&0.0].into_iter().chain(&totals))
            .map(|(total, before)| (total - before) / scale);
        for (t, need) in needs.enumerate().filter(|(_, need)| *need > 0.0) {
            let mut shares = Vec::new();
            for (arc, terms) in lots[..=t].iter_mut().flatten() {
                let share = program.add_real(0.0, 0.0, need);
                gate(*arc)
                    .into_iter()
                    .for_each(|gate| program.add_row([(share, 1.0), (gate, -need)], Sense::AtMost, 0.0));
                terms.push((share, 1.0));
                shares.push((share, 1.0));
            }
            // With no lot at all, the balances already say that there is no plan.
            if !shares.is_empty() {
                program.add_row(shares, Sense::Equal, need);
            }
        }
        lots.into_iter().flatten().for_each(|(_, terms)| program.add_row(terms, Sense::AtMost, 0.0));
    }
}
