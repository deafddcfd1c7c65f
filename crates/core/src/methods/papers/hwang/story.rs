//! The trace of Hwang's recursion: each group's Ω, the table of F, and the winning groups in detail.

use super::Recursion;
use super::group::Group;
use crate::methods::trace::{Recorder, TRACE_BACK, counted, span, sum};
use crate::quantities::amount;

const GROUPS: &str = "Least cost with a last group from λ to γ";
const PLANS: &str = "Least cost F(β, γ) of demand to γ, shipped by β";

pub(super) fn tables(trace: &mut Recorder, horizon: usize) {
    trace.table(GROUPS, "λ \\ γ", counted(horizon), counted(horizon));
    trace.table(PLANS, "β \\ γ", counted(horizon), counted(horizon));
}

fn stage(end: usize) -> String {
    format!("Demand to period {end}")
}

pub(super) fn group(trace: &mut Recorder, group: &Group) {
    let (first, end) = (group.periods.start + 1, group.periods.end);
    let mut levels: Vec<String> = group.levels.iter().map(|&level| amount(level)).collect();
    levels.dedup();
    let mut step = trace.step(&stage(end), format!("Ω({first}, {end}) = {{{}}}", levels.join("; ")));
    let cost: f64 = group.terms(end).iter().sum();
    step.fill(GROUPS, first, end, cost);
    let periods = span(group.periods.clone());
    step.because(if cost.is_finite() {
        let (full_lots, partial) = (group.levels.len() / 2 - 1, amount(group.levels[1]));
        let others =
            if full_lots > 0 { format!(", and {full_lots} more at full capacity") } else { String::new() };
        format!("A group for {periods} makes one lot of {partial}{others}.")
    } else {
        format!("The capacity leaves no way to make {periods} a group.")
    });
}

/// `options` is indexed by β, then by the first period of the last group.
pub(super) fn last_groups(trace: &mut Recorder, recursion: &Recursion, options: &[Vec<[f64; 2]>]) {
    let end = options.len() - 1;
    for (closed, groups) in options.iter().enumerate().skip(1) {
        let best = recursion.best[end][closed];
        let formula = format!(
            "F({closed}, {end}) = min_{{λ}} π_{{E}}(0 | λ, {closed}, {}, {end}) + later holding",
            end + 1
        );
        let mut step = trace.step(&stage(end), formula);
        for (first, terms) in groups.iter().enumerate() {
            let cost: f64 = terms.iter().sum();
            let wins = first == best.first && cost.is_finite();
            step.candidate(format!("λ = {}", first + 1), sum(terms), cost, wins);
        }
        step.fill(PLANS, closed, end, best.cost);
        if best.cost.is_infinite() {
            step.because(format!("This much demand cannot be made by period {closed}."));
            continue;
        }
        if closed == end {
            step.plan(0..end, recursion.plan(&recursion.moves(closed, end)));
        }
        let group = span(best.first..end);
        step.because(format!("With nothing shipped after period {closed}, the best last group is {group}."));
    }
}

pub(super) fn trace_back(trace: &mut Recorder, recursion: &Recursion) {
    let horizon = recursion.demand.len();
    let moves = recursion.moves(horizon, horizon);
    for last in &moves {
        let [this, next] = last.pattern;
        let (period, ships) = (last.period + 1, last.shipped > recursion.dust);
        let function = match (last.period < last.group.start, ships) {
            (true, _) => "G".to_owned(),
            (_, true) => format!("f_{{{this}{next}}}"),
            (_, false) => format!("π_{{{next}}}"),
        };
        let mut step = trace.step(TRACE_BACK, format!("{function}(s = {period}) = {}", amount(last.cost)));
        // A period's stock comes of its whole group's lots, so the group is shown whole.
        let shown = moves.partition_point(|other| other.group.start >= last.group.start);
        step.plan(last.group.start..horizon, recursion.plan(&moves[..shown]));
        step.because(format!(
            "For the group of {}, period {period} makes {} and ships {}.",
            span(last.group.clone()),
            amount(last.made),
            amount(last.shipped)
        ));
    }
}
