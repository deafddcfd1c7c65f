//! What a link says after `#`: a scenario, and the view and step to open on.

use leptos::ev;
use leptos::prelude::*;
use lotplan_core::ModelKind;
use lotplan_workspace::{LinkError, from_link, link_field, openable, to_lesson_link, to_link};
use wasm_bindgen::JsValue;

use crate::app::App;
use crate::view::View;

/// A link to what is on show. A lesson has scenarios of its own, so its link holds none.
pub fn link_to(app: App, is_presenting: bool) -> Result<String, LinkError> {
    let (tab, view) = (app.workspace.read().active().clone(), app.view.get());
    let mut fields = vec![format!("view={}", view.name())];
    fields
        .extend(matches!(view, View::Steps | View::Lessons).then(|| format!("step={}", app.step.get() + 1)));
    fields.extend(is_presenting.then(|| "present=1".to_owned()));
    fields.extend(app.shows_structure.get().then(|| "structure=1".to_owned()));
    fields.push(match view {
        View::Lessons => to_lesson_link(app.lesson.get()),
        _ => to_link(&tab.scenario, tab.method)?,
    });
    Ok(format!("{}#{}", page_address(), fields.join("&")))
}

/// Opens what the page's address says, now and whenever it changes.
pub fn follow(app: App) {
    open(app);
    window_event_listener(ev::hashchange, move |_| open(app));
}

fn open(app: App) {
    let fragment = location().hash().unwrap_or_default();
    let field = |name| link_field(&fragment, name);
    let (linked, view) = (from_link(&fragment), field("view").and_then(View::named));
    if linked.is_none() && view.is_none() {
        return;
    }
    // Otherwise each reload would open it once more. A frame saves nothing, and needs it again.
    if !crate::browser::is_in_frame() {
        window()
            .history()
            .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&page_address())))
            .ok();
    }
    match linked.map(|linked| linked.map(|(scenario, method)| (openable(scenario), method))) {
        Some(Ok((Ok(scenario), method))) => {
            app.workspace.update(|workspace| workspace.open(scenario, method))
        }
        Some(Ok((Err(invalid), _))) => return app.complain(format!("The link was not opened. {invalid}")),
        Some(Err(error)) => return app.complain(error.to_string()),
        None => {}
    }
    app.view.set(view.unwrap_or(View::Plan));
    ModelKind::ALL
        .iter()
        .filter(|model| Some(model.name()) == field("lesson"))
        .for_each(|model| app.lesson.set(*model));
    app.step.set(
        field("step").and_then(|step| step.parse::<usize>().ok()).map_or(0, |step| step.saturating_sub(1)),
    );
    app.is_presenting.set(field("present") == Some("1"));
    app.shows_structure.set(field("structure") == Some("1"));
}

fn page_address() -> String {
    location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
}
