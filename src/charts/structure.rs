//! What the model's theorem says of the plan, as strips under the picture.

use leptos::prelude::*;
use lotplan_classroom::{Band, Span, Structure, structure};

use crate::app::App;
use crate::board::{Board, pixels};

const STRIP_HEIGHT: f64 = 22.0;

/// The structure of the plan on show, if it has been asked for.
pub fn structure_on_show(app: App) -> Option<Structure> {
    let outcome = app.shows_structure.get().then(|| app.outcome.get())??;
    Some(structure(&outcome.problem, &outcome.answer, &outcome.flow))
}

#[component]
pub fn StructureStrips() -> impl IntoView {
    let (app, board) = (App::current(), Board::current());
    let bands = Memo::new(move |_| structure_on_show(app).map_or(Vec::new(), |structure| structure.bands));
    Effect::new(move || board.strips_height.set(bands.read().len() as f64 * STRIP_HEIGHT));
    let strip = move |band: &Band| {
        let (axis, in_view) = (board.axis.get(), board.periods_in_view.get());
        let span = |Span { periods, label, is_emphasised, .. }: &Span| {
            view! {
                <span
                    class:emphasised=*is_emphasised
                    title=label.clone()
                    style:left=pixels(axis.left_of(periods.start))
                    style:width=pixels(periods.len() as f64 * axis.column_width)
                >
                    {label.clone()}
                </span>
            }
        };
        let spans = band
            .spans
            .iter()
            .filter(|span| span.periods.end > in_view.start && span.periods.start < in_view.end);
        view! {
            <div class="strip" style:height=pixels(STRIP_HEIGHT)>
                <strong>{band.name.clone()}</strong>
                {spans.map(span).collect_view()}
            </div>
        }
    };
    view! { <div class="strips of-plan">{move || bands.read().iter().map(strip).collect_view()}</div> }
}
