//! The commands of a weekly job: `roll`, `update`, and the orders that have changed.

use std::path::PathBuf;
use std::process::ExitCode;
use std::slice::from_ref;
use std::sync::Arc;

use lotplan_core::{Problem, Scenario, Status, show_number};
use lotplan_sheets::Revision;
use lotplan_workspace::{
    Outcome, Roll, Update, UpdateChoices, awaiting_forecast, periods_in_words, revisions,
};

use crate::arguments::{self, Output, Solver};
use crate::failure::Failure;
use crate::terminal::printable;
use crate::{files, print, progress};

pub fn roll(arguments: &arguments::Roll) -> Result<ExitCode, Failure> {
    check(&arguments.output)?;
    let mut scenario = files::read_scenario(&arguments.inputs)?;
    let Some(mut roll) = roll_of(&scenario, arguments.periods, &arguments.solver)? else {
        return Ok(ExitCode::FAILURE);
    };
    roll.keeps_length = arguments.keep_length;
    roll.apply(&mut scenario);
    write(&scenario, &arguments.output).map(|()| ExitCode::SUCCESS)
}

pub fn update(arguments: &arguments::Update) -> Result<ExitCode, Failure> {
    check(&arguments.output)?;
    let scenario = files::read_scenario(from_ref(&arguments.plan))?;
    let (news, periods) =
        (files::read_news(&arguments.files, arguments.dues_are_demand)?, scenario.periods());
    if news.may_be_demand && !arguments.dues_are_demand {
        eprintln!(
            "Read the table of due dates as open orders. If it is customers' demand, give --dues-are-demand."
        );
    }
    let all = Vec::from_iter(0..periods.count());
    let place = |label: &String| {
        let found = all.iter().copied().find(|&t| periods.label(t).eq_ignore_ascii_case(label));
        found.ok_or_else(|| Failure::NoSuchPeriod(label.clone(), periods_in_words(&periods, &all)))
    };
    let mut choices = UpdateChoices::default();
    choices.first_period = arguments.first_period.as_ref().map(place).transpose()?;
    (choices.series, choices.keeps_unlisted) = (arguments.series.clone(), arguments.keep_unlisted);
    let mut update = lotplan_workspace::update(&scenario, &news, &choices)?;
    match (update.starts_later, arguments.roll) {
        (0, true) => eprintln!("No forecast starts later than the plan, so nothing is rolled."),
        (0, false) => {}
        (_, false) => {
            eprintln!("The forecast starts later than the plan. Give --roll to roll forward to its start.")
        }
        (passed, true) => {
            let Some(roll) = roll_of(&scenario, passed, &arguments.solver)? else {
                return Ok(ExitCode::FAILURE);
            };
            choices.roll = Some(roll);
            update = lotplan_workspace::update(&scenario, &news, &choices)?;
        }
    }
    write(&update.scenario, &arguments.output)?;
    print(&account(&update)).map(|()| ExitCode::SUCCESS)
}

pub fn revisions_since(
    earlier: &PathBuf,
    outcome: &Outcome,
    solver: &Solver,
) -> Result<Vec<Revision>, Failure> {
    let last = plan_of(&files::read_scenario(from_ref(earlier))?, solver)?;
    let last = last.ok_or_else(|| Failure::NoEarlierPlan(earlier.clone()))?;
    revisions(&last, outcome).ok_or_else(|| Failure::NothingInCommon(earlier.clone()))
}

pub fn warn_of_missing_forecast(scenario: &Scenario) {
    let awaiting = awaiting_forecast(scenario);
    if !awaiting.is_empty() {
        let periods = periods_in_words(&scenario.periods(), &awaiting);
        eprintln!("There is no forecast yet for {}, so no demand is planned then.", printable(&periods));
    }
}

/// Before a solve, which may be long.
fn check(Output { path, .. }: &Output) -> Result<(), Failure> {
    let is_known = ["json", "csv", "xlsx"].contains(&files::extension(path).as_str());
    is_known.then_some(()).ok_or_else(|| Failure::UnknownScenarioOutput(path.clone()))
}

fn write(scenario: &Scenario, Output { path, decimal_mark }: &Output) -> Result<(), Failure> {
    scenario.check()?;
    let bytes = files::spelled(scenario, path, *decimal_mark)
        .ok_or(Failure::UnknownScenarioOutput(path.clone()))??;
    files::write(path, &bytes).map(|()| warn_of_missing_forecast(scenario))
}

/// None, with the reason on standard error, if there is no plan to follow.
fn roll_of(scenario: &Scenario, periods: usize, solver: &Solver) -> Result<Option<Roll>, Failure> {
    scenario.check()?;
    Roll::check(periods, scenario.periods().count())?;
    Ok(plan_of(scenario, solver)?.map(|outcome| Roll::following(&outcome, periods)).transpose()?)
}

fn plan_of(scenario: &Scenario, solver: &Solver) -> Result<Option<Outcome>, Failure> {
    let problem = Arc::new(Problem::new(scenario)?);
    let answer = progress::solve(&problem, &solver.options()?, solver.threads)?;
    let reason = printable(answer.reason.as_deref().unwrap_or_default());
    match answer.status {
        Status::Optimal => {}
        Status::Feasible => eprintln!(
            "The plan that is followed is not proven optimal, so another solve may differ. {reason}"
        ),
        _ => eprintln!("There is no plan to follow. {reason}"),
    }
    Ok(Outcome::new(problem, answer))
}

fn account(update: &Update) -> String {
    let count = match update.changes {
        0 => "No number changes in the periods that had a forecast.".to_owned(),
        count if count > update.largest.len() => format!("{count} numbers change. The largest:"),
        _ => "These numbers change:".to_owned(),
    };
    let largest = update
        .largest
        .iter()
        .map(|own| format!("  {}: {} to {}", own.label, show_number(own.old, 4), show_number(own.new, 4)));
    update
        .account
        .iter()
        .cloned()
        .chain([count])
        .chain(largest)
        .map(|line| format!("{}\n", printable(&line)))
        .collect()
}
