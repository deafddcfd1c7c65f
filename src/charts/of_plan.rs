//! Which charts a plan has, and what is in them. All of it comes from the network.

use lotplan_core::{Network, Problem, Role, Scenario};
use lotplan_workspace::{Outcome, pins_of, remove_pins};

use super::palette::{NEUTRAL, SHADES, colour, shade};
use super::{Chart, Series, Style};
use crate::deferred::problem_of;

/// Production and inventory; shipments if the scenario has them; losses if the plan has any.
pub fn charts_of(outcome: &Outcome) -> Vec<Chart> {
    let network = outcome.network();
    // On the network a pin takes the place of its period's capacity.
    let unpinned = without_pins(outcome.problem.scenario());
    let limits = unpinned.as_ref().map_or(network, Problem::network);
    let mut production = lanes(outcome, Role::Make, Style::Lots);
    // With a lead time it is what arrives that meets demand, and so has its line.
    let (arrives, due) = supply(outcome);
    let mut arrivals = Vec::from_iter(arrives);
    let meeting = if arrivals.is_empty() { &mut production } else { &mut arrivals };
    meeting.extend(due.into_iter().chain([demand(network)]));
    production.extend(limit(limits, Role::Make, "Capacity"));

    let mut inventory = lanes(outcome, Role::Hold, Style::Levels);
    let owed = lanes(outcome, Role::Owe, Style::Levels).into_iter();
    inventory
        .extend(owed.map(|owed| Series { values: owed.values.iter().map(|value| -value).collect(), ..owed }));
    inventory.extend(limit(limits, Role::Hold, "Storage limit"));

    let mut shipments = lanes(outcome, Role::Ship, Style::Lots);
    shipments.extend(limit(limits, Role::Ship, "Capacity"));

    let spoilage = outcome.spoilage().map(|lost| Series {
        name: "Spoiled".into(),
        colour: colour(Role::Lose),
        style: Style::Lots,
        values: lost.to_vec(),
    });

    let mut lost_sales = lanes(outcome, Role::Forgo, Style::Lots);
    lost_sales.retain(|series| series.values.iter().any(|lost| *lost > 0.0));

    let charts = [
        ("Production", production),
        ("Arrivals", arrivals),
        ("Inventory", inventory),
        ("Shipments", shipments),
        ("Spoilage", Vec::from_iter(spoilage)),
        ("Lost sales", lost_sales),
    ];
    charts
        .into_iter()
        .filter(|(_, series)| !series.is_empty())
        .map(|(title, series)| Chart { title: title.to_owned(), series })
        .collect()
}

/// A single item's lots as they arrive, if that is later than they start; and its open orders, if it has any.
fn supply(outcome: &Outcome) -> (Option<Series>, Option<Series>) {
    let inputs = outcome.problem.scenario().as_value();
    let has_lead_time = inputs["lead_time"].as_f64() > Some(0.0);
    let record =
        (has_lead_time || !inputs["receipts"].is_null()).then(|| outcome.records().first()).flatten();
    let series = |name: &str, role, values: &[f64]| Series {
        name: name.to_owned(),
        colour: colour(role),
        style: Style::Lots,
        values: values.to_vec(),
    };
    (
        record.filter(|_| has_lead_time).map(|record| series("Arrives", Role::Make, &record.arrivals)),
        record
            .filter(|record| record.receipts.iter().any(|due| *due > 0.0))
            .map(|record| series("Open orders due", Role::Work, &record.receipts)),
    )
}

fn without_pins(scenario: &Scenario) -> Option<Problem> {
    let mut free = (!pins_of(scenario).is_empty()).then(|| scenario.clone())?;
    remove_pins(&mut free);
    problem_of(&free)?.ok()
}

/// A series for each lane of a role. Lanes beyond those that colours can tell apart are added together.
fn lanes(outcome: &Outcome, role: Role, style: Style) -> Vec<Series> {
    let series = |(index, (lane, about)): (usize, (usize, &lotplan_core::Lane))| Series {
        name: about.name.clone(),
        colour: shade(role, index),
        style,
        values: outcome.lane(lane).to_vec(),
    };
    let mut all: Vec<Series> = outcome.lanes_of(role).enumerate().map(series).collect();
    let rest = all.split_off(all.len().min(SHADES));
    if let Some(last) = all.last_mut().filter(|_| !rest.is_empty()) {
        last.name = format!("{} others", rest.len() + 1);
        for other in &rest {
            last.values.iter_mut().zip(&other.values).for_each(|(total, value)| *total += value);
        }
    }
    all
}

/// Where one unit made yields two products, it is their mean demand that production must match.
fn demand(network: &Network) -> Series {
    let is_real = |node: usize| !network.places()[network.nodes()[node].place].is_tally;
    let makes_pairs = network.arcs().iter().any(|arc| arc.also_to.is_some_and(is_real));
    let (name, products) = if makes_pairs { ("Demand per product", 2.0) } else { ("Demand", 1.0) };
    let values = network.demand().iter().map(|demand| demand / products).collect();
    Series { name: name.into(), colour: NEUTRAL, style: Style::Line, values }
}

/// The limit on all lanes of a role together, if there is one in any period.
fn limit(network: &Network, role: Role, name: &str) -> Option<Series> {
    let mut totals = vec![None; network.periods().count()];
    for arc in network.arcs().iter().filter(|arc| network.role(arc) == role) {
        *totals[arc.period].get_or_insert(0.0) += arc.limit;
    }
    let values: Vec<f64> = totals.into_iter().map(|total| total.unwrap_or(f64::INFINITY)).collect();
    let is_limited = values.iter().any(|limit| limit.is_finite());
    is_limited.then(|| Series { name: name.into(), colour: colour(role), style: Style::Limit, values })
}
