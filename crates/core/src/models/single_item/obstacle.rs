//! Decides exactly whether a single item has a plan, and says which rule is in the way if not.
//!
//! Follows the set of totals that can have been made by each period. It is a union of intervals,
//! at most one for each number of lots, because a minimum lot leaves gaps. Lost sales and whole units
//! are left to the solvers.

use super::SingleItem;
use crate::models::NoPlan;
use crate::models::pins::Pinned;
use crate::network::Network;
use crate::quantities::{Path, amount};

type Interval = (f64, f64);

enum Fault {
    Short { by: f64, storage_binds: bool },
    Overflow { opening_left: f64 },
}

impl SingleItem {
    pub(super) fn unkept_rule(&self, network: &Network) -> Option<NoPlan> {
        Some(match self.first_fault(&[], network)? {
            (t, Fault::Short { by, storage_binds }) => self.shortage(network, t, by, storage_binds),
            (t, Fault::Overflow { opening_left }) => self.overflow(network, t, opening_left),
        })
    }

    pub(super) fn unkept_pins(&self, pins: &Pinned, network: &Network) -> Option<NoPlan> {
        let (t, fault) = self.first_fault(&pins.quantities, network)?;
        let (mut why, rule) = match fault {
            Fault::Short { by, .. } => {
                let what = if self.floor(t) > 0.0 { "demand with safety stock" } else { "demand" };
                (NoPlan::short_of_pins(network, [pins], t, what, by), "demand")
            }
            Fault::Overflow { .. } => {
                let room = amount(self.storage_limit.at(t));
                let clause = format!("the firm orders leave more stock than the storage limit of {room}");
                (NoPlan::of_pins(network, [pins], t, &clause), "storage_limit")
            }
        };
        why.cells.push(Path::of(rule).index(t));
        Some(why)
    }

    /// `pins` are by the period in which a lot starts, and may be empty.
    fn first_fault(&self, pins: &[Option<f64>], network: &Network) -> Option<(usize, Fault)> {
        if self.lost_sales.is_some() {
            return None;
        }
        let (dust, step) = (network.dust(), self.lot_multiple);
        let round_up = |total: f64| if step > 0.0 { (total / step).ceil() * step } else { total };
        let round_down = |total: f64| if step > 0.0 { (total / step).floor() * step } else { total };
        // With a multiple the slack only guards the rounding; without, it must not add up over time.
        let slack = if step > 0.0 { dust } else { 0.0 };
        let mut totals: Vec<Interval> = vec![(0.0, 0.0)];
        let (mut net_demand, mut unstored_most) = (-self.opening_stock, 0.0);
        for (t, wanted) in self.demand.iter().enumerate() {
            net_demand += wanted - self.receipts.at(t);
            let start = t.checked_sub(self.lead_time());
            let largest = start.map_or(0.0, |start| self.largest_lot(start));
            if let Some(pin) = start.and_then(|start| *pins.get(start)?) {
                totals.iter_mut().for_each(|(low, high)| (*low, *high) = (*low + pin, *high + pin));
            } else if largest > 0.0 {
                totals = with_a_lot(&totals, (self.lot_covering(0.0), largest), step + dust);
                unstored_most += largest;
            }
            let least = if self.backlog_at(t).is_some() { 0.0 } else { net_demand + self.floor(t) };
            let most = net_demand + self.storage_limit.at(t);
            let reachable = totals.last().map_or(0.0, |(_, high)| *high);
            if reachable < least - dust {
                let storage_binds = unstored_most > reachable + dust;
                return Some((t, Fault::Short { by: least - reachable, storage_binds }));
            }
            let (from, to) = (round_up(least - slack), round_down(most + slack));
            totals.iter_mut().for_each(|(low, high)| (*low, *high) = (low.max(from), high.min(to)));
            totals.retain(|(low, high)| *low <= high + dust);
            if totals.is_empty() {
                return Some((t, Fault::Overflow { opening_left: -net_demand }));
            }
        }
        None
    }

    fn shortage(&self, network: &Network, t: usize, short: f64, storage_binds: bool) -> NoPlan {
        let mut why = if t < self.lead_time() {
            let mut why = NoPlan::shortage(network, t, short, "had before the first lot arrives", &[]);
            why.cells.push(Path::of("lead_time"));
            why
        } else if storage_binds {
            NoPlan::shortage(network, t, short, "made and stored", &["capacity", "storage_limit"])
        } else if (0..=t).any(|start| self.largest_lot(start) < self.capacity.at(start) - network.dust()) {
            NoPlan::shortage(network, t, short, "made in lots of the allowed sizes", &["capacity"])
        } else {
            NoPlan::shortage(network, t, short, "made", &["capacity"])
        };
        if self.floor(t) > 0.0 {
            why.reason = why.reason.replace(", demand is ", ", demand with safety stock is ");
            why.cells.push(Path::of("safety_stock").index(t));
        }
        why
    }

    fn overflow(&self, network: &Network, t: usize, opening_left: f64) -> NoPlan {
        let (period, room, safety) = (network.periods().name(t), self.storage_limit.at(t), self.floor(t));
        let over = |stock: f64| format!("{} more than the storage limit", amount(stock - room));
        let (reason, culprit) = if opening_left > room {
            let (what, key) = if self.receipts.max() > 0.0 {
                ("stock and orders already placed", "receipts")
            } else {
                ("stock", "opening_stock")
            };
            (
                format!(
                    "At the end of {period}, what is left of the opening {what} is {}.",
                    over(opening_left)
                ),
                Path::of(key),
            )
        } else if safety > room {
            (format!("In {period}, the safety stock is {}.", over(safety)), Path::of("safety_stock").index(t))
        } else {
            let (cause, culprit) = match (self.lot_multiple > 0.0, self.min_lot > 0.0) {
                (true, _) => ("lots of the allowed sizes leave", Path::of("lot_multiple")),
                (_, true) => ("lots of at least the minimum leave", Path::of("min_lot")),
                _ => ("an earlier safety stock leaves", Path::of("safety_stock")),
            };
            let limit = format!("more stock than the storage limit of {}", amount(room));
            (format!("By {period}, {cause} {limit} whenever demand is met."), culprit)
        };
        NoPlan { reason, cells: vec![Path::of("storage_limit").index(t), culprit] }
    }
}

/// The totals after one more period, with or without a lot. Intervals within `gap` of each other merge.
fn with_a_lot(totals: &[Interval], (smallest, largest): Interval, gap: f64) -> Vec<Interval> {
    let mut all: Vec<Interval> = totals.iter().map(|(low, high)| (low + smallest, high + largest)).collect();
    all.extend(totals);
    all.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut merged: Vec<Interval> = Vec::new();
    for (low, high) in all {
        match merged.last_mut() {
            Some(last) if low <= last.1 + gap => last.1 = last.1.max(high),
            _ => merged.push((low, high)),
        }
    }
    merged
}
