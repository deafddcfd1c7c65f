//! The import dialog's content, which reads whatever comes in.

use std::fmt::Display;
use std::sync::Arc;

use leptos::html;
use leptos::prelude::*;
use lotplan_core::{Method, Scenario};
use lotplan_sheets::{Choices, Correction, Error, MAX_FILE_BYTES, Picture, is_json_object};
use lotplan_worker::files::{Reading, Reply, Request};
use lotplan_workspace::{UpdateChoices, openable, update};

use super::TakenFor;
use super::guesses::Guesses;
use super::plant::PlantPreview;
use super::preview::Preview;
use super::sheet::SheetView;
use super::tables::Tables;
use crate::app::{App, Incoming, Notice};
use crate::browser::attention::{refocus_soon, rescue_focus_soon};
use crate::solving::spawn_until_cleanup;
use crate::view::Chore;
use crate::views::storage::Corrections;
use crate::views::weekly::update_preview;
use crate::workers::ask_about_file;

/// The latest are remembered.
const MOST_CORRECTIONS: usize = 100;
/// A larger file is not read twice to see whether it is an update. Its preview still offers that.
const MOST_BYTES_TRIED: usize = 2_000_000;

pub fn import(is_open: RwSignal<bool>, picker: NodeRef<html::Input>) -> AnyView {
    let app = App::current();
    let (choices, reading) = (RwSignal::new(Choices::default()), RwSignal::new(None::<Arc<Reply>>));
    let (taken_for, remembered) = (RwSignal::new(TakenFor::Whatever), use_context::<Corrections>());
    let recall =
        move || remembered.and_then(|kept| serde_json::from_str(&kept.text()).ok()).unwrap_or_default();
    let corrections = RwSignal::<Vec<Correction>>::new(recall());
    // While a worker is reading.
    let progress = RwSignal::new(None::<f64>);
    let (are_dues_demand, is_for_update) =
        (RwSignal::new(false), app.chore.get_untracked() == Some(Chore::Update));
    Effect::new(move |last: Option<Option<Incoming>>| {
        let incoming = app.incoming.get();
        if last.flatten() != incoming {
            choices.update_untracked(|choices| *choices = Choices::default());
            taken_for.update_untracked(|taken_for| {
                *taken_for = if is_for_update { TakenFor::Update } else { TakenFor::Whatever }
            });
            are_dues_demand.update_untracked(|are_demand| *are_demand = false);
            corrections.update_untracked(|corrections| *corrections = recall());
            reading.set(None);
        }
        let (file, choices) = (incoming.clone()?, choices.get());
        let open = move |name: &str, json: &[u8]| {
            is_open.set(false);
            open_scenarios(app, name, json);
        };
        if is_json(&file) {
            [&file].into_iter().chain(&file.others).for_each(|file| open(&file.name, &file.bytes));
            return incoming;
        }
        let as_news = |is_certain| Reading::News { is_certain, are_dues_demand: are_dues_demand.get() };
        let own = app
            .workspace
            .with_untracked(|all| (!all.active().is_untouched).then(|| all.active().scenario.clone()));
        let is_unsaid = taken_for.get() == TakenFor::Whatever && choices == Choices::default();
        let trial = own
            .filter(|_| is_unsaid && file.bytes.len() <= MOST_BYTES_TRIED)
            .map(|own| (own, as_news(false)));
        let how = match taken_for.get() {
            TakenFor::Update => as_news(true),
            TakenFor::Tables => Reading::Tables(corrections.get()),
            TakenFor::Whatever if choices == Choices::default() => Reading::Guess(corrections.get()),
            TakenFor::Whatever | TakenFor::Forecast => Reading::Forecast(choices),
        };
        progress.set(Some(0.0));
        spawn_until_cleanup(async move {
            let read = async |how| {
                let files = [&file]
                    .into_iter()
                    .chain(&file.others)
                    .map(|file| (file.name.clone(), file.bytes.to_vec().into()));
                ask_about_file(&Request::Read(files.collect(), how), |share| progress.set(Some(share))).await
            };
            let tried = match trial {
                Some((own, how)) => read(how).await.ok().filter(|reply| settles(reply, &own)),
                None => None,
            };
            let reply = match tried {
                Some(reply) => Ok(reply),
                None => read(how).await,
            };
            progress.set(None);
            match reply
                .unwrap_or_else(|failure| Reply::Refused(failure.to_string(), Vec::new(), Picture::default()))
            {
                Reply::Scenario(json) => open(&file.name, json.as_bytes()),
                reply => {
                    refocus_soon();
                    reading.set(Some(Arc::new(reply)));
                }
            }
        });
        incoming
    });
    Effect::new(move || {
        reading.track();
        rescue_focus_soon("dialog[open] :is([role=region], [autofocus])");
    });
    let choose = move |_| picker.get().iter().for_each(|picker| picker.click());
    let invitation = move || {
        view! {
            <div class="drop-zone">
                <button class="primary" autofocus on:click=choose>
                    "Choose a file"
                </button>
                <p>"or drop one here, or paste cells from a spreadsheet"</p>
                <p class="muted">
                    {match is_for_update {
                        true => "A new forecast, a stock count or a list of open orders, or all three. You will see what would change before anything does.",
                        false => "A forecast or a plant's tables (xlsx, xls, ods, or several CSV files), or what lotplan saved. It stays on this machine.",
                    }}
                </p>
            </div>
        }
    };
    let is_stale = Signal::derive(move || progress.read().is_some());
    let as_tables = move || {
        let help = "For items with costs, routings and the like, under headings that were not recognised";
        view! { <button class="link" title=help on:click=move |_| taken_for.set(TakenFor::Tables)>"Read as a plant's tables"</button> }.into_any()
    };
    // A forecast goes on as it has been corrected, where tables are read again.
    let as_update = move || {
        let switch = move |_| match reading.get().as_deref() {
            Some(Reply::Forecast(found, _)) => {
                reading.set(Some(Arc::new(Reply::News(Box::new(found.as_news())))))
            }
            _ => taken_for.set(TakenFor::Update),
        };
        let tab = app.workspace.read_untracked().active().clone();
        view! { <button class="link" hidden=tab.is_untouched on:click=switch>{format!("Update “{}” by date instead", tab.name())}</button> }.into_any()
    };
    let content = move || match (app.incoming.get(), reading.get().as_deref()) {
        (Some(file), Some(Reply::News(news))) => {
            let by_itself =
                if news.has_more || !file.others.is_empty() { TakenFor::Tables } else { TakenFor::Forecast };
            let other_way = view! { <button class="link" hidden=news.series.is_empty() on:click=move |_| taken_for.set(by_itself)>"Import it by itself instead"</button> };
            untrack(|| {
                update_preview(
                    file.title(),
                    Arc::new((**news).clone()),
                    is_open,
                    are_dues_demand,
                    other_way.into_any(),
                )
            })
        }
        (Some(file), Some(Reply::Forecast(found, picture))) => {
            let forecast = &found.forecast;
            let sheet =
                view! { <SheetView choices picture=picture.clone() direction=forecast.read_as.direction /> };
            view! {
                <Guesses choices sheets=forecast.sheets.clone() found=Some(forecast.clone()) />
                <Preview name=file.name found=found.clone() sheet=sheet.into_any() is_open is_stale other_way=(as_tables(), as_update()).into_any() />
            }
            .into_any()
        }
        (Some(file), Some(Reply::Plant(plant, tables))) => {
            let listing = view! { <Tables tables=tables.clone() corrections taken_for /> }.into_any();
            let remember = move || {
                let text =
                    serde_json::to_string(&Vec::from_iter(corrections.read().iter().take(MOST_CORRECTIONS)));
                remembered.zip(text.ok()).into_iter().for_each(|(kept, text)| kept.keep(text));
            };
            view! { <PlantPreview file plant=plant.clone() listing is_open is_stale taken_for remember as_update=as_update() /> }
                .into_any()
        }
        (Some(file), Some(Reply::Refused(reason, sheets, picture))) => view! {
            <p class="refusal" role="alert">
                {format!("{} was not read. {reason}", file.name)}
            </p>
            <Guesses choices sheets=sheets.clone() found=None />
            <SheetView choices picture=picture.clone() direction=None />
            <footer>
                {as_tables()}
                <button autofocus on:click=choose>
                    "Choose another file"
                </button>
            </footer>
        }
        .into_any(),
        (Some(file), _) => view! {
            <p role="status">{format!("Reading {}…", file.name)}</p>
            <footer>
                <button autofocus on:click=move |_| is_open.set(false)>
                    "Cancel"
                </button>
            </footer>
        }
        .into_any(),
        (None, _) => invitation().into_any(),
    };
    view! {
        <progress class="reading" aria-label="Reading" hidden=move || !is_stale.get() value=move || progress.get() />
        {content}
    }
    .into_any()
}

/// Whether a file that was tried as news is a scenario, or is plainly for the plan that is open.
fn settles(reply: &Reply, own: &Scenario) -> bool {
    match reply {
        Reply::News(news) => {
            !news.has_more
                && update(own, news, &UpdateChoices::default()).is_ok_and(|update| update.is_for_this_plan)
        }
        reply => matches!(reply, Reply::Scenario(_)),
    }
}

fn is_json(file: &Incoming) -> bool {
    file.name.to_lowercase().ends_with(".json") || is_json_object(&file.bytes)
}

fn open_scenarios(app: App, name: &str, json: &[u8]) {
    let mut restored = None;
    app.workspace.update(|workspace| restored = workspace.restore_backup(json));
    let refuse = |reason: &dyn Display| app.complain(format!("{name} was not opened. {reason}"));
    match restored {
        Some(Ok(0)) => refuse(&"Every scenario in it is open already."),
        Some(Ok(count)) => app
            .notice
            .set(Some(Notice::Undoable(format!("Restored {}.", app.locale.counted(count, "scenario"))))),
        Some(Err(error)) => refuse(&error),
        None if json.len() > MAX_FILE_BYTES => refuse(&Error::FileTooLarge),
        None => match Scenario::from_bytes(json).and_then(openable) {
            Ok(scenario) => app.workspace.update(|workspace| workspace.open(scenario, Method::Auto)),
            Err(error) => refuse(&error),
        },
    }
}
