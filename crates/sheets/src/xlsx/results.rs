//! An answer as sheets: a summary, the orders, the plan, and its costs. A chain also has its loads and records.

use std::collections::BTreeMap;

use lotplan_core::{Answer, Flow, ModelKind, Network, Problem, Role, Status};

use crate::inputs::Target;
use crate::sheet::{Cell, Sheet};
use crate::{Error, Series, orders, plan_series};

/// The sheets with their names. Without a plan that holds for this problem there is only the summary.
pub(super) fn sheets(problem: &Problem, answer: &Answer) -> Result<Vec<(&'static str, Sheet)>, Error> {
    let network = problem.network();
    let Some(plan) = &answer.plan else { return Ok(vec![("Summary", summary(problem, answer, &[])?)]) };
    let flow = network
        .check(plan)
        .map_err(|_| Error::Unwritable("the plan does not hold for this scenario.".to_owned()))?;
    let costs = cost_series(network, &flow);
    let mut sheets = vec![
        ("Summary", summary(problem, answer, &costs)?),
        ("Orders", orders::sheet(&problem.orders(&flow), network.periods(), Target::Xlsx)?),
    ];
    if problem.kind() == ModelKind::SupplyChain {
        sheets.extend([("Loads", loads(problem, &flow)?), ("Records", records(problem, &flow)?)]);
    }
    sheets.extend([
        ("Plan", by_period(network, &plan_series(network, &flow))?),
        ("Costs", by_period(network, &costs)?),
    ]);
    Ok(sheets)
}

fn loads(problem: &Problem, flow: &Flow) -> Result<Sheet, Error> {
    let (network, mut rows) = (problem.network(), Vec::new());
    let mut usages = problem.usages(flow);
    usages.sort_by_key(|usage| network.lanes()[usage.lane].role != Role::Work);
    for usage in usages {
        let lane = &network.lanes()[usage.lane];
        let own = [
            ("Used", &usage.used),
            ("Capacity", &usage.capacity),
            ("Set-ups", &usage.set_ups),
            ("Overtime", &usage.overtime(lane.dust)),
        ];
        let own = own.into_iter().filter(|(name, row)| {
            *name == "Used" || row.iter().any(|value| value.is_finite() && *value > 0.0)
        });
        let users = usage.users.iter().map(|(place, row)| (network.places()[*place].name.as_str(), row));
        rows.extend(own.chain(users).map(|(name, values)| row(&lane.name, name, values)));
    }
    across(network, "Resource or lane", rows)
}

fn records(problem: &Problem, flow: &Flow) -> Result<Sheet, Error> {
    let records = problem.records(flow);
    let rows =
        records.iter().flat_map(|record| record.rows().map(|(name, values)| row(&record.name, name, values)));
    across(problem.network(), "Item", rows.collect())
}

fn row(owner: &str, name: &str, values: &[f64]) -> Vec<Cell> {
    let values = values.iter().map(|&value| if value.is_finite() { Cell::tidy(value) } else { Cell::Blank });
    [owner, name].map(|text| Cell::Text(text.to_owned())).into_iter().chain(values).collect()
}

fn across(network: &Network, heading: &str, rows: Vec<Vec<Cell>>) -> Result<Sheet, Error> {
    let labels = (0..network.periods().count()).map(|t| Cell::Text(network.periods().label(t)));
    Sheet::of([row(heading, "Row", &[]).into_iter().chain(labels).collect()].into_iter().chain(rows))
}

/// Each lane's fixed and variable costs, where it has any, and last their total.
fn cost_series(network: &Network, flow: &Flow) -> Vec<Series> {
    let mut total = vec![0.0; network.periods().count()];
    let mut parts = BTreeMap::new();
    for (arc, charge) in network.arcs().iter().zip(flow.charges()) {
        for (kind, cost) in [("fixed", charge.fixed), ("variable", charge.variable)]
            .into_iter()
            .filter(|(_, cost)| *cost > 0.0)
        {
            parts.entry((arc.lane, kind)).or_insert_with(|| vec![0.0; total.len()])[arc.period] += cost;
            total[arc.period] += cost;
        }
    }
    let named = |((lane, kind), values): ((usize, &str), _)| Series {
        name: format!("{}, {kind} cost", network.lanes()[lane].name),
        values,
    };
    parts.into_iter().map(named).chain([Series { name: "Total cost".to_owned(), values: total }]).collect()
}

fn by_period(network: &Network, series: &[Series]) -> Result<Sheet, Error> {
    let mut sheet = Sheet::default();
    sheet.put(0, 0, Cell::Text("Period".to_owned()))?;
    for t in 0..network.periods().count() {
        sheet.put(t + 1, 0, Cell::Text(network.periods().label(t)))?;
    }
    for (column, series) in (1..).zip(series) {
        sheet.put(0, column, Cell::Text(series.name.clone()))?;
        for (row, &value) in (1..).zip(&series.values) {
            sheet.put(row, column, Cell::tidy(value))?;
        }
    }
    Ok(sheet)
}

fn summary(problem: &Problem, answer: &Answer, costs: &[Series]) -> Result<Sheet, Error> {
    let json = problem.scenario().as_value();
    let text = |text: Option<&str>| text.map(|text| Cell::Text(text.to_owned()));
    let status = match answer.status {
        Status::Optimal => "Proven optimal",
        Status::Feasible => "Not proven optimal",
        Status::Infeasible => "No plan exists",
        Status::Unknown => "No plan was found",
    };
    let facts = [
        ("Scenario", text(json["name"].as_str().or(Some("Unnamed")))),
        ("Model", text(Some(problem.kind().title()))),
        ("Result", text(Some(status))),
        ("Reason", text(answer.reason.as_deref())),
        ("Method", text(Some(&answer.method))),
        ("Unit of quantity", text(json["units"]["quantity"].as_str())),
        ("Unit of money", text(json["units"]["money"].as_str())),
        ("No plan costs less than", answer.bound.map(Cell::tidy)),
    ];
    let totals = costs.iter().rev().take(1).chain(costs.iter().take(costs.len().saturating_sub(1)));
    let totals = totals.map(|series| (series.name.as_str(), Cell::tidy(series.values.iter().sum())));
    let mut sheet = Sheet::default();
    for (row, (label, cell)) in
        facts.into_iter().filter_map(|(label, cell)| Some((label, cell?))).chain(totals).enumerate()
    {
        sheet.put(row, 0, Cell::Text(label.to_owned()))?;
        sheet.put(row, 1, cell)?;
    }
    Ok(sheet)
}
