//! The `lotplan` command line.

mod arguments;
mod chain;
mod failure;
mod files;
mod helpers;
mod progress;
mod table;
mod terminal;
mod weekly;

use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::Arc;

use clap::Parser;
use lotplan_core::{Answer, Method, Options, Problem};
use lotplan_workspace::Outcome;

use arguments::{Cli, Command, Convert, Inspect, Mark, Solve};
use failure::Failure;
use terminal::{printable, printable_json};

fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Solve(arguments) => solve(&arguments),
        Command::Convert(arguments) => convert(&arguments),
        Command::Inspect(arguments) => inspect(&arguments),
        Command::Roll(arguments) => weekly::roll(&arguments),
        Command::Update(arguments) => weekly::update(&arguments),
    };
    result.unwrap_or_else(|failure| {
        failure.to_string().lines().for_each(|line| eprintln!("{}", printable(line)));
        ExitCode::from(2)
    })
}

fn solve(arguments: &Solve) -> Result<ExitCode, Failure> {
    let options = arguments.solver.options()?;
    if let Some(path) =
        arguments.orders.as_ref().filter(|path| !["csv", "xlsx"].contains(&files::extension(path).as_str()))
    {
        return Err(Failure::UnknownOrdersOutput(path.clone()));
    }
    if options.lot_rule != Method::LotForLot && options.method != Method::Mrp {
        eprintln!("--lot-rule does nothing without --method mrp.");
    }
    let problem = Arc::new(Problem::new(&files::read_scenario(&arguments.files)?)?);
    let answer = progress::solve(&problem, &options, arguments.solver.threads)?;
    weekly::warn_of_missing_forecast(problem.scenario());
    let outcome = arguments.orders.as_ref().and_then(|_| Outcome::new(problem.clone(), answer.clone()));
    if let Some((path, outcome)) = arguments.orders.as_ref().zip(outcome) {
        files::write(path, &orders(arguments, &outcome, files::extension(path) == "xlsx")?)?;
    }
    print(&if arguments.json {
        json_line(serde_json::to_string(&answer))?
    } else {
        table::answer(&problem, &answer)
    })?;
    Ok(exit_code(&answer))
}

fn orders(arguments: &Solve, outcome: &Outcome, is_workbook: bool) -> Result<Vec<u8>, Failure> {
    let mark = arguments.decimal_mark.unwrap_or(Mark::Point).into();
    if let Some(earlier) = &arguments.since {
        let revisions = weekly::revisions_since(earlier, outcome, &arguments.solver)?;
        return Ok(match is_workbook {
            true => lotplan_sheets::write_revisions_xlsx(&revisions)?,
            false => lotplan_sheets::write_revisions_csv(&revisions, mark)?.into_bytes(),
        });
    }
    let (orders, periods) = (outcome.problem.orders(&outcome.flow), outcome.network().periods());
    Ok(match is_workbook {
        true => lotplan_sheets::write_orders_xlsx(&orders, periods)?,
        false => lotplan_sheets::write_orders_csv(&orders, periods, mark)?.into_bytes(),
    })
}

fn convert(arguments: &Convert) -> Result<ExitCode, Failure> {
    let (path, options) = (&arguments.output, arguments.solver.options()?);
    let problem = Arc::new(Problem::new(&files::read_scenario(&arguments.inputs)?)?);
    let scenario = problem.scenario();
    if !arguments.with_plan && options != Options::default() {
        eprintln!("Nothing is solved without --with-plan, so --gap, --method and --time-limit do nothing.");
    }
    let mut answer = None;
    let bytes = match (files::extension(path).as_str(), arguments.with_plan) {
        ("xlsx", true) => lotplan_sheets::write_xlsx(
            scenario,
            Some(answer.insert(progress::solve(&problem, &options, arguments.solver.threads)?)),
        )?,
        (_, true) => return Err(Failure::PlanNeedsWorkbook),
        ("lp", _) => {
            let lp = problem.to_lp()?;
            problem.lp_caveat().into_iter().for_each(|caveat| eprintln!("{caveat}"));
            lp.into_bytes()
        }
        _ => files::spelled(scenario, path, arguments.decimal_mark)
            .ok_or(Failure::UnknownOutput(path.clone()))??,
    };
    files::write(path, &bytes)?;
    if let Some(answer) = answer.as_ref().filter(|answer| answer.plan.is_none()) {
        eprintln!("The workbook holds no plan. {}", printable(answer.reason.as_deref().unwrap_or_default()));
    }
    Ok(answer.as_ref().map_or(ExitCode::SUCCESS, exit_code))
}

fn inspect(arguments: &Inspect) -> Result<ExitCode, Failure> {
    let forecast = files::read_forecast(&arguments.file, &arguments.choices())?;
    print(&if arguments.json {
        json_line(serde_json::to_string(&forecast))?
    } else {
        table::forecast(&forecast)
    })?;
    Ok(ExitCode::SUCCESS)
}

fn exit_code(answer: &Answer) -> ExitCode {
    if answer.plan.is_some() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn json_line(json: serde_json::Result<String>) -> Result<String, Failure> {
    json.map(|line| printable_json(&line) + "\n").map_err(|error| Failure::Print(error.into()))
}

/// A reader that stops early, as `head` does, is no failure.
fn print(text: &str) -> Result<(), Failure> {
    match io::stdout().lock().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Print(error)),
        _ => Ok(()),
    }
}
