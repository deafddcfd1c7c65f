//! A scenario's table to read or print, rather than edit.

use leptos::prelude::*;
use lotplan_core::{RowKind, Unit};
use lotplan_workspace::{Cell, Line, Table};

const PERIODS_ACROSS: usize = 12;
/// More than this is for a workbook, and not for paper.
const MOST_CELLS: usize = 12_000;

pub fn is_printable(table: &Table) -> bool {
    table.periods.count() * table.lines.len() <= MOST_CELLS
}

/// What varies by period, in as many tables as it takes to fit across a page; then what does not.
pub fn plain_tables(table: &Table) -> AnyView {
    let horizon = table.periods.count();
    if !is_printable(table) {
        return view! { <p>"The tables are too large to print. Export a workbook for them."</p> }.into_any();
    }
    let content = |line, column| table.content(Cell { line, column }).filter(|cell| !cell.shown.is_empty());
    let varies = |line: &usize| {
        (1..=horizon).any(|column| content(*line, column).is_some_and(|cell| !cell.is_inherited))
    };
    let (varying, constant): (Vec<usize>, Vec<usize>) =
        (0..table.lines.len()).filter(|line| !table.lines[*line].holds_text()).partition(varies);

    let block = |first: usize| {
        let periods = first..horizon.min(first + PERIODS_ACROSS);
        let line = |&line: &usize| {
            let cells =
                periods.clone().map(|t| view! { <td>{content(line, t + 1).map(|cell| cell.shown)}</td> });
            view! {
                <tr class:planned=matches!(table.lines[line], Line::Planned { .. })>
                    <th scope="row">{table.lines[line].label()}</th>
                    {cells.collect_view()}
                </tr>
            }
        };
        let headings = periods.clone().map(|t| view! { <th scope="col">{table.periods.label(t)}</th> });
        view! {
            <table class="numbers plain" style=("--columns", periods.len().to_string())>
                <thead>
                    <tr>
                        <th scope="col">"Period"</th>
                        {headings.collect_view()}
                    </tr>
                </thead>
                <tbody>{varying.iter().map(line).collect_view()}</tbody>
            </table>
        }
    };
    let entry = |line: usize| {
        let (value, row) = (content(line, 0)?.shown, table.lines[line].row()?);
        let each = (row.kind == RowKind::Series(Unit::MoneyPerUnit)).then_some(" a unit");
        Some(view! { <li>{row.full_label()}<strong>{value}</strong>{each}</li> })
    };
    view! {
        {(0..horizon).step_by(PERIODS_ACROSS).map(block).collect_view()}
        <ul class="constants">{constant.into_iter().filter_map(entry).collect_view()}</ul>
    }
    .into_any()
}
