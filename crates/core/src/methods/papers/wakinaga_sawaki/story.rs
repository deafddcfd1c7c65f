//! The trace of Wakinaga and Sawaki's recursion. A cell holds the least of those that the paper's
//! Tables 1 and 2 list in it.

use super::Recursion;
use super::shipments::Shipment;
use crate::methods::trace::{Recorder, TRACE_BACK, counted, span, sum};
use crate::quantities::{Path, amount};

const RUNS: &str = "Least cost V_{ij} with a run from i to j";

pub(super) fn table(trace: &mut Recorder, recursion: &Recursion) {
    let horizon = recursion.model.demand.len();
    let states = (0..horizon).flat_map(|t| (0..recursion.states[t].len()).map(move |state| (t, state)));
    let mut rows = counted(horizon);
    rows.push("V_{i}".to_owned());
    trace.table(RUNS, "j \\ i", rows, states.map(|(t, state)| heading(recursion, t, state)).collect());
}

fn heading(recursion: &Recursion, t: usize, state: usize) -> String {
    match state {
        0 => (t + 1).to_string(),
        _ => format!("{}, {} waiting", t + 1, amount(recursion.states[t][state].waiting)),
    }
}

fn stage(end: usize) -> String {
    format!("Period {end}")
}

pub(super) fn shipment(
    trace: &mut Recorder,
    recursion: &Recursion,
    (t, state): (usize, usize),
    end: usize,
    options: &[Shipment],
    best: Shipment,
) {
    let formula =
        format!("Y({}) = min [shipping + holding and waiting + the rest]", heading(recursion, t, state));
    let mut step = trace.step(&stage(end), formula);
    for option in options {
        let label = format!("{} for {}", amount(option.quantity), span(t..option.until));
        step.candidate(
            label,
            sum(&option.terms),
            option.cost(),
            option.until == best.until && best.cost().is_finite(),
        );
    }
    step.because(if best.cost().is_finite() {
        format!(
            "If the run lasts to period {end}, it is best to ship {} in period {}.",
            amount(best.quantity),
            t + 1
        )
    } else {
        "What is waiting could not all be shipped by the last period.".to_owned()
    });
}

pub(super) fn runs(trace: &mut Recorder, recursion: &Recursion, t: usize) {
    let horizon = recursion.model.demand.len();
    for (index, state) in recursion.states[t].iter().enumerate().filter(|(_, state)| state.cost.is_finite()) {
        let column = heading(recursion, t, index);
        let mut step = trace.step(&stage(t + 1), format!("V({column}) = min_{{j}} [waiting + making + Y]"));
        for run in state.runs.iter().rev() {
            let (cost, wins) = (run.terms.iter().sum(), run.end == state.run_end);
            step.candidate(format!("j = {}", run.end), sum(&run.terms), cost, wins);
            step.fill(RUNS, run.end, &column, cost);
            step.circle_if(wins);
        }
        step.fill(RUNS, "V_{i}", &column, state.cost);
        step.plan(t..horizon, recursion.plan(t, index, horizon));
        if state.waiting > 0.0 {
            step.given(Path::of("opening_stock"), state.waiting);
            step.given(Path::of("demand").index(t - 1), state.waiting);
        }
        step.because(format!("The best run to start here covers {}.", span(t..state.run_end)));
    }
}

pub(super) fn trace_back(trace: &mut Recorder, recursion: &Recursion) {
    let (mut start, mut state) = (0, 0);
    while start < recursion.model.demand.len() && !trace.is_full() {
        let best = &recursion.states[start][state];
        let next = |(start, state): (usize, usize)| {
            (recursion.states[start][state].run_end, recursion.follow_run(start, state, |_, _| {}))
        };
        // What a run leaves waiting goes with a later one, so the picture reaches to where nothing waits.
        let (end, mut settled) = (best.run_end, next((start, state)));
        while recursion.states[settled.0][settled.1].waiting > 0.0 {
            settled = next(settled);
        }
        let plan = recursion.plan(0, 0, settled.0);
        let lot = amount(plan.production.rows()[0][start]);
        let mut step = trace
            .step(TRACE_BACK, format!("V({}) = {}", heading(recursion, start, state), amount(best.cost)));
        step.plan(0..settled.0, plan);
        step.because(format!("Period {} makes {lot} for {}.", start + 1, span(start..end)));
        (start, state) = next((start, state));
    }
}
