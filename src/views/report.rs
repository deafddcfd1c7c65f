//! The plan and its inputs as a document to print, whose charts can also be saved as pictures.

use leptos::prelude::*;
use leptos::task::spawn_local;
use lotplan_core::ModelKind;
use lotplan_workspace::{Cell, Line, Outcome, Table};

use super::summary::{figures, status_of};
use crate::app::App;
use crate::browser::pictures;
use crate::charts::{charts_of, cost_bars, figure};

/// The width of a sheet of paper within its margins, in pixels.
const WIDTH: u32 = 720;
const CHART_HEIGHT: u32 = 170;
const PERIODS_ACROSS: usize = 12;
/// More than this is for a workbook, and not for paper.
const MOST_CELLS: usize = 12_000;

#[component]
pub fn Report() -> impl IntoView {
    let app = App::current();
    let text =
        move |field: &'static str| move || app.scenario.read().as_value()[field].as_str().map(str::to_owned);
    let outcome = Memo::new(move |_| app.planner().outcome());
    let result = move || {
        let run = app.planner().live.run.read();
        let parts = [
            app.scenario.read().model().map(ModelKind::title).map(str::to_owned),
            outcome.get().map(|outcome| format!("Total cost {}", app.money(outcome.flow.cost()))),
            Some(status_of(&run).1.to_owned()),
            outcome.get().map(|outcome| figures(app, &outcome)),
            run.answer().and_then(|answer| answer.reason.clone()),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
    };
    view! {
        <div class="panel">
            <article class="report">
                <header>
                    <h2>{text("name")}</h2>
                    <button class="primary" on:click=|_| window().print().unwrap_or(())>"Print"</button>
                </header>
                <p><strong>{result}</strong></p>
                <p class="muted">{text("notes")}</p>
                {move || outcome.get().map(|outcome| charts(app, &outcome))}
                {move || tables(&Table::new(app.scenario.get(), outcome.get(), app.locale))}
            </article>
        </div>
    }
}

fn charts(app: App, outcome: &Outcome) -> Vec<AnyView> {
    let periods = outcome.network().periods();
    let over_time = charts_of(outcome)
        .into_iter()
        .map(|chart| (chart.title, figure(&chart, periods, (WIDTH, CHART_HEIGHT), app.locale)));
    let costs = ("Cost by kind", cost_bars(&outcome.costs(), WIDTH, |amount| app.money(amount)));
    let picture = |(title, svg): (&'static str, String)| {
        let save = |format: pictures::Format| {
            let svg = svg.clone();
            let start = move |_| {
                let (name, svg) =
                    (format!("{} {title}", app.workspace.read_untracked().active().name()), svg.clone());
                spawn_local(async move { app.report_saving(pictures::save(&name, &svg, format).await) });
            };
            view! { <button class="link" aria-label=format!("Save {title} as {format}") on:click=start>{format.to_string()}</button> }
        };
        view! {
            <figure>
                <div class="buttons">{save(pictures::Format::Svg)} {save(pictures::Format::Png)}</div>
                <div class="figure" role="img" aria-label=title inner_html=svg.clone() />
            </figure>
        }
        .into_any()
    };
    over_time.chain([costs]).map(picture).collect()
}

fn tables(table: &Table) -> AnyView {
    let horizon = table.periods.count();
    if horizon * table.lines.len() > MOST_CELLS {
        return view! { <p>"The tables are too large to print. Export a workbook for them."</p> }.into_any();
    }
    let block = |first: usize| {
        let columns = || [0].into_iter().chain(first + 1..=horizon.min(first + PERIODS_ACROSS));
        let line = |(line, about): (usize, &Line)| {
            let text = |column| {
                table.content(Cell { line, column }).filter(|cell| !cell.is_inherited).map(|cell| cell.shown)
            };
            let cells = columns().map(|column| view! { <td>{text(column)}</td> }).collect_view();
            view! { <tr class:planned=matches!(about, Line::Planned { .. })><th scope="row">{about.label()}</th>{cells}</tr> }
        };
        let is_printed = |(_, line): &(usize, &Line)| {
            !line.holds_text() && **line != Line::Add && (first == 0 || line.spans_periods())
        };
        let heading = |column: usize| view! { <th scope="col">{column.checked_sub(1).map_or("all".to_owned(), |t| table.periods.label(t))}</th> };
        view! {
            <table class="numbers">
                <thead><tr><td />{columns().map(heading).collect_view()}</tr></thead>
                <tbody>{table.lines.iter().enumerate().filter(is_printed).map(line).collect_view()}</tbody>
            </table>
        }
    };
    (0..horizon).step_by(PERIODS_ACROSS).map(block).collect_view().into_any()
}
