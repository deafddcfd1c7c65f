//! The lotplan page. It knows rows, lanes and answers; which models and methods exist is the core's affair.

mod app;
mod board;
mod browser;
pub mod charts;
mod deferred;
pub mod gallery;
mod grid;
mod parts;
mod place;
mod script_api;
mod solving;
mod view;
mod views;
mod widgets;
mod workers;

/// Puts the page in the document, and `lotplan` on the window.
pub fn start() {
    deferred::fetch_by(parts::start_fetching);
    wasm_bindgen_futures::spawn_local(async {
        // Another scenario would be on show until the link's could be read.
        if lotplan_workspace::holds_scenario(&leptos::prelude::location().hash().unwrap_or_default()) {
            deferred::arrival().await;
        }
        let stored = browser::store::read().await;
        leptos::mount::mount_to_body(|| views::Page(views::PageProps { stored }));
        script_api::install();
    });
}
