//! Buttons for what can be done to a selection.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use lotplan_workspace::{DataTable, Table};

use crate::app::App;
use crate::deferred::{Part, deferred};
use crate::widgets::Dialog;

#[component]
pub fn SelectionTools() -> impl IntoView {
    let app = App::current();
    let is_scaling = RwSignal::new(false);
    let goes_down = Memo::new(move |_| app.table.read().data_table().is_some_and(DataTable::has_fields));
    let words = move || match goes_down.get() {
        true => ("Fill down", "Copy the first selected cell to those below (Ctrl+D)"),
        false => ("Fill right", "Copy the first selected cell to the right (Ctrl+R)"),
    };
    let fill = move |_| {
        app.change_selected(if goes_down.get() { Table::fill_down } else { Table::fill_right });
        refocus(app);
    };
    view! {
        <button class="quiet" title=move || words().1 on:click=fill>
            {move || words().0}
        </button>
        <button
            class="quiet"
            title="Change the selection by a percentage"
            on:click=move |_| is_scaling.set(true)
        >
            "Scale…"
        </button>
        <Dialog title="Scale the selection" is_open=is_scaling>
            {deferred(Part::ScaleForm(is_scaling))}
        </Dialog>
    }
}

pub fn scale_form(is_open: RwSignal<bool>) -> AnyView {
    let (app, percent) = (App::current(), RwSignal::new("10".to_owned()));
    let scale = move |event: SubmitEvent| {
        event.prevent_default();
        let percent = percent.get().parse().unwrap_or(0.0);
        app.change_selected(|table, scenario, selection| table.scale(scenario, selection, percent));
        is_open.set(false);
        refocus(app);
    };
    view! {
        <form on:submit=scale>
            <label class="field">
                "Change by (%)"
                <input type="number" required autofocus min="-100" step="any" bind:value=percent />
            </label>
            <p class="muted">
                "10 adds a tenth, and −10 takes one away. A cell in the first column stands for its whole row."
            </p>
            <footer>
                <button class="primary">"Apply"</button>
            </footer>
        </form>
    }
    .into_any()
}

fn refocus(app: App) {
    request_animation_frame(move || app.focus_request.set(Some(app.selection.get_untracked().cursor)));
}
