//! The orders in which a plan differs from the baseline's, by date.

use leptos::prelude::*;
use leptos::task::spawn_local;
use lotplan_sheets::{Change, Revision};
use lotplan_worker::files::{Format, Request};
use lotplan_workspace::{guarded, revisions};

use super::export::{copied_number, copy, decimal_mark, write};
use crate::app::App;
use crate::view::Chore;

/// More would hold up the page. A copy or a file has them all.
const MOST_LISTED: usize = 300;
const MOST_IN_COMPARE: usize = 40;
const MOST_ITEMS: usize = 12;

#[component]
pub fn Changes() -> impl IntoView {
    let app = App::current();
    let baseline =
        Memo::new(move |_| Some(app.workspace.read().baseline().id).filter(|id| *id != app.active.get()));
    let found = Memo::new(move |_| {
        let last = baseline.get().ok_or(
            "There is no last plan yet. Rolling forward keeps one, and so does duplicating this scenario.",
        )?;
        let (last, plan) =
            app.planner_of(last).outcome().zip(app.outcome.get()).ok_or("Both scenarios need a plan.")?;
        revisions(&last, &plan)
            .ok_or("The baseline is of another model, or has no period in common with this plan.")
    });
    let all = move || found.get().unwrap_or_default();
    let is_idle =
        move || found.read().as_ref().map_or(true, Vec::is_empty) || app.planner().outcome().is_none();
    let save = move |mark| {
        let name = format!("{} changes", app.workspace.read_untracked().active().name());
        let request = Request::WriteRevisions(all(), mark);
        spawn_local(async move { write(app, &request, &name, mark.map_or(Format::Xlsx, Format::Csv)).await });
    };
    let cells = move |own: Revision| {
        let words = [own.change.name(), &own.action, &own.item, &own.place].map(guarded);
        let sides = [own.was, own.now]
            .map(|side| side.map(|(start, quantity)| [guarded(&start), copied_number(app, quantity)]));
        Vec::from_iter(words.into_iter().chain(sides.into_iter().flat_map(Option::unwrap_or_default)))
    };
    let title = move || baseline.get().map(|id| format!("Since “{}”", app.workspace.read().label(id)));
    view! {
        <div class="panel revisions" tabindex="0" role="region" aria-label="What changed since the last plan">
            <div class="buttons">
                <h2>{move || title().unwrap_or_else(|| "What changed".to_owned())}</h2>
                <button disabled=is_idle title="Holds the first periods at the last plan's quantities" on:click=move |_| app.chore.set(Some(Chore::Freeze))>"Freeze…"</button>
                <button disabled=is_idle on:click=move |_| copy(app, &Revision::HEADINGS, all().into_iter().map(cells))>"Copy"</button>
                <button disabled=is_idle on:click=move |_| save(Some(decimal_mark(app)))>"Save CSV"</button>
                <button disabled=is_idle on:click=move |_| save(None)>"Save xlsx"</button>
            </div>
            {move || match &*found.read() {
                Ok(all) => listing(app, all, MOST_LISTED),
                Err(reason) => view! { <p class="muted">{*reason}</p> }.into_any(),
            }}
        </div>
    }
}

/// For Compare.
pub fn changed_orders(app: App, name: &str, all: &[Revision]) -> AnyView {
    view! {
        <section class="changes revisions">
            <h2>{format!("Orders that change in {name}")}</h2>
            {listing(app, all, MOST_IN_COMPARE)}
        </section>
    }
    .into_any()
}

fn listing(app: App, all: &[Revision], most: usize) -> AnyView {
    let line = |own: &Revision| {
        let side = |side: &Option<(String, f64)>| {
            let (start, quantity) =
                side.clone().map_or(("–".to_owned(), "–".to_owned()), |(start, quantity)| {
                    (start, app.locale.show(quantity, 2))
                });
            view! { <td class="start">{start}</td><td>{quantity}</td> }
        };
        view! {
            <tr>
                <td><span class="tag" data-change=own.change.name()>{own.change.name()}</span></td>
                <th scope="row">{format!("{} {} ", own.action, own.item)}<small>{own.place.clone()}</small></th>
                {side(&own.was)}
                {side(&own.now)}
            </tr>
        }
    };
    let headings = Revision::HEADINGS[..2]
        .iter()
        .chain(&Revision::HEADINGS[4..])
        .map(|heading| view! { <th scope="col">{*heading}</th> });
    view! {
        <p class="muted" role="status">{summary(app, all, most)}</p>
        <table class="numbers" hidden=all.is_empty()>
            <thead><tr>{headings.collect_view()}</tr></thead>
            <tbody>{all.iter().take(most).map(line).collect_view()}</tbody>
        </table>
    }
    .into_any()
}

fn summary(app: App, all: &[Revision], most: usize) -> String {
    if all.is_empty() {
        return "Every order is the same.".to_owned();
    }
    let mut seen = std::collections::BTreeSet::from([""]);
    let items = Vec::from_iter(all.iter().map(|own| own.item.as_str()).filter(|item| seen.insert(item)));
    let mut text = app.locale.counted(all.len(), "order");
    if !items.is_empty() {
        text += &format!(
            ", for {}: {}",
            app.locale.counted(items.len(), "item"),
            items[..items.len().min(MOST_ITEMS)].join(", ")
        );
        text.extend((items.len() > MOST_ITEMS).then(|| format!(" and {} more", items.len() - MOST_ITEMS)));
    }
    let counts = Change::ALL
        .map(|change| (all.iter().filter(|own| own.change == change).count(), change.name().to_lowercase()));
    let counts = Vec::from_iter(
        counts.iter().filter(|(count, _)| *count > 0).map(|(count, name)| format!("{count} {name}")),
    );
    text += &format!(". {}.", counts.join(", "));
    text.extend((all.len() > most).then(|| format!(" The nearest {most} are listed.")));
    text
}
