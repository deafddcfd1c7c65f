//! A line of the table as small bars, where the whole horizon leaves no room for figures.

use leptos::prelude::*;
use lotplan_core::Role;
use lotplan_workspace::{Cell, Line};

use crate::app::App;
use crate::board::{Board, pixels};
use crate::charts::{role_colour, spark};

pub fn sketch(line: usize) -> AnyView {
    let (app, board) = (App::current(), Board::current());
    let left = move || pixels(board.axis.get().left_of(board.periods_in_view.get().start));
    let width = move || pixels(board.periods_in_view.get().len() as f64 * board.axis.get().column_width);
    let select = move |event: leptos::ev::PointerEvent| {
        board.period_under(&event).into_iter().for_each(|period| app.go_to(Cell { line, column: period + 1 }))
    };
    let content = if line == 0 { labels(app, board) } else { bars(app, board, line) };
    view! { <div class="sketch" aria-hidden="true" style:left=left style:width=width on:pointerup=select>{content}</div> }.into_any()
}

/// As many as there is room for.
fn labels(app: App, board: Board) -> AnyView {
    let labels = Memo::new(move |_| {
        let (axis, in_view) = (board.axis.get(), board.periods_in_view.get());
        let stride = (axis.cell_width / axis.column_width).ceil() as usize;
        let shown = in_view.clone().filter(|t| t % stride == 0 && (t + stride <= axis.periods || *t == 0));
        Vec::from_iter(
            shown
                .map(|t| ((t - in_view.start) as f64 * axis.column_width, app.table.read().periods.label(t))),
        )
    });
    let label = |(left, text): (f64, String)| view! { <span style:left=pixels(left)>{text}</span> };
    (move || labels.get().into_iter().map(label).collect_view()).into_any()
}

fn bars(app: App, board: Board, line: usize) -> AnyView {
    let drawing = Memo::new(move |_| {
        let table = app.table.read();
        let role =
            if let Some(Line::Planned { role, .. }) = table.lines.get(line) { *role } else { Role::Tally };
        let number = |t: usize| table.number(Cell { line, column: t + 1 }).unwrap_or(0.0);
        (spark(&Vec::from_iter(board.periods_in_view.get().map(number))), role_colour(role))
    });
    view! { <div style:color=move || drawing.get().1 inner_html=move || drawing.get().0 /> }.into_any()
}
