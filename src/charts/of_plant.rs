//! A chain's charts: for the whole plant, or for one item, resource or lane.

use leptos::prelude::*;
use lotplan_core::{Path, Problem, Record, Role, Usage};
use lotplan_workspace::{Outcome, is_chain, text_of};

use super::palette::{NEUTRAL, colour, shade};
use super::{Chart, Series, Style, chart_stack, charts_of};

/// The others have their lines in the table, and charts of their own.
const MOST_RESOURCES: usize = 3;
/// More than this in a stack could not be told apart, and the rest are added together.
const MOST_NAMED: usize = 3;

pub fn plant_stack() -> AnyView {
    chart_stack(|app, outcome| charts_of_focus(outcome, &app.focus.read()))
}

/// For any model, the charts that stand for its whole plan.
pub fn charts_of_whole(outcome: &Outcome) -> Vec<Chart> {
    if is_chain(outcome.problem.scenario()) {
        charts_of_focus(outcome, &Path::default())
    } else {
        charts_of(outcome)
    }
}

fn charts_of_focus(outcome: &Outcome, focus: &Path) -> Vec<Chart> {
    let is_its = |usage: &&Usage| outcome.network().lanes()[usage.lane].owner == *focus;
    match outcome.records().iter().position(|record| record.owner == *focus) {
        _ if focus.steps().is_empty() => of_whole(outcome),
        Some(place) => of_item(outcome, place),
        None => outcome
            .usages()
            .iter()
            .filter(is_its)
            .map(|usage| of_load(&outcome.problem, outcome.records(), usage))
            .collect(),
    }
}

fn of_whole(outcome: &Outcome) -> Vec<Chart> {
    let busy = |usage: &Usage| {
        usage.used.iter().sum::<f64>() / usage.capacity.iter().sum::<f64>().max(f64::MIN_POSITIVE)
    };
    let mut resources = Vec::from_iter(
        outcome.usages().iter().filter(|usage| outcome.network().lanes()[usage.lane].role == Role::Work),
    );
    resources.sort_by(|one, other| busy(other).total_cmp(&busy(one)));
    resources.truncate(MOST_RESOURCES);
    // In the scenario's order, or they would change places as the plan does.
    resources.sort_by_key(|usage| usage.lane);
    let mut charts = Vec::from_iter(
        resources.into_iter().map(|usage| of_load(&outcome.problem, outcome.records(), usage)),
    );

    let by_item = |title: &str, role, style, row: &dyn Fn(&Record) -> Vec<f64>| {
        let rows = outcome.records().iter().map(row).enumerate().filter(|(_, row)| !row.is_empty());
        Chart {
            title: title.to_owned(),
            series: largest(&outcome.problem, outcome.records(), rows.collect(), role, style),
        }
    };
    charts.extend(
        charts
            .is_empty()
            .then(|| by_item("Production", Role::Make, Style::Lots, &|record| record.lots.clone())),
    );
    // Pieces of different items make a sum only in money, and only a bought item's cost is its worth.
    let price = |record: &Record| {
        let item =
            outcome.problem.scenario().get(&record.owner).filter(|item| item["components"].is_null())?;
        item["production"]["unit"].as_f64().filter(|price| *price > 0.0)
    };
    let has_prices = outcome.records().iter().all(|record| price(record).is_some());
    let stock = |record: &Record| {
        record.stock.iter().map(|held| held * price(record).filter(|_| has_prices).unwrap_or(1.0)).collect()
    };
    charts.push(by_item(
        if has_prices { "Stock, by value" } else { "Stock" },
        Role::Hold,
        Style::Levels,
        &stock,
    ));
    if charts.len() < MOST_RESOURCES && outcome.lanes_of(Role::Ship).next().is_some() {
        charts.push(by_item("Shipments", Role::Ship, Style::Lots, &|record| record.sent.clone()));
    }
    charts
}

pub(super) fn of_load(problem: &Problem, records: &[Record], usage: &Usage) -> Chart {
    let lane = &problem.network().lanes()[usage.lane];
    let role = if lane.role == Role::Work { Role::Make } else { Role::Ship };
    let mut all = largest(problem, records, usage.users.clone(), role, Style::Lots);
    all.extend(series("Set-ups", Role::Tally, Style::Lots, &usage.set_ups));
    all.extend(series("Overtime", Role::Overtime, Style::Excess, &usage.overtime(lane.dust)));
    all.extend(series("Capacity", Role::Work, Style::Limit, &usage.capacity));
    Chart {
        title: if lane.role == Role::Work { format!("{}, hours", lane.name) } else { lane.name.clone() },
        series: all,
    }
}

fn of_item(outcome: &Outcome, place: usize) -> Vec<Chart> {
    let (record, horizon) = (&outcome.records()[place], outcome.network().periods().count());
    let rule = |field: &str| {
        let series = outcome.problem.scenario().get(&record.owner.key(field));
        series.map_or(Vec::new(), |series| {
            (0..horizon).filter_map(|t| series.as_f64().or(series[t].as_f64())).collect()
        })
    };
    let needed =
        |t: usize| [&record.demand, &record.taken, &record.sent].iter().filter_map(|row| row.get(t)).sum();
    let has_lead_time =
        rule("lead_time").first().is_some_and(|periods| *periods > 0.0) && !record.lots.is_empty();
    let mut starts = Vec::from_iter(series("Lots started", Role::Make, Style::Lots, &record.lots));
    let arrivals = series(
        "Arrivals",
        if record.lots.is_empty() { Role::Ship } else { Role::Make },
        Style::Lots,
        &record.arrivals,
    );
    let mut supply = Vec::from_iter(arrivals.filter(|_| has_lead_time || record.lots.is_empty()));
    supply.extend(series("Open orders due", Role::Work, Style::Lots, &record.receipts));
    supply.extend(series("Lost", Role::Forgo, Style::Lots, &record.lost));
    supply.extend(series("Needed", Role::Tally, Style::Line, &Vec::from_iter((0..horizon).map(needed))));
    if !has_lead_time {
        starts.append(&mut supply);
    }
    starts.extend(series("Capacity", Role::Make, Style::Limit, &rule("capacity")));
    let stock = [
        series("In stock", Role::Hold, Style::Levels, &record.stock),
        series("Owed", Role::Owe, Style::Levels, &record.owed)
            .map(|owed| Series { values: owed.values.iter().map(|owed| -owed).collect(), ..owed }),
        series("Safety stock", Role::Shortfall, Style::Limit, &rule("safety_stock")),
        series("Storage limit", Role::Hold, Style::Limit, &rule("storage_limit")),
    ];
    let mut charts = vec![Chart { title: record.name.clone(), series: starts }];
    charts.extend(has_lead_time.then(|| Chart { title: "Arrivals".to_owned(), series: supply }));
    charts.push(Chart { title: "Stock".to_owned(), series: stock.into_iter().flatten().collect() });
    charts
}

/// None if it has nothing to draw.
pub(super) fn series(name: &str, role: Role, style: Style, values: &[f64]) -> Option<Series> {
    let colour = if role == Role::Tally { NEUTRAL } else { colour(role) };
    let is_drawn = values.iter().any(|value| value.is_finite() && (*value > 0.0 || style == Style::Limit));
    is_drawn.then(|| Series { name: name.to_owned(), colour, style, values: values.to_vec() })
}

/// A series for each of the places that have most, and one for the rest.
fn largest(
    problem: &Problem,
    records: &[Record],
    rows: Vec<(usize, Vec<f64>)>,
    role: Role,
    style: Style,
) -> Vec<Series> {
    let mut rows = Vec::from_iter(
        rows.into_iter()
            .map(|(place, row)| (row.iter().sum::<f64>(), place, row))
            .filter(|(total, ..)| *total > 0.0),
    );
    rows.sort_by(|one, other| other.0.total_cmp(&one.0));
    let rest = rows.split_off(if rows.len() > MOST_NAMED + 1 { MOST_NAMED } else { rows.len() });
    rows.sort_by_key(|(_, place, _)| *place);
    let short = |place: usize| text_of(problem.scenario(), &records[place].owner, "name");
    let name = |place: usize| {
        let has_namesake =
            rows.iter().chain(&rest).any(|(_, other, _)| *other != place && short(*other) == short(place));
        if has_namesake { records[place].name.clone() } else { short(place).to_owned() }
    };
    let named = rows.iter().map(|(_, place, row)| (name(*place), row.clone()));
    let together = |t: usize| rest.iter().map(|(.., row)| row[t]).sum();
    let others = rest
        .first()
        .map(|(.., row)| (format!("{} others", rest.len()), (0..row.len()).map(together).collect()));
    // The palest shade is for the rest, which is often the most.
    let shades = if others.is_some() { [0, 2, 3, 1] } else { [0, 1, 2, 3] };
    named
        .chain(others)
        .zip(shades)
        .map(|((name, values), index)| Series { name, colour: shade(role, index), style, values })
        .collect()
}
