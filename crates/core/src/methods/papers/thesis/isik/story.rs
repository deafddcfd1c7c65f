//! The trace of Işık's heuristic: the thesis's Table 5, its recursion, and the plan as in Table 20.

use super::allocation::Allocation;
use super::component::{Component, Pattern, Priced};
use super::{Recursion, Way, plan};
use crate::methods::trace::{Draft, Recorder, TRACE_BACK, counted, span, sum};
use crate::quantities::tolerance::TIE;
use crate::quantities::{DUST, amount};

const TEST: &str = "Feasibility test";
const PLANS: &str = "Least cost V(m, r) of demand to r from lots to m";
const DELIVERIES: &str = "Deliveries Z of the plan";
const LOT: &str = "Lot";

fn delivery_table(trace: &mut Recorder, title: &str, horizon: usize) {
    let mut columns = counted(horizon);
    columns.push(LOT.to_owned());
    trace.table(title, "made \\ demanded", counted(horizon), columns);
}

fn fill_row(step: &mut Draft, table: &str, allocation: &Allocation, made: usize) {
    allocation.deliveries(made).for_each(|(t, quantity)| step.fill(table, made + 1, t + 1, quantity));
    step.fill(table, made + 1, LOT, allocation.lot(made).map_or(0.0, |lot| lot.size));
}

pub(super) fn feasibility(trace: &mut Recorder, test: &Allocation) {
    delivery_table(trace, TEST, test.lots.end);
    for made in test.lots.clone() {
        let mut step =
            trace.step(TEST, format!("Z_{{{},t}} = min [what is left of the lot, unmet demand]", made + 1));
        fill_row(&mut step, TEST, test, made);
        let served: Vec<usize> = test.deliveries(made).map(|(t, _)| t).collect();
        step.because(match (served.first(), served.last()) {
            (Some(&first), Some(&last)) => {
                format!("The lot goes to the earliest demand that it can reach: {}.", span(first..last + 1))
            }
            _ => "No demand that this lot can reach is still unmet.".to_owned(),
        });
    }
    trace.step(TEST, "Σ_{i} Z_{i,t} = d_{t}").because(match test.shortage(DUST) {
        Some((t, short)) => format!("The test fails: period {} is {} short.", t + 1, amount(short)),
        None => "All demand is met, so there is a plan.".to_owned(),
    });
}

pub(super) fn tables(trace: &mut Recorder, horizon: usize) {
    trace.table(PLANS, "m \\ r", counted(horizon), counted(horizon));
    delivery_table(trace, DELIVERIES, horizon);
}

fn stage(demands: usize) -> String {
    format!("Demand to period {demands}")
}

fn name((lots_before, demands_before): (usize, usize), (lots, demands): (usize, usize)) -> String {
    format!("P({}, {lots}, {}, {demands})", lots_before + 1, demands_before + 1)
}

/// A pattern as the size of each lot, such as "K K 0 ε K".
fn label(component: &Component, pattern: Pattern) -> String {
    let size = |made| {
        if pattern.is_full(made) {
            "K"
        } else if made == pattern.partial {
            "ε"
        } else {
            "0"
        }
    };
    let part = if pattern.known_size.is_some() { ", second part" } else { "" };
    component.lots.clone().map(size).collect::<Vec<_>>().join(" ") + part
}

pub(super) fn component(
    trace: &mut Recorder,
    component: &Component,
    priced: &[Priced],
    best: Option<&Priced>,
) {
    let (Some(best), Component { lots, demands, .. }) = (best, component) else { return };
    let name = name((lots.start, demands.start), (lots.end, demands.end));
    let mut step = trace.step(&stage(demands.end), format!("{name} = min [making + holding + lateness]"));
    for option in priced {
        step.candidate(
            label(component, option.pattern),
            sum(&option.terms),
            option.cost(),
            option.pattern == best.pattern,
        );
    }
    step.plan(
        demands.clone(),
        plan(component.prices.model.demand.len(), &[&component.allocate(best.pattern)]),
    );
    step.because(format!(
        "To meet the demand of {} from {}, the partial lot is best made in period {}.",
        span(demands.clone()),
        span(lots.clone()),
        best.pattern.partial + 1
    ));
}

pub(super) fn last_component(trace: &mut Recorder, recursion: &Recursion, end: (usize, usize), ways: &[Way]) {
    let (m, r) = end;
    let Some(best) = recursion.best[r][m].as_ref().filter(|_| m > 0) else { return };
    let formula = format!("V({m}, {r}) = min_{{s, p}} [V(s − 1, p − 1) + P(s, {m}, p, {r})]");
    let mut step = trace.step(&stage(r), formula);
    for way in ways {
        let own = way.pattern.map_or(String::new(), |_| format!(" + {}", name(way.from, end)));
        step.candidate(format!("V{:?}{own}", way.from), sum(&way.terms), way.cost(), way.from == best.from);
    }
    step.fill(PLANS, m, r, best.cost());
    step.plan(0..r, recursion.plan(end));
    step.because(match best.pattern {
        Some(_) => {
            format!("The best last component meets {} from {}.", span(best.from.1..r), span(best.from.0..m))
        }
        None if best.from.0 < m => format!("A lot in period {m} would save nothing."),
        None => format!("Period {r} has no demand."),
    });
}

/// `test_cost` is the price of the test's plan, if it passed.
pub(super) fn trace_back(
    trace: &mut Recorder,
    recursion: &Recursion,
    test: &Allocation,
    test_cost: Option<f64>,
) {
    let horizon = test.lots.end;
    let found = recursion.least((horizon, horizon)).unwrap_or(f64::INFINITY);
    if let Some(cost) = test_cost.filter(|&cost| cost < found * (1.0 - TIE)) {
        let mut step = trace.step(TRACE_BACK, format!("min [V({horizon}, {horizon}), the test's plan]"));
        step.candidate("The recursion", sum(&[found]), found, false);
        step.candidate("The test", sum(&[cost]), cost, true);
        test.lots.clone().for_each(|made| fill_row(&mut step, DELIVERIES, test, made));
        step.plan(0..horizon, plan(horizon, &[test]));
        return step.because("The recursion found nothing as cheap as the plan of the feasibility test.");
    }
    let mut so_far = Vec::new();
    for allocation in &recursion.components((horizon, horizon)) {
        let (lots, demands) = (allocation.lots.clone(), allocation.demands.clone());
        so_far.push(allocation);
        let mut step = trace.step(TRACE_BACK, name((lots.start, demands.start), (lots.end, demands.end)));
        lots.clone().for_each(|made| fill_row(&mut step, DELIVERIES, allocation, made));
        step.plan(demands.start..horizon, plan(horizon, &so_far));
        step.because(format!("The demand of {} is made in {}.", span(demands), span(lots)));
    }
}
