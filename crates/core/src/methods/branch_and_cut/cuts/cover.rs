//! The inequality that a region's demand is covered by what enters it, and its rounding.
//!
//! Each inlet counts either by its flow, or by its switch times the most that it could deliver.
//! Since switches are whole, the sum can be rounded on any lot size (mixed-integer rounding): where
//! demand is 2.3 lots, the third lot is worth only the 0.3 that it is needed for.

use std::rc::Rc;

use super::ledger::Entry;
use crate::methods::simplex::{PRIMAL_TOLERANCE, Row};
use crate::quantities::tolerance::WHOLE;

/// A cut that is broken by less than this share of its last lot is not worth a row.
const LEAST_BREACH: f64 = 1e-4;

/// The arcs into a region that share a switch, or one arc that has none.
#[derive(Clone, Copy)]
pub(super) struct Inlet {
    pub switch: Option<usize>,
    pub flow: f64,
    /// The demand that its arcs can reach.
    pub reach: f64,
    /// The most that its switch lets through.
    pub capacity: f64,
}

#[derive(Default)]
pub(super) struct Cover {
    pub demand: f64,
    pub inlets: Vec<Inlet>,
    /// Each arc, and the inlet that it belongs to.
    pub arcs: Vec<(Entry, usize)>,
}

/// The rounding of a cover on one lot size.
#[derive(Clone, Copy)]
pub(super) struct Rounding {
    lot: f64,
    /// What the last lot is needed for.
    remainder: f64,
    /// How far the solution lies beyond the cut.
    pub depth: f64,
}

impl Rounding {
    fn worth(&self, quantity: f64) -> f64 {
        if quantity <= self.lot {
            return self.remainder.min(quantity);
        }
        let lots = (quantity / self.lot).floor();
        lots * self.remainder + self.remainder.min(quantity - lots * self.lot)
    }
}

impl Cover {
    pub fn start(&mut self, demand: f64) {
        self.demand = demand;
        self.inlets.clear();
        self.arcs.clear();
    }

    pub fn add(&mut self, entry: &Entry, flow: f64, reach: f64) {
        let (switch, capacity) = entry.gate.unzip();
        let known = switch.and_then(|_| self.inlets.iter().rposition(|inlet| inlet.switch == switch));
        let index = known.unwrap_or(self.inlets.len());
        if known.is_none() {
            self.inlets.push(Inlet { switch, flow: 0.0, reach: 0.0, capacity: 0.0 });
        }
        self.inlets[index].capacity = self.inlets[index].capacity.max(capacity.unwrap_or(0.0));
        self.inlets[index].flow += flow;
        self.inlets[index].reach += reach;
        self.arcs.push((*entry, index));
    }

    /// The deepest rounding, on the whole demand or on a capacity. None if the solution meets them all.
    pub fn deepest(&self, values: &[f64], dust: f64) -> Option<Rounding> {
        let mut best = self.round(self.demand, values, dust);
        let mut last = 0.0;
        for inlet in &self.inlets {
            let is_partial =
                inlet.switch.is_some_and(|switch| (WHOLE..1.0 - WHOLE).contains(&values[switch].fract()));
            if is_partial && inlet.capacity < self.demand && inlet.capacity != last {
                last = inlet.capacity;
                let rounding = self.round(last, values, dust);
                best = rounding.filter(|new| best.is_none_or(|best| new.depth > best.depth)).or(best);
            }
        }
        best
    }

    fn round(&self, lot: f64, values: &[f64], dust: f64) -> Option<Rounding> {
        let lots = (self.demand / lot).ceil();
        let remainder = self.demand - (lots - 1.0) * lot;
        // A remainder that may be only rounding error must not call for another lot.
        if remainder <= dust + WHOLE * self.demand {
            return None;
        }
        let mut rounding = Rounding { lot, remainder, depth: 0.0 };
        let (mut short, mut squares) = (lots * remainder, 0.0);
        for inlet in &self.inlets {
            let (value, coefficient) = self
                .switch_term(inlet, &rounding, values)
                .map_or((inlet.flow, 1.0), |(switch, worth)| (worth * values[switch], worth));
            short -= value;
            squares += coefficient * coefficient;
        }
        rounding.depth = short / squares.sqrt();
        (short > LEAST_BREACH * remainder && squares > 0.0).then_some(rounding)
    }

    /// An inlet's switch and its coefficient, unless its flow counts for less.
    fn switch_term(&self, inlet: &Inlet, rounding: &Rounding, values: &[f64]) -> Option<(usize, f64)> {
        let switch = inlet.switch?;
        let worth = rounding.worth(inlet.reach.min(inlet.capacity).min(self.demand));
        (worth * values[switch] <= inlet.flow + PRIMAL_TOLERANCE).then_some((switch, worth))
    }

    pub fn row(&self, rounding: &Rounding, values: &[f64]) -> Rc<Row> {
        let switches: Vec<_> =
            self.inlets.iter().map(|inlet| self.switch_term(inlet, rounding, values)).collect();
        let flows = self.arcs.iter().filter(|&&(_, inlet)| switches[inlet].is_none());
        let floors: f64 = flows.clone().map(|(entry, _)| entry.weight * entry.floor).sum();
        let terms =
            flows.map(|(entry, _)| (entry.arc, entry.weight)).chain(switches.iter().flatten().copied());
        let needed = (self.demand / rounding.lot).ceil() * rounding.remainder + floors;
        Row::new(terms.map(|(column, value)| (column, -value)).collect(), -needed, false)
    }
}
