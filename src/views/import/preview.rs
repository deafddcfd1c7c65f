//! What a forecast holds, and where each series is to go. Nothing changes until it is accepted.

use leptos::prelude::*;
use lotplan_core::{Method, Path, Scenario};
use lotplan_worker::files::Found;
use lotplan_workspace::{Destination, Imported, chain_of, import_forecast, shed_story};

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
) -> impl IntoView {
    let (app, forecast) = (App::current(), &found.forecast);
    let tab = app.workspace.read_untracked().active().clone();
    let names: Vec<&str> = forecast.series.iter().map(|series| series.name.as_str()).collect();
    let destinations = Destinations::suggested(&tab.scenario, &names);
    let (chosen, is_into_copy) = (destinations.chosen, RwSignal::new(false));
    let (horizon, count) = (found.horizon, forecast.series.len());

    let line = |(index, series): (usize, &lotplan_sheets::Series)| {
        view! {
            <tr>
                <th scope="row">{series.name.clone()}</th>
                <td>{app.locale.rounded(found.totals[index])}</td>
                <td class="field">{destinations.picker(&series.name, index)}</td>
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
    notes.push(if tab.is_untouched {
        "The example's limits, units and notes go; its costs stay, for you to replace.".to_owned()
    } else {
        "These periods and series replace the scenario's own. Its other rows stay.".to_owned()
    });
    notes.extend((horizon > Scenario::MAX_PERIODS).then(|| {
        format!("A scenario may have at most {} periods. Try grouping them.", Scenario::MAX_PERIODS)
    }));

    let makes_retailers = move || chosen.read().contains(&Destination::NewRetailer);
    let replacement = (!tab.is_untouched).then(|| {
        let words = format!("Keep “{}” as it is, and import into a copy", tab.name());
        view! {
            <label class="check">
                <input type="checkbox" bind:checked=is_into_copy />
                {words}
            </label>
        }
    });
    let (is_planning_all, (costs, cost_fields)) = (RwSignal::new(false), costs::ask(app));
    let (all, title) =
        (found.clone(), name.rsplit_once('.').map_or(name.as_str(), |(stem, _)| stem).to_owned());
    let plan_all = move |_| {
        let Some(costs) = costs.get().filter(|_| is_planning_all.get()) else {
            return is_planning_all.set(true);
        };
        let series = all
            .forecast
            .series
            .iter()
            .enumerate()
            .map(|(index, series)| (series.name.as_str(), all.values(index)));
        let mut chain = chain_of(&title, &all.forecast.periods, series);
        costs.give_to_all(&mut chain);
        app.workspace.update(|workspace| workspace.open(chain, Method::Auto));
        app.view.set(View::Plan);
        is_open.set(false);
    };
    let cannot_plan_all = move || {
        is_stale.get() || horizon > Scenario::MAX_PERIODS || (is_planning_all.get() && costs.get().is_none())
    };
    let accept = move |_| {
        let destinations = chosen.get();
        let wanted =
            destinations.iter().enumerate().filter(|(_, destination)| **destination != Destination::Skip);
        let wanted = Vec::from_iter(wanted.map(|(index, destination)| {
            (&found.forecast.series[index].name, found.values(index), destination)
        }));
        let series = Vec::from_iter(wanted.iter().map(|(name, values, destination)| Imported {
            name,
            values,
            destination,
        }));
        app.notice.set(Some(Notice::Undoable(format!("Imported {name}."))));
        let stem = name.rsplit_once('.').map_or(name.as_str(), |(stem, _)| stem);
        let mut scenario = Scenario::clone(&app.scenario.read());
        if tab.is_untouched {
            shed_story(&mut scenario, stem);
        }
        import_forecast(&mut scenario, &found.forecast.periods, &series);
        if is_into_copy.get() {
            scenario.set(&Path::of("name"), stem.into());
            app.workspace.update(|workspace| workspace.open(scenario, tab.method));
        } else {
            app.edit(|old| *old = scenario);
        }
        app.view.set(View::Plan);
        is_open.set(false);
    };
    let is_useless = move || {
        is_stale.get()
            || horizon > Scenario::MAX_PERIODS
            || chosen.read().iter().all(|destination| *destination == Destination::Skip)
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
                            <th scope="col">"Goes to"</th>
                        </tr>
                    </thead>
                    <tbody>{lines}</tbody>
                </table>
            </div>
            <ul class="assumptions" tabindex="0" aria-label="Notes">
                {notes.into_iter().map(|note| view! { <li>{note}</li> }).collect_view()}
                <Show when=makes_retailers>
                    <li>
                        "The scenario will be one plant with these retailers. Any others, and rules that this model lacks, go."
                    </li>
                </Show>
            </ul>
        </div>
        <div hidden=move || !is_planning_all.get()>{cost_fields}</div>
        <footer>
            {replacement}
            <button hidden={count < 2} class:primary=is_planning_all disabled=cannot_plan_all on:click=plan_all>
                {move || format!("Plan all {count} as items{}", if is_planning_all.get() { "" } else { "…" })}
            </button>
            <button hidden={count < 2} on:click=move |_| destinations.make_retailers()>
                "Make each series a retailer"
            </button>
            <button on:click=move |_| is_open.set(false)>"Cancel"</button>
            <button class:primary=move || !is_planning_all.get() disabled=is_useless on:click=accept>
                "Accept"
            </button>
        </footer>
    }
}
