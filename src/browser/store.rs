//! The browser's storage, by way of `store.js`.

use std::collections::BTreeMap;

use js_sys::{Array, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen(module = "/src/browser/store.js")]
extern "C" {
    #[wasm_bindgen(js_name = storedEntries)]
    fn stored_entries() -> Promise;
    #[wasm_bindgen(js_name = olderEntries)]
    fn older_entries() -> JsValue;
    #[wasm_bindgen(js_name = writeEntry)]
    pub fn write(key: &str, text: Option<&str>);
    #[wasm_bindgen(js_name = watchEntries)]
    fn watch_entries(on_written: JsValue, on_change: JsValue);
    #[wasm_bindgen(js_name = askToPersist)]
    fn ask_to_persist() -> Promise;
}

pub type Entries = BTreeMap<String, String>;

pub async fn read() -> Entries {
    paired(&JsFuture::from(stored_entries()).await.unwrap_or_else(|_| Array::new().into()))
}

pub fn read_older() -> Entries {
    paired(&older_entries())
}

/// `on_written` is told whether each write was kept, and `on_change` what another window has written.
pub fn watch(on_written: impl Fn(bool) + 'static, on_change: impl Fn(String, Option<String>) + 'static) {
    let on_change = Closure::<dyn Fn(String, Option<String>)>::new(on_change);
    watch_entries(Closure::<dyn Fn(bool)>::new(on_written).into_js_value(), on_change.into_js_value());
}

/// Whether the browser promises not to clear storage by itself.
pub async fn persist() -> bool {
    JsFuture::from(ask_to_persist()).await.is_ok_and(|is_granted| is_granted.is_truthy())
}

fn paired(texts: &JsValue) -> Entries {
    let (mut texts, mut entries) =
        (texts.unchecked_ref::<Array>().iter().filter_map(|text| text.as_string()), Entries::new());
    while let Some((key, text)) = texts.next().zip(texts.next()) {
        entries.insert(key, text);
    }
    entries
}
