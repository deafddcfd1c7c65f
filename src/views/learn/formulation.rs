//! The scenario as a mathematical program, and its model as the paper writes it, each symbol linked to its row.

use leptos::prelude::*;
use lotplan_classroom::{Equation, Symbol, formulation, taught_models, typeset};
use lotplan_core::{ModelKind, Statement};
use lotplan_workspace::{Cell, Line};

use super::{maths, small_example};
use crate::app::App;
use crate::view::View;

/// More than this make a program for a solver, and not for a reader.
const MOST_VARIABLES: usize = 80;

#[component]
pub fn ModelPage() -> impl IntoView {
    let app = App::current();
    let model = Memo::new(move |_| app.scenario.read().model());
    let own = move || match app.planner().problem().map(|problem| problem.statement(MOST_VARIABLES)) {
        Some(Some(statement)) => of_scenario(app, statement),
        Some(None) => view! {
            <p>"This scenario is too large to read as formulas. Export has it whole, as an LP file."</p>
            <div class="buttons">{small_example(app)}</div>
        }
        .into_any(),
        None => view! { <p>"Mend the input, and its formulation appears here."</p> }.into_any(),
    };
    let paper =
        move || taught_models().find(|taught| Some(*taught) == model.get()).map(|model| of_paper(app, model));
    view! {
        <div class="panel formulation" tabindex="0" role="region" aria-label="The model">
            <h2>"This scenario"</h2>
            <p class="muted">"With its own rules and numbers: the program that is solved, and that the LP file holds."</p>
            {own}
            {paper}
        </div>
    }
}

fn of_scenario(app: App, statement: Statement) -> AnyView {
    let lines = statement.lines.into_iter().map(|(formula, words)| equation(typeset(&formula), words));
    let symbol = |(symbol, meaning, owner): (String, String, lotplan_core::Path)| {
        let is_entry = app.is_chain.get_untracked() && !owner.steps().is_empty();
        let link = is_entry.then(
            || view! { <button class="link" on:click=move |_| app.open(owner.clone())>"Open"</button> },
        );
        view! {
            <tr>
                <th scope="row">{maths(&symbol)}</th>
                <td class="words">{meaning}</td>
                <td class="words">{link}</td>
            </tr>
        }
        .into_any()
    };
    halves(lines.collect(), statement.symbols.into_iter().map(symbol).collect())
}

fn of_paper(app: App, model: ModelKind) -> AnyView {
    let written = formulation(model);
    let lines =
        written.lines.into_iter().map(|Equation { mathml, words, .. }| equation(mathml, words.to_string()));
    view! {
        <h2>{format!("{}, as its paper writes it", model.title())}</h2>
        <p class="muted">{written.source}</p>
        {halves(lines.collect(), written.symbols.into_iter().map(|about| symbol(app, about)).collect())}
    }
    .into_any()
}

fn halves(equations: Vec<AnyView>, symbols: Vec<AnyView>) -> AnyView {
    view! {
        <div class="halves">
            <table class="numbers equations"><tbody>{equations}</tbody></table>
            <table class="numbers"><tbody>{symbols}</tbody></table>
        </div>
    }
    .into_any()
}

fn equation(mathml: String, words: String) -> AnyView {
    view! {
        <tr>
            <td class="words" inner_html=mathml />
            <td class="words muted">{words}</td>
        </tr>
    }
    .into_any()
}

fn symbol(app: App, Symbol { mathml, meaning, row, .. }: Symbol) -> AnyView {
    let link = move || {
        let (path, table) = (row.as_ref()?, app.table.get());
        let is_its_row = |line: &Line| line.row().is_some_and(|row| row.path.starts_with(path));
        let Some(line) = table.lines.iter().position(is_its_row) else {
            return Some(view! { <small>"Not in this scenario"</small> }.into_any());
        };
        let go = move |_| {
            app.view.set(View::Plan);
            app.go_to(Cell { line, column: 0 });
        };
        Some(
            view! {
                <button class="link" on:click=go>
                    {table.lines[line].label()}
                </button>
            }
            .into_any(),
        )
    };
    view! {
        <tr>
            <th scope="row" inner_html=mathml />
            <td class="words">{meaning}</td>
            <td class="words">{link}</td>
        </tr>
    }
    .into_any()
}
