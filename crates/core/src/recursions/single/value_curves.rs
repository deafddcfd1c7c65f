//! One item with any rules and any costs: the recursion over curves, whose state is the total made alone.

use crate::recursions::chords::{Chords, arcs_of, needed_at};
use crate::recursions::curves::{Modes, Recursion, Step};
use crate::recursions::piece::Piece;
use crate::search::Search;
use crate::{Plan, Role};

struct OneMode;

impl Modes for OneMode {
    type Mode = ();

    fn first(&self) -> Vec<()> {
        vec![()]
    }

    fn moves(&self, _: usize, (): ()) -> Option<Vec<((), Piece)>> {
        None
    }
}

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
