//! The Network view: sites and lanes with their flows, and an item's tree of components.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use lotplan_core::{Path, Step};
use lotplan_workspace::{Branch, SiteMap, components_of, entries, rename_site, sites_of};

use super::adding::{AddButton, Link};
use super::site_map::{drawing, title_of};
use crate::app::App;
use crate::widgets::Dialog;

#[component]
pub fn Network() -> impl IntoView {
    view! {
        <div class="panel network" tabindex="0" role="region" aria-label="Sites, lanes and components">
            <Sites />
            <Components />
        </div>
    }
}

#[component]
fn Sites() -> impl IntoView {
    let (app, open, is_renaming) = (App::current(), RwSignal::new(String::new()), RwSignal::new(false));
    let map =
        Memo::new(move |_| SiteMap::of(&app.scenario.read(), app.outcome.get().as_deref(), &open.read()));
    let names =
        Memo::new(move |_| Vec::from_iter(sites_of(&app.scenario.read()).into_iter().map(str::to_owned)));
    let option = move |name: String| {
        let (own, value) = (name.clone(), name.clone());
        view! { <option value=value prop:selected=move || *open.read() == own>{name}</option> }
    };
    let lines = move || {
        let map = map.read();
        let line = |link: &lotplan_workspace::Link| {
            let title =
                format!("{} → {}", title_of(&map.sites[link.ends.0]), title_of(&map.sites[link.ends.1]));
            let (lane, count) = (
                link.lanes[0].clone(),
                (link.lanes.len() > 1).then(|| format!("{} lanes", link.lanes.len())),
            );
            view! {
                <tr>
                    <th scope="row"><button class="link" on:click=move |_| app.open(lane.clone())>{title}</button>" "<small>{count}</small></th>
                    <td>{app.locale.show(link.shipments as f64, 0)}</td>
                    <td>{app.locale.rounded(link.load)}</td>
                </tr>
            }
        };
        map.links.iter().map(line).collect_view()
    };
    view! {
        <section>
            <h2>"Sites and lanes"</h2>
            <div class="buttons">
                <span class="field" hidden=move || names.read().is_empty()>
                    <select aria-label="Site" on:change=move |event| open.set(event_target_value(&event))>
                        <option value="">"Choose a site…"</option>
                        {move || names.get().into_iter().map(option).collect_view()}
                    </select>
                </span>
                <button hidden=move || !names.read().contains(&open.read()) on:click=move |_| is_renaming.set(true)>"Rename…"</button>
                <AddButton link=Link::Lane />
            </div>
            <Dialog title="Rename the site" is_open=is_renaming>{renaming(open, is_renaming)}</Dialog>
            {move || match names.read().is_empty() {
                true => view! { <p class="muted">"Everything is at one site. To plan depots and shops, give the items their sites in Data."</p> }.into_any(),
                false => drawing(app, &map.read(), open),
            }}
            <table class="numbers" hidden=move || map.read().links.is_empty()>
                <thead><tr><th scope="col">"Lane"</th><th scope="col">"Shipments"</th><th scope="col">"Load"</th></tr></thead>
                <tbody>{lines}</tbody>
            </table>
        </section>
    }
}

fn renaming(site: RwSignal<String>, is_open: RwSignal<bool>) -> AnyView {
    let (app, name, is_refused) = (App::current(), RwSignal::new(site.get_untracked()), RwSignal::new(false));
    let submit = move |event: SubmitEvent| {
        event.prevent_default();
        let new = name.read().trim().to_owned();
        app.edit(|chain| is_refused.set(!rename_site(chain, &site.read(), &new)));
        if !is_refused.get() {
            site.set(new);
            is_open.set(false);
        }
    };
    view! {
        <form on:submit=submit>
            <label class="field">"Name"<input autofocus bind:value=name /></label>
            <p class="refusal" role="alert" hidden=move || !is_refused.get()>"A site needs a name that no other has."</p>
            <footer><button class="primary">"Apply"</button></footer>
        </form>
    }
    .into_any()
}

#[component]
fn Components() -> impl IntoView {
    let (app, items) = (App::current(), || Path::of("items"));
    let (focus, chain) = (app.focus.get_untracked(), app.scenario.get_untracked());
    // The item on show, or else a product that has components.
    let rank = |item: &Path| {
        (
            chain.get(&item.key("components")).is_none(),
            *item != focus,
            chain.get(&item.key("demand")).is_none(),
        )
    };
    let first = entries(&chain, &items())
        .enumerate()
        .min_by_key(|(_, item)| rank(item))
        .map_or(0, |(index, _)| index);
    let wanted = RwSignal::new(first);
    let titles = Memo::new(move |_| {
        let chain = app.scenario.read();
        Vec::from_iter(entries(&chain, &items()).map(|item| chain.title_of(&item).unwrap_or_default()))
    });
    let chosen =
        Memo::new(move |_| Some(wanted.get()).filter(|index| *index < titles.read().len()).unwrap_or(0));
    let tree = Memo::new(move |_| components_of(&app.scenario.read(), &items().index(chosen.get())));
    let option = move |(index, title): (usize, String)| view! { <option value=index selected=index == chosen.get_untracked()>{title}</option> };
    let line = move |Branch { item, depth, quantity }: Branch| {
        let index = if let [_, Step::Index(index)] = item.steps() { *index } else { 0 };
        let made = app
            .outcome
            .get()
            .and_then(|outcome| Some(outcome.records().get(index)?.lots.iter().sum::<f64>() + 0.0));
        let name = lotplan_workspace::text_of(&app.scenario.read(), &item, "name").to_owned();
        view! {
            <tr>
                <th scope="row" class:component={depth > 0} style=("--depth", depth.to_string())>
                    <span class="unseen">{format!("Level {depth}: ")}</span>
                    <button class="link" on:click=move |_| app.open(item.clone())>{name}</button>
                </th>
                <td>{(depth > 0).then(|| app.locale.show(quantity, 4))}</td>
                <td>{made.map(|made| app.locale.rounded(made))}</td>
            </tr>
        }
    };
    view! {
        <section>
            <h2>"Components"</h2>
            <div class="buttons">
                <span class="field">
                    <select aria-label="Item" on:change=move |event| wanted.set(event_target_value(&event).parse().unwrap_or(0))>
                        {move || titles.get().into_iter().enumerate().map(option).collect_view()}
                    </select>
                </span>
                <AddButton link=Link::Component start=chosen />
            </div>
            <table class="numbers tree">
                <thead><tr><th scope="col">"Item"</th><th scope="col">"For each of its parent"</th><th scope="col">"Made or bought in all"</th></tr></thead>
                <tbody>{move || tree.get().0.into_iter().map(line).collect_view()}</tbody>
            </table>
            <p class="muted">{move || tree.with(|(tree, is_whole)| match (tree.len(), is_whole) {
                (1, _) => "It has no components.",
                (_, false) => "The tree goes on. Choose a component to see the rest of it.",
                _ => "",
            })}</p>
        </section>
    }
}
