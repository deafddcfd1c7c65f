//! Keeps the workspace in the browser's storage as it changes, in step with other windows.

use leptos::ev;
use leptos::prelude::*;
use lotplan_workspace::Stored;
use wasm_bindgen::JsValue;
use web_sys::Storage;

use crate::app::App;

/// What is in storage; nothing if it is forbidden.
pub fn read() -> Stored {
    Stored::read(
        keys().into_iter().filter_map(|key| Some((key.clone(), storage().ok()?.get_item(&key).ok()??))),
    )
}

/// Saves after every change. The signal is false while that fails.
pub fn keep_saved(app: App, stored: Stored) -> ReadSignal<bool> {
    let stored = StoredValue::new(stored);
    let (is_saved, set_saved) = signal(true);
    Effect::new(move || {
        let write = |key: &str, text: Option<&str>| match text {
            Some(text) => storage()?.set_item(key, text),
            None => storage()?.remove_item(key),
        };
        let has_saved = stored.write_value().save(&app.workspace.read(), write).is_ok();
        if has_saved != is_saved.get_untracked() {
            set_saved.set(has_saved);
        }
    });
    // An event's own value may have been overwritten since, even by this window.
    let receive = move |key: &str| {
        let Ok(text) = storage().and_then(|storage| storage.get_item(key)) else { return };
        if stored.write_value().receive(&mut app.workspace.write(), key, text.as_deref()) {
            app.complain(
                "Another window changed this scenario at the same time. Both versions are kept.".into(),
            );
        }
    };
    window_event_listener(ev::storage, move |event| receive(&event.key().unwrap_or_default()));
    // A page that is kept for the Back button hears no events.
    window_event_listener(ev::pageshow, move |_| keys().iter().for_each(|key| receive(key)));
    is_saved
}

fn keys() -> Vec<String> {
    let Ok(storage) = storage() else { return Vec::new() };
    (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
}

fn storage() -> Result<Storage, JsValue> {
    window().local_storage()?.ok_or(JsValue::NULL)
}
