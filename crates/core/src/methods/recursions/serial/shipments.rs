//! The modes of the `next-shipment` route: when the next shipment is, and what each one costs.

use crate::methods::recursions::chords::{Chords, Line, arcs_of};
use crate::methods::recursions::curves::{Modes, Step};
use crate::network::Role;
use crate::quantities::piece::Piece;
use crate::quantities::running_total;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Mode {
    /// The period of the next shipment; the horizon if there is none.
    next: usize,
    /// None if the customer will have run out just then.
    ahead: Option<Ahead>,
}

/// What is remembered of a shipment of everything.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ahead {
    /// The line of the next shipment's cost, on which the stock sent ahead has been credited.
    line: usize,
    /// The customer's stock lasts into this period, so the next shipment must cover it too.
    lasts: Option<usize>,
}

pub(super) struct Shipments {
    /// Entry t is the demand before period t.
    pub demand: Vec<f64>,
    lines: Vec<Vec<Line>>,
    /// What it adds to hold a unit at the customer and not at the plant.
    extra_holding: Vec<f64>,
    /// For each period, the most that holding a unit from then on can save on a later shipment.
    greatest_saving: Vec<f64>,
    /// For each shipment, the periods for which the modes remember whether earlier stock lasts through them.
    watched: Vec<Vec<usize>>,
}

impl Modes for Shipments {
    type Mode = Mode;

    fn first(&self) -> Vec<Mode> {
        let idle = self.demand.iter().take_while(|&&so_far| so_far == 0.0);
        (0..idle.count()).map(|next| Mode { next, ahead: None }).collect()
    }

    fn moves(&self, t: usize, mode: Mode) -> Option<Vec<(Mode, Piece)>> {
        (mode.next == t).then(|| {
            let (lines, mut moves) = (&self.lines[t], Vec::new());
            let lines = mode.ahead.map_or(&lines[..], |ahead| &lines[ahead.line..=ahead.line]);
            let soonest = mode.ahead.and_then(|ahead| ahead.lasts).unwrap_or(t) + 1;
            lines.iter().for_each(|line| self.add_moves(t, *line, soonest, &mut moves));
            moves
        })
    }
}

impl Shipments {
    /// Takes the holding rate of each period at each place.
    pub fn new(chords: &Chords, plant: &[f64], customer: &[f64]) -> Self {
        let extra_holding: Vec<f64> = customer.iter().zip(plant).map(|(there, here)| there - here).collect();
        let lanes = arcs_of(chords.network, Role::Ship);
        let lines: Vec<Vec<Line>> = lanes.map(|(arc, _)| chords.lines(arc).collect()).collect();
        let mut greatest_saving = vec![f64::NEG_INFINITY; lines.len() + 1];
        for (t, lines) in lines.iter().enumerate().rev() {
            let later = greatest_saving[t + 1] - extra_holding[t];
            greatest_saving[t] = lines.iter().map(|line| line.unit).fold(later, f64::max);
        }
        let (demand, watched) = (running_total(&chords.network.demand()), vec![Vec::new(); lines.len()]);
        Self { demand, lines, extra_holding, greatest_saving, watched }
    }

    /// The shipments in period `t` on one line of its cost. One that just covers demand lasts until `soonest`.
    fn add_moves(&self, t: usize, line: Line, soonest: usize, moves: &mut Vec<(Mode, Piece)>) {
        let total = self.demand[self.lines.len()];
        // The cost of just covering the periods before `next`, and of each unit more.
        let (mut cost, mut unit) = (line.fixed, line.unit);
        // From this demand on, it is cheaper to split the stretch with another shipment.
        let mut split_at = f64::INFINITY;
        for next in t + 1..self.demand.len() {
            let low = self.demand[next];
            cost += unit * (low - self.demand[next - 1]);
            unit += self.extra_holding[next - 1];
            if low > split_at && unit >= self.greatest_saving[next] {
                return;
            }
            if next >= soonest && low <= split_at {
                moves.push((Mode { next, ahead: None }, Piece { low, high: total, value: cost, slope: 0.0 }));
            }
            for (index, later) in self.lines.get(next).into_iter().flatten().enumerate() {
                let slope = unit - later.unit;
                if slope < 0.0 {
                    self.add_all_made(next, index, Piece { low, high: total, value: cost, slope }, moves);
                } else if slope > 0.0 && next >= soonest {
                    split_at = split_at.min(low + later.fixed / slope);
                }
            }
        }
    }

    /// A shipment of everything, split by how long the stock lasts.
    fn add_all_made(&self, next: usize, line: usize, mut cost: Piece, moves: &mut Vec<(Mode, Piece)>) {
        let mode = |lasts| Mode { next, ahead: Some(Ahead { line, lasts }) };
        let mut lasts = None;
        for &period in &self.watched[next] {
            moves.push((mode(lasts), Piece { high: self.demand[period + 1], ..cost }));
            (cost, lasts) = (cost.over(self.demand[period + 1], cost.high), Some(period + 1));
        }
        moves.push((mode(lasts), cost));
    }

    /// The shipment in each period of these steps. One that follows a shipment of everything may be negative.
    pub fn quantities(&self, steps: &[Step<Mode>]) -> Vec<f64> {
        let (mut mode, mut shipped) = (None, 0.0);
        let quantities = steps.iter().map(|step| {
            let before = shipped;
            if mode.replace(step.mode) != Some(step.mode) {
                shipped = if step.mode.ahead.is_some() { step.total } else { self.demand[step.mode.next] };
            }
            shipped - before
        });
        quantities.collect()
    }

    /// Has the modes remember enough that a shipment in period `t` that leads to `mode` is never negative.
    pub fn forbid_negative(&mut self, t: usize, mode: Mode) {
        if let Err(place) = self.watched[t].binary_search(&(mode.next - 1)) {
            self.watched[t].insert(place, mode.next - 1);
        }
    }

    pub fn rounding_error(&self) -> f64 {
        let units = self.lines.iter().flatten().map(|line| line.unit);
        let slopes: f64 = units.chain(self.extra_holding.iter().map(|rate| rate.abs())).sum();
        2.0 * f64::EPSILON * self.demand[self.lines.len()] * slopes
    }
}
