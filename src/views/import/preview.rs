//! What a forecast holds, and where each series is to go. Nothing changes until it is accepted.

use leptos::prelude::*;
use lotplan_core::Scenario;
use lotplan_sheets::Forecast;
use lotplan_workspace::{Destination, Imported, Importer, import_forecast, shed_story};

use crate::app::{App, Notice};
use crate::view::View;
use crate::widgets::counted;

const PERIODS_SHOWN: usize = 6;
const SERIES_SHOWN: usize = 50;

#[component]
pub fn Preview(name: String, forecast: Forecast, is_open: RwSignal<bool>) -> impl IntoView {
    let app = App::current();
    let tab = app.workspace.read_untracked().active().clone();
    let importer = Importer::new(&tab.scenario);
    let names: Vec<&str> = forecast.series.iter().map(|series| series.name.as_str()).collect();
    let (chosen, options) =
        (RwSignal::new(importer.suggest(&names)), StoredValue::new(importer.destinations()));
    let (horizon, count) = (forecast.periods.len(), forecast.series.len());

    let line = |(index, series): (usize, &lotplan_sheets::Series)| {
        let figures = series
            .values
            .iter()
            .take(PERIODS_SHOWN)
            .map(|value| view! { <td>{app.locale.show(*value, 4)}</td> });
        view! {
            <tr>
                <th scope="row">{series.name.clone()}</th>
                {figures.collect_view()}
                <td>{app.locale.rounded(series.values.iter().sum())}</td>
                <td class="field">{destination_picker(&series.name, index, chosen, options)}</td>
            </tr>
        }
    };
    let lines = forecast.series.iter().take(SERIES_SHOWN).enumerate().map(line).collect_view();
    let headings = forecast
        .periods
        .iter()
        .take(PERIODS_SHOWN)
        .map(|label| view! { <th scope="col">{label.clone()}</th> })
        .collect_view();
    let span = forecast
        .periods
        .first()
        .zip(forecast.periods.last())
        .map(|(first, last)| format!(", {first} to {last}"));
    let found =
        format!("{name}: {count} series over {}{}.", counted(horizon, "period"), span.unwrap_or_default());
    let mut notes = forecast.notes.clone();
    notes.extend((count > SERIES_SHOWN).then(|| format!("Only the first {SERIES_SHOWN} series are listed.")));
    notes.extend(
        tab.is_untouched.then(|| {
            "The example's limits, units and notes go; its costs stay, for you to replace.".to_owned()
        }),
    );
    notes.extend(
        (horizon > Scenario::MAX_PERIODS)
            .then(|| format!("A scenario may have at most {} periods.", Scenario::MAX_PERIODS)),
    );

    let makes_retailers = move || chosen.read().contains(&Destination::NewRetailer);
    let make_retailers = move |_| {
        chosen
            .write()
            .iter_mut()
            .filter(|destination| !destination.is_cost_or_limit())
            .for_each(|destination| *destination = Destination::NewRetailer);
    };
    let accept = move |_| {
        let destinations = chosen.get();
        let series = forecast.series.iter().zip(&destinations);
        let series: Vec<_> = series
            .map(|(series, destination)| Imported { name: &series.name, values: &series.values, destination })
            .collect();
        app.notice.set(Some(Notice::Undoable(format!("Imported {name}."))));
        app.edit(|scenario| {
            if tab.is_untouched {
                shed_story(scenario, name.rsplit_once('.').map_or(&name, |(stem, _)| stem));
            }
            import_forecast(scenario, &forecast.periods, &series);
        });
        app.view.set(View::Plan);
        is_open.set(false);
    };
    let is_useless = move || {
        horizon > Scenario::MAX_PERIODS
            || chosen.read().iter().all(|destination| *destination == Destination::Skip)
    };
    view! {
        <p>
            <strong>{found}</strong>
        </p>
        <div class="wide" tabindex="0" role="region" aria-label="Series found">
            <table class="numbers">
                <thead>
                    <tr>
                        <th scope="col">"Series"</th>
                        {headings}
                        <th scope="col">"Total"</th>
                        <th scope="col">"Goes to"</th>
                    </tr>
                </thead>
                <tbody>{lines}</tbody>
            </table>
        </div>
        <ul class="assumptions">
            {notes.into_iter().map(|note| view! { <li>{note}</li> }).collect_view()}
            <Show when=makes_retailers>
                <li>
                    "The scenario will be one plant with these retailers. Any others, and rules that this model lacks, go."
                </li>
            </Show>
        </ul>
        <footer>
            <button hidden={count < 2} on:click=make_retailers>
                "Make each series a retailer"
            </button>
            <button on:click=move |_| is_open.set(false)>"Cancel"</button>
            <button class="primary" disabled=is_useless on:click=accept>
                "Accept"
            </button>
        </footer>
    }
}

/// A row takes one series, so choosing it here takes it from any other.
fn destination_picker(
    name: &str,
    series: usize,
    chosen: RwSignal<Vec<Destination>>,
    options: StoredValue<Vec<(String, Destination)>>,
) -> AnyView {
    let choose = move |event| {
        let index: usize = event_target_value(&event).parse().unwrap_or(0);
        let (destination, mut chosen) = (options.read_value()[index].1.clone(), chosen.write());
        let is_rival =
            |other: &&mut Destination| matches!(other, Destination::Row(_)) && **other == destination;
        chosen.iter_mut().filter(is_rival).for_each(|other| *other = Destination::Skip);
        chosen[series] = destination;
    };
    let position = move || {
        options.read_value().iter().position(|(_, option)| *option == chosen.read()[series]).unwrap_or(0)
    };
    let first = untrack(position);
    let option = |(index, (label, _)): (usize, &(String, Destination))| {
        view! {
            <option value=index selected={index == first}>
                {label.clone()}
            </option>
        }
    };
    view! {
        <select
            aria-label=format!("Where {name} goes")
            prop:value=move || position().to_string()
            on:change=choose
        >
            {options.read_value().iter().enumerate().map(option).collect_view()}
        </select>
    }
    .into_any()
}
