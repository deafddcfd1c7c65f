//! Why there is no plan to show. It lies over the old picture, so that the table does not move.

use leptos::prelude::*;
use lotplan_core::{CellError, Invalid, Method, Status};
use lotplan_workspace::YearlyRate;

use super::declined::in_words;
use super::remedies::Remedies;
use super::yearly_rate;
use crate::app::App;
use crate::solving::Run;
use crate::view::View;
use crate::workers::Failure;

const ERRORS_LISTED: usize = 3;
pub const LONGER_SEARCH_SECONDS: f64 = 600.0;

pub fn banner() -> AnyView {
    let app = App::current();
    let run = Memo::new(move |_| match &*app.planner().live.run.read() {
        Run::Solving(_) => Run::Idle,
        Run::Solved(answer) if answer.plan.is_some() => Run::Idle,
        run => run.clone(),
    });
    let use_automatic = move || {
        let is_chosen = app.workspace.read_untracked().active().method != Method::Auto;
        let choose = move |_| app.workspace.update(|workspace| workspace.set_method(Method::Auto));
        is_chosen.then(|| view! { <button on:click=choose>"Use the automatic method"</button> })
    };
    let try_again = move |label: &'static str, time_limit| {
        view! { <button on:click=move |_| app.planner().live.try_again(time_limit)>{label}</button> }
    };
    let content = move || {
        if let Some(invalid) = app.planner().invalid() {
            return Some(errors(app, invalid));
        }
        let (reason, actions) = match run.get() {
            Run::Solved(answer) if answer.status == Status::Infeasible => {
                (answer.reason?, view! { <Remedies /> }.into_any())
            }
            Run::Solved(answer) if answer.attempt.is_some() => {
                let lots = view! { <button on:click=move |_| app.show(View::Mrp)>"Show them beside the best plan"</button> };
                (answer.reason?, (lots, use_automatic()).into_any())
            }
            Run::Solved(answer) => (
                answer.reason.unwrap_or_else(|| "No plan was found, though one may exist.".to_owned()),
                use_automatic().map_or_else(
                    || try_again("Search for longer", Some(LONGER_SEARCH_SECONDS)).into_any(),
                    IntoAny::into_any,
                ),
            ),
            Run::Failed(Failure::Refused(reason)) => {
                (app.planner().declined().as_ref().map_or(reason, in_words), use_automatic().into_any())
            }
            Run::Failed(failure) => (failure.to_string(), try_again("Try again", None).into_any()),
            Run::Idle | Run::Solving(_) => return None,
        };
        Some(
            view! {
                <p>{reason}</p>
                <div class="buttons">{actions}</div>
            }
            .into_any(),
        )
    };
    content.into_any()
}

fn errors(app: App, invalid: Invalid) -> AnyView {
    let unlisted = invalid.errors.len().saturating_sub(ERRORS_LISTED);
    let rate = invalid
        .errors
        .iter()
        .find_map(|error| YearlyRate::at(&app.scenario.read_untracked(), &error.path, app.locale));
    let entry = |error: CellError| {
        let has_cell =
            app.is_chain.get_untracked() || app.table.read_untracked().locate(&error.path).is_some();
        let Some(name) = error.cell.clone().filter(|_| has_cell) else {
            return view! { <p>{error.to_string()}</p> }.into_any();
        };
        view! {
            <p>
                <button class="link" on:click=move |_| app.reveal(error.path.clone())>
                    {name}
                </button>
                ": "
                {error.reason}
            </p>
        }
        .into_any()
    };
    view! {
        {invalid.errors.into_iter().take(ERRORS_LISTED).map(entry).collect_view()}
        {(unlisted > 0).then(|| view! { <p class="muted">{format!("And {unlisted} more.")}</p> })}
        {rate.map(|rate| yearly_rate::offer(app, rate))}
    }
    .into_any()
}
