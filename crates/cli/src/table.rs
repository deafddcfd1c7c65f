//! An answer as text: a headline, then the plan with a line for each period.

use lotplan_core::{Answer, Flow, Network, Problem, Role, Status, show_number};

pub fn render(problem: &Problem, answer: &Answer) -> String {
    let mut lines = vec![headline(answer)];
    lines.extend(answer.reason.clone());
    let network = problem.network();
    if let Some(flow) = answer.plan.as_ref().and_then(|plan| network.check(plan).ok()) {
        lines.push(String::new());
        lines.extend(aligned(&columns(network, &flow)));
    }
    lines.join("\n") + "\n"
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
    format!("{outcome} ({}, {} s)", answer.method, show_number(answer.seconds, 3))
}

/// Each column's heading, followed by its cell for each period.
fn columns(network: &Network, flow: &Flow) -> Vec<Vec<String>> {
    let periods = network.periods();
    let column = |heading: &str, values: &[f64]| {
        std::iter::once(heading.to_owned()).chain(values.iter().map(|&value| show_number(value, 3))).collect()
    };
    let labels = (0..periods.count()).map(|t| periods.label(t));
    let mut columns = vec![
        std::iter::once("Period".to_owned()).chain(labels).collect(),
        column("Demand", &network.demand()),
    ];
    for (lane, values) in network.lanes().iter().zip(flow.by_lane(network)) {
        if matches!(lane.role, Role::Make | Role::Ship | Role::Hold | Role::Owe) {
            columns.push(column(&lane.name, &values));
        }
    }
    let spoilage = flow.spoilage(network);
    if spoilage.iter().any(|&lost| lost > 0.0) {
        columns.push(column("Spoiled", &spoilage));
    }
    columns
}

fn aligned(columns: &[Vec<String>]) -> Vec<String> {
    let mut lines = vec![String::new(); columns[0].len()];
    for (index, column) in columns.iter().enumerate() {
        let width = column.iter().map(|cell| cell.chars().count()).max().unwrap_or(0);
        for (line, cell) in lines.iter_mut().zip(column) {
            *line += &if index == 0 { format!("{cell:<width$}") } else { format!("  {cell:>width$}") };
        }
    }
    lines
}
