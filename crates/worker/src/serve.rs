//! A worker's life: answering each request in turn. The page cancels work by ending the worker.

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::RELEASE;

/// Whatever throws here reaches the page as the worker's `error` event.
pub fn serve<Request: DeserializeOwned + 'static, Reply: Serialize + 'static>(answer: fn(Request) -> Reply) {
    let listener = Closure::<dyn Fn(MessageEvent)>::new(move |event: MessageEvent| {
        post(&answer(serde_wasm_bindgen::from_value(event.data()).unwrap_throw()));
    });
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    post(&RELEASE);
}

pub(crate) fn post(reply: &impl Serialize) {
    scope().post_message(&serde_wasm_bindgen::to_value(reply).unwrap_throw()).unwrap_throw();
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}
