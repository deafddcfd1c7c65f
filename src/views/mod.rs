//! The page around the board.

mod address;
mod banner;
mod board;
mod chain;
mod changes;
mod compare;
mod declined;
mod examples;
mod export;
mod import;
mod keys;
mod learn;
mod new_plans;
mod orders;
mod pickers;
mod plain_table;
mod remedies;
mod report;
mod sensitivity;
mod share;
mod side;
mod storage;
mod summary;
mod tabs;
mod toast;
mod top_bar;
mod view_bar;
mod weekly;
mod yearly_rate;

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use lotplan_core::{Method, ModelKind};
use lotplan_workspace::Workspace;

pub use self::address::linked;
pub use self::banner::banner;
pub use self::chain::outline;
pub use self::examples::examples;
pub use self::export::exports;
pub use self::import::import;
pub use self::new_plans::new_plans;
pub use self::pickers::{methods, models};
pub use self::share::share;
pub use self::side::explanations;
pub use self::storage::keeping;
pub use self::tabs::{details, tab_choices};
pub use self::weekly::{chore_choices, chores};
use crate::app::App;
use crate::browser::attention::{focus_soon, rescue_focus_soon};
use crate::browser::store::Entries;
use crate::deferred::{Part, deferred, once_loaded, once_loaded_or_failure};
use crate::solving::Run;
use crate::view::View;
use crate::{browser, deferred, gallery, solving};

#[component]
pub fn Page(stored: Entries) -> impl IntoView {
    let (app, is_saved) = start(stored)?;
    address::follow(app);
    keys::listen(app);
    load_rest_when_due(app);
    // Many a button is gone once it has done its work.
    window_event_listener(ev::click, |event| {
        if event_target::<web_sys::Element>(&event).matches("button, button *") == Ok(true) {
            rescue_focus_soon(".body");
        }
    });
    let skip = move |_| match app.view.get().has_board() {
        true => app.go_to(app.selection.get().cursor),
        false => focus_soon(".body"),
    };
    // A quick solve is over before anything is marked, so the page does not flicker or restyle.
    let is_old = Memo::new(move |was_old: Option<&bool>| {
        let planner = app.planner();
        let is_due = was_old == Some(&true) || !planner.live.has_just_begun();
        is_due && app.outcome.read().is_some() && planner.outcome().is_none()
    });
    let is_busy = move || matches!(*app.planner().live.run.read(), Run::Solving(_));
    Effect::new(move || {
        if app.view.get().needs_chain() && !app.is_chain.get() {
            app.view.set(View::Plan);
        }
    });
    // Plan, Data and Flows share one board, which keeps its place when they are switched.
    let body =
        Memo::new(move |_| Some(app.view.get()).filter(|view| !view.has_board()).unwrap_or(View::Plan));
    Some(view! {
        <nav class="skip" aria-label="Shortcut">
            <button on:click=skip>"Skip to the content"</button>
        </nav>
        <top_bar::TopBar is_saved />
        <main class:old=is_old class:presenting=app.is_presenting aria-busy=move || is_busy().to_string()>
            <div
                class="head"
                class:bare=move || app.view.get().hides_headline()
                data-view=move || app.view.get().name()
            >
                <pickers::Pickers />
                <summary::Summary />
                <view_bar::ViewBar />
            </div>
            <div class="body" tabindex="-1" role="group" aria-label=move || app.view.get().title()>
                {move || content(body.get())}
            </div>
        </main>
        <toast::Toast />
    })
}

/// The stored work, or else an example, and whether changes to it are being saved.
fn start(entries: Entries) -> Option<(App, Signal<bool>)> {
    // The time orders the tabs of all windows, and chance keeps apart those of the same millisecond.
    let first_id = ((js_sys::Date::now() + js_sys::Math::random()) * 1e3) as u64;
    let mut workspace = Workspace::new(gallery::first_example()?, first_id);
    // A frame in a course page shows what its link says, and leaves the student's own work alone.
    if browser::is_in_frame() {
        return Some((App::provide(workspace, browser::locale()), true.into()));
    }
    let (app, is_saved) = storage::keep(entries, |stored| {
        stored.restore(&mut workspace);
        App::provide(workspace, browser::locale())
    });
    Some((app, is_saved.into()))
}

/// The opening example needs nothing more until the user moves. Anything else may need it at once.
fn load_rest_when_due(app: App) {
    let has_moved = RwSignal::new(false);
    for name in ["pointermove", "pointerdown", "keydown", "focusin"] {
        window_event_listener_untyped(name, move |_| has_moved.set(true));
    }
    let opening = gallery::first_example();
    let is_opening = move || {
        let tab = app.workspace.read().active().clone();
        Some(&*tab.scenario) == opening.as_ref() && tab.method == Method::Auto && !app.shows_structure.get()
    };
    // Once due it reads no signal, and so never runs again.
    let is_due = Memo::new(move |was_due| was_due == Some(&true) || has_moved.get() || !is_opening());
    Effect::new(move || {
        if is_due.get() {
            deferred::load();
            spawn_local(solving::warm_up());
        }
    });
}

fn content(view: View) -> AnyView {
    if !view.has_board() {
        return deferred(Part::View(view));
    }
    let app = App::current();
    let needs_rest = Memo::new(move |_| app.scenario.read().model() != Some(ModelKind::SingleItem));
    let shows_data = Memo::new(move |_| app.view.get() == View::Data);
    view! {
        {move || app.is_chain.get().then(|| view! { <div class="outline-pane">{once_loaded(Part::Outline)}</div> })}
        <div class="stage">
            <div class="banner" role="alert">
                {move || if needs_rest.get() { once_loaded_or_failure(Part::Banner) } else { once_loaded(Part::Banner) }}
            </div>
            <board::BoardView />
        </div>
        {move || (!shows_data.get()).then(|| view! { <side::Side /> })}
    }
    .into_any()
}

pub fn other_than_board(view: View) -> AnyView {
    match view {
        View::Plan | View::Flows | View::Data => ().into_any(),
        View::Network => view! { <chain::Network /> }.into_any(),
        View::Orders => view! { <orders::Orders /> }.into_any(),
        View::Changes => view! { <changes::Changes /> }.into_any(),
        View::Compare => view! { <compare::Compare /> }.into_any(),
        View::Sensitivity => view! { <sensitivity::Sensitivity /> }.into_any(),
        View::Report => view! { <report::Report /> }.into_any(),
        View::Lessons
        | View::Mrp
        | View::Steps
        | View::TryIt
        | View::Ranking
        | View::Model
        | View::Exercises => learn::learn(view),
    }
}
