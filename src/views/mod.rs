//! The page around the board.

mod banner;
mod examples;
mod export;
mod import;
mod pickers;
mod side;
mod summary;
mod tabs;
mod toast;

use leptos::ev;
use leptos::prelude::*;
use lotplan_workspace::Workspace;

use crate::app::{App, View};
use crate::board::BoardView;
use crate::solving::Run;
use crate::widgets::Icon;
use crate::{browser, gallery};

const VIEWS: &[(View, &str)] = &[(View::Plan, "Plan"), (View::Flows, "Flows")];

#[component]
pub fn Page() -> impl IntoView {
    let workspace = Workspace::new(gallery::first_example()?, js_sys::Date::now() as u64);
    let app = App::provide(workspace, browser::locale());
    window_event_listener(ev::keydown, move |event| undo_by_key(app, &event));
    let is_old = move || app.outcome.read().is_some() && app.planner().outcome().is_none();
    let is_busy = move || matches!(*app.planner().live.run.read(), Run::Solving(_));
    Some(view! {
        <TopBar />
        <main class:old=is_old aria-busy=move || is_busy().to_string()>
            <div class="head">
                <pickers::Pickers />
                <summary::Summary />
                <ViewSwitch />
            </div>
            <div class="body">
                <div class="stage">
                    <banner::Banner />
                    <BoardView />
                </div>
                <side::Side />
            </div>
        </main>
        <toast::Toast />
    })
}

#[component]
fn TopBar() -> impl IntoView {
    let workspace = App::current().workspace;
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
                {step("Undo", Icon::Undo, Workspace::can_undo, Workspace::undo)}
                {step("Redo", Icon::Redo, Workspace::can_redo, Workspace::redo)}
                <examples::Examples />
                <import::Import />
                <export::Export />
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
