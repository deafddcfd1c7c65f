//! The best way to ship what a run has made: the paper's Y, by equations 1, 5 and 6.
//!
//! The factory's stock depends on where the run ends but not on where it began, so one pass serves
//! every run with the same end. Where the paper charges a run's holding in full and refunds what
//! early shipment saves, this charges the stock that is left.

use super::Recursion;

/// A shipment, and the best plan after it.
#[derive(Clone, Copy)]
pub(super) struct Shipment {
    pub quantity: f64,
    /// The period after the last that it covers.
    pub until: usize,
    pub next_state: usize,
    /// Shipping, holding and waiting until the next shipment, and everything after.
    pub terms: [f64; 3],
}

impl Shipment {
    pub fn cost(&self) -> f64 {
        self.terms.iter().sum()
    }
}

pub(super) struct Shipments {
    /// The period after the run's last.
    pub end: usize,
    /// Entry k is for the period k + 1 before `end`.
    periods: Vec<Period>,
}

struct Period {
    /// The demand from here to the end of the run.
    lot: f64,
    /// By state.
    best: Vec<Shipment>,
}

impl Shipments {
    /// Passes `show` each period and state, with the shipments compared there and the best of them.
    pub fn solve(
        recursion: &Recursion,
        end: usize,
        mut show: impl FnMut(usize, usize, &[Shipment], Shipment),
    ) -> Self {
        let mut shipments = Self { end, periods: Vec::new() };
        // Entry k is the holding, from the current period on, behind a shipment that leaves k periods.
        let mut held = Vec::new();
        for t in (0..end).rev() {
            let lot = recursion.model.demand[t] + shipments.lot(t + 1);
            if lot > recursion.largest_lot + recursion.dust {
                break;
            }
            held.push(0.0);
            for (left, cost) in held.iter_mut().enumerate() {
                *cost += recursion.holding[t].price(shipments.lot(end - left));
            }
            let best = (0..recursion.states[t].len()).filter_map(|state| {
                let options = shipments.options(recursion, t, state, &held);
                let best = *options.iter().min_by(|a, b| a.cost().total_cmp(&b.cost()))?;
                show(t, state, &options, best);
                Some(best)
            });
            shipments.periods.push(Period { lot, best: best.collect() });
        }
        shipments
    }

    /// Each period in which the run might start, with its lot.
    pub fn lots(&self) -> impl Iterator<Item = (usize, f64)> {
        (0..self.end).rev().zip(&self.periods).map(|(start, period)| (start, period.lot))
    }

    pub fn best(&self, period: usize, state: usize) -> Shipment {
        self.periods[self.end - 1 - period].best[state]
    }

    fn lot(&self, from: usize) -> f64 {
        if from == self.end { 0.0 } else { self.periods[self.end - 1 - from].lot }
    }

    /// The shipment for period `t` alone, cut if need be, and those for more periods that fit whole.
    fn options(&self, recursion: &Recursion, t: usize, state: usize, held: &[f64]) -> Vec<Shipment> {
        let shipment = |quantity, until: usize, next_state: usize, kept| {
            let after = if until == self.end {
                recursion.states[until][next_state].cost
            } else {
                self.best(until, next_state).cost()
            };
            Shipment {
                quantity,
                until,
                next_state,
                terms: [recursion.shipping[t].price(quantity), kept, after],
            }
        };
        let (now, capacity) = (&recursion.states[t][state], recursion.model.shipping_capacity.at(t));
        let mut due = now.waiting + recursion.model.demand[t];
        let cut = recursion.states[t + 1][now.after_own_shipment].waiting;
        // As in equation 7, what still waits when a run ends is charged to the next run.
        let kept = if t + 1 == self.end {
            0.0
        } else {
            recursion.holding[t].price(cut + self.lot(t + 1)) + recursion.waiting[t].price(cut)
        };
        let mut options =
            vec![shipment(if cut > 0.0 { capacity } else { due }, t + 1, now.after_own_shipment, kept)];
        for until in t + 2..=self.end {
            due += recursion.model.demand[until - 1];
            if due > capacity + recursion.dust {
                break;
            }
            options.push(shipment(due, until, 0, held[self.end - until]));
        }
        options
    }
}
