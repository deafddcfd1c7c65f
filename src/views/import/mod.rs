//! Files that are opened, dropped or pasted. A scenario gets a tab; a forecast gets a preview.

mod costs;
mod destinations;
mod guesses;
mod plant;
mod preview;
mod reading;
mod sheet;
mod tables;

use leptos::prelude::*;
use leptos::task::spawn_local;
use leptos::{ev, html};
use web_sys::FileList;

pub use self::reading::import;
use crate::app::{App, Incoming};
use crate::browser::files;
use crate::deferred::{Part, deferred};
use crate::view::Chore;
use crate::widgets::Dialog;

/// What the user has said that a file holds.
#[derive(Clone, Copy, PartialEq)]
enum TakenFor {
    Whatever,
    Forecast,
    Tables,
    /// News for the plan that is open.
    Update,
}

#[component]
pub fn Import() -> impl IntoView {
    let app = App::current();
    let is_open = RwSignal::new(false);
    take_drops_and_pastes(app);
    Effect::new(move || {
        if !is_open.get() {
            app.incoming.set(None);
            app.chore.maybe_update(|chore| chore.take_if(|chore| *chore == Chore::Update).is_some());
        }
    });
    Effect::new(move || {
        if app.incoming.read().is_some() || app.chore.get() == Some(Chore::Update) {
            is_open.set(true);
        }
    });

    let picker = NodeRef::<html::Input>::new();
    let picked = move |_| {
        let Some(picker) = picker.get() else { return };
        receive(app, picker.files());
        // So that choosing the same file again is a change.
        picker.set_value("");
    };
    view! {
        <button class="quiet" on:click=move |_| is_open.set(true)>
            "Import"
        </button>
        <input node_ref=picker type="file" multiple hidden accept=".json,.csv,.tsv,.txt,.xlsx,.xlsm,.xls,.ods" on:change=picked />
        <Dialog title="Import" is_open>
            {deferred(Part::Import(is_open, picker))}
        </Dialog>
    }
}

fn take_drops_and_pastes(app: App) {
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, move |event| {
        event.prevent_default();
        receive(app, event.data_transfer().and_then(|dropped| dropped.files()));
    });
    window_event_listener(ev::paste, move |event| {
        let is_in_field =
            event_target::<web_sys::Element>(&event).matches("input, textarea").unwrap_or(false);
        let Some(clipboard) = event.clipboard_data().filter(|_| !is_in_field) else { return };
        match clipboard.get_data("text/plain").unwrap_or_default() {
            text if text.trim().is_empty() => receive(app, clipboard.files()),
            text => app.incoming.set(Some(Incoming::pasted(&text))),
        }
    });
}

fn receive(app: App, files: Option<FileList>) {
    let files = Vec::from_iter((0..).map_while(|index| files.as_ref()?.get(index)));
    spawn_local(async move {
        let mut first = None::<Incoming>;
        for file in files {
            let next = match files::read(&file).await {
                Ok(bytes) => Incoming { name: file.name(), bytes: bytes.into(), others: Vec::new() },
                Err(error) => return app.complain(format!("{} was not opened. {error}", file.name())),
            };
            match &mut first {
                Some(first) => first.others.push(next),
                None => first = Some(next),
            }
        }
        first.into_iter().for_each(|first| app.incoming.set(Some(first)));
    });
}
