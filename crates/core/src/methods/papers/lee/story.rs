//! The trace of Lee's recursion, laid out as the paper's Tables 1 and 2.

use super::{Recursion, Run};
use crate::methods::Horizon;
use crate::methods::trace::{Recorder, TRACE_BACK, counted, span, sum};
use crate::quantities::amount;

const PLANS: &str = "Least cost F_{j}(t) with the last run in j";
const RUNS: &str = "Least cost C(j, t) of shipping a run";

pub(super) fn tables(trace: &mut Recorder, horizon: usize) {
    let mut rows = counted(horizon);
    rows.extend(["F(t)", "j*(t)", "f*(t)", "L(t)", "E(t)", "R(t)"].map(String::from));
    trace.table(PLANS, "j \\ t", rows, counted(horizon));
    trace.table(RUNS, "j \\ t", counted(horizon), counted(horizon));
}

fn stage(t: usize) -> String {
    format!("Period {}", t + 1)
}

pub(super) fn last_dispatch(trace: &mut Recorder, recursion: &Recursion, run: &Run, t: usize) {
    let (j, end, best) = (run.start + 1, t + 1, run.until(t + 1));
    let formula =
        format!("C({j}, {end}) = min_{{ℓ}} [C({j}, ℓ − 1) + plant holding + S_{{ℓ}} + delivery and holding]");
    let mut step = trace.step(&stage(t), formula);
    for dispatch in run.until(t).last_dispatch..=t {
        let terms = recursion.dispatch_terms(run, dispatch);
        let wins = dispatch == best.last_dispatch;
        step.candidate(format!("ℓ = {}", dispatch + 1), sum(&terms), terms.iter().sum(), wins);
    }
    step.fill(RUNS, j, end, best.cost);
    step.because(format!(
        "A run for {} is cheapest to ship with its last dispatch in period {}.",
        span(run.start..end),
        best.last_dispatch + 1
    ));
}

pub(super) fn last_run(trace: &mut Recorder, recursion: &Recursion, t: usize) {
    let (end, best, is_needed) = (t + 1, &recursion.best[t + 1], recursion.has_demand());
    let formula = format!("F({end}) = min_{{j}} [F(j − 1) + K_{{j}} + a_{{j}} × demand + C(j, {end})]");
    let mut step = trace.step(&stage(t), formula);
    for run in &recursion.runs {
        let (cost, wins) = (recursion.run_cost(run, t), is_needed && run.start == best.previous);
        step.candidate(format!("j = {}", run.start + 1), sum(&recursion.run_terms(run, t)), cost, wins);
        step.fill(PLANS, run.start + 1, end, cost);
        step.circle_if(wins);
    }
    step.fill(PLANS, "F(t)", end, best.cost);
    step.plan(0..end, recursion.plan(0, end));
    if !is_needed {
        step.candidate("No run", sum(&[0.0]), 0.0, true);
        return step.because("There has been no demand yet, so nothing need be made.");
    }
    step.fill(PLANS, "j*(t)", end, best.previous + 1);
    step.fill(PLANS, "f*(t)", end, recursion.first_regeneration(0, end).unwrap_or(end));
    let (periods, start) = (span(0..end), best.previous + 1);
    step.because(format!("The cheapest plan for {periods} has its last run in period {start}."));
}

pub(super) fn regeneration_set(
    trace: &mut Recorder,
    recursion: &Recursion,
    t: usize,
    dropped: &[usize],
    found: Option<Horizon>,
) {
    let set = |starts: &[usize], from: usize| {
        let members: Vec<String> = starts.iter().map(|start| (start + from).to_string()).collect();
        format!("{{{}}}", members.join(", "))
    };
    let (end, kept) = (t + 1, recursion.runs.iter().map(|run| run.start).collect::<Vec<_>>());
    let mut step = trace.step(&stage(t), format!("E({end}) = E({t}) ∪ {{{end}}} − L({end})"));
    step.fill(PLANS, "L(t)", end, set(dropped, 1));
    step.fill(PLANS, "E(t)", end, set(&kept, 1));
    step.fill(PLANS, "R(t)", end, set(&kept, 0));
    step.because(match found {
        Some(Horizon { planning, forecast }) => format!(
            "The plans still in question agree up to period {planning}, so that much stands whatever \
             demand comes after period {forecast}."
        ),
        None if dropped.is_empty() => "No run is ruled out: none costs as much as a new one.".to_owned(),
        None => format!("The runs in {} cost as much as a new one, and always will.", set(dropped, 1)),
    });
}

pub(super) fn trace_back(trace: &mut Recorder, recursion: &Recursion) {
    let horizon = recursion.model.horizon();
    let mut end = horizon;
    while end > 0 && !trace.is_full() {
        let best = &recursion.best[end];
        let (start, periods) = (best.previous, span(best.previous..end));
        let plan = recursion.plan(start, horizon);
        let (formula, why) = if best.dispatches.is_empty() {
            (format!("F({end}) = 0"), format!("Nothing is needed in {periods}."))
        } else {
            let lot = amount(plan.production.rows()[0][start]);
            (format!("j*({end}) = {}", start + 1), format!("Period {} makes {lot} for {periods}.", start + 1))
        };
        let mut step = trace.step(TRACE_BACK, formula);
        step.plan(start..horizon, plan);
        step.because(why);
        end = start;
    }
}
