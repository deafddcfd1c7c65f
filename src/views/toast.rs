//! The message about what has just happened.

use std::time::Duration;

use leptos::prelude::*;
use lotplan_workspace::Workspace;

use crate::app::{App, Notice};
use crate::widgets::Icon;

const READING_TIME: Duration = Duration::from_secs(8);

#[component]
pub fn Toast() -> impl IntoView {
    let app = App::current();
    let dismiss = move || app.notice.set(None);
    // A problem stays until it is dismissed.
    Effect::new(move || {
        if app.notice.read().as_ref().is_some_and(|notice| !matches!(notice, Notice::Problem(_))) {
            let timer = set_timeout_with_handle(dismiss, READING_TIME).ok();
            on_cleanup(move || timer.iter().for_each(TimeoutHandle::clear));
        }
    });
    // After any further step, Undo would take back something else.
    let steps = Memo::new(move |_| app.workspace.read().steps_taken());
    Effect::new(move |earlier: Option<(usize, Option<Notice>)>| {
        let now = (steps.get(), app.notice.get());
        if matches!((&earlier, &now), (Some((a, old)), (b, new @ Some(Notice::Undoable(_)))) if a != b && old == new)
        {
            dismiss();
        }
        now
    });
    let content = move || {
        let (text, is_undoable, is_problem) = match app.notice.get()? {
            Notice::Undoable(text) => (text, true, false),
            Notice::Problem(text) => (text, false, true),
        };
        let undo = move |_| app.workspace.update(Workspace::undo);
        Some(view! {
            <div class="toast" class:problem=is_problem>
                <p>{text}</p>
                {is_undoable.then(|| view! { <button on:click=undo>"Undo"</button> })}
                <button class="quiet" aria-label="Dismiss" on:click=move |_| dismiss()>
                    {Icon::Close.view()}
                </button>
            </div>
        })
    };
    view! {
        <div role="status" class="toasts">
            {content}
        </div>
    }
}
