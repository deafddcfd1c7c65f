//! What a file would change in the plan. Nothing does until it is accepted.

use std::sync::Arc;

use leptos::prelude::*;
use lotplan_core::Periods;
use lotplan_sheets::News;
use lotplan_workspace::{
    Revised, Update, UpdateChoices, UpdateError, is_wholly_firm, periods_in_words, update,
};

use super::carried::Corrections;
use super::{refusal, sentences, supersede};
use crate::app::{App, Notice};

/// `other_way` leads to opening the file by itself.
pub fn update_preview(
    file: String,
    news: Arc<News>,
    is_open: RwSignal<bool>,
    are_dues_demand: RwSignal<bool>,
    other_way: AnyView,
) -> AnyView {
    let (app, tab) = (App::current(), App::current().workspace.read_untracked().active().clone());
    let (periods, heading) = (tab.scenario.periods(), format!("Update “{}” from {file}", tab.name()));
    let (choices, rolls) = (RwSignal::new(UpdateChoices::default()), RwSignal::new(true));
    let (notes, may_be_demand, has_orders) = (news.notes.clone(), news.may_be_demand, news.orders.is_some());
    let with = StoredValue::new(move |choices: &UpdateChoices| update(&tab.scenario, &news, choices));
    let unrolled = Memo::new(move |_| with.read_value()(&choices.read()));
    let passed = Memo::new(move |_| unrolled.read().as_ref().map_or(0, |update| update.starts_later));
    let corrections = Corrections::new(app, passed.into());
    let is_rolling = move || passed.get() > 0 && rolls.get();
    let result = Memo::new(move |_| {
        let unrolled = unrolled.get().map_err(|error| error.to_string())?;
        if !is_rolling() {
            return Ok(unrolled);
        }
        let mut choices = choices.get();
        choices.roll = Some(corrections.roll.get()?);
        with.read_value()(&choices).map_err(|error| error.to_string())
    });
    // Just after a roll, the plan to compare with is the one that it kept.
    let has_last_plan = app.workspace.with_untracked(|all| {
        all.baseline().id != all.active().id && is_wholly_firm(&all.baseline().scenario)
    });
    let wants_copy = RwSignal::new(!has_last_plan);
    let accept = move |_| {
        let Ok(Update { scenario, .. }) = result.get() else { return };
        match (is_rolling(), wants_copy.get()) {
            (false, false) => app.edit(|old| *old = scenario),
            (is_rolling, _) => {
                supersede(app, scenario, corrections.roll.get().ok().filter(|_| is_rolling).as_ref())
            }
        }
        app.notice.set(Some(Notice::Undoable(format!("Updated from {file}."))));
        is_open.set(false);
    };
    let questions = questions(unrolled, choices, periods.clone());
    let offer = move || {
        format!("Roll forward first, past {}", periods_in_words(&periods, &Vec::from_iter(0..passed.get())))
    };
    view! {
        <div class="chore update">
            <p><strong>{heading}</strong></p>
            <div class="halves" tabindex="0" role="region" aria-label="What would change">
                <div>
                    {questions}
                    <label class="check" hidden=move || passed.get() == 0><input type="checkbox" bind:checked=rolls />{offer}</label>
                    <label class="check" hidden=!may_be_demand>
                        <input type="checkbox" bind:checked=are_dues_demand />
                        "The lines with due dates are customers' demand, and not open orders"
                    </label>
                    <label class="check" hidden=!has_orders>
                        <input type="checkbox" on:change=move |event| choices.write().keeps_unlisted = event_target_checked(&event) />
                        "An item that is not in the list keeps its open orders"
                    </label>
                    <div role="status">{move || result.get().map_or_else(refusal, |update| sentences(update.account))}</div>
                    <div class="muted">{sentences(notes)}</div>
                </div>
                <div>
                    {move || result.read().as_ref().ok().map(|update| largest(app, update))}
                    <details hidden=move || !is_rolling()>
                        <summary>"Correct what is carried over"</summary>
                        {corrections.table()}
                    </details>
                </div>
            </div>
            <footer>
                {other_way}
                <label class="check" hidden=is_rolling><input type="checkbox" bind:checked=wants_copy />"Keep the plan as it is, to compare with"</label>
                <button on:click=move |_| is_open.set(false)>"Cancel"</button>
                <button class="primary" disabled=move || result.read().is_err() on:click=accept>"Update"</button>
            </footer>
        </div>
    }
    .into_any()
}

/// A question stays once it has been asked, so that its answer can be changed.
fn questions(
    result: Memo<Result<Update, UpdateError>>,
    choices: RwSignal<UpdateChoices>,
    periods: Periods,
) -> AnyView {
    let needs_start = Memo::new(move |asked| {
        asked == Some(&true) || matches!(*result.read(), Err(UpdateError::NoDates(..)))
    });
    let series = Memo::new(move |asked: Option<&Vec<String>>| match &*result.read() {
        Err(UpdateError::WhichSeries(names)) => names.clone(),
        _ => asked.cloned().unwrap_or_default(),
    });
    let option = |value: String, text: String| view! { <option value=value>{text}</option> };
    let starts = move || {
        needs_start
            .get()
            .then(|| (0..periods.count()).map(|t| option(t.to_string(), periods.name(t))).collect_view())
    };
    view! {
        <label class="field" hidden=move || !needs_start.get()>
            "The file's first period is"
            <select on:change=move |event| choices.write().first_period = event_target_value(&event).parse().ok()>
                <option value="">"Choose…"</option>
                {starts}
            </select>
        </label>
        <label class="field" hidden=move || series.read().is_empty()>
            "The demand is"
            <select on:change=move |event| choices.write().series = Some(event_target_value(&event)).filter(|name| !name.is_empty())>
                <option value="">"Choose…"</option>
                {move || series.get().into_iter().map(|name| option(name.clone(), name)).collect_view()}
            </select>
        </label>
    }
    .into_any()
}

fn largest(app: App, update: &Update) -> AnyView {
    let line = |own: &Revised| {
        let [old, new] = [own.old, own.new].map(|value| app.locale.show(value, 4));
        view! { <tr><th scope="row">{own.label.clone()}</th><td>{old}</td><td>{new}</td></tr> }
    };
    let title = match update.changes {
        0 => {
            return view! { <p class="muted">"No number changes in the periods that had a forecast."</p> }
                .into_any();
        }
        count if count > update.largest.len() => {
            format!("The largest of {}", app.locale.counted(count, "change"))
        }
        count => app.locale.counted(count, "change"),
    };
    view! {
        <table class="numbers">
            <thead><tr><th scope="col">{title}</th><th scope="col">"Was"</th><th scope="col">"Becomes"</th></tr></thead>
            <tbody>{update.largest.iter().map(line).collect_view()}</tbody>
        </table>
    }
    .into_any()
}
