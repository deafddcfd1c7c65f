//! Adding, removing and labelling periods.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use lotplan_core::{Path, Scenario};
use lotplan_sheets::dates_of;
use lotplan_workspace::{
    Interval, calendar_labels, has_unbroken_dates, insert_period, longer_spans, remove_period, resize_horizon,
};

use crate::app::{App, Notice};
use crate::deferred::{Part, deferred};
use crate::view::Chore;
use crate::widgets::{Dialog, Menu, MenuItem};

#[component]
pub fn PeriodMenu() -> impl IntoView {
    let app = App::current();
    let is_form_open = RwSignal::new(false);
    let count = Memo::new(move |_| app.table.read().periods.count());
    view! {
        <Menu id="periods" label=Signal::derive(move || app.locale.counted(count.get(), "period"))>
            {deferred(Part::PeriodChoices(is_form_open))}
        </Menu>
        <Dialog title="Length and calendar" is_open=is_form_open>
            {deferred(Part::HorizonForm(is_form_open))}
        </Dialog>
    }
}

pub fn period_choices(is_form_open: RwSignal<bool>) -> AnyView {
    let app = App::current();
    let choices = move || {
        let horizon = app.table.read().periods.count();
        let (table, columns) = (app.table.get_untracked(), app.selection.get().columns());
        let period_of = |column: usize| column.checked_sub(1).unwrap_or(horizon.saturating_sub(1));
        let (at, last) =
            (period_of((*columns.start()).max(1).min(*columns.end())), period_of(*columns.end()));
        let name = table.periods.name(at);
        let selected =
            if last > at { format!("{name} to {}", table.periods.name(last)) } else { name.clone() };
        let removed = format!("Removed {selected}.");
        let append = move || {
            app.edit(|scenario| insert_period(scenario, horizon));
            let cell = app.table.read_untracked().first_demand();
            app.go_to(lotplan_workspace::Cell { column: horizon + 1, ..cell });
        };
        // Between dates that go on unbroken, it is the values that move.
        let moves = |way: &str, is_inside: bool| match is_inside && has_unbroken_dates(&table.periods) {
            true => format!("The values after it move {way}, and so change their dates"),
            false => String::new(),
        };
        let remove = move || {
            if at == 0 {
                return app.chore.set(Some(Chore::Roll(last + 1)));
            }
            app.edit(|scenario| (at..=last).for_each(|_| remove_period(scenario, at)));
            app.notice.set(Some(Notice::Undoable(removed.clone())));
        };
        view! {
            <MenuItem label="Add a period at the end" choose=append />
            <MenuItem
                label=format!("Insert a period before {name}")
                detail=moves("later", at > 0)
                choose=move || app.edit(|scenario| insert_period(scenario, at))
            />
            <MenuItem
                label=format!("Remove {selected}{}", if at == 0 { "…" } else { "" })
                detail=if at == 0 { "Carries over its stock and orders".to_owned() } else { moves("earlier", last + 1 < horizon) }
                is_disabled={last - at + 1 >= horizon}
                choose=remove
            />
            <MenuItem label="Length and calendar…" choose=move || is_form_open.set(true) />
        }
    };
    choices.into_any()
}

pub fn horizon_form(is_open: RwSignal<bool>) -> AnyView {
    let app = App::current();
    let length = RwSignal::new(app.table.read_untracked().periods.count().to_string());
    let labelling = RwSignal::new("keep".to_owned());
    let today = String::from(js_sys::Date::new_0().to_iso_string());
    let start = RwSignal::new(today.chars().take(10).collect::<String>());
    let interval = move || match labelling.get().as_str() {
        "month" => Some(Interval::Month),
        "week" => Some(Interval::Week),
        "day" => Some(Interval::Day),
        _ => None,
    };
    let (longer, is_dated) =
        app.scenario.with_untracked(|own| (longer_spans(own), dates_of(&own.periods()).is_some()));
    let regrouping = Memo::new(move |_| longer.iter().copied().find(|span| span.name() == *labelling.read()));
    let is_relabelled = move || interval().is_some() && regrouping.read().is_none();
    let caution = move || match regrouping.get() {
        Some(span) => {
            Some(format!("The periods will be summed into {}s. You will see how first.", span.name()))
        }
        None => is_relabelled().then(|| {
            let dates = if is_dated { ", and so gets another date" } else { "" };
            format!("Only the labels change. Every number stays in its column{dates}.")
        }),
    };
    let apply = move |event: SubmitEvent| {
        event.prevent_default();
        if let Some(span) = regrouping.get() {
            is_open.set(false);
            return app.chore.set(Some(Chore::Regroup(Some(span))));
        }
        let Ok(length) = length.get().parse::<f64>() else { return };
        app.edit(|scenario| {
            resize_horizon(scenario, length as usize);
            let count = scenario.periods().count();
            if labelling.get() != "keep" {
                scenario.remove(&Path::of("calendar"));
            }
            match interval().and_then(|interval| calendar_labels(&start.get(), interval, count)) {
                Some(labels) => scenario.set(&Path::of("periods"), labels.into()),
                None if labelling.get() == "number" => scenario.remove(&Path::of("periods")),
                None => {}
            }
        });
        is_open.set(false);
    };
    view! {
        <form on:submit=apply>
            <label class="field" hidden=move || regrouping.read().is_some()>
                "Number of periods"
                <input type="number" required min="1" max=Scenario::MAX_PERIODS bind:value=length />
            </label>
            <label class="field">
                "Labels" <select bind:value=labelling>
                    <option value="keep">"As they are"</option>
                    <option value="number">"1, 2, 3"</option>
                    <option value="month">"By month"</option>
                    <option value="week">"By week"</option>
                    <option value="day">"By day"</option>
                </select>
            </label>
            <label class="field" hidden=move || !is_relabelled()>
                "Starting on"
                <input type="date" required=is_relabelled bind:value=start />
            </label>
            <p class="muted" role="status">{caution}</p>
            <footer>
                <button class="primary">{move || if regrouping.read().is_some() { "Regroup…" } else { "Apply" }}</button>
            </footer>
        </form>
    }
    .into_any()
}
