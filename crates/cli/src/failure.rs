//! Everything that ends the program with status 2.

use std::io;
use std::path::PathBuf;

use lotplan_core::{BadOption, Declined, Invalid};
use lotplan_workspace::{RollError, UpdateError};

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("Cannot read {}: {source}.", path.display())]
    Read { path: PathBuf, source: io::Error },
    #[error("Cannot write {}: {source}.", path.display())]
    Write { path: PathBuf, source: io::Error },
    #[error("Cannot write the answer: {0}.")]
    Print(io::Error),
    #[error("Cannot tell what to write to {}: its name must end in .json, .csv, .xlsx or .lp.", .0.display())]
    UnknownOutput(PathBuf),
    #[error("Cannot tell how to write orders to {}: its name must end in .csv or .xlsx.", .0.display())]
    UnknownOrdersOutput(PathBuf),
    #[error("Cannot tell what to write to {}: its name must end in .json, .csv or .xlsx.", .0.display())]
    UnknownScenarioOutput(PathBuf),
    #[error("The plan has no period \"{0}\". Its periods are {1}.")]
    NoSuchPeriod(String, String),
    #[error("{} has no plan to compare with.", .0.display())]
    NoEarlierPlan(PathBuf),
    #[error("{} is of another model, or has no period in common with this plan.", .0.display())]
    NothingInCommon(PathBuf),
    #[error("{0}{advice}", advice = option_for(.0))]
    Update(#[from] UpdateError),
    #[error(transparent)]
    Roll(#[from] RollError),
    #[error("Only an .xlsx file can hold a plan. Leave out --with-plan, or write a workbook.")]
    PlanNeedsWorkbook,
    #[error("The file is empty.")]
    Empty,
    #[error(
        "{0} If it is a forecast, `lotplan inspect` shows what it holds, and the page's Import plans it."
    )]
    NoScenario(lotplan_sheets::Error),
    #[error("This is JSON, not a forecast sheet. If it is a scenario, `lotplan solve` plans it.")]
    NoForecast,
    #[error(transparent)]
    Sheet(#[from] lotplan_sheets::Error),
    #[error(transparent)]
    Option(#[from] BadOption),
    #[error(transparent)]
    Invalid(#[from] Invalid),
    #[error(transparent)]
    Declined(#[from] Declined),
}

fn option_for(error: &UpdateError) -> &'static str {
    match error {
        UpdateError::NoDates(..) => " Use --first-period.",
        UpdateError::WhichSeries(_) => " Use --series.",
        _ => "",
    }
}
