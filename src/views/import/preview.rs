//! What a forecast holds, and where each series is to go. Nothing changes until it is accepted.

use leptos::prelude::*;
use lotplan_core::{Method, ModelKind, Path, Scenario};
use lotplan_worker::files::Found;
use lotplan_workspace::{Destination, Imported, chain_of, empty_plan, import_forecast};

use super::costs;
use super::destinations::Destinations;
use crate::app::{App, Notice};
use crate::view::View;

const SERIES_SHOWN: usize = 50;

/// `is_stale` while the file is being read again with other choices.
#[component]
pub fn Preview(
    name: String,
    found: Box<Found>,
    sheet: AnyView,
    is_open: RwSignal<bool>,
    is_stale: Signal<bool>,
    other_way: AnyView,
) -> impl IntoView {
    let (app, forecast) = (App::current(), &found.forecast);
    let tab = app.workspace.read_untracked().active().clone();
    let names: Vec<&str> = forecast.series.iter().map(|series| series.name.as_str()).collect();
    // An example gives only its model.
    let (is_new, model) = (tab.is_untouched, tab.scenario.model().unwrap_or(ModelKind::SingleItem));
    let base = if is_new { empty_plan(model) } else { Scenario::clone(&tab.scenario) };
    let destinations = Destinations::suggested(&base, &names);
    let (chosen, is_into_copy) = (destinations.chosen, RwSignal::new(false));
    let (horizon, count) = (found.horizon, forecast.series.len());

    let has_no_row = |destination: &Destination| *destination == Destination::Skip;
    let are_products = chosen.with_untracked(|chosen| {
        chosen.iter().any(has_no_row) && !chosen.iter().any(Destination::is_cost_or_limit)
    });
    let is_planning_all = RwSignal::new(count > 1 && are_products);
    let has_row = move |cost: &str, part: &str| {
        !is_planning_all.get() && chosen.read().contains(&Destination::Row(Path::of(cost).key(part)))
    };
    let given = Signal::derive(move || [has_row("production", "fixed"), has_row("holding", "unit")]);
    let ((costs, cost_fields), needs_costs) =
        (costs::ask(app, given), move || is_planning_all.get() || is_new && given.get() != [true; 2]);

    let line = |(index, series): (usize, &lotplan_sheets::Series)| {
        view! {
            <tr>
                <th scope="row">{series.name.clone()}</th>
                <td>{app.locale.rounded(found.totals[index])}</td>
                <td class="field" hidden=is_planning_all>{destinations.picker(&series.name, index)}</td>
            </tr>
        }
    };
    let lines = forecast.series.iter().take(SERIES_SHOWN).enumerate().map(line).collect_view();
    let span = forecast
        .periods
        .first()
        .zip(forecast.periods.last())
        .map(|(first, last)| format!(", {first} to {last}"));
    let summary = format!(
        "{name}: {count} series over {}{}.",
        app.locale.counted(horizon, "period"),
        span.unwrap_or_default()
    );
    let mut notes = forecast.notes.clone();
    notes.extend((count > SERIES_SHOWN).then(|| format!("Only the first {SERIES_SHOWN} series are listed.")));
    notes.extend((horizon > Scenario::MAX_PERIODS).then(|| {
        format!("A scenario may have at most {} periods. Try grouping them.", Scenario::MAX_PERIODS)
    }));

    let makes_retailers = move || !is_planning_all.get() && chosen.read().contains(&Destination::NewRetailer);
    let replacement = (!tab.is_untouched).then(|| {
        let words = format!("Keep “{}” as it is, and import into a copy", tab.name());
        view! {
            <label class="check" hidden=is_planning_all>
                <input type="checkbox" bind:checked=is_into_copy />
                {words}
            </label>
        }
    });
    let accept = move |_| {
        let stem = name.rsplit_once('.').map_or(name.as_str(), |(stem, _)| stem);
        let (costs, mut scenario) = (costs.get().filter(|_| needs_costs()), base.clone());
        if is_planning_all.get() {
            let series = found
                .forecast
                .series
                .iter()
                .enumerate()
                .map(|(index, series)| (series.name.as_str(), found.values(index)));
            scenario = chain_of(stem, &found.forecast.periods, series);
        }
        costs.into_iter().for_each(|costs| costs.give_to_all(&mut scenario));
        if !is_planning_all.get() {
            put_series(&mut scenario, &found, &chosen.read());
        }
        app.notice.set(Some(Notice::Undoable(format!("Imported {name}."))));
        if is_new || is_planning_all.get() || is_into_copy.get() {
            scenario.set(&Path::of("name"), stem.into());
            let method = if is_new || is_planning_all.get() { Method::Auto } else { tab.method };
            app.workspace.update(|workspace| workspace.open(scenario, method));
        } else {
            app.edit(|old| *old = scenario);
        }
        app.view.set(View::Plan);
        is_open.set(false);
    };
    let is_useless = move || {
        let has_nothing = !is_planning_all.get() && chosen.read().iter().all(has_no_row);
        is_stale.get()
            || horizon > Scenario::MAX_PERIODS
            || has_nothing
            || needs_costs() && costs.get().is_none()
    };
    let make_retailers = move |_| {
        is_planning_all.set(false);
        destinations.make_retailers();
    };
    view! {
        <p>
            <strong>{summary}</strong>
        </p>
        <div class="found">
            {sheet}
            <div tabindex="0" role="region" aria-label="Series found">
                <table class="numbers">
                    <thead>
                        <tr>
                            <th scope="col">"Series"</th>
                            <th scope="col">"Total"</th>
                            <th scope="col" hidden=is_planning_all>"Goes to"</th>
                        </tr>
                    </thead>
                    <tbody>{lines}</tbody>
                </table>
            </div>
            <ul class="assumptions" tabindex="0" aria-label="Notes">
                {notes.into_iter().map(|note| view! { <li>{note}</li> }).collect_view()}
                <Show when=move || !is_new && !is_planning_all.get()>
                    <li>"These periods and series replace the scenario's own. Its other rows stay, at their dates where it has them. No stock is carried forward."</li>
                </Show>
                <Show when=makes_retailers>
                    <li>
                        "The scenario will be one plant with these retailers. Any others, and rules that this model lacks, go."
                    </li>
                </Show>
            </ul>
        </div>
        <div class="asking" hidden=move || !needs_costs()>
            <p>{move || if is_planning_all.get() { "The file has no costs. These will be every item's:" } else { "What does it cost to make and to hold?" }}</p>
            {cost_fields}
        </div>
        <footer>
            {other_way}
            {replacement}
            <label class="check" hidden={count < 2}>
                <input type="checkbox" bind:checked=is_planning_all />
                {format!("Plan all {count} as items")}
            </label>
            <button hidden={count < 2} on:click=make_retailers>"Make each series a retailer"</button>
            <button on:click=move |_| is_open.set(false)>"Cancel"</button>
            <button class="primary" disabled=is_useless on:click=accept>"Accept"</button>
        </footer>
    }
}

fn put_series(scenario: &mut Scenario, found: &Found, destinations: &[Destination]) {
    let wanted =
        destinations.iter().enumerate().filter(|(_, destination)| **destination != Destination::Skip);
    let wanted =
        Vec::from_iter(wanted.map(|(index, destination)| {
            (&found.forecast.series[index].name, found.values(index), destination)
        }));
    let series = Vec::from_iter(wanted.iter().map(|(name, values, destination)| Imported {
        name,
        values,
        destination,
    }));
    import_forecast(scenario, &found.forecast.periods, &series);
}
