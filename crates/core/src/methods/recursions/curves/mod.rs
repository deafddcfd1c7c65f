//! A forward recursion over piecewise-linear functions of the total made.
//!
//! The least cost of the first t periods is such a function, with one for each mode where the state has
//! more to it than that total. They are carried exactly, so the size of the numbers does not matter.
//! With a lot multiple every piece ends on a multiple, which makes the best total a multiple too.
//!
//! Far from the total that is needed, each function gives way to a few pieces below it. The result is then
//! a lower bound, which the plan meets unless it strays that far; if it does, the exact part is widened.
//! O(T × modes × width) time and memory. Varying capacities make the problem NP-hard, so the width can
//! grow exponentially, but it stays small while holding stock costs something.

mod arithmetic;
mod tails;

use arithmetic::Curves;

use super::chords::{Chords, arcs_of, tolerance};
use super::clock::Clock;
use crate::methods::Search;
use crate::network::Role;
use crate::quantities::piece::{Piece, cheapest, extent, price, rounding_error};
use crate::quantities::tolerance::TIE;

const FIRST_WIDTH: usize = 16;
/// 128 MB.
const MOST_PIECES: usize = 4_000_000;

/// What a state holds besides the total made.
pub(super) trait Modes {
    type Mode: Copy + Ord;

    /// The modes before the first period.
    fn first(&self) -> Vec<Self::Mode>;

    /// Where a mode can go once the lot of period `t` has arrived, each at a cost by the total made.
    /// None if it stays as it is.
    fn moves(&self, t: usize, mode: Self::Mode) -> Option<Vec<(Self::Mode, Piece)>>;
}

/// The state is the total made alone.
pub(super) struct OneMode;

impl Modes for OneMode {
    type Mode = ();

    fn first(&self) -> Vec<()> {
        vec![()]
    }

    fn moves(&self, _: usize, (): ()) -> Option<Vec<((), Piece)>> {
        None
    }
}

/// A function of the total made for each mode, in the order of the modes.
type Values<Mode> = Vec<(Mode, Vec<Piece>)>;

struct Period {
    lot: Vec<Piece>,
    stock: Vec<Piece>,
    /// The total near which good plans are expected.
    centre: f64,
}

pub(crate) struct Recursion {
    periods: Vec<Period>,
    curves: Curves,
    multiple: Option<f64>,
    rounding_error: f64,
    width: usize,
}

/// The end of one period of a plan.
pub(super) struct Step<Mode> {
    /// The quantity that arrived.
    pub lot: f64,
    pub total: f64,
    pub mode: Mode,
}

impl Recursion {
    /// `stocks` prices the total that has arrived by each period, of which `needed` leaves no stock.
    pub(super) fn new(chords: &Chords, stocks: Vec<Vec<Piece>>, needed: &[f64]) -> Option<Self> {
        let network = chords.network;
        let (mut lots, mut multiple) = (vec![vec![Piece::free(0.0, 0.0)]; stocks.len()], 0.0);
        for (index, arc) in arcs_of(network, Role::Make) {
            (lots[network.nodes()[arc.to?].period], multiple) = (chords.of_arc(index), arc.multiple);
        }
        Self::of_pieces(lots, stocks, needed, multiple, network.dust())
    }

    /// For each period: the cost of its lot, that of the total so far, and a total near which good plans lie.
    /// Lots are a `multiple`, if that is above `dust`. None if no totals fit.
    pub fn of_pieces(
        lots: Vec<Vec<Piece>>,
        stocks: Vec<Vec<Piece>>,
        centres: &[f64],
        multiple: f64,
        dust: f64,
    ) -> Option<Self> {
        let period = |((lot, stock), &centre)| Period { lot, stock, centre };
        let mut periods: Vec<Period> = lots.into_iter().zip(stocks).zip(centres).map(period).collect();
        let scale = periods.iter().map(|period| extent(&period.stock).1).fold(0.0, f64::max);
        let (tolerance, multiple) = (tolerance(dust, scale), Some(multiple).filter(|&step| step > dust));
        if let Some(step) = multiple {
            for Period { lot, .. } in &mut periods {
                *lot = lot.iter().filter_map(|piece| piece.narrowed(step, tolerance)).collect();
            }
        }
        // A total is no use if full lots from then on would still fall short.
        let mut least = 0.0;
        for Period { lot, stock, centre } in periods.iter_mut().rev() {
            *stock =
                stock.iter().filter_map(|piece| piece.clipped(least, f64::INFINITY, tolerance)).collect();
            *centre = centre.max(stock.first()?.low);
            least = f64::max(0.0, stock.first()?.low - lot.last()?.high);
        }
        let rounding_error =
            rounding_error(periods.iter().flat_map(|period| [&period.lot, &period.stock]), scale);
        Some(Self { periods, curves: Curves { tolerance }, multiple, rounding_error, width: FIRST_WIDTH })
    }

    /// Allows in every bound for the rounding of the modes' own costs.
    pub fn allow_for(&mut self, rounding_error: f64) {
        self.rounding_error += rounding_error;
    }

    /// The cheapest steps, whose cost it proves a bound. Any that it finds on the way go to `offer`,
    /// which returns false to have those instead.
    pub(super) fn solve<M: Modes>(
        &mut self,
        modes: &M,
        search: &mut Search,
        offer: impl Fn(&[Step<M::Mode>], &mut Search) -> bool,
    ) -> Option<Vec<Step<M::Mode>>> {
        loop {
            let (values, is_exact) = self.forward(modes, search)?;
            let ends = values.last()?.iter().flat_map(|(mode, curve)| {
                curve.iter().flat_map(Piece::ends).map(|(total, cost)| ((*mode, total), cost))
            });
            let (end, least) = cheapest(ends)?;
            search.raise_bound(least - self.rounding_error);
            if let Some((steps, cost)) = self.trace(modes, &values, end)
                && (!offer(&steps, search) || cost <= least + TIE * least.abs() + self.rounding_error)
            {
                return Some(steps);
            }
            if is_exact || search.is_settled() {
                return None;
            }
            self.width *= 4;
        }
    }

    /// One pass with no modes: a lower bound on the cost, and the lots of a plan that most often meets it.
    pub fn first_pass(&self, search: &mut Search) -> Option<(f64, Option<Vec<f64>>)> {
        let (values, _) = self.forward(&OneMode, search)?;
        let (total, least) = cheapest(values.last()?.first()?.1.iter().flat_map(Piece::ends))?;
        let steps = self.trace(&OneMode, &values, ((), total));
        Some((
            least - self.rounding_error,
            steps.map(|(steps, _)| steps.iter().map(|step| step.lot).collect()),
        ))
    }

    /// The values before each period and after the last, and whether all are exact throughout.
    fn forward<M: Modes>(&self, modes: &M, search: &mut Search) -> Option<(Vec<Values<M::Mode>>, bool)> {
        let first = modes.first().into_iter().map(|mode| (mode, vec![Piece::free(0.0, 0.0)]));
        let mut values: Vec<Values<M::Mode>> = vec![first.collect()];
        let (mut clock, mut stored, mut is_exact) = (Clock::default(), 0, true);
        for (t, period) in self.periods.iter().enumerate() {
            let mut after: Values<M::Mode> = Vec::new();
            let mut reach = |mode, curve| match after.binary_search_by_key(&mode, |(mode, _)| *mode) {
                Ok(index) => after[index].1 = self.curves.minimum(std::mem::take(&mut after[index].1), curve),
                Err(index) => after.insert(index, (mode, curve)),
            };
            for (mode, before) in values.last()? {
                let arrived = self.curves.after_lot(before, &period.lot);
                clock.spend(arrived.len() * period.lot.len() + 10, search)?;
                let Some(moves) = modes.moves(t, *mode) else {
                    reach(*mode, arrived);
                    continue;
                };
                clock.spend((arrived.len() + 10) * moves.len(), search)?;
                moves.into_iter().for_each(|(to, cost)| reach(to, self.curves.sum(&arrived, &[cost], None)));
            }
            for (_, curve) in &mut after {
                *curve = self.curves.sum(curve, &period.stock, self.multiple);
                is_exact &= !tails::shorten(curve, period.centre, self.width);
                curve.shrink_to_fit();
                stored += curve.len() + 2;
            }
            if stored > MOST_PIECES {
                return None;
            }
            after.retain(|(_, curve)| !curve.is_empty());
            values.push(after);
        }
        Some((values, is_exact))
    }

    /// The best steps that end in a mode and total, and what they really cost.
    fn trace<M: Modes>(
        &self,
        modes: &M,
        values: &[Values<M::Mode>],
        (mut mode, mut total): (M::Mode, f64),
    ) -> Option<(Vec<Step<M::Mode>>, f64)> {
        let (mut steps, mut cost, tolerance) = (Vec::new(), 0.0, self.curves.tolerance);
        for (t, period) in self.periods.iter().enumerate().rev() {
            let ways = values[t].iter().filter_map(|(from, before)| {
                let moving = match modes.moves(t, *from) {
                    Some(moves) => {
                        let here = moves
                            .iter()
                            .filter(|(to, cost)| *to == mode && cost.covers(total, 2.0 * tolerance));
                        here.map(|(_, cost)| cost.at(total)).reduce(f64::min)?
                    }
                    None => (*from == mode).then_some(0.0)?,
                };
                let ((start, lot, making), value) = self.curves.best_lot(before, &period.lot, total)?;
                Some(((*from, start, lot, making + moving), value + moving))
            });
            let ((from, start, lot, paid), _) = cheapest(ways)?;
            cost += paid + price(&period.stock, total, 2.0 * tolerance);
            steps.push(Step { lot, total, mode });
            (mode, total) = (from, start);
        }
        steps.reverse();
        Some((steps, cost))
    }
}
