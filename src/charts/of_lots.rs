//! Charts of lots that may be no plan, such as MRP's: what they ask of each machine, and of one item.

use std::sync::Arc;

use leptos::prelude::*;
use lotplan_core::{Flow, Problem, Role, Usage};

use super::of_plant::{of_load, series};
use super::{Chart, Fitted, Numbers, Style, as_table, figure};
use crate::app::App;

/// The lanes of the network that have a capacity, the most overloaded first.
pub fn most_loaded(problem: &Problem, flow: &Flow, most: usize) -> Vec<usize> {
    let peak = |usage: &Usage| {
        usage.used.iter().zip(&usage.capacity).map(|(used, most)| used / most).fold(0.0, f64::max)
    };
    let mut usages = problem.usages(flow);
    usages.retain(|usage| usage.capacity.iter().any(|most| most.is_finite()));
    usages.sort_by(|one, other| peak(other).total_cmp(&peak(one)));
    usages.iter().take(most).map(|usage| usage.lane).collect()
}

/// A chart for each of these lanes, with what is over its capacity in red.
pub fn loads(problem: &Problem, flow: &Flow, lanes: &[usize]) -> Vec<Chart> {
    let (records, usages) = (problem.records(flow), problem.usages(flow));
    let chart = |usage| {
        let mut chart = of_load(problem, &records, usage);
        let excess = chart.series.iter_mut().filter(|series| series.style == Style::Excess);
        excess.for_each(|series| series.name = "Over capacity".to_owned());
        chart
    };
    lanes.iter().filter_map(|lane| usages.iter().find(|usage| usage.lane == *lane)).map(chart).collect()
}

/// What is asked of a place, and the lots that it starts.
pub fn lots(problem: &Problem, flow: &Flow, place: usize) -> Option<Chart> {
    let rows = lotplan_classroom::mrp_record(problem, flow, place);
    let ((gross, needed), (releases, lots)) = (rows.first()?, rows.last()?);
    let all =
        [series(releases, Role::Make, Style::Lots, lots), series(gross, Role::Tally, Style::Line, needed)];
    Some(Chart {
        title: problem.network().places()[place].name.clone(),
        series: all.into_iter().flatten().collect(),
    })
}

#[component]
pub fn Figures(problem: Arc<Problem>, charts: Vec<Chart>, height: u32) -> impl IntoView {
    let (app, all) = (App::current(), StoredValue::new((problem, charts)));
    let label = all
        .with_value(|(_, charts)| Vec::from_iter(charts.iter().map(|chart| chart.title.clone())).join("; "));
    let draw = move |width| {
        let (problem, charts) = &*all.read_value();
        charts
            .iter()
            .map(|chart| figure(chart, problem.network().periods(), (width, height), app.locale))
            .collect()
    };
    let numbers = move || {
        Some(all.with_value(|(problem, charts)| Numbers::of_charts(app, charts, problem.network().periods())))
    };
    view! {
        <Fitted label draw />
        {as_table("The charts as a table", numbers)}
    }
}
