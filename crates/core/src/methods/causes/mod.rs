//! Finds a cause that a planner can act on, once a solver has proved that there is no plan.

mod nearest;
mod shortage;

use super::Search;
use crate::models::{NoPlan, Problem};

/// The proof is already there, so its explanation gets only so long, whatever the time limit.
const SECONDS: std::ops::RangeInclusive<f64> = 0.1..=5.0;

pub(crate) fn explain(problem: &Problem, search: &mut Search) {
    let (network, mut ignore) = (problem.network(), |_: &_| {});
    let seconds = search.seconds_left().clamp(*SECONDS.start(), *SECONDS.end());
    let clock = &mut Search::new(network, "", seconds, &mut ignore);
    let unmet = |clock: &mut Search| shortage::explain(&network.assuming(nearest::ROOM).0, clock);
    // Where places have their own inputs, a full resource or lane says more than the demand that it leaves unmet.
    let is_one_item = network.places().iter().all(|place| place.owner.steps().is_empty());
    let found = is_one_item
        .then(|| unmet(clock))
        .flatten()
        .or_else(|| nearest::explain(problem, clock, search))
        .or_else(|| unmet(clock));
    let unknown = || NoPlan {
        reason: "No plan keeps all the limits, rules on lots and firm orders at once.".to_owned(),
        cells: Vec::new(),
    };
    let mut why = found.unwrap_or_else(unknown);
    problem.model.blame_pins(&problem.pins, &mut why);
    search.prove_no_plan(why);
}
