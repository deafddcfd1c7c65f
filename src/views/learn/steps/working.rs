//! One step of a trace: its rule, what it compared, and the tables as they stand.

use std::ops::Range;

use leptos::prelude::*;
use lotplan_classroom::{FilledTable, Player};
use lotplan_core::trace::{Candidate, Figure, Table};

use crate::app::App;
use crate::views::learn::maths;

/// Of a longer list or table, only this many around the step's own are shown.
const MOST_CANDIDATES: usize = 12;
const MOST_ROWS: usize = 40;
const MOST_COLUMNS: usize = 26;

pub fn working(app: App, player: &Player, index: usize) -> Option<AnyView> {
    let step = player.step(index)?;
    let shown = around(step.winner.unwrap_or(0), MOST_CANDIDATES, step.candidates.len());
    let line = |position: usize| {
        let (Candidate { label, working, value, .. }, is_winner) =
            (&step.candidates[position], step.winner == Some(position));
        view! {
            <tr class:winner=is_winner>
                <th scope="row">{maths(label)}</th>
                <td class="sum">{maths(working)}</td>
                <td>{value.map_or("not possible".to_owned(), |value| app.locale.show(value, 2))}</td>
                <td>{is_winner.then_some("◀ chosen")}</td>
            </tr>
        }
    };
    let unlisted = step.candidates.len() - shown.len();
    let view = view! {
        <h2>{player.trace().stages[player.stage_of(index)].title.clone()}</h2>
        <div class="formula">{maths(&step.formula)}</div>
        <p class="reason">{step.why.clone()}</p>
        <table class="numbers" aria-label="Candidates" hidden=shown.is_empty()>
            <tbody>{shown.clone().map(line).collect_view()}</tbody>
        </table>
        {(unlisted > 0).then(|| view! { <p class="muted">{format!("And {unlisted} other candidates.")}</p> })}
    };
    Some(view.into_any())
}

/// The tables that have been started.
pub fn trace_tables(app: App, player: &Player, index: usize) -> Vec<AnyView> {
    let mut tables: Vec<_> = player.trace().tables.iter().zip(player.tables_at(index)).collect();
    tables.retain(|(_, filled)| !filled.cells.is_empty());
    tables.iter().map(|(frame, filled)| table(app, frame, filled)).collect()
}

fn table(app: App, frame: &Table, filled: &FilledTable) -> AnyView {
    let newest = filled.cells.iter().find(|(_, cell)| cell.is_new).map_or((0, 0), |(place, _)| *place);
    let (rows, columns) =
        (around(newest.0, MOST_ROWS, frame.rows.len()), around(newest.1, MOST_COLUMNS, frame.columns.len()));
    let is_part = rows.len() < frame.rows.len() || columns.len() < frame.columns.len();
    let cell = |place: (usize, usize)| {
        let cell = filled.cells.get(&place);
        let text = cell.map(|cell| match &cell.value {
            Figure::Number(number) => app.locale.show(*number, 2),
            Figure::Text(text) => text.clone(),
            _ => String::new(),
        });
        let (is_new, is_circled) = cell.map_or((false, false), |cell| (cell.is_new, cell.is_circled));
        view! {
            <td class:new=is_new>
                <span class:circled=is_circled>{text}</span>
            </td>
        }
    };
    let line = |row: usize| {
        let cells = columns.clone().map(|column| cell((row, column))).collect_view();
        view! {
            <tr>
                <th scope="row">{maths(&frame.rows[row])}</th>
                {cells}
            </tr>
        }
    };
    let headings =
        columns.clone().map(|column| view! { <th scope="col">{maths(&frame.columns[column])}</th> });
    view! {
        <div class="trace-table" tabindex="0" role="group" aria-label=frame.title.clone()>
            <h3>{maths(&frame.title)} {is_part.then_some(" (a part)")}</h3>
            <table class="numbers" style=("--columns", columns.len().to_string())>
                <thead>
                    <tr>
                        <td>{maths(&frame.corner)}</td>
                        {headings.collect_view()}
                    </tr>
                </thead>
                <tbody>{rows.map(line).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}

/// At most `most` of `count` indices, with `centre` among them.
fn around(centre: usize, most: usize, count: usize) -> Range<usize> {
    let start = centre.saturating_sub(most / 2).min(count.saturating_sub(most));
    start..count.min(start + most)
}
