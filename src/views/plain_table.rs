//! A scenario's table to read or print, rather than edit.

use leptos::prelude::*;
use lotplan_workspace::{Cell, Line, Table};

const PERIODS_ACROSS: usize = 12;
/// More than this is for a workbook, and not for paper.
const MOST_CELLS: usize = 12_000;

/// As many tables as it takes for each to fit across a page. Every period shows its own value.
pub fn plain_tables(table: &Table) -> AnyView {
    let horizon = table.periods.count();
    if horizon * table.lines.len() > MOST_CELLS {
        return view! { <p>"The tables are too large to print. Export a workbook for them."</p> }.into_any();
    }
    let block = |first: usize| {
        let periods = first..horizon.min(first + PERIODS_ACROSS);
        let line = |(line, about): (usize, &Line)| {
            let text = |column| {
                table.content(Cell { line, column }).map(|cell| cell.shown).filter(|text| !text.is_empty())
            };
            let cells = match about {
                _ if about.holds_text() => return None,
                _ if about.spans_periods() => {
                    let texts: Vec<_> = periods.clone().map(|t| text(t + 1)).collect();
                    texts.iter().flatten().next()?;
                    texts.into_iter().map(|text| view! { <td>{text}</td> }).collect_view().into_any()
                }
                _ => {
                    let value = text(0).filter(|_| first == 0)?;
                    view! { <td>{value}</td> }.into_any()
                }
            };
            let is_planned = matches!(about, Line::Planned { .. });
            Some(view! { <tr class:planned=is_planned><th scope="row">{about.label()}</th>{cells}</tr> })
        };
        let headings = periods.clone().map(|t| view! { <th scope="col">{table.periods.label(t)}</th> });
        view! {
            <table class="numbers plain" style=("--columns", periods.len().to_string())>
                <thead><tr><th scope="col">"Period"</th>{headings.collect_view()}</tr></thead>
                <tbody>{table.lines.iter().enumerate().filter_map(line).collect_view()}</tbody>
            </table>
        }
    };
    (0..horizon).step_by(PERIODS_ACROSS).map(block).collect_view().into_any()
}
