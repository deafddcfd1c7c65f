//! The trace of Wagner and Whitin's recursion, laid out as the textbooks' triangle.

use super::{Recursion, Run};
use crate::methods::trace::{Recorder, TRACE_BACK, counted, span, sum};
use crate::quantities::amount;

const PLANS: &str = "Least cost to period t with the last lot in j";

pub(super) fn table(trace: &mut Recorder, horizon: usize) {
    let mut rows = counted(horizon);
    rows.extend(["F(t)", "j*(t)"].map(String::from));
    trace.table(PLANS, "j \\ t", rows, counted(horizon));
}

/// `compared` is latest first.
pub(super) fn last_run(trace: &mut Recorder, recursion: &Recursion, compared: &[Run]) {
    let Recursion { best, netting, .. } = recursion;
    let end = best.len() - 1;
    let winner = best[end];
    let mut step = trace.step("Forward", format!("F({end}) = min_{{j}} [F(j − 1) + making + holding]"));
    for run in compared.iter().rev() {
        let wins = run.start == winner.start;
        step.candidate(format!("j = {}", run.start + 1), sum(&run.terms), run.cost(), wins);
        step.fill(PLANS, run.start + 1, end, run.cost());
        step.circle_if(wins);
    }
    step.fill(PLANS, "F(t)", end, winner.cost());
    step.fill(PLANS, "j*(t)", end, winner.start + 1);
    step.plan(0..end, netting.plan(&recursion.arrivals(0)));
    let verb = if netting.lead_time > 0 { "receives" } else { "makes" };
    let outcome = if winner.lot > 0.0 {
        format!("The cheapest plan for {} {verb} its last lot in period {}", span(0..end), winner.start + 1)
    } else {
        format!("No lot is needed for {}", span(winner.start..end))
    };
    step.because(match end - compared.len() {
        0 => format!("{outcome}."),
        skipped if skipped <= netting.lead_time => {
            format!("{outcome}. No lot can arrive in {}.", span(0..skipped))
        }
        skipped => format!(
            "{outcome}. A lot in {} is ruled out: holding alone would cost as much as making afresh.",
            span(0..skipped)
        ),
    });
}

pub(super) fn trace_back(trace: &mut Recorder, recursion: &Recursion) {
    let Recursion { best, netting, .. } = recursion;
    let verb = if netting.lead_time > 0 { "receives" } else { "makes" };
    let horizon = best.len() - 1;
    let mut end = horizon;
    while end > 0 && !trace.is_full() {
        let Run { start, lot, .. } = best[end];
        let mut step = trace.step(TRACE_BACK, format!("j*({end}) = {}", start + 1));
        // Safety stock and receipts tie a run's stock to the runs before it.
        let from = if netting.is_plain() { start } else { 0 };
        step.plan(from..horizon, netting.plan(&recursion.arrivals(from)));
        step.because(format!("Period {} {verb} {} for {}.", start + 1, amount(lot), span(start..end)));
        end = start;
    }
}
