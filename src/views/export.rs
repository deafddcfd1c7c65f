//! Saving the scenario.

use leptos::prelude::*;

use crate::app::App;
use crate::browser::files::download;
use crate::widgets::{Menu, MenuItem};

#[component]
pub fn Export() -> impl IntoView {
    let app = App::current();
    let save_json = move || {
        let tab = app.workspace.read_untracked().active().clone();
        if let Err(error) = download(tab.name(), "json", tab.scenario.to_json().as_bytes()) {
            app.complain(format!("The file was not saved. {error}"));
        }
    };
    view! {
        <Menu id="export" label="Export">
            <MenuItem label="Scenario (JSON)" detail="Opens again here, and on the command line" choose=save_json />
        </Menu>
    }
}
