//! Links that hold a scenario.

use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use lotplan_workspace::{from_link, openable, to_link};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;

use super::export::save_json;
use crate::app::App;
use crate::widgets::Dialog;

#[component]
pub fn Share() -> impl IntoView {
    let app = App::current();
    let is_open = RwSignal::new(false);
    let content = move || {
        let tab = app.workspace.read().active().clone();
        match to_link(&tab.scenario, tab.method) {
            Ok(fragment) => view! { <Link address=format!("{}#{fragment}", page_address()) /> }.into_any(),
            Err(error) => view! {
                <p>{error.to_string()} " Send it as a file instead."</p>
                <footer><button class="primary" on:click=move |_| save_json(app)>"Save the file"</button></footer>
            }
            .into_any(),
        }
    };
    view! {
        <button class="quiet" on:click=move |_| is_open.set(true)>"Share"</button>
        <Dialog title="Share this scenario" is_open>{content}</Dialog>
    }
}

#[component]
fn Link(address: String) -> impl IntoView {
    let status = RwSignal::new("");
    let copied = address.clone();
    let copy = move |_| {
        // Pages that are not served securely have no clipboard.
        let clipboard = Some(window().navigator().clipboard()).filter(|clipboard| !clipboard.is_undefined());
        let written = clipboard.map(|clipboard| JsFuture::from(clipboard.write_text(&copied)));
        spawn_local(async move {
            let is_copied = if let Some(written) = written { written.await.is_ok() } else { false };
            status.try_set(if is_copied { "Copied." } else { "Select the link and copy it." });
        });
    };
    view! {
        <p class="muted">"The whole scenario is in the link itself. Nothing is uploaded."</p>
        <label class="field">
            "Link"
            <input readonly value=address on:focus:target=|event| event.target().select() />
        </label>
        <footer><span role="status">{status}</span><button class="primary" autofocus on:click=copy>"Copy link"</button></footer>
    }
}

/// Opens the scenario in the page's address, now and whenever the address changes.
pub fn follow_links(app: App) {
    open_link(app);
    window_event_listener(ev::hashchange, move |_| open_link(app));
}

fn open_link(app: App) {
    let Some(linked) = from_link(&location().hash().unwrap_or_default()) else { return };
    // Otherwise each reload would open it once more.
    window()
        .history()
        .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&page_address())))
        .ok();
    match linked.map(|(scenario, method)| (openable(scenario), method)) {
        Ok((Ok(scenario), method)) => app.workspace.update(|workspace| workspace.open(scenario, method)),
        Ok((Err(invalid), _)) => app.complain(format!("The link was not opened. {invalid}")),
        Err(error) => app.complain(error.to_string()),
    }
}

fn page_address() -> String {
    location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
}
