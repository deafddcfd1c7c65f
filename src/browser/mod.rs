//! What the page asks of the browser, beyond drawing.

pub mod attention;
pub mod files;
pub mod pictures;
pub mod store;

use js_sys::{Array, Intl, Object, Uint8Array};
use leptos::html;
use leptos::prelude::*;
use lotplan_workspace::Locale;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, BlobPropertyBag, Element, KeyboardEvent, ResizeObserver, Url};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = String, catch)]
    fn as_text(value: &JsValue) -> Result<String, JsValue>;
}

/// An error's message, or any other value as text.
pub fn describe(value: &JsValue) -> String {
    let message = value.dyn_ref::<js_sys::Error>().map(|error| error.message().into());
    message.or_else(|| as_text(value).ok()).unwrap_or_default()
}

/// An address for bytes in memory.
pub fn object_url(bytes: &[u8], media_type: &str) -> Result<String, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let parts = Array::of1(&Uint8Array::from(bytes));
    Url::create_object_url_with_blob(&Blob::new_with_u8_array_sequence_and_options(&parts, &options)?)
}

/// Calls `measure` when an element appears, and whenever its size changes.
pub fn on_resize(element: NodeRef<html::Div>, measure: impl Fn(&Element) + Copy + 'static) {
    Effect::new(move || {
        let Some(element) = element.get() else { return };
        untrack(|| measure(&element));
        let observed = element.clone();
        let callback = Closure::<dyn Fn()>::new(move || measure(&observed));
        if let Ok(observer) = ResizeObserver::new(callback.as_ref().unchecked_ref()) {
            observer.observe(&element);
            let watch = StoredValue::new_local((observer, callback));
            on_cleanup(move || watch.read_value().0.disconnect());
        }
    });
}

/// The letter that is pressed with Ctrl or Command. On a keyboard of another alphabet, the Latin one in that key's place.
pub fn shortcut(event: &KeyboardEvent) -> Option<char> {
    // Ctrl with Alt is AltGr, which types a letter.
    ((event.ctrl_key() || event.meta_key()) && !event.alt_key()).then_some(())?;
    let key = event.key();
    let letter = if key.is_ascii() { key.parse() } else { event.code().trim_start_matches("Key").parse() };
    letter.ok().as_ref().map(char::to_ascii_lowercase)
}

/// Whether the page is embedded in another.
pub fn is_in_frame() -> bool {
    window().top().is_ok_and(|top| top.is_some_and(|top| top != window()))
}

/// The marks that the user's language puts in numbers.
pub fn locale() -> Locale {
    let format = Intl::NumberFormat::new(&Array::new(), &Object::new()).format();
    let sample = format.call1(&JsValue::NULL, &1_234_567.5.into()).ok().and_then(|text| text.as_string());
    let marks: Vec<char> =
        sample.unwrap_or_default().chars().filter(|symbol| !symbol.is_ascii_digit()).collect();
    match marks[..] {
        [group, .., decimal @ ('.' | ',')] => Locale { decimal, group },
        _ => Locale::default(),
    }
}
