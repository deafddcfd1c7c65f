//! The open scenarios, and what can be done with them.

use leptos::prelude::*;
use lotplan_workspace::Workspace;

use super::export::save_json;
use super::import::Import;
use super::tabs::Tabs;
use crate::app::App;
use crate::deferred::{Part, deferred, once_loaded};
use crate::widgets::{Dialog, Icon, Menu};

#[component]
pub fn TopBar(is_saved: Signal<bool>) -> impl IntoView {
    let app = App::current();
    let step =
        move |name: &'static str, icon: Icon, can: fn(&Workspace) -> bool, take: fn(&mut Workspace)| {
            view! {
                <button
                    class="quiet"
                    aria-label=name
                    title=name
                    disabled=move || !app.workspace.with(can)
                    on:click=move |_| app.workspace.update(take)
                >
                    {icon.view()}
                </button>
            }
        };
    view! {
        <header class="top" hidden=app.is_presenting>
            <h1>"lotplan"</h1>
            <Tabs />
            {once_loaded(Part::Keeping)}
            <div class="actions">
                <Show when=move || !is_saved.get()>
                    <button
                        class="unsaved"
                        title="The browser's storage is full or forbidden"
                        on:click=move |_| save_json(app)
                    >
                        {Icon::Warning.view()}
                        "Not saved. Download"
                    </button>
                </Show>
                {step("Undo", Icon::Undo, Workspace::can_undo, Workspace::undo)}
                {step("Redo", Icon::Redo, Workspace::can_redo, Workspace::redo)}
                {dialog_button("New", Part::New)}
                {dialog_button("Examples", Part::Examples)}
                <Import />
                <Menu id="replan" label="Replan">
                    {deferred(Part::ChoreChoices)}
                </Menu>
                {once_loaded(Part::Chores)}
                <Menu id="export" label="Export">
                    {deferred(Part::Exports)}
                </Menu>
                {dialog_button("Share", |_| Part::Share)}
            </div>
        </header>
    }
}

fn dialog_button(title: &'static str, content: fn(RwSignal<bool>) -> Part) -> impl IntoView {
    let is_open = RwSignal::new(false);
    view! {
        <button class="quiet" on:click=move |_| is_open.set(true)>
            {title}
        </button>
        <Dialog title is_open>
            {deferred(content(is_open))}
        </Dialog>
    }
}
