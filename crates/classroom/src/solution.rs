//! An exercise's solution, with its arithmetic: a method's working, and then the cheapest plan priced term by term.

use lotplan_core::trace::Step;
use lotplan_core::{Answer, Flow, Method, Problem, show_number};

/// From the first step to the answer.
#[derive(Clone, Debug, PartialEq)]
pub struct Solution {
    /// The method's steps.
    pub steps: Vec<WorkedStep>,
    /// If the method does not reach the cheapest plan: where it stops, and what is left to gain.
    pub shortfall: Option<String>,
    /// Each row of the cheapest plan that costs anything, with its sum.
    pub costing: Vec<(String, String)>,
    /// The sum of those, whose result is `cost`.
    pub total: String,
    /// The answer.
    pub cost: f64,
}

/// A step on paper.
#[derive(Clone, Debug, PartialEq)]
pub struct WorkedStep {
    /// As [`typeset`](crate::typeset) reads it.
    pub formula: String,
    /// Each option, such as "j = 2: 15 + 10 = 25", and whether it is chosen.
    pub options: Vec<(String, bool)>,
    /// The outcome.
    pub why: String,
}

impl Solution {
    /// `worked` is a method's traced answer, and `best` the flow of the cheapest plan.
    pub fn of(problem: &Problem, worked: Option<(Method, &Answer)>, best: &Flow) -> Self {
        let stages = worked.iter().flat_map(|(_, answer)| &answer.trace).flat_map(|trace| &trace.stages);
        let (network, mut terms) = (problem.network(), vec![Vec::new(); problem.network().lanes().len()]);
        for ((arc, charge), quantity) in network.arcs().iter().zip(best.charges()).zip(best.quantities()) {
            let rate = charge.variable / quantity;
            // A truck's charge, or a curve's, is no round rate times the quantity.
            let is_rate = (rate * 100.0 - (rate * 100.0).round()).abs() < 1e-6;
            let variable = if is_rate {
                format!("{} × {}", shown(*quantity), shown(rate))
            } else {
                shown(charge.variable)
            };
            let parts = [(charge.fixed, shown(charge.fixed)), (charge.variable, variable)];
            terms[arc.lane].extend(parts.into_iter().filter(|(amount, _)| *amount > 0.0));
        }
        let (mut costing, mut sums) = (Vec::new(), Vec::new());
        for (lane, terms) in network.lanes().iter().zip(terms).filter(|(_, terms)| !terms.is_empty()) {
            let (amounts, words): (Vec<f64>, Vec<String>) = terms.into_iter().unzip();
            let sum = amounts.iter().sum();
            costing.push((lane.name.clone(), equation(&words, sum)));
            sums.push(sum);
        }
        let cost = sums.iter().sum::<f64>() + 0.0;
        Self {
            steps: stages.flat_map(|stage| &stage.steps).map(WorkedStep::of).collect(),
            shortfall: worked.and_then(|(method, answer)| shortfall(method, answer, cost)),
            costing,
            total: equation(&Vec::from_iter(sums.into_iter().map(shown)), cost),
            cost,
        }
    }
}

impl WorkedStep {
    fn of(step: &Step) -> Self {
        let possible =
            step.candidates.iter().enumerate().filter_map(|(index, own)| Some((index, own, own.value?)));
        let options = possible.map(|(index, own, value)| {
            (
                format!("{}: {}", own.label, equation(std::slice::from_ref(&own.working), value)),
                step.winner == Some(index),
            )
        });
        Self { formula: step.formula.clone(), options: options.collect(), why: step.why.clone() }
    }
}

fn shortfall(method: Method, answer: &Answer, least: f64) -> Option<String> {
    let Some(cost) = answer.cost else {
        return Some("So those lots are no plan. Some must be made earlier, where that costs least for each hour that it frees.".to_owned());
    };
    let way = match method {
        Method::WakinagaSawaki => {
            "It tries only lots and shipments for whole periods. Splitting a period's demand, to fill one up to its capacity,"
        }
        Method::Mrp => "It plans each item by itself. Planning them together",
        _ => "It does not try every plan. Another",
    };
    (cost > least * (1.0 + 1e-7)).then(|| {
        format!(
            "That method stops at {}, which is not yet the answer. {way} saves {}.",
            shown(cost),
            shown(cost - least)
        )
    })
}

fn equation(terms: &[String], value: f64) -> String {
    let (sum, value) = (terms.join(" + "), shown(value));
    if sum.is_empty() || sum == value { value } else { format!("{sum} = {value}") }
}

fn shown(value: f64) -> String {
    show_number(value, 2)
}
