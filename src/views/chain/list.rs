//! The whole plant, its resources, lanes and items, to search, sort and open.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;
use lotplan_core::{Path, Role};
use lotplan_workspace::{Concern, Kind, Summary};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::summaries_of;
use crate::app::App;
use crate::charts::{role_colour, spark};
use crate::widgets::Icon;

/// Each further step lists this many more.
const LISTED: usize = 60;
/// Each with its title, and what its bars and figures are.
const GROUPS: [(Kind, &str, &str); 3] = [
    (Kind::Resource, "Resources", "load"),
    (Kind::Lane, "Lanes", "load, cost"),
    (Kind::Item, "Items", "stock, cost"),
];

#[component]
pub fn List() -> impl IntoView {
    let app = App::current();
    let (all, search) = (summaries_of(app), RwSignal::new(String::new()));
    let (filter, order) = (RwSignal::new("all".to_owned()), RwSignal::new("listed".to_owned()));
    let group = move |(kind, title, key): (Kind, &'static str, &'static str)| {
        let (most, is_open) = (RwSignal::new(LISTED), RwSignal::new(None));
        let found =
            Memo::new(move |_| matching(&all.read(), kind, &search.read(), &filter.read(), &order.read()));
        let count = Memo::new(move |_| found.read().len());
        // Many lanes would push the items out of sight.
        let is_shown = Memo::new(move |_| {
            is_open.get().unwrap_or(kind == Kind::Item || count.get() <= 6 || !search.read().is_empty())
        });
        let listed = move || if is_shown.get() { count.get().min(most.get()) } else { 0 };
        view! {
            <Show when={move || count.get() > 0}>
                <button class="quiet group" tabindex="-1" aria-expanded=move || is_shown.get().to_string() on:click=move |_| is_open.set(Some(!is_shown.get()))>
                    {Icon::Down.view()} {title} <small>{move || app.locale.show(count.get() as f64, 0)}</small>
                    <small class="key" aria-hidden="true">{key}</small>
                </button>
            </Show>
            <For each=move || 0..listed() key=|place| *place let:place>
                <Entry summary=Memo::new(move |_| all.read().get(*found.read().get(place)?).cloned()) />
            </For>
            <Show when={move || is_shown.get() && count.get() > most.get()}>
                <button class="link more" tabindex="-1" on:click=move |_| *most.write() += 4 * LISTED>
                    {move || format!("Show more of the other {}", count.get().saturating_sub(most.get()))}
                </button>
            </Show>
        }
    };
    let is_none_found = move || {
        GROUPS
            .iter()
            .all(|(kind, ..)| matching(&all.read(), *kind, &search.read(), &filter.read(), "").is_empty())
    };
    view! {
        <div class="field finder">
            <input type="search" placeholder="Find…" aria-label="Find an item, resource or lane" bind:value=search />
            <select aria-label="Show" bind:value=filter>
                <option value="all">"All"</option>
                <option value="any">"Needs a look"</option>
                {Concern::ALL.map(|concern| view! { <option>{concern.name()}</option> })}
            </select>
            <select aria-label="Sort" bind:value=order>
                <option value="listed">"As listed"</option>
                <option value="name">"By name"</option>
                <option value="cost">"By cost"</option>
            </select>
        </div>
        <nav aria-label="Items, resources and lanes" aria-description="The up and down arrows move." on:keydown=step>
            <button class="quiet entry whole" aria-current=move || app.focus.read().steps().is_empty().then_some("true") on:click=move |_| app.open(Path::default())>
                "Whole plant"
            </button>
            {GROUPS.map(group)}
            <p class="muted" role="status">{move || is_none_found().then_some("Nothing matches.")}</p>
        </nav>
    }
}

/// Indices into `all`.
fn matching(all: &[Summary], kind: Kind, search: &str, filter: &str, order: &str) -> Vec<usize> {
    let search = search.to_lowercase();
    let matches = |own: &Summary| {
        let has_words = || search.split_whitespace().all(|word| own.title.to_lowercase().contains(word));
        own.kind == kind
            && has_words()
            && (filter == "all"
                || own.concerns.iter().any(|concern| filter == "any" || concern.name() == filter))
    };
    let mut found = Vec::from_iter((0..all.len()).filter(|&index| matches(&all[index])));
    match order {
        "name" => found.sort_by_cached_key(|&index| all[index].title.to_lowercase()),
        "cost" => found.sort_by(|&one, &other| all[other].cost.total_cmp(&all[one].cost)),
        _ => {}
    }
    found
}

/// Tab stops once in the list, and the arrows move within it.
fn step(event: KeyboardEvent) {
    let from = event_target::<web_sys::Element>(&event);
    let next = match event.key().as_str() {
        "ArrowDown" => from.next_element_sibling(),
        "ArrowUp" => from.previous_element_sibling(),
        _ => return,
    };
    event.prevent_default();
    next.and_then(|next| next.dyn_into::<HtmlElement>().ok())
        .iter()
        .for_each(|next| next.focus().unwrap_or(()));
}

#[component]
fn Entry(summary: Memo<Option<Summary>>) -> impl IntoView {
    let app = App::current();
    let of = move |part: fn(&Summary, App) -> String| {
        move || summary.read().as_ref().map(|own| part(own, app)).unwrap_or_default()
    };
    let is_current = move || summary.read().as_ref().is_some_and(|own| own.entry == *app.focus.read());
    let figure = of(|own, app| match own.busy {
        _ if own.series.is_empty() => String::new(),
        Some(busy) => format!("{}%", app.locale.show(100.0 * busy, 0)),
        None => app.locale.briefly(own.cost),
    });
    let detail = of(|own, app| {
        let busy =
            own.busy.map(|busy| format!("{}% of its capacity is used", app.locale.show(100.0 * busy, 0)));
        let facts =
            [own.title.clone()].into_iter().chain(busy).chain([format!("Costs {}", app.money(own.cost))]);
        Vec::from_iter(facts.chain(own.concerns.iter().map(|concern| concern.name().to_owned()))).join(". ")
    });
    let mark = of(|own, _| match own.concerns.first() {
        None => "mark".to_owned(),
        Some(Concern::OrderNow) => "mark now".to_owned(),
        Some(_) => "mark warning".to_owned(),
    });
    let colour = of(|own, _| role_colour([Role::Work, Role::Ship, Role::Hold][own.kind as usize]));
    view! {
        <button
            class="quiet entry"
            tabindex="-1"
            title=detail
            aria-label=of(|own, _| own.title.clone())
            aria-current=move || is_current().then_some("true")
            on:click=move |_| summary.get().into_iter().for_each(|own| app.open(own.entry))
        >
            <i class=mark />
            <span>{of(|own, _| own.title.clone())}</span>
            <span class="spark" style:color=colour inner_html=of(|own, _| spark(&own.series)) />
            <small>{figure}</small>
        </button>
    }
}
