//! The import dialog's content, which reads whatever comes in.

use std::fmt::Display;
use std::sync::Arc;

use leptos::html;
use leptos::prelude::*;
use lotplan_core::{Method, Scenario};
use lotplan_sheets::{Choices, Correction, Error, MAX_FILE_BYTES, Picture, is_json_object};
use lotplan_worker::files::{Reading, Reply, Request};
use lotplan_workspace::openable;

use super::TakenFor;
use super::guesses::Guesses;
use super::plant::PlantPreview;
use super::preview::Preview;
use super::sheet::SheetView;
use super::tables::Tables;
use crate::app::{App, Incoming, Notice};
use crate::browser::attention::{refocus_soon, rescue_focus_soon};
use crate::solving::spawn_until_cleanup;
use crate::views::storage::Corrections;
use crate::workers::ask_about_file;

/// The latest are remembered.
const MOST_CORRECTIONS: usize = 100;

pub fn import(is_open: RwSignal<bool>, picker: NodeRef<html::Input>) -> AnyView {
    let app = App::current();
    let (choices, reading) = (RwSignal::new(Choices::default()), RwSignal::new(None::<Arc<Reply>>));
    let (taken_for, remembered) = (RwSignal::new(TakenFor::Whatever), use_context::<Corrections>());
    let recall =
        move || remembered.and_then(|kept| serde_json::from_str(&kept.text()).ok()).unwrap_or_default();
    let corrections = RwSignal::<Vec<Correction>>::new(recall());
    // While a worker is reading.
    let progress = RwSignal::new(None::<f64>);
    Effect::new(move |last: Option<Option<Incoming>>| {
        let incoming = app.incoming.get();
        if last.flatten() != incoming {
            choices.update_untracked(|choices| *choices = Choices::default());
            taken_for.update_untracked(|taken_for| *taken_for = TakenFor::Whatever);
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
        let how = match taken_for.get() {
            TakenFor::Tables => Reading::Tables(corrections.get()),
            TakenFor::Whatever if choices == Choices::default() => Reading::Guess(corrections.get()),
            TakenFor::Whatever | TakenFor::Forecast => Reading::Forecast(choices),
        };
        progress.set(Some(0.0));
        spawn_until_cleanup(async move {
            let files = [&file]
                .into_iter()
                .chain(&file.others)
                .map(|file| (file.name.clone(), file.bytes.to_vec().into()));
            let request = Request::Read(files.collect(), how);
            let reply = ask_about_file(&request, |share| progress.set(Some(share))).await;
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
                    "A forecast or a plant's tables (xlsx, xls, ods, or several CSV files), or what lotplan saved. It stays on this machine."
                </p>
            </div>
        }
    };
    let is_stale = Signal::derive(move || progress.read().is_some());
    let as_tables = move || {
        let help = "For items with costs, routings and the like, under headings that were not recognised";
        view! { <button class="link" title=help on:click=move |_| taken_for.set(TakenFor::Tables)>"Read as a plant's tables"</button> }.into_any()
    };
    let content = move || match (app.incoming.get(), reading.get().as_deref()) {
        (Some(file), Some(Reply::Forecast(found, picture))) => {
            let forecast = &found.forecast;
            let sheet =
                view! { <SheetView choices picture=picture.clone() direction=forecast.read_as.direction /> };
            view! {
                <Guesses choices sheets=forecast.sheets.clone() found=Some(forecast.clone()) />
                <Preview name=file.name found=found.clone() sheet=sheet.into_any() is_open is_stale other_way=as_tables() />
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
            view! { <PlantPreview file plant=plant.clone() listing is_open is_stale taken_for remember /> }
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
