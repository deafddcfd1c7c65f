//! The trace of a textbook rule: a step for each lot, with the lengths that were tried.

use super::criterion::{Criterion, Lot};
use super::{Rule, Sizing};
use crate::methods::trace::{Recorder, counted, span};
use crate::network::Plan;
use crate::quantities::amount;

/// What a rule measures, its formula, and why it stops.
fn wording(rule: Rule) -> [&'static str; 3] {
    match rule {
        Rule::LotForLot => ["Periods beyond one", "|periods − 1|", "every lot is for one period"],
        Rule::Eoq => {
            ["Distance from the EOQ", "|lot − EOQ|", "one more period would take it further from the EOQ"]
        }
        Rule::PeriodOrderQuantity => {
            ["Distance from the interval", "|periods − P|", "every lot is for P periods"]
        }
        Rule::SilverMeal => [
            "Cost per period",
            "(set-up + holding) / periods",
            "one more period would raise the cost per period",
        ],
        Rule::LeastUnitCost => {
            ["Cost per unit", "(set-up + holding) / lot", "one more period would raise the cost per unit"]
        }
        Rule::PartPeriod => [
            "Distance of holding from the set-up",
            "|holding − set-up|",
            "one more period would take its holding further from the set-up cost",
        ],
        Rule::Groff => [
            "Added holding less set-ups saved",
            "h × d_{n} / 2 − set-up / (n × (n − 1))",
            "one more period would add more in holding than it saves in set-ups",
        ],
    }
}

pub(super) fn opening(
    trace: &mut Recorder,
    criterion: &Criterion,
    first_needed: Option<usize>,
    horizon: usize,
) {
    trace.table(wording(criterion.rule)[0], "lot in \\ lasts to", Vec::new(), counted(horizon));
    let [set_up, demand, holding] = criterion.means.map(amount);
    let (quantity, stage) = (amount(criterion.economic_quantity), "Before the first lot");
    if matches!(criterion.rule, Rule::Eoq | Rule::PeriodOrderQuantity) && first_needed.is_some() {
        trace.step(stage, format!("EOQ = √(2 × {set_up} × {demand} / {holding})")).because(format!(
            "With the average set-up cost, demand and holding cost, and at most all the demand, the economic lot is {quantity}."
        ));
        if criterion.rule == Rule::PeriodOrderQuantity {
            let why = format!("To the nearest whole number, and at least 1, P is {}.", criterion.interval);
            trace.step(stage, format!("P = {quantity} / {demand}")).because(why);
        }
    }
    let covered = first_needed.unwrap_or(horizon);
    if covered > 0 {
        let mut step = trace.step(stage, "net demand = 0");
        step.plan(0..covered, Plan::making(vec![0.0; horizon]));
        step.because(format!("No lot is needed for {}.", span(0..covered)));
    }
}

pub(super) fn lot(trace: &mut Recorder, sizing: &Sizing, tried: &[Lot], chosen: &Lot, lots: &[f64]) {
    let Sizing { criterion, netting, .. } = sizing;
    let [table, formula, reason] = wording(criterion.rule);
    let mut step = trace.step("Lots", formula);
    for lot in tried {
        let (measure, wins) = (criterion.measure(lot), lot.end == chosen.end);
        step.candidate(format!("To period {}", lot.end), working(criterion, lot), measure, wins);
        step.fill(table, lot.start + 1, lot.end, measure);
        step.circle_if(wins);
    }
    step.plan(0..chosen.end, netting.plan(lots));
    let reason = if chosen.end == lots.len() { "the horizon ends there" } else { reason };
    let (size, periods) = (amount(chosen.size), span(chosen.start..chosen.end));
    let verb = if netting.lead_time > 0 { "receives" } else { "makes" };
    step.because(format!("Period {} {verb} {size} for {periods}: {reason}.", chosen.start + 1));
}

fn working(criterion: &Criterion, lot: &Lot) -> String {
    let [set_up, holding, size, periods] = [lot.set_up, lot.holding, lot.size, lot.periods()].map(amount);
    match criterion.rule {
        Rule::LotForLot | Rule::PeriodOrderQuantity => format!("|{periods} − {}|", criterion.interval),
        Rule::Eoq => format!("|{size} − {}|", amount(criterion.economic_quantity)),
        Rule::SilverMeal => format!("({set_up} + {holding}) / {periods}"),
        Rule::LeastUnitCost => format!("({set_up} + {holding}) / {size}"),
        Rule::PartPeriod => format!("|{holding} − {set_up}|"),
        Rule::Groff if lot.periods() == 1.0 => amount(0.0),
        Rule::Groff => lot.margins().map(amount).join(" − "),
    }
}
