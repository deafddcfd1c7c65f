//! Rolling forward.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use lotplan_workspace::{Roll, periods_in_words, remove_period};

use super::carried::Corrections;
use super::{refusal, supersede};
use crate::app::{App, Notice};

pub fn form(is_open: RwSignal<bool>, periods: usize) -> AnyView {
    let (app, text, keeps_length) = (App::current(), RwSignal::new(periods.to_string()), RwSignal::new(true));
    let (old, periods) =
        (app.scenario.read_untracked().periods(), Memo::new(move |_| text.read().parse().unwrap_or(0)));
    let (corrections, horizon) = (Corrections::new(app, periods.into()), old.count());
    let moves = Memo::new(move |_| {
        let passed = Roll::check(periods.get(), horizon).ok().map(|()| Vec::from_iter(0..periods.get()))?;
        Some((periods_in_words(&old, &passed), old.name(passed.len())))
    });
    let apply = move |event: SubmitEvent| {
        event.prevent_default();
        let (Ok(mut roll), Some((_, start))) = (corrections.roll.get(), moves.get()) else { return };
        let mut next = (*app.scenario.get()).clone();
        roll.keeps_length = keeps_length.get();
        roll.apply(&mut next);
        supersede(app, next, Some(&roll));
        app.notice.set(Some(Notice::Undoable(format!(
            "Rolled forward to {start}. The plan as it was is the baseline."
        ))));
        is_open.set(false);
    };
    let remove = move |_| {
        let Some((passed, _)) = moves.get() else { return };
        app.edit(|scenario| (0..periods.get()).for_each(|_| remove_period(scenario, 0)));
        app.notice.set(Some(Notice::Undoable(format!("Removed {passed}, and carried nothing over."))));
        is_open.set(false);
    };
    view! {
        <form class="chore" on:submit=apply>
            <div class="in-a-row">
                <label class="field short">"Periods passed"<input type="number" required min="1" max=horizon.saturating_sub(1) bind:value=text /></label>
                <p>{move || moves.get().map(|(passed, start)| format!("Drops {passed}. The plan then starts in {start}."))}</p>
            </div>
            {corrections.table()}
            <div role="alert">{move || corrections.roll.read().as_ref().err().map(refusal)}</div>
            <label class="check">
                <input type="checkbox" bind:checked=keeps_length />
                {format!("Keep {}. The new ones have no demand, and are marked as needing a forecast", app.locale.counted(horizon, "period"))}
            </label>
            <footer>
                <button type="button" class="link" disabled=move || moves.read().is_none() on:click=remove>"Remove, and carry nothing over"</button>
                <button class="primary" disabled=move || corrections.roll.read().is_err()>"Roll forward"</button>
            </footer>
        </form>
    }
    .into_any()
}
