//! The inputs and orders in which scenarios differ, and whether their costs are known to.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

use lotplan_core::{Action, Answer, ModelKind, Order, Path, Problem, RowKind, Scenario, Status};

use crate::{Cell, Content, Locale, Outcome, Table, is_chain};

/// Costs that differ by less than this share differ only by rounding.
const SAME_COST: f64 = 1e-9;
/// As does a quantity, by the format's tolerance.
const SAME_QUANTITY: f64 = 1e-6;

/// Whether the dearer of two plans has a bound below the other's cost, so that the optima may lie either way.
pub fn is_within_gaps(one: &Answer, other: &Answer) -> bool {
    let may_undercut = |dearer: &Answer, cheaper: &Answer| {
        dearer.cost > cheaper.cost && dearer.bound.zip(cheaper.cost).is_some_and(|(bound, cost)| bound < cost)
    };
    may_undercut(one, other) || may_undercut(other, one)
}

/// An unproved answer with the plan of another scenario, if that holds for this problem and is cheaper.
pub fn with_plan_of(problem: &Arc<Problem>, answer: &Answer, other: &Outcome) -> Option<Outcome> {
    matches!(answer.status, Status::Feasible | Status::Unknown).then_some(())?;
    let cost = problem.network().check(other.answer.plan.as_ref()?).ok()?.cost();
    answer.cost.is_none_or(|own| cost < own * (1.0 - SAME_COST)).then_some(())?;
    let (mut better, mut borrowed) = (answer.clone(), other.answer.clone());
    (borrowed.cost, borrowed.bound) = (Some(cost), None);
    better.merge(&borrowed);
    Outcome::new(problem.clone(), better)
}

/// One input, as each scenario has it.
#[derive(Clone, Debug, PartialEq)]
pub struct Difference {
    /// The cell, such as "Capacity, May".
    pub label: String,
    /// Its value in each scenario; none in one that lacks it.
    pub values: Vec<Option<String>>,
}

/// The cells that are not the same in all the scenarios, in the order of the table.
/// A value that differs for all periods is listed once, and not for each.
pub fn differences(scenarios: &[Arc<Scenario>], locale: Locale) -> Vec<Difference> {
    let tables: Vec<Table> =
        scenarios.iter().map(|scenario| Table::new(scenario.clone(), None, locale)).collect();
    let overall = |label: &str, value: fn(&Scenario) -> Option<String>| Difference {
        label: label.to_owned(),
        values: scenarios.iter().map(|scenario| value(scenario)).collect(),
    };
    let mut found = vec![
        overall("Model", |scenario| scenario.model().map(ModelKind::title).map(str::to_owned)),
        overall("Periods", |scenario| Some(scenario.periods().count().to_string())),
        overall("Calendar", |scenario| {
            scenario
                .periods()
                .calendar()
                .map(|calendar| format!("By {} from {}", calendar.step.name(), calendar.start))
        }),
    ];
    found.retain(|difference| differ(&difference.values));

    let lines: Vec<HashMap<&Path, usize>> = tables.iter().map(|table| input_lines(table).collect()).collect();
    let mut seen = HashSet::new();
    for table in &tables {
        for (path, line) in input_lines(table).filter(|(path, _)| seen.insert(*path)) {
            if scenarios.iter().all(|other| other.get(path) == scenarios[0].get(path)) {
                continue;
            }
            let is_planned = table.lines[line].row().is_none();
            let in_each = |column| -> Vec<Option<Content>> {
                let content = |(table, lines): (&Table, &HashMap<_, _>)| {
                    table.content(Cell { line: *lines.get(path)?, column })
                };
                tables
                    .iter()
                    .zip(&lines)
                    .map(content)
                    .map(|content| content.filter(|cell| !is_planned || cell.is_pinned))
                    .collect()
            };
            let is_in_all = lines.iter().all(|lines| lines.contains_key(path));
            let is_demand = table.lines[line].row().is_some_and(|row| row.kind == RowKind::Demand);
            // Demand is compared by period, or by its total where a scenario lacks the whole row.
            let columns =
                if is_demand && !is_in_all { 0..=0 } else { usize::from(is_demand)..=table.periods.count() };
            for column in columns {
                let contents = in_each(column);
                let exact: Vec<_> =
                    contents.iter().map(|content| content.as_ref().map(|content| &content.exact)).collect();
                if differ(&exact) && !contents.iter().flatten().all(|content| content.is_inherited) {
                    let shown = |content: Content| {
                        if content.shown.is_empty() { "varies".to_owned() } else { content.shown }
                    };
                    let values = contents.into_iter().map(|content| content.map(shown)).collect();
                    found.push(Difference {
                        label: format!(
                            "{}{}",
                            table.describe(Cell { line, column }),
                            if is_planned { ", pinned" } else { "" }
                        ),
                        values,
                    });
                }
            }
        }
    }
    found
}

/// An order that one plan has and the other has not, or has in another size.
#[derive(Clone, Debug, PartialEq)]
pub struct OrderChange {
    /// As whichever plan has it.
    pub order: Order,
    /// In the first plan and in the second.
    pub quantities: [f64; 2],
}

/// The earliest first. Orders are matched by what they ask for, and by the period in which they start.
pub fn order_changes(from: &Outcome, to: &Outcome) -> Vec<OrderChange> {
    let mut changes = BTreeMap::new();
    for (side, outcome) in [from, to].into_iter().enumerate() {
        for order in outcome.problem.orders(&outcome.flow) {
            // Outside a chain the item is the scenario's name, which a what-if changes.
            let item = if is_chain(outcome.problem.scenario()) { order.item.clone() } else { String::new() };
            let key = (order.start, item.clone(), order.place.clone(), order.action == Action::Ship);
            let quantity = order.quantity;
            let mut order = order;
            order.item = item;
            changes.entry(key).or_insert(OrderChange { order, quantities: [0.0; 2] }).quantities[side] +=
                quantity;
        }
    }
    let has_changed = |OrderChange { quantities: [old, new], .. }: &OrderChange| {
        (old - new).abs() > SAME_QUANTITY * old.max(*new).max(1.0)
    };
    changes.into_values().filter(has_changed).collect()
}

fn input_lines(table: &Table) -> impl Iterator<Item = (&Path, usize)> {
    table.lines.iter().zip(0..).filter_map(|(line, index)| Some((line.path()?, index)))
}

fn differ<T: PartialEq>(values: &[T]) -> bool {
    values.windows(2).any(|pair| pair[0] != pair[1])
}
