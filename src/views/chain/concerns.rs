//! What in a chain's plan needs a look: in the whole plant, or in the entry on show.

use leptos::prelude::*;
use lotplan_core::Path;
use lotplan_workspace::{Concern, Summary};

use super::summaries_of;
use crate::app::App;
use crate::view::View;

const MOST_NAMED: usize = 3;

/// A heading, the entries that it names, and how many more there are.
type Finding = (String, Vec<(String, Path)>, usize);

pub fn concerns() -> AnyView {
    let (app, all) = (App::current(), summaries_of(App::current()));
    let findings = Memo::new(move |_| {
        let horizon = app.outcome.get()?.network().periods().count();
        let focus = if app.view.get().has_board() { app.focus.get() } else { Path::default() };
        Some(findings(
            &Vec::from_iter(all.read().iter().filter(|own| own.entry.starts_with(&focus))),
            horizon,
        ))
    });
    let link = move |(title, entry): (String, Path)| view! { <button class="link" on:click=move |_| app.open(entry.clone())>{title}</button> };
    let finding = move |(heading, named, more): Finding| {
        let is_orders = heading == Concern::OrderNow.name();
        let rest = (more > 0).then(|| view! { <span>{format!("and {more} more")}</span> });
        let orders = is_orders.then(|| view! { <button class="link orders-link" on:click=move |_| app.show(View::Orders)>"See the orders"</button> });
        view! { <li><strong>{heading}</strong>{named.into_iter().map(link).collect_view()}{rest}{orders}</li> }
    };
    let section = move || {
        let findings = findings.get().filter(|findings| !findings.is_empty())?;
        Some(view! {
            <section class="concerns of-plan">
                <h2>"Needs a look"</h2>
                <ul>{findings.into_iter().map(finding).collect_view()}</ul>
            </section>
        })
    };
    section.into_any()
}

fn findings(all: &[&Summary], horizon: usize) -> Vec<Finding> {
    let finding = |heading: String, entries: Vec<&&Summary>| {
        let named = entries.iter().take(MOST_NAMED).map(|own| (own.title.clone(), own.entry.clone()));
        (!entries.is_empty()).then(|| (heading, named.collect(), entries.len().saturating_sub(MOST_NAMED)))
    };
    let having = |concern: Concern| {
        finding(concern.name().to_owned(), all.iter().filter(|own| own.concerns.contains(&concern)).collect())
    };
    let mut full = Vec::from_iter(all.iter().filter(|own| !own.full.is_empty()));
    full.sort_by_key(|own| std::cmp::Reverse(own.full.len()));
    let full = full
        .into_iter()
        .take(MOST_NAMED)
        .map(|own| finding(format!("Full in {} of {horizon} periods", own.full.len()), vec![own]));
    let [grave @ .., orders] = Concern::ALL.map(having);
    grave.into_iter().chain(full).chain([orders]).flatten().collect()
}
