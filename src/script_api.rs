//! `window.lotplan`: the solver for scripts, apart from whatever the user is doing.

use std::cell::{Cell, RefCell};

use js_sys::{JSON, Object, Promise, Reflect};
use lotplan_worker::solver::Request;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, future_to_promise};

use crate::browser::describe;
use crate::solving::solve;

thread_local! {
    /// The latest call, which the next one waits for.
    static LATEST: RefCell<Promise> = RefCell::new(Promise::resolve(&JsValue::NULL));
    static WORKER_BYTES: Cell<f64> = const { Cell::new(0.0) };
}

pub fn install() {
    let api = Object::new();
    let members = [
        ("solve", Closure::<dyn Fn(JsValue, JsValue) -> Promise>::new(queue).into_js_value()),
        ("workerMemory", Closure::<dyn Fn() -> f64>::new(|| WORKER_BYTES.get()).into_js_value()),
    ];
    for (name, function) in members {
        Reflect::set(&api, &name.into(), &function).ok();
    }
    Reflect::set(&js_sys::global(), &"lotplan".into(), &api).ok();
}

fn queue(scenario: JsValue, options: JsValue) -> Promise {
    // Read at once, since the caller may go on to change its objects.
    let request = read_request(&scenario, &options);
    let earlier = LATEST.with_borrow(Promise::clone);
    let call = future_to_promise(async move {
        JsFuture::from(earlier).await.ok();
        let solved = solve(&request?, |_| {}).await.map_err(JsError::from)?;
        WORKER_BYTES.set(solved.worker_bytes);
        Ok(solved.answer.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
    });
    LATEST.set(call.clone());
    call
}

fn read_request(scenario: &JsValue, options: &JsValue) -> Result<Request, JsError> {
    // JSON would turn NaN and Infinity into null, which means absent; as text they are refused.
    let mut keep_non_finite = |_key, value: JsValue| {
        let is_non_finite = value.as_f64().is_some_and(|number| !number.is_finite());
        if is_non_finite { describe(&value).into() } else { value }
    };
    let replacer = Closure::<dyn FnMut(JsValue, JsValue) -> JsValue>::borrow_mut(&mut keep_non_finite);
    let json = JSON::stringify_with_replacer(scenario, replacer.as_ref())
        .map_err(|error| JsError::new(&format!("The scenario is not JSON: {}.", describe(&error))))?;
    let option =
        |name: &str| Reflect::get(options, &name.into()).ok().filter(|value| !value.is_null_or_undefined());
    let number = |name: &str| option(name).map(|value| value.as_f64().unwrap_or(f64::NAN));
    let as_json = |value: JsValue| JSON::stringify(&value).ok().and_then(|json| json.as_string());
    Ok(Request {
        scenario: json.as_string().unwrap_or_else(|| "null".to_owned()),
        method: option("method").as_ref().map(describe),
        lot_rule: option("lotRule").as_ref().map(describe),
        time_limit: number("timeLimit"),
        gap: number("gap"),
        start: option("start").map(|start| as_json(start).unwrap_or_default()),
        is_traced: option("trace").is_some_and(|trace| trace.is_truthy()),
        is_alone: number("workers") == Some(1.0),
        ..Request::default()
    })
}
