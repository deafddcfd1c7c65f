//! Planning and forecast horizons, and the periods that await a forecast, marked across the picture.

use leptos::prelude::*;
use lotplan_core::Horizon;
use lotplan_workspace::awaiting_forecast;

use crate::app::App;
use crate::board::{Board, pixels};

/// The first horizon that settles the period in focus, or else the last, with its claim in words.
pub fn horizon_in_focus(app: App) -> Option<(Horizon, String)> {
    let outcome = app.planner().outcome()?;
    let (horizons, periods) = (&outcome.answer.horizons, outcome.network().periods());
    let period = app.period_in_focus().unwrap_or(0);
    let horizon = *horizons.iter().find(|horizon| horizon.planning > period).or(horizons.last())?;
    let (settled, known) = (periods.name(horizon.planning - 1), periods.name(horizon.forecast - 1));
    Some((horizon, format!("The plan up to {settled} stands, whatever demand comes after {known}.")))
}

#[component]
pub fn HorizonMarks() -> impl IntoView {
    let (app, board) = (App::current(), Board::current());
    let horizon = Memo::new(move |_| horizon_in_focus(app));
    move || {
        let (horizon, claim) = horizon.get()?;
        let mark = |class: &'static str, name: &'static str, end: usize| {
            view! {
                <div class=class style:left=move || pixels(board.axis.get().left_of(end))>
                    <span title=claim.clone()>{name}</span>
                </div>
            }
        };
        Some(view! {
            {mark("horizon", "Planning horizon", horizon.planning)}
            {mark("horizon forecast", "Forecast horizon", horizon.forecast)}
        })
    }
}

#[component]
pub fn UnforecastMark() -> impl IntoView {
    let (app, board) = (App::current(), Board::current());
    let awaiting = Memo::new(move |_| awaiting_forecast(&app.scenario.read()));
    let band = move |run: &[usize]| {
        let axis = board.axis.get();
        view! {
            <div class="unforecast" style:left=pixels(axis.left_of(run[0])) style:width=pixels(run.len() as f64 * axis.column_width)>
                <span>"No forecast"</span>
            </div>
        }
    };
    move || awaiting.read().chunk_by(|one, next| one + 1 == *next).map(band).collect_view()
}
