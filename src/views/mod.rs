//! The page around the board.

mod address;
mod banner;
mod compare;
mod declined;
mod examples;
mod export;
mod import;
pub mod keys;
mod learn;
mod pickers;
mod plain_table;
mod remedies;
mod report;
mod sensitivity;
mod share;
mod side;
mod summary;
mod tabs;
mod toast;
mod top_bar;
mod view_bar;

use leptos::prelude::*;
use lotplan_workspace::Workspace;

use crate::app::App;
use crate::board::BoardView;
use crate::browser::storage;
use crate::solving::Run;
use crate::view::View;
use crate::widgets::counted;
use crate::{browser, gallery};

#[component]
pub fn Page() -> impl IntoView {
    let (app, is_saved) = start()?;
    address::follow(app);
    keys::listen(app);
    // A quick solve is over before anything is marked, so the page does not flicker or restyle.
    let is_old = Memo::new(move |was_old: Option<&bool>| {
        let planner = app.planner();
        let is_due = was_old == Some(&true) || !planner.live.has_just_begun();
        is_due && app.outcome.read().is_some() && planner.outcome().is_none()
    });
    let is_busy = move || matches!(*app.planner().live.run.read(), Run::Solving(_));
    // Plan and Flows share one board, which keeps its place when they are switched.
    let body =
        Memo::new(move |_| Some(app.view.get()).filter(|view| !view.has_board()).unwrap_or(View::Plan));
    Some(view! {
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
            <div class="body">{move || content(body.get())}</div>
        </main>
        <toast::Toast />
    })
}

/// The stored work, or else an example, and whether changes to it are being saved.
fn start() -> Option<(App, Signal<bool>)> {
    // The time orders the tabs of all windows, and chance keeps apart those of the same millisecond.
    let first_id = ((js_sys::Date::now() + js_sys::Math::random()) * 1e3) as u64;
    let mut workspace = Workspace::new(gallery::first_example()?, first_id);
    // A frame in a course page shows what its link says, and leaves the student's own work alone.
    if browser::is_in_frame() {
        return Some((App::provide(workspace, browser::locale()), true.into()));
    }
    let stored = storage::read();
    stored.restore(&mut workspace);
    let app = App::provide(workspace, browser::locale());
    if stored.unreadable > 0 {
        let count = counted(stored.unreadable, "saved scenario");
        app.complain(format!(
            "{count} could not be read: damaged, or from a newer lotplan. Nothing has been overwritten."
        ));
    }
    Some((app, storage::keep_saved(app, stored).into()))
}

fn content(view: View) -> AnyView {
    match view {
        View::Plan | View::Flows => view! {
            <div class="stage">
                <banner::Banner />
                <BoardView />
            </div>
            <side::Side />
        }
        .into_any(),
        View::Compare => view! { <compare::Compare /> }.into_any(),
        View::Sensitivity => view! { <sensitivity::Sensitivity /> }.into_any(),
        View::Report => view! { <report::Report /> }.into_any(),
        View::Lessons => view! { <learn::Lessons /> }.into_any(),
        View::Steps => view! { <learn::Steps /> }.into_any(),
        View::TryIt => view! { <learn::TryIt /> }.into_any(),
        View::Ranking => view! { <learn::Ranking /> }.into_any(),
        View::Model => view! { <learn::ModelPage /> }.into_any(),
        View::Exercises => view! { <learn::Exercises /> }.into_any(),
    }
}
