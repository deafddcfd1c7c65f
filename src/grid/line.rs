//! One line of the table: its label, and the cells of it that are in view.

use leptos::prelude::*;
use lotplan_core::{Row, RowKind};
use lotplan_workspace::{Cell, Line, remove_input, unit_of};

use super::add_input::AddInput;
use super::cell::{CellView, LineState};
use super::including;
use super::period_menu::PeriodMenu;
use crate::app::{App, Notice};
use crate::board::{Board, pixels};
use crate::charts::{lane_colour, role_colour};
use crate::deferred::{Part, once_loaded};
use crate::widgets::Icon;

#[component]
pub fn LineView(line: usize) -> impl IntoView {
    let (app, board) = (App::current(), Board::current());
    let state = LineState::new(line);
    let content = Memo::new(move |_| app.table.read().lines.get(line).cloned());
    let spans_periods = Memo::new(move |_| content.read().as_ref().is_some_and(Line::spans_periods));
    let cursor_period = Memo::new(move |_| {
        let cursor = app.selection.get().cursor;
        cursor.period().filter(|_| cursor.line == line)
    });
    let is_sketched = Memo::new(move |_| board.axis.get().is_sketched() && spans_periods.get());
    let periods = move || match (board.periods_in_view.get(), cursor_period.get()) {
        _ if !spans_periods.get() => Vec::new(),
        (_, cursor) if is_sketched.get() => Vec::from_iter(cursor),
        (in_view, Some(cursor)) => including(board, in_view, &[cursor]),
        (in_view, None) => in_view.collect(),
    };
    let class = move || match &*content.read() {
        Some(Line::Labels) => "line labels",
        Some(Line::Input(row)) if row.kind == RowKind::Name => "line heading",
        Some(Line::Input(row)) if row.kind == RowKind::Heading => "line group",
        Some(Line::Planned { .. }) => "line planned",
        Some(Line::Add) => "line add",
        _ => "line",
    };
    let depth =
        move || content.read().as_ref().and_then(Line::row).map_or(0, |row| row.group.len()).to_string();
    view! {
        <div
            role="row"
            class=class
            aria-rowindex=line + 1
            style=("--top", move || pixels(line as f64 * board.line_height.get()))
            style=("--depth", depth)
        >
            <div role=if line == 0 { "columnheader" } else { "rowheader" } class="label" aria-colindex="1">
                {move || content.get().map(|content| label(app, content))}
            </div>
            {if line == 0 {
                view! {
                    <div role="columnheader" class="cell all" aria-colindex="2">
                        "all"
                    </div>
                }
                    .into_any()
            } else {
                view! { <CellView state cell=Cell { line, column: 0 } /> }.into_any()
            }}
            {move || is_sketched.get().then(|| once_loaded(Part::Sketch(line)))}
            <For each=periods key=|period| *period let:period>
                <CellView state cell=Cell { line, column: period + 1 } />
            </For>
        </div>
    }
}

fn label(app: App, line: Line) -> AnyView {
    match line {
        Line::Labels => {
            let table = Memo::new(move |_| app.table.read().data_table());
            let heading = move || {
                table
                    .get()
                    .map_or_else(|| view! { <PeriodMenu /> }.into_any(), |table| table.name().into_any())
            };
            heading.into_any()
        }
        Line::Entry { name, .. } => {
            let title = name.clone();
            view! { <span title=title>{name}</span> }.into_any()
        }
        Line::Add => view! { <AddInput /> }.into_any(),
        Line::Planned { name, role, lane, .. } => {
            let known = app.outcome.get_untracked().zip(lane);
            // A chain's charts have no shade for each lane.
            let colour = known
                .filter(|_| !app.is_chain.get_untracked())
                .map_or_else(|| role_colour(role), |(outcome, lane)| lane_colour(outcome.network(), lane));
            let title = name.clone();
            view! {
                <i class="swatch" style:color=colour />
                <span title=title>{name}</span>
            }
            .into_any()
        }
        Line::Input(row) => {
            let (kind, removed) = (row.kind, row.clone());
            let removal = row.removal.is_some().then(|| {
                let name = format!("Remove {}", row.full_label());
                view! {
                    <button
                        class="quiet remove"
                        tabindex="-1"
                        aria-label=name.clone()
                        title=name
                        on:click=move |_| remove_row(app, &removed)
                    >
                        {Icon::Close.view()}
                    </button>
                }
            });
            view! {
                <span title=row
                    .help>{row.label} <small>{move || unit_of(&app.units.read(), kind)}</small></span>
                {removal}
            }
            .into_any()
        }
    }
}

pub fn remove_row(app: App, row: &Row) {
    if let Some(path) = &row.removal {
        app.edit(|scenario| remove_input(scenario, path));
        app.notice.set(Some(Notice::Undoable(format!("Removed {}.", row.full_label()))));
    }
}
