//! Several scenarios' plans in one set of charts.

use lotplan_core::Role;
use lotplan_workspace::Outcome;

use super::palette::scenario_shade;
use super::{Chart, Series, Style};

/// A plan, with its scenario's name.
pub type NamedPlan<'a> = (&'a str, &'a Outcome);

/// For each activity that any plan has, each plan's total side by side.
pub fn overlaid(plans: &[NamedPlan]) -> Vec<Chart> {
    let chart = |(title, role): (&'static str, Role)| {
        let series = |(index, (name, outcome)): (usize, &NamedPlan)| Series {
            name: (*name).to_owned(),
            colour: scenario_shade(role, index),
            style: Style::Abreast,
            values: outcome.total(role),
        };
        Chart { title: title.to_owned(), series: plans.iter().enumerate().map(series).collect() }
    };
    let activities = [
        ("Production", Role::Make),
        ("Inventory", Role::Hold),
        ("Shipments", Role::Ship),
        ("Backlog", Role::Owe),
    ];
    let is_in_use =
        |chart: &Chart| chart.series.iter().flat_map(|series| &series.values).any(|value| *value > 0.0);
    activities.into_iter().map(chart).filter(is_in_use).collect()
}
