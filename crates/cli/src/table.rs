//! Answers and forecasts as text, with a line for each period.

use std::iter::once;

use lotplan_core::{Answer, ModelKind, Problem, Status, show_number};
use lotplan_sheets::{Forecast, Series, plan_series};

use crate::chain;
use crate::terminal::printable;

/// A longer name or label pushes its own line along, rather than widening every line.
const WIDEST_COLUMN: usize = 60;

pub fn answer(problem: &Problem, answer: &Answer) -> String {
    let mut lines = vec![headline(answer)];
    lines.extend(answer.reason.clone());
    let network = problem.network();
    lines.extend(answer.attempt.as_ref().map(|_| "These lots are its attempt, and no plan:".to_owned()));
    let attempt = || answer.attempt.as_ref().map(|lots| network.replay(lots).0);
    if let Some(flow) = answer.plan.as_ref().and_then(|plan| network.check(plan).ok()).or_else(attempt) {
        let labels = || (0..network.periods().count()).map(|t| network.periods().label(t));
        if problem.kind() == ModelKind::SupplyChain {
            lines.push(String::new());
            let (kinds, costs) = chain::costs(network, &flow)
                .map(|(kind, cost)| (kind.to_owned(), show_number(cost, 2)))
                .unzip();
            lines.extend(aligned(&[kinds, costs]));
            for (title, series) in chain::sections(network, &flow) {
                lines.extend([String::new(), title]);
                lines.extend(by_period(labels(), &series));
            }
        } else {
            lines.push(String::new());
            lines.extend(by_period(labels(), &plan_series(network, &flow)));
        }
    }
    page(&lines)
}

pub fn forecast(forecast: &Forecast) -> String {
    let mut lines = by_period(forecast.periods.iter().cloned(), &forecast.series);
    if !forecast.notes.is_empty() {
        lines.push(String::new());
        lines.extend(forecast.notes.iter().cloned());
    }
    page(&lines)
}

fn page(lines: &[String]) -> String {
    lines.iter().map(|line| printable(line) + "\n").collect()
}

fn headline(answer: &Answer) -> String {
    let cost = show_number(answer.cost.unwrap_or_default(), 2);
    let outcome = match (answer.status, answer.bound) {
        (Status::Optimal, _) => format!("Cost {cost}, proven optimal"),
        (Status::Feasible, None) => format!("Cost {cost}, not proven optimal"),
        (Status::Feasible, Some(bound)) => {
            format!("Cost {cost}, not proven optimal; no plan costs under {}", show_number(bound, 2))
        }
        (Status::Infeasible, _) => "No plan exists".to_owned(),
        (Status::Unknown, _) => "No plan was found".to_owned(),
    };
    format!("{outcome} ({}, {} s)", answer.method, show_number(answer.seconds.max(0.001), 3))
}

/// A line for each period, under the series' names.
fn by_period(labels: impl Iterator<Item = String>, series: &[Series]) -> Vec<String> {
    let column = |series: &Series| {
        let shown = |&value: &f64| if value.is_finite() { show_number(value, 3) } else { String::new() };
        once(series.name.clone()).chain(series.values.iter().map(shown)).collect()
    };
    let labels = once("Period".to_owned()).chain(labels).collect();
    aligned(&once(labels).chain(series.iter().map(column)).collect::<Vec<_>>())
}

fn aligned(columns: &[Vec<String>]) -> Vec<String> {
    let mut lines = vec![String::new(); columns[0].len()];
    for (index, column) in columns.iter().enumerate() {
        let width = column.iter().map(|cell| cell.chars().count()).max().unwrap_or(0).min(WIDEST_COLUMN);
        for (line, cell) in lines.iter_mut().zip(column) {
            *line += &if index == 0 { format!("{cell:<width$}") } else { format!("  {cell:>width$}") };
        }
    }
    lines
}
