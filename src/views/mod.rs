//! The page around the board.

mod banner;
mod compare;
mod examples;
mod export;
mod import;
mod pickers;
mod remedies;
mod report;
mod sensitivity;
mod share;
mod side;
mod summary;
mod tabs;
mod toast;

use leptos::ev;
use leptos::prelude::*;
use lotplan_workspace::Workspace;

use crate::app::{App, View};
use crate::board::BoardView;
use crate::browser::storage;
use crate::grid::SelectionTools;
use crate::solving::Run;
use crate::widgets::{Icon, counted};
use crate::{browser, gallery};

const VIEWS: &[(View, &str)] = &[
    (View::Plan, "Plan"),
    (View::Flows, "Flows"),
    (View::Compare, "Compare"),
    (View::Sensitivity, "Sensitivity"),
    (View::Report, "Report"),
];

#[component]
pub fn Page() -> impl IntoView {
    // The time orders the tabs of all windows, and chance keeps apart those of the same millisecond.
    let first_id = ((js_sys::Date::now() + js_sys::Math::random()) * 1e3) as u64;
    let (mut workspace, stored) = (Workspace::new(gallery::first_example()?, first_id), storage::read());
    stored.restore(&mut workspace);
    let app = App::provide(workspace, browser::locale());
    if stored.unreadable > 0 {
        let count = counted(stored.unreadable, "saved scenario");
        app.complain(format!(
            "{count} could not be read: damaged, or from a newer lotplan. Nothing has been overwritten."
        ));
    }
    let is_saved = storage::keep_saved(app, stored);
    share::follow_links(app);
    let has_board = Memo::new(move |_| matches!(app.view.get(), View::Plan | View::Flows));
    window_event_listener(ev::keydown, move |event| undo_by_key(app, &event));
    let is_old = move || app.outcome.read().is_some() && app.planner().outcome().is_none();
    let is_busy = move || matches!(*app.planner().live.run.read(), Run::Solving(_));
    Some(view! {
        <TopBar is_saved />
        <main class:old=is_old aria-busy=move || is_busy().to_string()>
            <div class="head">
                <pickers::Pickers />
                <summary::Summary />
                <div class="view-bar">
                    <ViewSwitch />
                    <Show when=move || has_board.get()><SelectionTools /></Show>
                </div>
            </div>
            <div class="body">
                <Show when=move || has_board.get()>
                    <div class="stage">
                        <banner::Banner />
                        <BoardView />
                    </div>
                    <side::Side />
                </Show>
                {move || match app.view.get() {
                    View::Plan | View::Flows => ().into_any(),
                    View::Compare => view! { <compare::Compare /> }.into_any(),
                    View::Sensitivity => view! { <sensitivity::Sensitivity /> }.into_any(),
                    View::Report => view! { <report::Report /> }.into_any(),
                }}
            </div>
        </main>
        <toast::Toast />
    })
}

#[component]
fn TopBar(is_saved: ReadSignal<bool>) -> impl IntoView {
    let app = App::current();
    let workspace = app.workspace;
    let step =
        move |name: &'static str, icon: Icon, can: fn(&Workspace) -> bool, take: fn(&mut Workspace)| {
            view! {
                <button
                    class="quiet"
                    aria-label=name
                    title=name
                    disabled=move || !workspace.with(can)
                    on:click=move |_| workspace.update(take)
                >
                    {icon.view()}
                </button>
            }
        };
    view! {
        <header class="top">
            <h1><img src="icon.svg" alt="" width="20" height="20" />"lotplan"</h1>
            <tabs::Tabs />
            <div class="actions">
                <Show when=move || !is_saved.get()>
                    <button class="unsaved" title="The browser's storage is full or forbidden" on:click=move |_| export::save_json(app)>
                        {Icon::Warning.view()} "Not saved. Download"
                    </button>
                </Show>
                {step("Undo", Icon::Undo, Workspace::can_undo, Workspace::undo)}
                {step("Redo", Icon::Redo, Workspace::can_redo, Workspace::redo)}
                <examples::Examples />
                <import::Import />
                <export::Export />
                <share::Share />
            </div>
        </header>
    }
}

#[component]
fn ViewSwitch() -> impl IntoView {
    let current = App::current().view;
    let button = |&(view, name): &(View, &'static str)| {
        view! {
            <button aria-current=move || (current.get() == view).then_some("page") on:click=move |_| current.set(view)>
                {name}
            </button>
        }
    };
    view! { <nav class="views" aria-label="Views">{VIEWS.iter().map(button).collect_view()}</nav> }
}

fn undo_by_key(app: App, event: &ev::KeyboardEvent) {
    let target = event_target::<web_sys::Element>(event);
    let has_own_undo = target.matches("dialog *, input:not([data-line]), textarea").unwrap_or(false);
    let step = match event.key().to_lowercase().as_str() {
        _ if has_own_undo || !(event.ctrl_key() || event.meta_key()) => return,
        "z" if !event.shift_key() => Workspace::undo,
        "z" | "y" => Workspace::redo,
        _ => return,
    };
    event.prevent_default();
    app.workspace.update(step);
}
