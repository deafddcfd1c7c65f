//! Opening the user's files.

use leptos::html;
use leptos::prelude::*;
use leptos::task::spawn_local;
use lotplan_core::{Method, Scenario};
use lotplan_workspace::openable;
use web_sys::File;

use crate::app::App;
use crate::browser::files;

#[component]
pub fn Import() -> impl IntoView {
    let app = App::current();
    let picker = NodeRef::<html::Input>::new();
    let picked = move |_| {
        let Some(picker) = picker.get() else { return };
        if let Some(file) = picker.files().and_then(|files| files.get(0)) {
            spawn_local(open(app, file));
        }
        // So that choosing the same file again is a change.
        picker.set_value("");
    };
    view! {
        <button class="quiet" on:click=move |_| picker.get().iter().for_each(|picker| picker.click())>"Import"</button>
        <input node_ref=picker type="file" hidden accept=".json" on:change=picked />
    }
}

async fn open(app: App, file: File) {
    let read = async || {
        Ok::<_, Box<dyn std::error::Error>>(openable(Scenario::from_bytes(&files::read(&file).await?)?)?)
    };
    match read().await {
        Ok(scenario) => app.workspace.update(|workspace| workspace.open(scenario, Method::Auto)),
        Err(error) => app.complain(format!("{} was not opened. {error}", file.name())),
    }
}
