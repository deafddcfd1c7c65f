//! The Flows view: the plan as arrows on the network, above the table and on its period axis.

use std::ops::Range;
use std::sync::Arc;

use leptos::prelude::*;
use lotplan_core::{Flow, Network, Problem, Role};

use super::arrow::NODE_RADIUS;
use super::fitted::measured;
use super::flow_labels::Labels;
use super::flow_picture::{FlowPicture, Movement};
use super::flow_rows::Rows;
use super::palette::{NEUTRAL, colour, css};
use super::{Numbers, as_table};
use crate::app::App;
use crate::board::{Board, pixels};

/// The picture's part of the board's height, within these bounds on one place's.
const SHARE: f64 = 0.58;
const ROW_HEIGHTS: (f64, f64) = (64.0, 150.0);
const PADDING: f64 = 8.0;
/// Apart from the board, for all places together, unless they are many.
const FIGURE_HEIGHT: f64 = 170.0;
const THINNEST_COLUMN: f64 = 36.0;
const KEY_HEIGHT: f64 = 30.0;
const KEY: [(&str, Role); 4] =
    [("Made", Role::Make), ("Shipped", Role::Ship), ("Held", Role::Hold), ("Owed", Role::Owe)];

#[component]
pub fn Flows() -> impl IntoView {
    let (app, board) = (App::current(), Board::current());
    let chosen = RwSignal::new(None);
    Effect::new(move || {
        let focus = app.focus.get();
        let is_its = |place: &lotplan_core::Place| !focus.steps().is_empty() && place.owner == focus;
        chosen.set(
            app.outcome
                .get_untracked()
                .and_then(|outcome| outcome.network().places().iter().position(is_its)),
        );
    });
    let layout = Memo::new(move |_| {
        app.outcome.get().map(|outcome| Rows::of(&outcome.problem, chosen.get())).unwrap_or_default()
    });
    let grouped = Memo::new(move |_| layout.read().grouped.clone());
    let rows = move || layout.read().names.len().max(1) as f64;
    let row_height = Memo::new(move |_| {
        ((board.height.get() * SHARE - 2.0 * PADDING - KEY_HEIGHT) / rows())
            .clamp(ROW_HEIGHTS.0, ROW_HEIGHTS.1)
            .floor()
    });
    Effect::new(move || board.drawing_height.set(rows() * row_height.get() + 2.0 * PADDING + KEY_HEIGHT));
    let drawing = move || {
        let (outcome, periods) = (app.outcome.get()?, board.periods_in_view.get());
        let column_width = board.axis.get().column_width;
        Some(draw(
            app,
            &FlowPicture {
                network: outcome.network(),
                flow: &outcome.flow,
                rows: &layout.read(),
                periods,
                column_width,
                row_height: row_height.get(),
            },
        ))
    };
    let place = move |name| {
        view! {
            <strong style:height=move || pixels(row_height.get())>
                <span>{name}</span>
            </strong>
        }
    };
    let key = move || {
        let outcome = app.outcome.get()?;
        let used = KEY
            .into_iter()
            .filter(|(_, role)| outcome.lanes_of(*role).next().is_some())
            .map(|(name, role)| (name, colour(role)));
        let entry = |(name, ink)| view! { <li><i class="swatch" style:color=css(ink) />{name}</li> };
        Some(used.chain([("Demand, or used", NEUTRAL)]).map(entry).collect_view())
    };
    let option = move |(place, name): (usize, String)| view! { <option value=place selected=move || chosen.get() == Some(place)>{name}</option> };
    view! {
        <div class="flow-key" style:height=pixels(KEY_HEIGHT)>
            <select aria-label="Place to draw apart" hidden=move || grouped.read().is_empty() on:change=move |event| chosen.set(event_target_value(&event).parse().ok())>
                <option value="">"Open a place…"</option>
                {move || grouped.get().into_iter().map(option).collect_view()}
            </select>
            <ul class="legend">{key}</ul>
        </div>
        <figure class="chart flows" style=("--padding", pixels(PADDING))>
            <figcaption>{move || layout.get().names.into_iter().map(place).collect_view()}</figcaption>
            <div
                class="plot"
                style:left=move || pixels(board.axis.get().left_of(board.periods_in_view.get().start))
            >
                {drawing}
            </div>
        </figure>
    }
}

/// The same picture apart from the board, with its own period labels. Where the horizon does not fit, it shows `periods`.
#[component]
pub fn FlowFigure(
    problem: Arc<Problem>,
    flow: Flow,
    #[prop(optional)] periods: Option<Range<usize>>,
) -> impl IntoView {
    let (app, (element, width)) = (App::current(), measured());
    let (rows, horizon) = (Rows::of(&problem, None), problem.network().periods().count());
    let (names, wanted) = (rows.names.clone(), periods.unwrap_or(0..horizon));
    let row_height = (FIGURE_HEIGHT / names.len() as f64).clamp(48.0, 96.0).floor();
    let plan = StoredValue::new((problem, flow));
    let drawing = move || {
        let ((problem, flow), width) = (&*plan.read_value(), f64::from(width.get()));
        let count = ((width / THINNEST_COLUMN) as usize).max(wanted.len()).min(horizon);
        let periods = wanted.end.saturating_sub(count)..wanted.end.max(count);
        let column_width = (width / count as f64).clamp(THINNEST_COLUMN, 130.0).floor();
        let label = |t| view! { <span style:width=pixels(column_width)>{problem.network().periods().label(t)}</span> };
        let labels = periods.clone().map(label).collect_view();
        let picture =
            FlowPicture { network: problem.network(), flow, rows: &rows, periods, column_width, row_height };
        view! {
            {draw(app, &picture)}
            <p>{labels}</p>
        }
    };
    let numbers =
        move || Some(plan.with_value(|(problem, flow)| flows_in_numbers(app, problem.network(), flow)));
    let place = |name| view! { <strong style:height=pixels(row_height)>{name}</strong> };
    view! {
        <figure class="flows flow-figure">
            <figcaption>{names.into_iter().map(place).collect_view()}</figcaption>
            <div class="plot" tabindex="0" node_ref=element>
                {drawing}
            </div>
        </figure>
        {as_table("The flows as a table", numbers)}
    }
}

/// A line for each arc that carries anything.
fn flows_in_numbers(app: App, network: &Network, flow: &Flow) -> Numbers {
    let in_use = network.arcs().iter().zip(flow.quantities()).filter(|(_, quantity)| **quantity > 0.0);
    let line = |(arc, quantity): (&lotplan_core::Arc, &f64)| {
        let arrival = arc.to.map_or(arc.period, |node| network.nodes()[node].period);
        let start = arc.from.map_or(arc.period, |node| network.nodes()[node].period);
        let [start, arrival] = [start, arrival].map(|period| network.periods().label(period));
        vec![network.lanes()[arc.lane].name.clone(), start, arrival, app.locale.show(*quantity, 2)]
    };
    Numbers {
        headings: ["Flow", "From", "To", "Quantity"].map(String::from).into(),
        lines: in_use.map(line).collect(),
    }
}

fn draw(app: App, picture: &FlowPicture) -> AnyView {
    let (network, movements) = (picture.network, picture.movements());
    let arrow = |movement: &Movement| {
        let Movement { role, name, period, quantity, arrow } = movement;
        let ink = css(role.map_or(NEUTRAL, colour));
        view! {
            <g class="arrow">
                <title>
                    {format!("{name}, {}: {}", network.periods().name(*period), app.quantity(*quantity))}
                </title>
                <path
                    d=arrow.shaft()
                    fill="none"
                    stroke=ink.clone()
                    stroke-width=format!("{:.1}", arrow.thickness)
                />
                <path d=arrow.head() fill=ink />
            </g>
        }
    };
    let size = (
        picture.periods.len() as f64 * picture.column_width,
        picture.rows.names.len() as f64 * picture.row_height,
    );
    let mut labels = Labels::within(size);
    let label = |movement: &Movement| {
        let text = app.locale.rounded(movement.quantity);
        let (x, y) = labels.place(&text, movement.label_place())?;
        Some(view! { <text x=x y=y dy="0.35em" text-anchor="middle">{text}</text> })
    };
    let dot = |(x, y): (f64, f64)| view! { <circle cx=x cy=y r=NODE_RADIUS /> };
    view! {
        <svg
            role="img"
            aria-label="Flows by place and period; the table has the numbers"
            width=size.0
            height=size.1
        >
            {movements.iter().map(arrow).collect_view()}
            {picture.nodes().into_iter().map(dot).collect_view()}
            {movements.iter().map(label).collect_view()}
        </svg>
    }
    .into_any()
}
