//! One input moved over a range: what that does to the cost, the runs and the plan.

mod preview;
mod sampling;

use std::sync::Arc;

use leptos::prelude::*;
use lotplan_workspace::{Cell, Line, Sweep, Table};

use self::preview::Preview;
use self::sampling::Sampling;
use crate::app::App;
use crate::charts::{Curve, Fitted};

#[component]
pub fn Sensitivity() -> impl IntoView {
    let app = App::current();
    // Without the plan's lines, so that a solve ending does not start the sweep again.
    let inputs = Memo::new_with_compare(
        move |_| Arc::new(Table::new(app.scenario.get(), None, app.locale)),
        |_, _| true,
    );
    let at_cursor = app
        .table
        .read_untracked()
        .lines
        .get(app.selection.get_untracked().cursor.line)
        .and_then(Line::path)
        .cloned();
    let wanted =
        RwSignal::new(at_cursor.and_then(|path| inputs.read_untracked().locate(&path)).unwrap_or_default());
    let cell = Memo::new(move |_| {
        let (table, wanted) = (inputs.get(), wanted.get());
        if Sweep::new(table.clone(), wanted).is_some() {
            wanted
        } else {
            Cell { column: 0, ..table.first_demand() }
        }
    });
    let index = |event| event_target_value(&event).parse().unwrap_or(0);
    let option = |index: usize, chosen: usize, name: String| {
        view! {
            <option value=index selected={index == chosen}>
                {name}
            </option>
        }
    };
    let rows = move || {
        let (table, chosen) = (inputs.get(), cell.get_untracked().line);
        let can_sweep = |line: &usize| Sweep::new(table.clone(), Cell { line: *line, column: 0 }).is_some();
        (0..table.lines.len())
            .filter(can_sweep)
            .map(|line| option(line, chosen, table.lines[line].label()))
            .collect_view()
    };
    let line = Memo::new(move |_| cell.get().line);
    let columns = move || {
        let (table, chosen) = (inputs.get(), cell.get_untracked().column);
        let periods = if table.lines[line.get()].spans_periods() { table.periods.count() } else { 0 };
        let name = |column: usize| {
            column.checked_sub(1).map_or("All periods".to_owned(), |t| table.periods.label(t))
        };
        (0..=periods).map(|column| option(column, chosen, name(column))).collect_view()
    };
    view! {
        <div class="panel form-row sensitivity">
            <label class="field">
                "Input"
                <select on:change=move |event| {
                    wanted
                        .set(Cell {
                            line: index(event),
                            column: 0,
                        })
                }>{rows}</select>
            </label>
            <label class="field">
                "In"
                <select on:change=move |event| {
                    wanted
                        .set(Cell {
                            column: index(event),
                            ..cell.get()
                        })
                }>{columns}</select>
            </label>
            {move || Sweep::new(inputs.get(), cell.get()).map(|sweep| view! { <Swept sweep /> })}
        </div>
    }
}

#[component]
fn Swept(sweep: Sweep) -> impl IntoView {
    let app = App::current();
    let (from, to) = sweep.usual_range();
    let (ends, chosen) = ([RwSignal::new(from), RwSignal::new(to)], RwSignal::new(sweep.current));
    let range = Memo::new(move |_| (ends[0].get().min(ends[1].get()), ends[0].get().max(ends[1].get())));
    let chosen_in_range = Memo::new(move |_| chosen.get().clamp(range.get().0, range.get().1));
    let suffix = if sweep.is_percentage { " (% of now)" } else { "" };
    let sweep = StoredValue::new(sweep);
    let sampling = Sampling::new(sweep, range);

    let end = move |name: &'static str, end: RwSignal<f64>| {
        let set = move |event| {
            end.set(
                app.locale
                    .parse(&event_target_value(&event))
                    .map_or(end.get(), |value| value.clamp(0.0, 1e15)),
            )
        };
        view! {
            <label class="field short">
                {name} {suffix}
                <input inputmode="decimal" prop:value=move || app.locale.exact(end.get()) on:change=set />
            </label>
        }
    };
    let curve = move |title: &'static str, measure: fn((f64, usize)) -> f64, height: u32| {
        let draw = move |width| {
            let (samples, chosen) = (sampling.samples.read(), chosen_in_range.get());
            Curve { title, measure, samples: &samples, range: range.get(), chosen, locale: app.locale }
                .draw((width, height))
        };
        view! { <Fitted label=format!("{title} against the input") draw /> }
    };
    let slide = move |event| {
        chosen.set(sweep.read_value().nearest(event_target_value(&event).parse().unwrap_or(0.0)))
    };
    view! {
        {end("From", ends[0])}
        {end("To", ends[1])}
        {sampling.progress()}
        <div class="halves">
            <div>
                {curve("Cost", |(cost, _)| cost, 250)} {curve("Runs", |(_, runs)| runs as f64, 150)}
                <input
                    type="range"
                    aria-label=sweep.read_value().label.clone()
                    min=move || range.get().0
                    max=move || range.get().1
                    step=move || (range.get().1 - range.get().0) / 100.0
                    prop:value=chosen_in_range
                    on:input=slide
                />
                <p class="muted key">
                    "Dashed lines: the plan changes. Crosses: there is no plan. Hollow dots: not proven optimal."
                    {move || sampling.doubt()}
                </p> {sampling.table(app)}
            </div>
            <Preview sweep value=chosen_in_range />
        </div>
    }
}
