//! The plan and its inputs as a document to print, whose charts can also be saved as pictures.

use leptos::prelude::*;
use leptos::task::spawn_local;
use lotplan_core::{ModelKind, Path};
use lotplan_workspace::{Outcome, Table};

use super::chain::concerns;
use super::plain_table::{is_printable, plain_tables};
use super::summary::{figures, result_in_words};
use crate::app::App;
use crate::browser::pictures;
use crate::charts::{Numbers, charts_of_whole, cost_bars, figure};

/// The width of a sheet of paper within its margins, in pixels.
const WIDTH: u32 = 720;
const CHART_HEIGHT: u32 = 170;

#[component]
pub fn Report() -> impl IntoView {
    let app = App::current();
    let text =
        move |field: &'static str| move || app.scenario.read().as_value()[field].as_str().map(str::to_owned);
    let outcome = Memo::new(move |_| app.planner().outcome());
    let result = move || {
        let model = app.scenario.read().model().map_or("", ModelKind::title);
        let figures = outcome.get().map_or(String::new(), |outcome| format!(" · {}", figures(app, &outcome)));
        format!("{model} · {}{figures}", result_in_words(app, app.planner()))
    };
    // Of a large plant, its loads and orders. Its inputs are for a workbook.
    let table = move || {
        let whole = Table::new(app.scenario.get(), outcome.get(), app.locale);
        match app.is_chain.get() && !is_printable(&whole) {
            true => Table::of_focus(app.scenario.get(), outcome.get(), app.locale, &Path::default()),
            false => whole,
        }
    };
    view! {
        <div class="panel" tabindex="0" role="region" aria-label="Report">
            <article class="report">
                <header>
                    <h2>{text("name")}</h2>
                    <button class="primary" on:click=|_| window().print().unwrap_or(())>
                        "Print"
                    </button>
                </header>
                <p>
                    <strong>{result}</strong>
                </p>
                <p class="muted">{text("notes")}</p>
                {move || outcome.get().map(|outcome| charts(app, &outcome))}
                {move || app.is_chain.get().then(concerns)}
                {move || plain_tables(&table())}
            </article>
        </div>
    }
}

fn charts(app: App, outcome: &Outcome) -> Vec<AnyView> {
    let periods = outcome.network().periods();
    let over_time = charts_of_whole(outcome)
        .into_iter()
        .map(|chart| (chart.title.clone(), figure(&chart, periods, (WIDTH, CHART_HEIGHT), app.locale)));
    let costs = (
        "Cost by kind".to_owned(),
        cost_bars(&outcome.costs(), Some("Cost by kind"), WIDTH, |amount| app.money(amount)),
    );
    let picture = |(title, svg): (String, String)| {
        let save = |format: pictures::Format| {
            let (svg, label, title) = (svg.clone(), format!("Save {title} as {format}"), title.clone());
            let start = move |_| {
                let (name, svg) =
                    (format!("{} {title}", app.workspace.read_untracked().active().name()), svg.clone());
                spawn_local(async move { app.report_saving(pictures::save(&name, &svg, format).await) });
            };
            view! {
                <button class="link" aria-label=label on:click=start>
                    {format.to_string()}
                </button>
            }
        };
        view! {
            <figure>
                <div class="buttons">{save(pictures::Format::Svg)} {save(pictures::Format::Png)}</div>
                <div class="figure" role="img" aria-label=title.clone() inner_html=svg.clone() />
            </figure>
        }
        .into_any()
    };
    let table = Numbers::of_costs(app, &outcome.costs()).unseen("Cost by kind");
    over_time.chain([costs]).map(picture).chain([table]).collect()
}
