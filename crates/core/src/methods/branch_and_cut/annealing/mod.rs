//! Improves a plan by simulated annealing on its set-ups and trucks, with the quantities found afresh by the dual
//! simplex method after each move (Meyr, "Simultaneous lotsizing and scheduling by combining local search with
//! dual reoptimization"). Most moves are refused after a pivot or two. It proves nothing.

mod moves;
mod pattern;

use moves::Moves;
use pattern::Pattern;

use super::polish::Outcome;
use crate::methods::Search;
use crate::methods::program::{Formulation, Knots, Scale};
use crate::network::Window;

/// The moves tried for each set-up.
const MOVES_EACH: usize = 8;
/// The rise in cost that is typically accepted at first, as a share of a set-up's cost. It falls to nothing.
const HEAT: f64 = 0.1;

/// Starts from the set-ups that `flows` need, which may overfill a resource. None where lots come in multiples or tiers.
pub(super) fn improve(
    window: Window,
    scale: Scale,
    flows: &[f64],
    random: &mut fastrand::Rng,
    search: &mut Search,
) -> Option<Outcome> {
    let mut present = window.flows_within(flows);
    let formulation = Formulation::new(&window.network, &Knots::default(), scale);
    let moves = Moves::new(&formulation)?;
    let mut pattern = Pattern::new(&formulation, &present, moves.typical_cost, search)?;
    let (mut cutoff, mut best) = (Search::cutoff_for(window.network.price(&mut present)), None);
    let (count, mut has_moved) = (MOVES_EACH * moves.count(), true);
    for left in (0..count).rev().take_while(|left| left % 16 > 0 || !search.out_of_time()) {
        if let Some(mut found) = (has_moved && pattern.cost() < cutoff).then(|| pattern.flows()).flatten() {
            let cost = window.network.price(&mut found);
            if cost < cutoff {
                (cutoff, best) = (Search::cutoff_for(cost), Some(found));
            }
        }
        let heat = HEAT * moves.typical_cost * (left as f64 / count as f64).powi(2);
        has_moved = pattern.try_settings(moves.draw(&pattern, random), -heat * (1.0 - random.f64()).ln());
    }
    let work = pattern.work() + 100 * present.len() as u64;
    Some(Outcome { better: best.map(|found| window.flows_with(found, flows)), is_finished: false, work })
}
