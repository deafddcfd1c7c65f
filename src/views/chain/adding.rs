//! Adding what joins two of a chain's entries: a lane, a component, or the use of a resource.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use lotplan_core::{Path, Scenario};
use lotplan_workspace::{add_component, add_lane, add_use, entries, sites_of, text_of};

use crate::app::{App, Notice};
use crate::widgets::{Dialog, Icon};

#[derive(Clone, Copy, PartialEq)]
pub enum Link {
    Lane,
    Component,
    Use,
}

impl Link {
    /// The title, the labels of the two ends and of any number, and what to say when there is nothing to join.
    fn words(self) -> [&'static str; 5] {
        match self {
            Self::Lane => {
                ["Add a lane", "From", "To", "", "A lane needs two sites. Give the items theirs, in Data."]
            }
            Self::Component => [
                "Add a component",
                "Parent",
                "Component",
                "Quantity for each unit",
                "There is no other item at its site.",
            ],
            Self::Use => [
                "Add a routing line",
                "Item",
                "Resource",
                "Time for each unit",
                "There is no resource yet. Add one in Resources.",
            ],
        }
    }

    fn starts(self, chain: &Scenario) -> Vec<String> {
        match self {
            Self::Lane => sites_of(chain).into_iter().map(str::to_owned).collect(),
            _ => entries(chain, &Path::of("items"))
                .map(|item| chain.title_of(&item).unwrap_or_default())
                .collect(),
        }
    }

    fn ends(self, chain: &Scenario, start: usize) -> Vec<String> {
        let (item, name) =
            (Path::of("items").index(start), |entry: Path| text_of(chain, &entry, "name").to_owned());
        let is_beside =
            |other: &Path| *other != item && text_of(chain, other, "site") == text_of(chain, &item, "site");
        match self {
            Self::Lane => (0..)
                .zip(self.starts(chain))
                .filter(|(index, _)| *index != start)
                .map(|(_, site)| site)
                .collect(),
            Self::Component => entries(chain, &Path::of("items")).filter(is_beside).map(name).collect(),
            Self::Use => entries(chain, &Path::of("resources")).map(name).collect(),
        }
    }
}

/// `start` is the item that it offers first.
#[component]
pub fn AddButton(link: Link, #[prop(optional, into)] start: Signal<usize>) -> impl IntoView {
    let (is_open, title) = (RwSignal::new(false), link.words()[0]);
    view! {
        <button on:click=move |_| is_open.set(true)>{Icon::Plus.view()} {title}</button>
        <Dialog title is_open>{form(link, start.get_untracked(), is_open)}</Dialog>
    }
}

fn form(link: Link, start: usize, is_open: RwSignal<bool>) -> AnyView {
    let (app, [_, first, second, amount, nothing]) = (App::current(), link.words());
    let chain = app.scenario.get_untracked();
    let starts = link.starts(&chain);
    let (start, end, typed, fault) =
        (RwSignal::new(start), RwSignal::new(0), RwSignal::new("1".to_owned()), RwSignal::new(String::new()));
    let ends = Memo::new(move |_| link.ends(&chain, start.get()));
    let options = |names: Vec<String>, chosen: RwSignal<usize>| {
        let option = |(index, name): (usize, String)| view! { <option value=index selected=index == chosen.get_untracked()>{name}</option> };
        names.into_iter().enumerate().map(option).collect_view()
    };
    let index = |event| event_target_value(&event).parse().unwrap_or(0);
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        let number =
            app.locale.parse(&typed.read()).filter(|number| *number >= 0.0 && !typed.read().contains('%'));
        let (Some(end), Some(number)) = (ends.read().get(end.get()).cloned(), number) else {
            return fault.set(format!("{amount} must be a number, 0 or more."));
        };
        let (mut chain, item) = (Scenario::clone(&app.scenario.read()), Path::of("items").index(start.get()));
        let (was_valid, from) = (chain.check().is_ok(), link.starts(&chain).swap_remove(start.get()));
        match link {
            Link::Lane => add_lane(&mut chain, &from, &end),
            Link::Component => add_component(&mut chain, &item, &end, number),
            Link::Use => add_use(&mut chain, &item, &end, number),
        }
        if let Some(invalid) = chain.check().err().filter(|_| was_valid) {
            return fault.set(invalid.to_string());
        }
        app.edit(|old| *old = chain);
        let added = if link == Link::Lane {
            format!("Added {from} → {end}. It costs nothing until you say, in Data.")
        } else {
            format!("{from} now takes {end}.")
        };
        app.notice.set(Some(Notice::Undoable(added)));
        is_open.set(false);
    };
    view! {
        <form on:submit=submit>
            <label class="field">
                {first}
                <select autofocus on:change=move |event| { end.set(0); start.set(index(event)); }>{options(starts, start)}</select>
            </label>
            <label class="field">{second}<select on:change=move |event| end.set(index(event))>{move || options(ends.get(), end)}</select></label>
            <label class="field" hidden=amount.is_empty()>{amount}<input inputmode="decimal" bind:value=typed /></label>
            <p class="refusal" role="alert" hidden=move || fault.read().is_empty() && !ends.read().is_empty()>
                {move || if ends.read().is_empty() { nothing.to_owned() } else { fault.get() }}
            </p>
            <footer><button class="primary" disabled=move || ends.read().is_empty()>"Add"</button></footer>
        </form>
    }
    .into_any()
}
