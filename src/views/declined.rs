//! A method's refusal of the scenario, and the way round it.

use leptos::prelude::*;
use lotplan_core::{Declined, Method, Path, show_list};
use lotplan_workspace::nearest_for;

use crate::app::App;

pub fn in_words(declined: &Declined) -> String {
    format!("{} does not apply: {}.", declined.method.title(), declined.reason)
}

/// A button for a copy of the scenario, changed just enough for the method to take it, if that can be done.
pub fn nearest_copy(app: App, method: Method) -> Option<AnyView> {
    let (nearest, changes) =
        nearest_for(method, &app.scenario.read_untracked()).filter(|(_, changes)| !changes.is_empty())?;
    let changes = show_list(&changes);
    let copy = move |_| {
        app.workspace.update(|workspace| {
            workspace.duplicate();
            workspace.edit(|scenario| {
                let name = scenario.as_value()["name"].clone();
                *scenario = nearest.clone();
                scenario.set(&Path::of("name"), name);
            });
        });
    };
    Some(
        view! { <button class="primary" on:click=copy>{format!("Use a copy with {changes}")}</button> }
            .into_any(),
    )
}
