//! A shutdown or a holiday, as a range of dates.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use lotplan_core::Scenario;
use lotplan_sheets::{Pace, Timeline};
use lotplan_workspace::{Closable, ShutdownError};

use super::{refusal, sentences};
use crate::app::{App, Notice};

pub fn form(is_open: RwSignal<bool>) -> AnyView {
    let (app, scenario) = (App::current(), App::current().scenario.get_untracked());
    let Some(timeline) = Timeline::dated(&scenario.periods()) else { return refusal(ShutdownError::NoDates) };
    let (all, first_day) = (Closable::all(&scenario), timeline.dates(0..1).first().map(ToString::to_string));
    let on_show = scenario.title_of(&app.focus.read_untracked());
    let chosen = RwSignal::new(
        all.iter().position(|own| Some(&own.name) == on_show.as_ref()).unwrap_or(0).to_string(),
    );
    let options = all
        .iter()
        .enumerate()
        .map(|(index, own)| view! { <option value=index>{own.name.clone()}</option> })
        .collect_view();
    let (from, to, works_weekends) =
        (RwSignal::new(String::new()), RwSignal::new(String::new()), RwSignal::new(false));
    let closed = Memo::new(move |_| {
        let (target, mut next) = (all.get(chosen.read().parse::<usize>().ok()?)?, Scenario::clone(&scenario));
        let last = if to.read().is_empty() { from.get() } else { to.get() };
        Some(
            target
                .close(&mut next, [&from.read(), &last], works_weekends.get())
                .map(|account| (next, account, target.name.clone())),
        )
    });
    let account = move || match closed.get()? {
        Ok((_, account, _)) => Some(sentences(account)),
        Err(reason) => (!from.read().is_empty()).then(|| refusal(reason)),
    };
    let apply = move |event: SubmitEvent| {
        event.prevent_default();
        let Some(Ok((next, _, name))) = closed.get() else { return };
        app.edit(|scenario| *scenario = next);
        app.notice.set(Some(Notice::Undoable(format!("Closed {name} from {}.", from.get()))));
        is_open.set(false);
    };
    view! {
        <form class="chore" on:submit=apply>
            <div class="in-a-row">
                <label class="field">"What is closed"<select bind:value=chosen>{options}</select></label>
                <label class="field">"First day"<input type="date" required title=first_day.map(|day| format!("The plan starts on {day}")) bind:value=from /></label>
                <label class="field">"Last day"<input type="date" min=from bind:value=to /></label>
            </div>
            <label class="check" hidden=timeline.pace().is_shorter_than(Pace::Days(7))>
                <input type="checkbox" bind:checked=works_weekends />
                "Saturdays and Sundays are working days"
            </label>
            <div role="status">{account}</div>
            <footer><button class="primary" disabled=move || !matches!(*closed.read(), Some(Ok(_)))>"Close it"</button></footer>
        </form>
    }
    .into_any()
}
