//! Net requirements, as MRP finds them, and the record in which textbooks write them down.

use crate::methods::trace::{Draft, MRP_ROWS, Recorder, counted};
use crate::models::single_item::SingleItem;
use crate::network::Plan;
use crate::quantities::amount;

/// The fields that a method for plain demand can take by netting first.
pub(crate) const NETTED: &[&str] = &["opening_stock", "receipts", "safety_stock", "lead_time"];

const RECORD: &str = "MRP record";

/// What lots must bring, by the period in which they arrive.
pub(crate) struct Netting {
    pub gross: Vec<f64>,
    pub scheduled: Vec<f64>,
    pub net: Vec<f64>,
    /// The stock that is left whatever the lots: of what was on hand or on order, or as safety stock.
    pub left: Vec<f64>,
    /// At the start.
    pub on_hand: f64,
    pub lead_time: usize,
    floors: Vec<f64>,
}

impl Netting {
    pub fn of(item: &SingleItem) -> Self {
        let scheduled = (0..item.demand.len()).map(|t| item.receipts.at(t)).collect();
        Self::new(item, item.demand.clone(), scheduled, item.lead_time())
    }

    /// For an item that others take from or add to as well.
    pub fn new(item: &SingleItem, gross: Vec<f64>, scheduled: Vec<f64>, lead_time: usize) -> Self {
        let (mut stock, floors) =
            (item.opening_stock, Vec::from_iter((0..gross.len()).map(|t| item.safety_stock.at(t))));
        let period = |t: usize| {
            let free = stock + scheduled[t] - gross[t];
            stock = free.max(floors[t]);
            (stock - free, stock)
        };
        let (net, left) = (0..gross.len()).map(period).unzip();
        Self { gross, scheduled, net, left, on_hand: item.opening_stock, lead_time, floors }
    }

    /// Whether opening stock is all that there is to net, which the methods do in passing.
    pub fn is_plain(&self) -> bool {
        self.lead_time == 0 && self.scheduled.iter().chain(&self.floors).all(|quantity| *quantity == 0.0)
    }

    /// The period in which a lot starts, if it is to arrive in period `t`. One that is overdue starts at once.
    pub fn start_of(&self, t: usize) -> usize {
        t.saturating_sub(self.lead_time)
    }

    /// The plan whose lots arrive so.
    pub fn plan(&self, arrivals: &[f64]) -> Plan {
        let mut lots = vec![0.0; arrivals.len()];
        arrivals.iter().enumerate().for_each(|(t, lot)| lots[self.start_of(t)] += lot);
        Plan::making(lots)
    }

    pub fn add_record(&self, trace: &mut Recorder, title: &str) {
        trace.table(title, "Period", MRP_ROWS.map(String::from).into(), counted(self.net.len()));
    }

    /// The rows that come before any lot is sized.
    pub fn write_requirements(&self, step: &mut Draft, table: &str) {
        for (row, values) in [(0, &self.gross), (1, &self.scheduled), (3, &self.net)] {
            values.iter().enumerate().for_each(|(t, value)| step.fill(table, MRP_ROWS[row], t + 1, *value));
        }
    }

    /// The rows that follow from the lots.
    pub fn write_orders(&self, step: &mut Draft, table: &str, arrivals: &[f64], releases: &[f64]) {
        let mut stock = self.on_hand;
        for t in 0..self.net.len() {
            stock += self.scheduled[t] + arrivals[t] - self.gross[t];
            [(2, stock), (4, arrivals[t]), (5, releases[t])]
                .into_iter()
                .for_each(|(row, value)| step.fill(table, MRP_ROWS[row], t + 1, value));
        }
    }

    /// The first net requirement, with its arithmetic.
    pub fn in_words(&self) -> String {
        let Some(t) = self.net.iter().position(|needed| *needed > 0.0) else {
            return "What is on hand and on order covers every period.".to_owned();
        };
        let before = t.checked_sub(1).map_or(self.on_hand, |t| self.left[t]);
        let [gross, floor, before, due, net] =
            [self.gross[t], self.floors[t], before, self.scheduled[t], self.net[t]].map(amount);
        format!(
            "The first net requirement is in period {}: {gross} + {floor} − {before} − {due} = {net}.",
            t + 1
        )
    }

    /// A single item's first step, unless there is nothing to say.
    pub fn tell_requirements(&self, trace: &mut Recorder) {
        if !self.is_plain() {
            self.add_record(trace, RECORD);
            let mut step = trace.step("Net requirements", NET_FORMULA);
            self.write_requirements(&mut step, RECORD);
            step.because(format!(
                "{} From here on a lot's period is the one in which it arrives.",
                self.in_words()
            ));
        }
    }

    /// And its last.
    pub fn tell_orders(&self, trace: &mut Recorder, arrivals: &[f64]) {
        if !self.is_plain() {
            let (plan, mut step) =
                (self.plan(arrivals), trace.step("Planned orders", self.release_formula()));
            self.write_orders(&mut step, RECORD, arrivals, &plan.production.rows()[0]);
            step.plan(0..arrivals.len(), plan);
            step.because("Each lot is released its lead time before it must arrive.");
        }
    }

    pub fn release_formula(&self) -> String {
        match self.lead_time {
            0 => "release(t) = planned receipt(t)".to_owned(),
            lead_time => format!("release(t − {lead_time}) = planned receipt(t)"),
        }
    }
}

pub(crate) const NET_FORMULA: &str = "net = gross + safety stock − on hand − scheduled receipts";
