//! Asks once for the costs that a file does not give, for all its items.

use leptos::prelude::*;
use lotplan_workspace::Costs;

use crate::app::App;

/// The costs once the two that matter are numbers, and their fields.
pub fn ask(app: App) -> (Signal<Option<Costs>>, AnyView) {
    let texts = [(); 3].map(|()| RwSignal::new(String::new()));
    let costs = Signal::derive(move || {
        let read = |text: &str| app.locale.parse(text).filter(|cost| *cost >= 0.0 && !text.contains('%'));
        let [set_up, holding, unit] = texts.map(|text| text.get());
        Some(Costs {
            set_up: read(&set_up)?,
            holding: read(&holding)?,
            unit: if unit.is_empty() { None } else { Some(read(&unit)?) },
        })
    });
    let field = |(label, text): (&'static str, RwSignal<String>)| {
        view! { <label class="field">{label}<input inputmode="decimal" bind:value=text /></label> }
    };
    let fields =
        ["Set-up cost", "Holding, a unit a period", "Unit cost (optional)"].into_iter().zip(texts).map(field);
    (costs, view! { <div class="costs">{fields.collect_view()}</div> }.into_any())
}
