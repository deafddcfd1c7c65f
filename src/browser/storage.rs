//! Keeps the workspace in the browser's storage as it changes, in step with other windows.

use leptos::ev;
use leptos::prelude::*;
use lotplan_workspace::Stored;
use wasm_bindgen::JsValue;
use web_sys::Storage;

use crate::app::App;

/// What is in storage; nothing if it is forbidden.
pub fn read() -> Stored {
    let Ok(storage) = storage() else { return Stored::default() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    Stored::read(keys.filter_map(|key| Some((key.clone(), storage.get_item(&key).ok()??))))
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
    window_event_listener(ev::storage, move |event| {
        let (key, text) = (event.key().unwrap_or_default(), event.new_value());
        app.workspace.update(|workspace| stored.write_value().receive(workspace, &key, text.as_deref()));
    });
    is_saved
}

fn storage() -> Result<Storage, JsValue> {
    window().local_storage()?.ok_or(JsValue::NULL)
}
