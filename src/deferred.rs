//! The parts of the page that the first chart does without.
//!
//! They are in a second file, which is fetched when one of them is wanted, or at the user's first move.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use futures::channel::oneshot;
use leptos::prelude::*;
use lotplan_core::{Declined, Invalid, Method, ModelKind, Path, Problem, Scenario};
use lotplan_workspace::{DataTable, Locale, Outcome, Selection, Table};

use crate::view::View;

pub const NOT_LOADED: &str = "Part of lotplan could not be loaded. Check the connection.";

/// A dialog's content comes with the signal that closes it.
#[derive(Clone, Copy)]
pub enum Part {
    Additions(RwSignal<bool>),
    Banner,
    ChoreChoices,
    Chores,
    Details(RwSignal<bool>),
    Examples(RwSignal<bool>),
    Explanations,
    Exports,
    Flows,
    HorizonForm(RwSignal<bool>),
    Import(RwSignal<bool>, NodeRef<leptos::html::Input>),
    Keeping,
    Methods,
    Models,
    New(RwSignal<bool>),
    Outline,
    PeriodChoices(RwSignal<bool>),
    PictureMarks,
    PlantCharts,
    ScaleForm(RwSignal<bool>),
    Share,
    /// Of the line with this index.
    Sketch(usize),
    TabChoices(RwSignal<bool>),
    View(View),
}

/// The scenarios that a link holds, or why they cannot be opened.
pub type Linked = Result<Vec<(Scenario, Method)>, String>;
type TableOfFocus = fn(Arc<Scenario>, Option<Arc<Outcome>>, Locale, &Path) -> Table;

/// The way in to the second file.
#[derive(Clone, Copy)]
pub struct Rest {
    pub draw: fn(Part) -> AnyView,
    pub problem_of: fn(&Scenario) -> Result<Problem, Invalid>,
    pub accepts: fn(Method, &Problem) -> Result<(), Declined>,
    pub paste: fn(&Table, &mut Scenario, Selection, &str) -> Selection,
    pub has_same_horizon: fn(&Outcome, &Outcome) -> bool,
    pub linked: fn(&str) -> Linked,
    pub table_of_focus: TableOfFocus,
    pub table_of_data: fn(Arc<Scenario>, Locale, DataTable) -> Table,
}

#[derive(Clone, Copy)]
enum Code {
    Unasked,
    Loading,
    Loaded(Rest),
    Failed,
}

thread_local! {
    static CODE: ArcRwSignal<Code> = ArcRwSignal::new(Code::Unasked);
    static WAITING: RefCell<Vec<oneshot::Sender<()>>> = const { RefCell::new(Vec::new()) };
    static FETCH: Cell<fn()> = const { Cell::new(|| ()) };
}

/// Says how the parts are fetched, which this cannot know without depending on all that asks for them.
pub fn fetch_by(start: fn()) {
    FETCH.set(start);
}

/// Takes the parts, or none if they could not be fetched.
pub fn fetched(rest: Option<Rest>) {
    CODE.with(|code| code.set(rest.map_or(Code::Failed, Code::Loaded)));
    WAITING.take();
}

/// Starts to fetch the parts, unless they are here or on their way.
pub fn load() {
    let code = CODE.with(Clone::clone);
    if matches!(code.get_untracked(), Code::Unasked | Code::Failed) {
        code.set(Code::Loading);
        FETCH.get()();
    }
}

/// Fetches the parts, and ends when they are here or have failed to come.
pub async fn arrival() -> Option<Rest> {
    load();
    if untrack(rest).is_none() {
        let (sender, dropped) = oneshot::channel();
        WAITING.with_borrow_mut(|waiting| waiting.push(sender));
        dropped.await.ok();
    }
    untrack(rest)
}

/// Does something at once if the parts are here, and otherwise when they are or have failed to come.
pub fn with_rest(action: impl FnOnce(Option<Rest>) + 'static) {
    match untrack(rest) {
        None => leptos::task::spawn_local(async { action(arrival().await) }),
        here => action(here),
    }
}

/// None until the second file is here.
pub fn rest() -> Option<Rest> {
    if let Code::Loaded(rest) = CODE.with(ArcRwSignal::get) { Some(rest) } else { None }
}

/// Whether the code for the scenario's model is here. A single item's always is.
pub fn knows(scenario: &Scenario) -> bool {
    scenario.model() == Some(ModelKind::SingleItem) || rest().is_some()
}

/// As [`Problem::new`], once this [`knows`] the scenario.
pub fn problem_of(scenario: &Scenario) -> Option<Result<Problem, Invalid>> {
    Problem::of_single_item(scenario).or_else(|| Some((rest()?.problem_of)(scenario)))
}

/// A part that is wanted now.
pub fn deferred(part: Part) -> AnyView {
    load();
    with_stand_in(part, |has_failed| {
        let content =
            if has_failed { failure() } else { view! { <p role="status">"Loading…"</p> }.into_any() };
        view! { <div class="stand-in">{content}</div> }.into_any()
    })
}

/// A part that has nothing to show until the user or a solver has done something.
pub fn once_loaded(part: Part) -> AnyView {
    with_stand_in(part, |_| ().into_any())
}

/// As [`once_loaded`], but it says so if the parts could not be fetched: without them most models have no plan.
pub fn once_loaded_or_failure(part: Part) -> AnyView {
    with_stand_in(part, |has_failed| has_failed.then(failure).into_any())
}

fn failure() -> AnyView {
    view! {
        <p role="alert">{NOT_LOADED}</p>
        <button on:click=|_| load()>"Try again"</button>
    }
    .into_any()
}

fn with_stand_in(part: Part, stand_in: fn(bool) -> AnyView) -> AnyView {
    let content = move || match CODE.with(ArcRwSignal::get) {
        Code::Loaded(rest) => untrack(|| (rest.draw)(part)),
        code => stand_in(matches!(code, Code::Failed)),
    };
    content.into_any()
}
