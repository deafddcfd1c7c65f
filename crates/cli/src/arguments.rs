//! The commands, their options and their help.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use lotplan_core::{BadOption, Options};
use lotplan_sheets::{Choices, DateOrder, DecimalMark, Direction, Grouping};

const HELP: &str = "\
Examples:
  lotplan solve plan.json
  lotplan convert plan.json plan.xlsx
  lotplan inspect forecast.csv
  lotplan update plan.json forecast.csv next.json --roll

Exit status: 0 when done, 1 with no plan, 2 for bad input or a method that does not apply.";

const SOLVE_HELP: &str = "\
Examples:
  lotplan solve plan.xlsx
  lotplan solve plan.json --method mip --time-limit 5 --json
  lotplan solve items.csv demand.csv bom.csv --orders orders.xlsx
  cat plan.json | lotplan solve -

Exit status: 0 with a plan, 1 with none, 2 for bad input or a method that does not apply.";

const CONVERT_HELP: &str = "\
Examples:
  lotplan convert plan.json plan.csv
  lotplan convert plan.csv report.xlsx --with-plan
  lotplan convert plan.xlsx model.lp";

const INSPECT_HELP: &str = "\
Examples:
  lotplan inspect forecast.csv --json
  lotplan inspect sales.xlsx --sheet Forecast --direction across
  lotplan inspect orders.txt --decimal-mark comma --date-order day-first
  lotplan inspect orders.csv --item SKU --item Depot --period Due --quantity D --group week";

const ROLL_HELP: &str = "\
Examples:
  lotplan roll plan.json next.json
  lotplan roll plan.xlsx next.xlsx --periods 2 --keep-length

Exit status: 0 when written, 1 with no plan to follow, 2 for bad input.";

const UPDATE_HELP: &str = "\
Examples:
  lotplan update plan.json forecast.csv next.json --roll
  lotplan update plan.json count.csv open-orders.csv next.json

It prints what has changed. Exit status: 0 when written, 1 with no plan to roll by, 2 for bad input.";

/// Finds the cheapest production and shipment plan.
#[derive(Parser)]
#[command(name = "lotplan", version, after_help = HELP)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Solves a scenario and prints its plan
    #[command(after_help = SOLVE_HELP)]
    Solve(Solve),
    /// Converts a scenario between JSON, CSV and xlsx, or to an LP file for other solvers
    #[command(after_help = CONVERT_HELP)]
    Convert(Convert),
    /// Shows the periods and series that a forecast sheet holds
    #[command(after_help = INSPECT_HELP)]
    Inspect(Inspect),
    /// Follows a scenario's plan, and writes the scenario as it stands some periods later
    #[command(after_help = ROLL_HELP)]
    Roll(Roll),
    /// Takes a new forecast, a stock count or open orders into a scenario, by item and date
    #[command(after_help = UPDATE_HELP)]
    Update(Update),
}

#[derive(Args)]
pub struct Roll {
    /// A scenario (.json, .csv or .xlsx), a planner's tables in one or more files, or - for standard input
    #[arg(value_name = "IN", required = true)]
    pub inputs: Vec<PathBuf>,
    #[command(flatten)]
    pub output: Output,
    /// How many periods have passed
    #[arg(long, value_name = "N", default_value = "1")]
    pub periods: usize,
    /// Adds as many periods at the end, marked as awaiting their forecast
    #[arg(long)]
    pub keep_length: bool,
    #[command(flatten)]
    pub solver: Solver,
}

#[derive(Args)]
pub struct Update {
    /// A scenario (.json, .csv or .xlsx), or a planner's workbook
    pub plan: PathBuf,
    /// Any of a forecast, a stock count and a list of open orders
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub output: Output,
    /// If the forecast starts later than the plan, first rolls forward to its start
    #[arg(long)]
    pub roll: bool,
    /// For a forecast with no dates: the label of the plan's period in which it starts
    #[arg(long, value_name = "LABEL")]
    pub first_period: Option<String>,
    /// Which of several series is the demand of a scenario that has only one
    #[arg(long, value_name = "NAME")]
    pub series: Option<String>,
    /// Reads a table of due dates as customers' demand, and not as open orders
    #[arg(long)]
    pub dues_are_demand: bool,
    /// An item that a list of open orders does not name keeps its own
    #[arg(long)]
    pub keep_unlisted: bool,
    #[command(flatten)]
    pub solver: Solver,
}

#[derive(Args)]
pub struct Output {
    /// The file to write or replace: .json, .csv or .xlsx
    #[arg(value_name = "OUT")]
    pub path: PathBuf,
    /// For a .csv; comma also parts the cells by semicolons [default: point]
    #[arg(long, value_name = "MARK")]
    pub decimal_mark: Option<Mark>,
}

#[derive(Args)]
pub struct Solve {
    /// A scenario (.json, .csv or .xlsx), a planner's tables in one or more files, or - for standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Also writes a line for each lot and shipment, as .csv or .xlsx
    #[arg(long, value_name = "FILE")]
    pub orders: Option<PathBuf>,
    /// Writes as orders only those that differ from this earlier scenario's plan, by date
    #[arg(long, value_name = "FILE", requires = "orders")]
    pub since: Option<PathBuf>,
    /// For orders as .csv; comma also parts the cells by semicolons [default: point]
    #[arg(long, value_name = "MARK", requires = "orders")]
    pub decimal_mark: Option<Mark>,
    #[command(flatten)]
    pub solver: Solver,
    /// Prints the answer as JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Convert {
    /// A scenario (.json, .csv or .xlsx), a planner's tables in one or more files, or - for standard input
    #[arg(value_name = "IN", required = true)]
    pub inputs: Vec<PathBuf>,
    /// The file to write or replace: .json, .csv, .xlsx or .lp
    #[arg(value_name = "OUT")]
    pub output: PathBuf,
    /// Solves the scenario, and adds summary, orders, plan and cost sheets to an .xlsx
    #[arg(long)]
    pub with_plan: bool,
    /// For a .csv; comma also parts the cells by semicolons [default: point]
    #[arg(long, value_name = "MARK")]
    pub decimal_mark: Option<Mark>,
    #[command(flatten)]
    pub solver: Solver,
}

#[derive(Args)]
pub struct Solver {
    /// The method; auto takes the fastest exact route
    #[arg(long, value_name = "NAME", default_value = "auto")]
    method: String,
    /// How the method mrp sizes lots: wagner-whitin or a textbook rule [default: lot-for-lot]
    #[arg(long, value_name = "NAME")]
    lot_rule: Option<String>,
    /// Returns the best plan found by then [default: 30]
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// Stops once the plan is proved to be within this share of the optimum, such as 0.01
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true)]
    gap: Option<f64>,
    /// All but one seek better plans during a long search [default: 2, given two cores]
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u32).range(1..=64))]
    pub threads: Option<u32>,
}

#[derive(Args)]
pub struct Inspect {
    /// A CSV, TSV, text, xlsx, xls or ods file, or - for standard input
    pub file: PathBuf,
    /// The sheet of a workbook to read
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Which way the periods run
    #[arg(long, value_name = "WAY")]
    direction: Option<Way>,
    /// Whether 1,200 has a thousands comma (point) or decimals (comma)
    #[arg(long, value_name = "MARK")]
    decimal_mark: Option<Mark>,
    /// How to read 01/02/2027
    #[arg(long, value_name = "ORDER")]
    date_order: Option<Order>,
    /// Sums dates into such periods, with none missing. Weeks start on Monday
    #[arg(long, value_name = "PERIOD")]
    group: Option<Length>,
    /// The column that names the item, by heading or letter. Repeat it for item and site
    #[arg(long, value_name = "COLUMN")]
    item: Vec<String>,
    /// The column that names the period. Repeat it for year and month
    #[arg(long, value_name = "COLUMN")]
    period: Vec<String>,
    /// The column of numbers to read
    #[arg(long, value_name = "COLUMN")]
    quantity: Vec<String>,
    /// A column to read as if it were empty
    #[arg(long, value_name = "COLUMN")]
    ignore: Vec<String>,
    /// Counts closed and cancelled order lines too
    #[arg(long)]
    keep_closed: bool,
    /// Takes each negative number from the periods after it
    #[arg(long)]
    net_returns: bool,
    /// Prints what was found as JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Way {
    Down,
    Across,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Mark {
    Point,
    Comma,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Order {
    DayFirst,
    MonthFirst,
}

#[derive(Clone, Copy, ValueEnum)]
enum Length {
    Day,
    Week,
    Month,
    Quarter,
}

impl From<Mark> for DecimalMark {
    fn from(mark: Mark) -> Self {
        if mark == Mark::Point { Self::Point } else { Self::Comma }
    }
}

impl Solver {
    pub fn options(&self) -> Result<Options, BadOption> {
        Options::parse(Some(&self.method), self.time_limit)?
            .with_gap(self.gap)?
            .with_lot_rule(self.lot_rule.as_deref())
    }
}

impl Inspect {
    pub fn choices(&self) -> Choices {
        let mut choices = Choices::default();
        choices.sheet.clone_from(&self.sheet);
        choices.direction =
            self.direction.map(|way| if way == Way::Down { Direction::Down } else { Direction::Across });
        choices.decimal_mark = self.decimal_mark.map(DecimalMark::from);
        choices.date_order = self
            .date_order
            .map(|order| if order == Order::DayFirst { DateOrder::DayFirst } else { DateOrder::MonthFirst });
        choices.group = self.group.map(|length| match length {
            Length::Day => Grouping::Day,
            Length::Week => Grouping::Week,
            Length::Month => Grouping::Month,
            Length::Quarter => Grouping::Quarter,
        });
        (choices.item, choices.period) = (self.item.clone(), self.period.clone());
        (choices.quantity, choices.ignored) = (self.quantity.clone(), self.ignore.clone());
        (choices.keeps_closed, choices.nets_returns) = (self.keep_closed, self.net_returns);
        choices
    }
}
