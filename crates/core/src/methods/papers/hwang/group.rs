//! The cheapest way through one regeneration group: the paper's G, π and f.
//!
//! A state is what the group has made and what it has shipped. What is made lies in Ω: some full
//! lots, with or without the one partial lot. What is shipped depends on the next shipment's type:
//!
//! - E, terminal: the customer runs out just before it, so the demand until then is shipped (π_E).
//! - F, transfer: the last shipment emptied the supplier, so an amount in Ω is shipped (π_F).
//!
//! A shipment takes one type to another, which gives the four patterns f_EE, f_EF, f_FE and f_FF.
//! The customer's holding is paid period by period, so π_F needs no index for the next shipment.

use std::ops::Range;

use super::Recursion;
use crate::quantities::{remaining_total, running_total};

/// What is decided in one period of a group.
pub(super) struct Move {
    pub period: usize,
    pub made: f64,
    pub shipped: f64,
    /// The types of this shipment and the next, such as `['E', 'F']`.
    pub pattern: [char; 2],
    /// The cost up to and including this period.
    pub cost: f64,
    /// The periods whose demand the group meets.
    pub group: Range<usize>,
}

#[derive(Clone, Copy)]
struct State {
    cost: f64,
    /// The level and column a period earlier; none where the group takes over from the one before.
    from: Option<(usize, usize)>,
}

const UNREACHED: State = State { cost: f64::INFINITY, from: None };

pub(super) struct Group {
    pub periods: Range<usize>,
    /// Ω. Level 2k is k full lots, and level 2k + 1 adds the partial lot.
    pub levels: Vec<f64>,
    /// What is shipped in each column: type F at each level, then type E in each period.
    shipped: Vec<f64>,
    /// The customer's holding once everything is shipped, by the number of the group's periods gone.
    run_down: Vec<f64>,
    /// G, by the number of periods gone and then by level, until the group's first period.
    building: Vec<Vec<State>>,
    /// π, by the number of the group's periods gone, then by level and column.
    body: Vec<Vec<Vec<State>>>,
}

impl Group {
    pub fn solve(recursion: &Recursion, periods: Range<usize>) -> Self {
        let due = running_total(&recursion.demand[periods.clone()]);
        let total = due[periods.len()];
        let lot = recursion.capacity.min(total);
        let full_lots = ((total - recursion.dust / 2.0) / lot).ceil().max(1.0) as usize - 1;
        let full_lots = full_lots.min(periods.end);
        let partial = total - full_lots as f64 * lot;
        let levels: Vec<f64> =
            (0..=full_lots).flat_map(|k| [k as f64 * lot, k as f64 * lot + partial]).collect();
        let shipped = [levels.as_slice(), &due].concat();
        let holding = recursion.customer_holding[periods.clone()].iter().zip(&due[1..]);
        let holding: Vec<f64> = holding.map(|(curve, due)| recursion.price(curve, total - due)).collect();
        let run_down = remaining_total(&holding);
        let mut group = Self { periods, levels, shipped, run_down, building: Vec::new(), body: Vec::new() };
        group.build_stock(recursion);
        group.periods.clone().for_each(|period| group.add_period(recursion, period));
        group
    }

    /// The cost of all demand to the group's end, if it makes and ships within `closed` periods:
    /// what is paid in those periods, and the customer's holding after them.
    pub fn terms(&self, closed: usize) -> [f64; 2] {
        let ((level, column), gone) = (self.finished(), closed - self.periods.start);
        [self.body[gone][level][column].cost, self.run_down[gone]]
    }

    /// The decisions behind finite [`Group::terms`]: one for each period, latest first.
    pub fn moves(&self, closed: usize) -> Vec<Move> {
        let kind = |column: usize| if column < self.levels.len() { 'F' } else { 'E' };
        let (mut level, mut column) = self.finished();
        let mut moves = Vec::new();
        for period in (0..closed).rev() {
            let state = match period.checked_sub(self.periods.start) {
                Some(gone) => self.body[gone + 1][level][column],
                None => self.building[period + 1][level],
            };
            let Some((level_before, column_before)) = state.from else { break };
            moves.push(Move {
                period,
                made: self.levels[level] - self.levels[level_before],
                shipped: (self.shipped[column] - self.shipped[column_before]).max(0.0),
                pattern: [kind(column_before), kind(column)],
                cost: state.cost,
                group: self.periods.clone(),
            });
            (level, column) = (level_before, column_before);
        }
        moves
    }

    fn finished(&self) -> (usize, usize) {
        (self.levels.len() - 1, self.shipped.len() - 1)
    }

    /// The column in which the next shipment is of type E, and leaves in `period`.
    fn terminal(&self, period: usize) -> usize {
        self.levels.len() + period - self.periods.start
    }

    /// The levels from which `period` reaches `level`, by no lot, the partial one or a full one.
    fn lots(&self, recursion: &Recursion, period: usize, level: usize) -> Vec<(usize, f64)> {
        let before = [Some(level), (level % 2 == 1).then(|| level - 1), level.checked_sub(2)];
        let priced = |before: usize| {
            (before, recursion.price(&recursion.production[period], self.levels[level] - self.levels[before]))
        };
        before.into_iter().flatten().map(priced).collect()
    }

    /// G: the supplier may start on this group as soon as the one before has been shipped.
    fn build_stock(&mut self, recursion: &Recursion) {
        let nothing_shipped = self.terminal(self.periods.start);
        for (gone, earlier) in recursion.best[self.periods.start].iter().enumerate() {
            let mut states = vec![UNREACHED; self.levels.len()];
            states[0].cost = earlier.cost;
            if let Some(previous) = self.building.last() {
                for (level, state) in states.iter_mut().enumerate() {
                    let holding = recursion.price(&recursion.supplier_holding[gone - 1], self.levels[level]);
                    for (before, making) in self.lots(recursion, gone - 1, level) {
                        state
                            .lower(previous[before].cost + making + holding, Some((before, nothing_shipped)));
                    }
                }
            }
            self.building.push(states);
        }
        let mut opening = vec![vec![UNREACHED; self.shipped.len()]; self.levels.len()];
        for (row, state) in opening.iter_mut().zip(&self.building[self.periods.start]) {
            row[nothing_shipped] = *state;
        }
        self.body.push(opening);
    }

    fn add_period(&mut self, recursion: &Recursion, period: usize) {
        let previous = &self.body[period - self.periods.start];
        let states = (0..self.levels.len()).map(|level| {
            let mut made = vec![UNREACHED; self.shipped.len()];
            for (before, making) in self.lots(recursion, period, level) {
                for (column, state) in made.iter_mut().enumerate() {
                    state.lower(previous[before][column].cost + making, Some((before, column)));
                }
            }
            self.ship_and_hold(recursion, period, level, &made)
        });
        self.body.push(states.collect());
    }

    /// The states at one level at the end of `period`, from those just after its lot.
    fn ship_and_hold(
        &self,
        recursion: &Recursion,
        period: usize,
        level: usize,
        made: &[State],
    ) -> Vec<State> {
        let (supply, due) = (self.levels[level], self.shipped[self.terminal(period + 1)]);
        let slack = recursion.dust / 2.0;
        let is_possible = |column: usize| (due - slack..=supply + slack).contains(&self.shipped[column]);
        let later_terminals = self.terminal(period + 1)..self.shipped.len();
        let targets: Vec<usize> = later_terminals.chain([level]).filter(|&to| is_possible(to)).collect();

        let mut states = made.to_vec();
        states[self.terminal(period)] = UNREACHED;
        for from in (0..=level).chain([self.terminal(period)]).filter(|&from| made[from].cost.is_finite()) {
            for &to in &targets {
                let quantity = self.shipped[to] - self.shipped[from];
                if quantity >= -slack {
                    let shipping = recursion.price(&recursion.shipping[period], quantity);
                    states[to].lower(made[from].cost + shipping, made[from].from);
                }
            }
        }
        for (column, state) in states.iter_mut().enumerate().filter(|(_, state)| state.cost.is_finite()) {
            state.cost += if is_possible(column) {
                recursion.price(&recursion.supplier_holding[period], supply - self.shipped[column])
                    + recursion.price(&recursion.customer_holding[period], self.shipped[column] - due)
            } else {
                f64::INFINITY
            };
        }
        states
    }
}

impl State {
    fn lower(&mut self, cost: f64, from: Option<(usize, usize)>) {
        if cost < self.cost {
            *self = Self { cost, from };
        }
    }
}
