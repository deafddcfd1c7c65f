//! The `lotplan` command line.

mod table;

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};
use lotplan_core::{BadOption, Declined, Invalid, Options, Problem, Scenario};

const AFTER_HELP: &str = "\
Examples:
  lotplan solve plan.json
  lotplan solve plan.json --method mip --time-limit 5 --json
  cat plan.json | lotplan solve -

Exit status: 0 with a plan, 1 with none, 2 for bad input or a method that does not apply.";

/// Finds the cheapest production and shipment plan.
#[derive(Parser)]
#[command(name = "lotplan", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Solves a scenario and prints its plan
    #[command(after_help = AFTER_HELP)]
    Solve(Solve),
}

#[derive(Args)]
struct Solve {
    /// A scenario in JSON, or - for standard input
    file: PathBuf,
    /// The method; auto takes the fastest exact route
    #[arg(long, value_name = "NAME", default_value = "auto")]
    method: String,
    /// Returns the best plan found by then [default: 30]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// Prints the answer as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("Cannot read {}: {source}.", path.display())]
    Read { path: PathBuf, source: io::Error },
    #[error("Cannot write the answer: {0}.")]
    Write(io::Error),
    #[error(transparent)]
    Option(#[from] BadOption),
    #[error(transparent)]
    Invalid(#[from] Invalid),
    #[error(transparent)]
    Declined(#[from] Declined),
}

fn main() -> ExitCode {
    let Command::Solve(arguments) = Cli::parse().command;
    solve(&arguments).unwrap_or_else(|failure| {
        eprintln!("{}", printable(&failure.to_string()));
        ExitCode::from(2)
    })
}

fn solve(arguments: &Solve) -> Result<ExitCode, Failure> {
    let options = Options::parse(Some(&arguments.method), arguments.time_limit)?;
    let path = &arguments.file;
    let bytes = read(path).map_err(|source| Failure::Read { path: path.clone(), source })?;
    let problem = Problem::new(&Scenario::from_bytes(&bytes)?)?;
    let answer = lotplan_core::solve(&problem, &options)?;

    let mut out = io::BufWriter::new(io::stdout().lock());
    let written = if arguments.json {
        serde_json::to_writer(&mut out, &answer).map_err(io::Error::from).and_then(|()| writeln!(out))
    } else {
        write!(out, "{}", printable(&table::render(&problem, &answer)))
    };
    match written.and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Write(error)),
        _ => Ok(if answer.plan.is_some() { ExitCode::SUCCESS } else { ExitCode::FAILURE }),
    }
}

fn read(path: &Path) -> io::Result<Vec<u8>> {
    if path != Path::new("-") {
        return std::fs::read(path);
    }
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes).map(|_| bytes)
}

/// Keeps a name in a scenario from sending escape codes to the terminal.
fn printable(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() && letter != '\n', " ")
}
