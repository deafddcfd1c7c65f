//! A scenario's table to read or print, rather than edit.

use leptos::prelude::*;
use lotplan_workspace::{Cell, Line, Table};

const PERIODS_ACROSS: usize = 12;
/// More than this is for a workbook, and not for paper.
const MOST_CELLS: usize = 12_000;

/// As many tables as it takes for each to fit across a page.
pub fn plain_tables(table: &Table) -> AnyView {
    let horizon = table.periods.count();
    if horizon * table.lines.len() > MOST_CELLS {
        return view! { <p>"The tables are too large to print. Export a workbook for them."</p> }.into_any();
    }
    let block = |first: usize| {
        let columns = || [0].into_iter().chain(first + 1..=horizon.min(first + PERIODS_ACROSS));
        let line = |(line, about): (usize, &Line)| {
            let content =
                |column| table.content(Cell { line, column }).filter(|cell| column > 0 || cell.is_editable);
            let text = |column| {
                content(column).map(|cell| if cell.is_inherited { "·".to_owned() } else { cell.shown })
            };
            let cells = columns().map(|column| view! { <td>{text(column)}</td> }).collect_view();
            view! { <tr class:planned=matches!(about, Line::Planned { .. })><th scope="row">{about.label()}</th>{cells}</tr> }
        };
        let is_printed = |(index, line): &(usize, &Line)| {
            let has_content = columns().any(|column| {
                table.content(Cell { line: *index, column }).is_some_and(|cell| !cell.shown.is_empty())
            });
            has_content && !line.holds_text() && (first == 0 || line.spans_periods())
        };
        let heading = |column: usize| {
            view! { <th scope="col">{column.checked_sub(1).map_or("all".to_owned(), |t| table.periods.label(t))}</th> }
        };
        view! {
            <table class="numbers plain">
                <thead><tr><td />{columns().map(heading).collect_view()}</tr></thead>
                <tbody>{table.lines.iter().enumerate().filter(is_printed).map(line).collect_view()}</tbody>
            </table>
        }
    };
    (0..horizon).step_by(PERIODS_ACROSS).map(block).collect_view().into_any()
}
