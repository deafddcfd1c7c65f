//! Drawings that are as wide as the room that they have.

use leptos::html;
use leptos::prelude::*;

use super::{Numbers, as_table, charts_of_whole, figure};
use crate::app::App;
use crate::browser::on_resize;
use crate::solving::Planner;

/// An element to be, and its width in pixels.
pub fn measured() -> (NodeRef<html::Div>, Memo<u32>) {
    let (element, width) = (NodeRef::new(), RwSignal::new(0));
    on_resize(element, move |element| width.set(element.client_width() as u32));
    (element, Memo::new(move |_| width.get().max(200)))
}

/// `draw` takes the width in pixels, and gives SVG.
#[component]
pub fn Fitted(
    #[prop(into)] label: String,
    draw: impl Fn(u32) -> String + Send + Sync + 'static,
) -> impl IntoView {
    let (element, width) = measured();
    view! {
        <div
            class="figure"
            role="img"
            aria-label=label
            node_ref=element
            inner_html=move || draw(width.get())
        />
    }
}

/// All the charts of a planner's last plan, each of this height.
#[component]
pub fn PlanFigures(planner: Planner, height: u32) -> impl IntoView {
    let app = App::current();
    let draw = move |width| {
        let Some(outcome) = planner.last_outcome() else { return String::new() };
        charts_of_whole(&outcome)
            .iter()
            .map(|chart| figure(chart, outcome.network().periods(), (width, height), app.locale))
            .collect()
    };
    let numbers = move || {
        let outcome = planner.last_outcome()?;
        Some(Numbers::of_charts(app, &charts_of_whole(&outcome), outcome.network().periods()))
    };
    view! {
        <Fitted label="Charts of the plan" draw />
        {as_table("The plan as a table", numbers)}
    }
}
