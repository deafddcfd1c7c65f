//! The `lotplan` command line.

mod arguments;
mod chain;
mod failure;
mod files;
mod helpers;
mod progress;
mod table;
mod terminal;

use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::Arc;

use clap::Parser;
use lotplan_core::{Answer, Options, Problem};

use arguments::{Cli, Command, Convert, Inspect, Mark, Solve};
use failure::Failure;
use terminal::{printable, printable_json};

fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Solve(arguments) => solve(&arguments),
        Command::Convert(arguments) => convert(&arguments),
        Command::Inspect(arguments) => inspect(&arguments),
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
    let problem = Arc::new(Problem::new(&files::read_scenario(&arguments.files)?)?);
    let answer = progress::solve(&problem, &options, arguments.solver.threads)?;
    let flow = answer.plan.as_ref().and_then(|plan| problem.network().check(plan).ok());
    if let Some((path, flow)) = arguments.orders.as_ref().zip(flow) {
        let (orders, periods) = (problem.orders(&flow), problem.network().periods());
        let bytes = match files::extension(path).as_str() {
            "xlsx" => lotplan_sheets::write_orders_xlsx(&orders, periods)?,
            _ => lotplan_sheets::write_orders_csv(
                &orders,
                periods,
                arguments.decimal_mark.unwrap_or(Mark::Point).into(),
            )?
            .into_bytes(),
        };
        files::write(path, &bytes)?;
    }
    print(&if arguments.json {
        json_line(serde_json::to_string(&answer))?
    } else {
        table::answer(&problem, &answer)
    })?;
    Ok(exit_code(&answer))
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
        ("xlsx", _) => lotplan_sheets::write_xlsx(scenario, None)?,
        ("csv", _) => {
            lotplan_sheets::write_csv_with(scenario, arguments.decimal_mark.unwrap_or(Mark::Point).into())?
                .into_bytes()
        }
        ("json", _) => scenario.to_json().into_bytes(),
        ("lp", _) => {
            let lp = problem.to_lp()?;
            problem.lp_caveat().into_iter().for_each(|caveat| eprintln!("{caveat}"));
            lp.into_bytes()
        }
        _ => return Err(Failure::UnknownOutput(path.clone())),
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
