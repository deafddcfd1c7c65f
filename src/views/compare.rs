//! Scenarios side by side: their costs, the inputs that differ, and their plans overlaid.

use std::sync::Arc;

use leptos::prelude::*;
use lotplan_core::Role;
use lotplan_workspace::{
    Abreast, Outcome, Tab, Workspace, differences, is_wholly_firm, periods_in_words, revisions,
};

use super::changes::changed_orders;
use super::summary::{change_in_cost, status_of};
use crate::app::App;
use crate::charts::{Chart, Fitted, Numbers, as_table, figure, overlaid};
use crate::view::View;

const DIFFERENCES_LISTED: usize = 60;
const CHART_HEIGHT: u32 = 190;

/// A scenario, with its plan if it has one yet.
type Compared = (Tab, Option<Arc<Outcome>>);

#[component]
pub fn Compare() -> impl IntoView {
    let app = App::current();
    let (all, left_out) = (Memo::new(move |_| baseline_first(app)), app.left_out);
    let tabs = Memo::new(move |_| compared_tabs(app));
    let compared = Memo::new(move |_| {
        tabs.get()
            .into_iter()
            .map(|tab| (tab.clone(), app.planner_of(tab.id).outcome()))
            .collect::<Vec<Compared>>()
    });
    Effect::new(move || {
        let compared = compared.get();
        for (tab, _) in &compared {
            let others = compared.iter().filter(|(other, _)| other.id != tab.id);
            others
                .flat_map(|(_, outcome)| outcome)
                .for_each(|other| app.planner_of(tab.id).try_plan_of(other));
        }
    });
    let label = move |tab: &Tab| app.workspace.read().label(tab.id);
    let choice = move |tab: Tab| {
        let toggle = move |event| {
            left_out.write().retain(|id| *id != tab.id);
            left_out.write().extend((!event_target_checked(&event)).then_some(tab.id));
        };
        view! {
            <label>
                <input
                    type="checkbox"
                    checked=!left_out.read_untracked().contains(&tab.id)
                    on:change=toggle
                />
                {label(&tab)}
            </label>
        }
    };
    view! {
        <div class="panel" tabindex="0" role="region" aria-label="Comparison">
            <Show when={move || all.read().len() > 1} fallback=Invitation>
                <div class="toggles" hidden={move || all.read().len() <= 2 && tabs.read().len() == all.read().len()}>
                    {move || all.get().into_iter().map(choice).collect_view()}
                </div>
                <div class="halves">
                    <div><table class="numbers">
                        <thead>
                            <tr>
                                <td />
                                {move || {
                                    tabs.get()
                                        .iter()
                                        .map(|tab| view! { <th scope="col">{label(tab)}</th> })
                                        .collect_view()
                                }}
                            </tr>
                        </thead>
                        <tbody>{move || results(app, &compared.read())}</tbody>
                        <tbody>{move || inputs(app, &tabs.read())}</tbody>
                    </table>
                    {move || changes(app, &compared.read())}</div>
                    <div>{move || charts(app, &compared.read())}</div>
                </div>
            </Show>
        </div>
    }
}

fn baseline_first(app: App) -> Vec<Tab> {
    let workspace = app.workspace.read();
    let mut tabs = workspace.tabs().to_vec();
    tabs.sort_by_key(|tab| tab.id != workspace.baseline().id);
    tabs
}

pub fn compared_tabs(app: App) -> Vec<Tab> {
    baseline_first(app).into_iter().filter(|tab| !app.left_out.read().contains(&tab.id)).collect()
}

/// For each plan of the first one's model that has periods in common with it.
fn changes(app: App, compared: &[Compared]) -> Option<Vec<AnyView>> {
    let ((_, base), others) = compared.split_first()?;
    let section = |(tab, outcome): &Compared| {
        Some(changed_orders(
            app,
            &app.workspace.read().label(tab.id),
            &revisions(base.as_ref()?, outcome.as_ref()?)?,
        ))
    };
    Some(others.iter().filter_map(section).collect())
}

#[component]
fn Invitation() -> impl IntoView {
    let app = App::current();
    let duplicate = move |_| {
        app.workspace.update(Workspace::duplicate);
        app.view.set(View::Plan);
    };
    view! {
        <div class="invitation">
            <h2>"Nothing to compare yet"</h2>
            <p class="muted">
                "Duplicate this scenario and change something in the copy. Both then appear here, side by side."
            </p>
            <button class="primary" on:click=duplicate>
                "Duplicate and edit"
            </button>
        </div>
    }
}

fn line(class: &'static str, label: &str, values: impl IntoIterator<Item = Option<String>>) -> AnyView {
    let cells = values.into_iter().map(|value| view! { <td>{value.unwrap_or_else(|| "–".to_owned())}</td> });
    view! {
        <tr class=class>
            <th scope="row">{label.to_owned()}</th>
            {cells.collect_view()}
        </tr>
    }
    .into_any()
}

fn heading(title: &'static str, scenarios: usize) -> AnyView {
    view! {
        <tr class="heading">
            <th scope="rowgroup" colspan=scenarios + 1>
                {title}
            </th>
        </tr>
    }
    .into_any()
}

fn results(app: App, compared: &[Compared]) -> Vec<AnyView> {
    let each = |measure: &dyn Fn(&Outcome) -> Option<String>| -> Vec<_> {
        compared.iter().map(|(_, outcome)| outcome.as_deref().and_then(measure)).collect()
    };
    let priced = |amount: &dyn Fn(&Outcome) -> f64| -> Vec<_> {
        compared
            .iter()
            .map(|(tab, outcome)| Some(app.locale.money_in(&tab.scenario, amount(outcome.as_ref()?))))
            .collect()
    };
    let first = compared.first().and_then(|(_, outcome)| outcome.clone());
    let change = |outcome: &Outcome| {
        let first = first.as_deref().filter(|first| *first != outcome)?;
        Some(change_in_cost(app, first, outcome))
    };
    // A kept plan is the optimum only of its own pins.
    let status = |tab: &Tab| match status_of(&app.planner_of(tab.id).live.run.read()) {
        ("proved", _) if is_wholly_firm(&tab.scenario) => "Held as it was",
        (_, status) => status,
    };
    let statuses = compared.iter().map(|(tab, _)| Some(status(tab).to_owned()));
    let mut lines = vec![
        line("total", "Total cost", priced(&|outcome| outcome.flow.cost())),
        in_shared_periods(app, compared).unwrap_or_else(|| line("", "Difference", each(&change))),
        line("", "Status", statuses),
        line("", "Runs", each(&|outcome| Some(outcome.count(Role::Make).to_string()))),
        line("", "Average stock", each(&|outcome| Some(app.locale.rounded(outcome.average_stock())))),
        heading("Cost by kind", compared.len()),
    ];
    let costs: Vec<_> = compared.iter().filter_map(|(_, outcome)| Some(outcome.as_ref()?.costs())).collect();
    for (index, kind) in costs.first().into_iter().flatten().enumerate() {
        if costs.iter().any(|kinds| kinds[index].amount > 0.0) {
            lines.push(line("", kind.label, priced(&|outcome| outcome.costs()[index].amount)));
        }
    }
    lines
}

/// Totals over different dates have no difference worth giving.
fn in_shared_periods(app: App, compared: &[Compared]) -> Option<AnyView> {
    let periods = Vec::from_iter(compared.iter().map(|(tab, _)| tab.scenario.periods()));
    let abreast = Some(Abreast::of(&Vec::from_iter(&periods))).filter(Abreast::is_staggered)?;
    let shared = Vec::from_iter(abreast.shared());
    let cost = |((tab, outcome), place): (&Compared, &std::ops::Range<usize>)| {
        let outcome = outcome.as_ref().filter(|_| !shared.is_empty())?;
        Some(
            app.locale.money_in(&tab.scenario, shared.iter().map(|t| outcome.cost_in(t - place.start)).sum()),
        )
    };
    let words = if shared.is_empty() {
        "shared periods".to_owned()
    } else {
        periods_in_words(&abreast.periods, &shared)
    };
    Some(line("", &format!("Paid in {words}"), compared.iter().zip(&abreast.places).map(cost)))
}

fn inputs(app: App, tabs: &[Tab]) -> Vec<AnyView> {
    let found = differences(&tabs.iter().map(|tab| tab.scenario.clone()).collect::<Vec<_>>(), app.locale);
    let rest = match found.len() {
        0 => Some("None".to_owned()),
        count => (count > DIFFERENCES_LISTED).then(|| format!("And {} more", count - DIFFERENCES_LISTED)),
    };
    let listed = found
        .into_iter()
        .take(DIFFERENCES_LISTED)
        .map(|difference| line("", &difference.label, difference.values));
    [heading("Inputs that differ", tabs.len())]
        .into_iter()
        .chain(listed)
        .chain(rest.map(|rest| line("", &rest, [])))
        .collect()
}

fn charts(app: App, compared: &[Compared]) -> Option<Vec<AnyView>> {
    let labels: Vec<_> = compared.iter().map(|(tab, _)| app.workspace.read().label(tab.id)).collect();
    let labelled = labels.iter().zip(compared);
    let plans: Vec<_> =
        labelled.filter_map(|(label, (_, outcome))| Some((label.as_str(), outcome.as_deref()?))).collect();
    let Abreast { periods, places, .. } =
        Abreast::of(&Vec::from_iter(plans.iter().map(|(_, outcome)| outcome.network().periods())));
    places.first()?;
    let drawn = |chart: Chart| {
        let (label, periods) = (format!("{} of each scenario", chart.title), periods.clone());
        view! { <Fitted label draw=move |width| figure(&chart, &periods, (width, CHART_HEIGHT), app.locale) /> }.into_any()
    };
    let mut charts = overlaid(&plans);
    for (series, place) in charts.iter_mut().flat_map(|chart| chart.series.iter_mut().zip(&places)) {
        series.values.splice(..0, vec![0.0; place.start]);
    }
    let mut views: Vec<_> = charts.iter().cloned().map(drawn).collect();
    views.push(as_table("The charts as a table", move || Some(Numbers::of_charts(app, &charts, &periods))));
    Some(views)
}
