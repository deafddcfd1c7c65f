//! What a link says after `#`: a scenario, and the view and step to open on.

use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;
use lotplan_core::{Method, Scenario};
use lotplan_workspace::{
    LinkError, from_link, holds_scenario, link_field, openable, others_in_link, to_comparison_link, to_link,
    to_topic_link,
};
use wasm_bindgen::JsValue;

use super::compare::compared_tabs;
use crate::app::App;
use crate::browser::is_in_frame;
use crate::deferred::{Linked, NOT_LOADED, with_rest};
use crate::view::View;

/// Browsers ignore a page that rewrites its history entry as often as a slider moves.
const PAUSE: Duration = Duration::from_millis(200);

/// A link to what is on show.
pub fn link_to(app: App, is_presenting: bool) -> Result<String, LinkError> {
    let tab = app.workspace.read().active().clone();
    let mut fields = view_fields(app, is_presenting);
    let sides = if app.view.get() == View::Compare { compared_tabs(app) } else { Vec::new() };
    if sides.len() > 1 {
        fields
            .push(to_comparison_link(&Vec::from_iter(sides.iter().map(|tab| (&*tab.scenario, tab.method))))?);
    } else if app.view.get().shows_scenario() {
        fields.push(to_link(&tab.scenario, tab.method)?);
    }
    Ok(format!("{}#{}", page_address(), fields.join("&")))
}

fn view_fields(app: App, is_presenting: bool) -> Vec<String> {
    let (view, place) = (app.view.get(), app.place);
    let step = |step: RwSignal<usize>| format!("step={}", step.get() + 1);
    let mut fields = vec![format!("view={}", view.name())];
    fields.extend(match view {
        View::Steps if place.is_in_chapters.get() => vec![step(place.trace_step), "chapters=1".to_owned()],
        View::Steps => vec![step(place.trace_step)],
        View::Lessons => vec![step(place.lesson_step), to_topic_link(&place.lesson.read(), None)],
        View::Exercises => {
            vec![to_topic_link(
                &place.exercise.read(),
                Some((&place.exercise_periods.read(), &place.seed.read())),
            )]
        }
        _ => Vec::new(),
    });
    let lot_rule = Some(app.lot_rule.get()).filter(|rule| *rule != Method::LotForLot);
    fields.extend(lot_rule.map(|rule| format!("lotRule={}", rule.name())));
    fields.extend(is_presenting.then(|| "present=1".to_owned()));
    fields.extend(app.shows_structure.get().then(|| "structure=1".to_owned()));
    fields
}

/// Opens what the page's address says, now and whenever it changes.
pub fn follow(app: App) {
    let fragment = || location().hash().unwrap_or_default();
    let before_reload =
        window().history().and_then(|history| history.state()).ok().and_then(|state| state.as_string());
    open(app, &before_reload.filter(|_| fragment().is_empty()).unwrap_or_else(fragment));
    window_event_listener(ev::hashchange, move |_| open(app, &fragment()));
    // A student who reloads is not shown the Plan view, and with it the answer.
    Effect::new(move || {
        let is_learning = View::LEARNING.contains(&app.view.get());
        let place = is_learning.then(|| view_fields(app, app.is_presenting.get()).join("&"));
        let timer = set_timeout_with_handle(move || rewrite_history(&place.into(), None), PAUSE).ok();
        on_cleanup(move || timer.iter().for_each(TimeoutHandle::clear));
    });
}

/// A frame saves nothing, and needs its address again.
fn rewrite_history(state: &JsValue, address: Option<&str>) {
    if !is_in_frame() {
        window().history().and_then(|history| history.replace_state_with_url(state, "", address)).ok();
    }
}

fn open(app: App, fragment: &str) {
    if !holds_scenario(fragment) {
        return show(app, fragment, Ok(Vec::new()));
    }
    let fragment = fragment.to_owned();
    with_rest(move |rest| match rest {
        Some(rest) => show(app, &fragment, (rest.linked)(&fragment)),
        None => app.complain(format!("The link was not opened. {NOT_LOADED}")),
    });
}

/// All of a link's scenarios, or none.
pub fn linked(fragment: &str) -> Linked {
    let Some(first) = from_link(fragment) else { return Ok(Vec::new()) };
    let sides = first
        .and_then(|first| Ok([vec![first], others_in_link(fragment)?].concat()))
        .map_err(|error| error.to_string())?;
    let checked = |(scenario, method)| {
        Ok((openable(scenario).map_err(|invalid| format!("The link was not opened. {invalid}"))?, method))
    };
    sides.into_iter().map(checked).collect()
}

fn show(app: App, fragment: &str, linked: Linked) {
    let field = |name| link_field(fragment, name);
    let view = field("view").and_then(View::named);
    if linked.as_ref().is_ok_and(Vec::is_empty) && view.is_none() {
        return;
    }
    // Otherwise each reload would open it once more.
    rewrite_history(&JsValue::NULL, Some(&page_address()));
    match linked {
        Ok(sides) => open_scenarios(app, sides),
        Err(reason) => return app.complain(reason),
    }
    let place = app.place;
    field("lesson").into_iter().for_each(|topic| place.lesson.set(topic.to_owned()));
    if let Some(topic) = field("exercise") {
        place.exercise.set(topic.to_owned());
        place.exercise_periods.set(field("periods").unwrap_or_default().to_owned());
        place.seed.set(field("seed").unwrap_or_default().to_owned());
    }
    let step =
        field("step").and_then(|step| step.parse::<usize>().ok()).map_or(0, |step| step.saturating_sub(1));
    if view == Some(View::Lessons) { place.lesson_step } else { place.trace_step }.set(step);
    place.is_in_chapters.set(field("step").is_none() || field("chapters") == Some("1"));
    let lot_rule = Method::lot_rules().find(|rule| Some(rule.name()) == field("lotRule"));
    app.lot_rule.set(lot_rule.unwrap_or(Method::LotForLot));
    app.view.set(view.unwrap_or(View::Plan));
    app.is_presenting.set(field("present") == Some("1"));
    app.shows_structure.set(field("structure") == Some("1"));
}

/// Of several, the first becomes the baseline, and Compare shows no others.
fn open_scenarios(app: App, sides: Vec<(Scenario, Method)>) {
    let is_comparison = sides.len() > 1;
    app.workspace.update(|workspace| {
        app.left_out.write().extend(workspace.tabs().iter().filter(|_| is_comparison).map(|tab| tab.id));
        for (index, (scenario, method)) in sides.into_iter().enumerate() {
            workspace.open(scenario, method);
            if is_comparison && index == 0 {
                workspace.make_baseline();
            }
        }
    });
}

fn page_address() -> String {
    location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
}
