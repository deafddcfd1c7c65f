//! A plant and its customer, with any costs and capacities: the two-stage and shipping models.
//!
//! A recursion over the totals made and shipped, on finer and finer grids. On a grid every limit is
//! rounded outwards. All limits are on totals or their differences, so any plan is an average of the
//! grid plans around it, and one of those costs no more. The grid's optimum is therefore a lower bound,
//! and a state that only dearer plans than the best known pass through rules out the states near it.
//! Once few enough vertices are left among the states, a last round on them, with nothing rounded, is exact.
//!
//! A round takes time in proportion to the states left. The rounds grow at most with the logarithm of the
//! numbers; and with constant capacities a total has O(T³) values at vertices, whatever their size.

mod bounds;
mod chain;
mod incumbent;
mod levels;
mod polish;
mod region;
mod survivors;
mod sweep;

use chain::Chain;
use incumbent::Incumbent;
use region::Region;
use survivors::Survivors;
use sweep::Sweep;

use crate::methods::Search;
use crate::methods::recursions::chords::Chords;
use crate::network::Plan;
use crate::quantities::tolerance::TIE;

/// 160 MB.
const MOST_STATES: usize = 20_000_000;
/// A region with more states than this is large: memory is kept for one sweep of it at a time.
const MANY_STATES: usize = 3_000_000;
/// The values of all totals together: 32 MB with their rows.
const MOST_LEVELS: usize = 1_000_000;
/// Times the square of the chain's length: the states beyond which a general solver is likely to be quicker.
const STATES_WORTH_TRYING: usize = 1_000;
/// The most levels of the first grid.
const FIRST_LEVELS: f64 = 30.0;
/// With too many states for a proof, a plan within this share of the bound is left as it is.
const GOOD_ENOUGH: f64 = 1e-4;

struct Round {
    region: Region,
    /// The problem on the grid; none if the round is on the vertices.
    rounded: Option<Chain>,
}

impl Round {
    /// None if it would have more than `most` states.
    fn new(
        chain: &Chain,
        survivors: &[Survivors],
        step: f64,
        most: usize,
        search: &mut Search,
    ) -> Option<Self> {
        let rounded = chain.widened(step);
        let grid = levels::grid(&rounded, survivors, step);
        let count = Some(grid.iter().map(Vec::len).sum::<usize>()).filter(|&count| count <= MOST_LEVELS)?;
        // The last round is swept only once, so it may be larger than the grid that it replaces.
        let vertices = levels::vertices(chain, survivors, MOST_LEVELS.min(2 * count), search);
        if let Some(region) = vertices.and_then(|axes| Region::new(chain, axes, survivors, most)) {
            return Some(Self { region, rounded: None });
        }
        Some(Self { region: Region::new(&rounded, grid, survivors, most)?, rounded: Some(rounded) })
    }
}

pub(super) fn solve(chords: &Chords, search: &mut Search) -> Option<Plan> {
    let chain = Chain::new(chords)?;
    let (length, rounding_error) = (chain.links.len(), chain.rounding_error());
    let most = MOST_STATES.min(STATES_WORTH_TRYING.saturating_mul(length * length));
    let count = ((most / length) as f64).sqrt().min(FIRST_LEVELS) - 2.0;
    let mut best = Incumbent::new(&chain, chords.network, count, search);
    let mut step = levels::first_step(chords.network, chain.scale, count);
    let mut round = Round::new(&chain, &Survivors::all(&chain.widened(step)), step, most, search)?;
    // Every plan outside the region costs at least this.
    let mut ruled_out = f64::INFINITY;
    loop {
        let sweep = Sweep::forward(round.rounded.as_ref().unwrap_or(&chain), &round.region, search)?;
        let (totals, least) = sweep.best()?;
        search.raise_bound(least.min(ruled_out) - rounding_error);
        match &round.rounded {
            None => best.offer(totals, search),
            Some(rounded) if best.repair(rounded, &totals, search) => {}
            Some(_) if round.region.size > MANY_STATES => {}
            // Limits rounded outwards allowed too few set-ups. Rounded inwards they allow enough.
            Some(_) => best.improve_on(&chain.narrowed(step), &round.region, search),
        }
        let is_met = least >= best.cost * (1.0 - TIE) - rounding_error || search.is_settled();
        if is_met || round.rounded.is_none() {
            return best.plan().filter(|_| best.cost <= ruled_out);
        }

        let mut cutoff = best.cost * (1.0 + TIE) + rounding_error;
        let through = sweep.through(cutoff, search)?;
        let radius = step - chain.tolerance;
        step /= 2.0;
        if !cutoff.is_finite() || step < 100.0 * chain.tolerance {
            return None;
        }
        round = loop {
            let survivors =
                Survivors::around(&round.region, |state| through[state] <= cutoff, radius, search)?;
            match Round::new(&chain, &survivors, step, most, search) {
                Some(finer) => break finer,
                None if cutoff - least <= GOOD_ENOUGH * best.cost || search.out_of_time() => return None,
                // Keeping fewer states may lose the proof, but still improves the plan.
                None => cutoff = least + 0.7 * (cutoff - least),
            }
        };
        ruled_out = ruled_out.min(cutoff);
    }
}
