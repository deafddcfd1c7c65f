//! One step of a trace: its rule, what it compared, and the tables as they stand.

use std::ops::Range;

use leptos::prelude::*;
use lotplan_classroom::{FilledTable, Player, question_of, symbols_in};
use lotplan_core::Method;
use lotplan_core::trace::{Candidate, Figure, Step, Table};

use crate::app::App;
use crate::views::learn::maths;

/// Of a longer list or table, only this many around the step's own are shown.
const MOST_CANDIDATES: usize = 12;
const MOST_CANDIDATES_PRESENTED: usize = 5;
const MOST_TABLES: usize = 8;
const MOST_ROWS: usize = 40;
const MOST_COLUMNS: usize = 26;
/// In letters of a formula.
const LONGEST_UNBROKEN: usize = 50;

/// The last step has an `ending`.
pub fn working(app: App, method: Method, step: &Step, ending: Option<String>) -> AnyView {
    let most = if app.is_presenting.get() { MOST_CANDIDATES_PRESENTED } else { MOST_CANDIDATES };
    let shown = around(step.winner.unwrap_or(0), most, step.candidates.len());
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
    let symbol = |(symbol, meaning)| view! { <li>{maths(symbol)} " " {meaning}</li> };
    view! {
        <p class="asks">{question_of(method, step)}</p>
        <p class="reason">{step.why.clone()}</p>
        {ending.map(|ending| view! { <p class="ending">{ending}</p> })}
        <div class="formula">
            {wrapping(&step.formula)}
            <ul class="symbols">{symbols_in(method, step).into_iter().map(symbol).collect_view()}</ul>
        </div>
        <table class="numbers" aria-label="Candidates" hidden=shown.is_empty()>
            <tbody>{shown.clone().map(line).collect_view()}</tbody>
        </table>
        {(unlisted > 0).then(|| view! { <p class="muted">{format!("And {}.", app.locale.counted(unlisted, "other candidate"))}</p> })}
    }
    .into_any()
}

/// MathML breaks no line, so each term of a long sum is set by itself.
fn wrapping(formula: &str) -> AnyView {
    let count = if formula.chars().count() > LONGEST_UNBROKEN { usize::MAX } else { 1 };
    let term = |(index, term): (usize, &str)| ((index > 0).then_some(" + "), maths(term));
    formula.splitn(count, " + ").enumerate().map(term).collect_view().into_any()
}

/// The tables that have been started.
pub fn trace_tables(app: App, player: &Player, index: usize) -> Vec<AnyView> {
    let mut tables: Vec<_> = player.trace().tables.iter().zip(player.tables_at(index)).collect();
    tables.retain(|(_, filled)| !filled.cells.is_empty());
    let current = tables.iter().rposition(|(_, filled)| newest(filled).is_some());
    let latest = current.unwrap_or(tables.len().saturating_sub(1));
    let each = tables.iter().enumerate().skip(latest.saturating_sub(MOST_TABLES));
    each.map(|(index, (frame, filled))| table(app, frame, filled, index == latest)).collect()
}

/// Of the cells that the step wrote, the one that it chose, or else the last.
fn newest(filled: &FilledTable) -> Option<(usize, usize)> {
    filled
        .cells
        .iter()
        .filter(|(_, cell)| cell.is_new)
        .max_by_key(|(_, cell)| cell.is_circled)
        .map(|(place, _)| *place)
}

fn table(app: App, frame: &Table, filled: &FilledTable, is_latest: bool) -> AnyView {
    let newest = newest(filled).unwrap_or_default();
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
            <td class:new=is_new class:current=is_latest && is_new && place == newest>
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
        <h3 class="trace-title" class:latest=is_latest>{maths(&frame.title)} {is_part.then_some(" (a part)")}</h3>
        <div class="trace-table" class:latest=is_latest tabindex="0" role="group" aria-label=frame.title.clone()>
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
