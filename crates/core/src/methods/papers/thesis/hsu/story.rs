//! The trace of Hsu's recursion: the cost of each interval, and the best way to split the horizon.

use super::{Interval, Recursion};
use crate::methods::trace::{Recorder, TRACE_BACK, counted, span, sum};
use crate::quantities::amount;

const INTERVALS: &str = "Least cost P(r, i) of serving r to i from one lot";
const PLANS: &str = "Least cost V(r − 1) + P(r, i) with the last interval from r";

pub(super) fn tables(trace: &mut Recorder, horizon: usize) {
    trace.table(INTERVALS, "r \\ i", counted(horizon), counted(horizon));
    let mut rows = counted(horizon);
    rows.push("V(i)".to_owned());
    trace.table(PLANS, "r \\ i", rows, counted(horizon));
}

fn stage(end: usize) -> String {
    format!("Period {end}")
}

pub(super) fn interval(trace: &mut Recorder, lots: &[Interval], best: Option<Interval>, last: usize) {
    let Some(best) = best else { return };
    let (r, i) = (best.first + 1, last + 1);
    let mut step = trace.step(&stage(i), format!("P({r}, {i}) = min_{{k}} [making + holding + lateness]"));
    for Interval { made, lot, .. } in lots {
        step.candidate(format!("k = {}", made + 1), sum(&lot.terms), lot.cost(), *made == best.made);
    }
    step.fill(INTERVALS, r, i, best.lot.cost());
    step.because(serving(best, i));
}

pub(super) fn last_interval(trace: &mut Recorder, recursion: &Recursion, intervals: &[Interval]) {
    let end = recursion.best.len();
    let best = recursion.best[end - 1];
    let mut step = trace.step(&stage(end), format!("V({end}) = min_{{r}} [V(r − 1) + P(r, {end})]"));
    for Interval { first, lot, total, .. } in intervals.iter().rev() {
        let working = sum(&[recursion.least(*first), lot.cost()]);
        step.candidate(format!("r = {}", first + 1), working, *total, *first == best.first);
        step.fill(PLANS, first + 1, end, *total);
        step.circle_if(*first == best.first);
    }
    step.fill(PLANS, "V(i)", end, best.total);
    step.plan(0..end, recursion.plan(0, end));
    step.because(format!(
        "In the cheapest plan for {}, the last lot serves {}.",
        span(0..end),
        span(best.first..end)
    ));
}

pub(super) fn trace_back(trace: &mut Recorder, recursion: &Recursion) {
    let horizon = recursion.best.len();
    let mut end = horizon;
    while end > 0 && !trace.is_full() {
        let best = recursion.best[end - 1];
        let mut step =
            trace.step(TRACE_BACK, format!("V({end}) = V({}) + P({}, {end})", best.first, best.first + 1));
        step.plan(best.first..horizon, recursion.plan(best.first, horizon));
        step.because(serving(best, end));
        end = best.first;
    }
}

fn serving(Interval { first, made, lot, .. }: Interval, end: usize) -> String {
    if lot.size > 0.0 {
        format!("The best lot for {} is {} made in period {}.", span(first..end), amount(lot.size), made + 1)
    } else {
        format!("Nothing is needed in {}.", span(first..end))
    }
}
