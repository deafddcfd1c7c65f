//! The switch between views, and the tools of the one on show.

use leptos::prelude::*;

use crate::app::App;
use crate::board::is_fitted;
use crate::grid::SelectionTools;
use crate::view::View;

#[component]
pub fn ViewBar() -> impl IntoView {
    let app = App::current();
    let is_learning = Memo::new(move |_| View::LEARNING.contains(&app.view.get()));
    let has_last_plan = Memo::new(move |_| {
        let workspace = app.workspace.read();
        workspace.baseline().id != workspace.active().id && !workspace.active().is_untouched
            || app.view.get() == View::Changes
    });
    let button = move |&view: &View| {
        view! {
            <button
                hidden=move || view.needs_chain() && !app.is_chain.get() || view == View::Changes && !has_last_plan.get()
                aria-current=move || (app.view.get() == view).then_some("page")
                on:click=move |_| app.show(view)
            >
                {view.title()}
            </button>
        }
    };
    let toggle = |name: &'static str, help: &'static str, is_on: Signal<bool>, set: Callback<bool>| {
        view! {
            <button class="quiet" title=help aria-pressed=move || is_on.get().to_string() on:click=move |_| set.run(!is_on.get())>
                {name}
            </button>
        }
    };
    let switch = move |name, help, is_on: RwSignal<bool>| {
        toggle(name, help, is_on.into(), Callback::new(move |on| is_on.set(on)))
    };
    view! {
        <div class="view-bar">
            <nav class="views" aria-label="Views">
                {View::PLANNING.iter().map(button).collect_view()}
                <button
                    aria-expanded=move || is_learning.get().to_string()
                    on:click=move |_| app.show(View::Lessons)
                >
                    "Learn"
                </button>
                <Show when=move || is_learning.get()>
                    <div class="learning">{View::LEARNING.iter().map(button).collect_view()}</div>
                </Show>
            </nav>
            <div class="tools">
                <Show when=move || app.view.get().has_board()>
                    <SelectionTools />
                </Show>
                <Show when=move || matches!(app.view.get(), View::Plan | View::Flows)>
                    {toggle(
                        "Whole horizon",
                        "Fit every period in view, as bars where there is no room for figures",
                        Signal::derive(move || is_fitted(app)),
                        Callback::new(move |on| app.is_fitted.set(Some(on))),
                    )}
                    <Show when=move || !app.is_chain.get()>
                        {switch("Structure", "Mark what the model's theorem says of this plan", app.shows_structure)}
                    </Show>
                </Show>
                {switch(
                    "Present",
                    "Large type for a projector. Arrow keys move, and Escape ends it",
                    app.is_presenting,
                )}
            </div>
        </div>
    }
}
