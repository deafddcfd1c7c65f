//! The charts above the table. Titles, legends and scales stay put while the periods scroll.

use std::sync::Arc;

use leptos::prelude::*;
use lotplan_workspace::{Cell, Line, Outcome};

use super::palette::css;
use super::plot::MARGINS;
use super::{Chart, Series, Style, plot};
use crate::app::App;
use crate::board::{Board, pixels};

/// The charts' part of the board's height, within these bounds on one chart's.
const SHARE: f64 = 0.48;
const SHARE_WHEN_PRESENTING: f64 = 0.64;
const HEIGHTS: (f64, f64) = (76.0, 170.0);

pub fn chart_stack(charts_of: fn(App, &Outcome) -> Vec<Chart>) -> AnyView {
    let (app, board) = (App::current(), Board::current());
    let charts = Memo::new(move |_| {
        let charts = app.outcome.get().map_or(Vec::new(), |outcome| charts_of(app, &outcome));
        charts.into_iter().map(Arc::new).collect::<Vec<_>>()
    });
    let count = Memo::new(move |_| charts.read().len());
    // One chart alone has the room of two, which is also kept while there is none.
    let rows = move || count.get().max(2) as f64;
    let row_height = Memo::new(move |_| {
        let share = if app.is_presenting.get() { SHARE_WHEN_PRESENTING } else { SHARE };
        (board.height.get() * share / rows()).clamp(HEIGHTS.0, HEIGHTS.1).round()
    });
    let height = Memo::new(move |_| row_height.get() * rows() / count.get().max(1) as f64);
    Effect::new(move || board.drawing_height.set(row_height.get() * rows()));
    view! {
        <For each=move || 0..count.get() key=|index| *index let:index>
            <Strip chart=Memo::new(move |_| charts.read().get(index).cloned()) height />
        </For>
    }
    .into_any()
}

#[component]
fn Strip(chart: Memo<Option<Arc<Chart>>>, height: Memo<f64>) -> impl IntoView {
    let (app, board) = (App::current(), Board::current());
    let title = move || chart.read().as_ref().map(|chart| chart.title.clone());
    // Without their values, so that the legend is redrawn only when the series themselves change.
    let keys = Memo::new(move |_| {
        let key = |series: &Series| (series.name.clone(), series.style, css(series.colour));
        chart.read().iter().flat_map(|chart| &chart.series).map(key).collect::<Vec<_>>()
    });
    let drawing = move || {
        let periods = board.periods_in_view.get();
        let size = ((periods.len() as f64 * board.axis.get().column_width) as u32, height.get() as u32);
        chart.get().map(|chart| plot(&chart, periods, size, app.locale))
    };
    let scale = move |chart: Arc<Chart>| {
        let (low, high) = chart.range();
        let span = height.get() - f64::from(MARGINS.0 + MARGINS.1);
        let tick = |value: f64| {
            let top = f64::from(MARGINS.0) + span * (high - value) / (high - low);
            view! {
                <span class="tick" style:top=pixels(top)>
                    {app.locale.rounded(value)}
                </span>
            }
        };
        chart.ticks().into_iter().map(tick).collect_view()
    };
    view! {
        <figure class="chart" style:height=move || pixels(height.get())>
            <figcaption>
                <strong>{title}</strong>
                {move || legend(&keys.read())}
                <div aria-hidden="true">{move || chart.get().map(scale)}</div>
            </figcaption>
            <div
                class="plot"
                role="img"
                aria-label=move || {
                    title().map(|title| format!("{title} by period; the table has the numbers"))
                }
                style:left=move || pixels(board.axis.get().left_of(board.periods_in_view.get().start))
                inner_html=drawing
                on:click=move |_| select_in_table(app, chart.get())
            />
        </figure>
    }
}

/// Takes the cursor to the chart's first quantity in the period under the pointer.
fn select_in_table(app: App, chart: Option<Arc<Chart>>) {
    let (Some(chart), Some(period)) = (chart, app.hovered_period.get()) else { return };
    let is_drawn = |series: &&Series| series.is_stacked() && series.values.get(period) != Some(&0.0);
    let Some(series) = chart.series.iter().find(is_drawn).or(chart.series.first()) else { return };
    let is_its_line = |line: &Line| matches!(line, Line::Planned { name, .. } if *name == series.name);
    let line = app.table.read().lines.iter().position(is_its_line);
    line.into_iter().for_each(|line| app.go_to(Cell { line, column: period + 1 }));
}

fn legend(keys: &[(String, Style, String)]) -> AnyView {
    let entry = |(name, style, colour): &(String, Style, String)| {
        let class = match style {
            Style::Line => "swatch line-sample",
            Style::Limit => "swatch limit-sample",
            Style::Excess => "swatch excess-sample",
            _ => "swatch",
        };
        view! {
            <li title=name.clone()>
                <i class=class style:color=colour.clone() />
                <span>{name.clone()}</span>
            </li>
        }
    };
    view! { <ul class="legend">{keys.iter().map(entry).collect_view()}</ul> }.into_any()
}
