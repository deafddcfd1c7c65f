//! Asks once for the costs that a file does not give, for all its items.

use leptos::prelude::*;
use lotplan_workspace::Costs;

use crate::app::App;

/// The costs once the two that matter are numbers, and their fields. Either of those is not asked for if it is `given`.
pub fn ask(app: App, given: Signal<[bool; 2]>) -> (Signal<Option<Costs>>, AnyView) {
    let texts = [(); 3].map(|()| RwSignal::new(String::new()));
    let is_given = move |index: usize| given.read().get(index) == Some(&true);
    let costs = Signal::derive(move || {
        let read = |index: usize| match texts[index].get() {
            _ if is_given(index) => Some(0.0),
            text => app.locale.parse(&text).filter(|cost| *cost >= 0.0 && !text.contains('%')),
        };
        Some(Costs {
            set_up: read(0)?,
            holding: read(1)?,
            unit: if texts[2].read().is_empty() { None } else { Some(read(2)?) },
        })
    });
    let field = |(index, label): (usize, &'static str)| {
        view! { <label class="field" hidden=move || is_given(index)>{label}<input inputmode="decimal" bind:value=texts[index] /></label> }
    };
    let fields = ["Set-up cost", "Holding, a unit a period", "Unit cost (optional)"]
        .into_iter()
        .enumerate()
        .map(field);
    (costs, view! { <div class="costs">{fields.collect_view()}</div> }.into_any())
}
