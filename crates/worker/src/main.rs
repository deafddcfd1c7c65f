//! The worker: answers each request in turn. The page cancels a solve by ending the worker.

use js_sys::{ArrayBuffer, WebAssembly};
use lotplan_worker::{RELEASE, Reply, Request};
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

fn main() {
    let listener = Closure::<dyn Fn(MessageEvent)>::new(|event: MessageEvent| post(&reply_to(event.data())));
    scope().set_onmessage(Some(listener.into_js_value().unchecked_ref()));
    post(&RELEASE);
}

fn reply_to(message: JsValue) -> Reply {
    let request = serde_wasm_bindgen::from_value::<Request>(message).map_err(Into::into);
    match request.and_then(|request| request.answer(&mut |best| post(&Reply::Progress(best.clone())))) {
        Ok(answer) => Reply::Done(answer, memory_in_bytes()),
        Err(error) => Reply::Refused(error.to_string()),
    }
}

fn post(reply: &impl Serialize) {
    let message = reply.serialize(&serde_wasm_bindgen::Serializer::json_compatible());
    // Throwing reaches the page as the worker's `error` event.
    scope().post_message(&message.unwrap_throw()).unwrap_throw();
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

/// WebAssembly memory never shrinks, so its size is also its peak.
fn memory_in_bytes() -> f64 {
    let memory: WebAssembly::Memory = wasm_bindgen::memory().unchecked_into();
    memory.buffer().unchecked_into::<ArrayBuffer>().byte_length().into()
}
