//! One item with any rules and any costs: the recursion over curves, whose state is the total made alone.

use crate::methods::Search;
use crate::methods::recursions::chords::{Chords, arcs_of, needed_at};
use crate::methods::recursions::curves::{OneMode, Recursion, Step};
use crate::network::{Plan, Role};

pub(super) fn solve(chords: &Chords, search: &mut Search) -> Option<Plan> {
    let needed = needed_at(chords.network, 0);
    let stocks = needed.iter().enumerate().map(|(t, &needed)| chords.of_stock(t, needed)).collect();
    let plan_of = |steps: &[Step<()>]| {
        let mut lots = vec![0.0; steps.len()];
        for (_, arc) in arcs_of(chords.network, Role::Make) {
            lots[arc.period] = arc.to.map_or(0.0, |arrival| steps[arrival].lot);
        }
        Plan::making(lots)
    };
    let steps = Recursion::new(chords, stocks, &needed)?.solve(&OneMode, search, |steps, search| {
        search.offer(plan_of(steps));
        true
    })?;
    Some(plan_of(&steps))
}
