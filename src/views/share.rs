//! Sharing what is on show, as a link or a frame for a course page.

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen_futures::JsFuture;

use super::address::link_to;
use super::export::{save_backup, save_json};
use crate::app::App;
use crate::view::View;

pub fn share() -> AnyView {
    let app = App::current();
    let is_presenting = RwSignal::new(false);
    let content = move || {
        match link_to(app, false) {
        Ok(_) => view! {
            <Link
                address=Signal::derive(move || link_to(app, is_presenting.get()).unwrap_or_default())
                is_presenting
            />
        }
        .into_any(),
        Err(_) if app.view.get() == View::Compare => view! {
            <p>"These scenarios are too large for one link. Send a file instead, which holds every scenario that is open."</p>
            <footer><button class="primary" on:click=move |_| save_backup(app)>"Save the file"</button></footer>
        }
        .into_any(),
        Err(error) => view! {
            <p>{error.to_string()} " Send it as a file instead."</p>
            <footer>
                <button class="primary" on:click=move |_| save_json(app)>
                    "Save the file"
                </button>
            </footer>
        }
        .into_any(),
    }
    };
    content.into_any()
}

#[component]
fn Link(address: Signal<String>, is_presenting: RwSignal<bool>) -> impl IntoView {
    let status = RwSignal::new("");
    let copy = move |_| {
        // Pages that are not served securely have no clipboard.
        let clipboard = Some(window().navigator().clipboard()).filter(|clipboard| !clipboard.is_undefined());
        let written = clipboard.map(|clipboard| JsFuture::from(clipboard.write_text(&address.get())));
        spawn_local(async move {
            let is_copied = if let Some(written) = written { written.await.is_ok() } else { false };
            status.try_set(if is_copied { "Copied." } else { "Select the link and copy it." });
        });
    };
    let promise = match App::current().view.get_untracked() {
        View::Lessons => "The link opens this step of the lesson.",
        View::Exercises => "The link opens this exercise, without its solution.",
        View::Compare => {
            "The link opens this comparison, and holds each of its scenarios. Nothing is uploaded."
        }
        _ => "The link opens this view, and holds the whole scenario itself. Nothing is uploaded.",
    };
    let frame = move || {
        let source = address.get().replace('&', "&amp;");
        format!(r#"<iframe src="{source}" title="lotplan" width="100%" height="680"></iframe>"#)
    };
    view! {
        <p class="muted">{promise}</p>
        <p class="refusal" hidden=location().protocol().is_ok_and(|protocol| protocol != "file:")>
            "This link points to a file on this machine. For anyone else, add the part from # on to the address of their copy, or export the scenario."
        </p>
        <label class="field">
            "Link" <input readonly prop:value=address on:focus:target=|event| event.target().select() />
        </label>
        <label class="field">
            "To embed in a course page"
            <input readonly prop:value=frame on:focus:target=|event| event.target().select() />
        </label>
        <label class="check">
            <input type="checkbox" bind:checked=is_presenting />
            "Open as a presentation"
        </label>
        <footer>
            <span role="status">{status}</span>
            <button class="primary" autofocus on:click=copy>
                "Copy link"
            </button>
        </footer>
    }
}
