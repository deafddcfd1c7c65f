//! Why a file is refused, and the limits on its size.

use lotplan_core::{Invalid, Scenario, show_number};

use crate::{DecimalMark, Grouping};

/// The largest file that is read.
pub const MAX_FILE_BYTES: usize = 20 * MEGABYTE;
/// The most that a workbook may unpack to.
pub(crate) const MAX_UNPACKED_BYTES: usize = 100 * MEGABYTE;
/// The most rows × columns in a sheet, from A1 to its last filled row and column.
pub(crate) const MAX_CELLS: usize = 4_000_000;
/// The most cell formats in a workbook. Excel allows 65,490.
pub(crate) const MAX_FORMATS: usize = 500_000;
/// The most rows in a scenario's table.
pub(crate) const MAX_INPUTS: usize = 100_000;

const MEGABYTE: usize = 1_000_000;

/// Why a file cannot be read or written. Each `cell` is an address such as `B3`.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message says what it is")]
pub enum Error {
    #[error("The file is larger than the limit of {} MB.", MAX_FILE_BYTES / MEGABYTE)]
    FileTooLarge,
    #[error("The workbook unpacks to more than the limit of {} MB.", MAX_UNPACKED_BYTES / MEGABYTE)]
    UnpacksTooLarge,
    #[error("The sheet's rows × columns exceed the limit of {} cells.", count(MAX_CELLS))]
    TooManyCells,
    #[error(
        "The sheets' rows × columns together exceed the limit of {} cells. Choose one sheet.",
        count(MAX_CELLS)
    )]
    TooManyCellsTogether,
    #[error(
        "The workbook has more than the limit of {} cell formats. Save the sheet as CSV.",
        count(MAX_FORMATS)
    )]
    TooManyFormats,
    #[error("The scenario has more than the limit of {} rows.", count(MAX_INPUTS))]
    TooManyInputs,
    #[error("The scenario has more than the limit of {} values.", count(Scenario::MAX_VALUES))]
    TooManyValues,
    #[error(
        "This is not a text file or a workbook (xlsx, xls or ods). Save it as CSV or xlsx, without a password."
    )]
    UnknownFormat,
    #[error("This build of lotplan reads no workbooks. Save the sheet as CSV.")]
    XlsxNotBuilt,
    #[error("The workbook cannot be read ({0}). Save it again as xlsx or CSV.")]
    BrokenWorkbook(String),
    #[error("The workbook cannot be written: {0}")]
    Unwritable(String),
    #[error("There is no sheet \"{name}\". The sheets are: {}.", sheets.join(", "))]
    NoSuchSheet { name: String, sheets: Vec<String> },
    #[error("The file holds no table of numbers.")]
    NoNumbers,
    #[error("Cell {cell} holds \"{text}\", which is not a number.")]
    NotANumber { cell: String, text: String },
    #[error("Cell {cell} holds \"{text}\", but the sheet is read with a decimal {}.", mark.name())]
    OtherDecimalMark { cell: String, text: String, mark: DecimalMark },
    #[error(
        "Cell {cell} holds \"{text}\", whose mark may be for decimals or thousands. Add a decimal 0 or drop the mark."
    )]
    UnclearNumber { cell: String, text: String },
    #[error("The lines of \"{0}\" add up to more than a number can hold.")]
    SumTooLarge(String),
    #[error("Cell {cell} holds \"{text}\", which is not a period like the others.")]
    NotAPeriod { cell: String, text: String },
    #[error("Cell {cell} is empty, so its line has no period.")]
    NoPeriod { cell: String },
    #[error("Cell {cell} repeats the period \"{text}\". Give each period one column.")]
    RepeatedPeriod { cell: String, text: String },
    #[error(
        "Cell {cell} holds \"{text}\" but has no heading. Add one, or put quotes round numbers with commas."
    )]
    NoHeading { cell: String, text: String },
    #[error(
        "The file holds no scenario: no sheet has the headings \"Field\" and \"All periods\" side by side."
    )]
    NoScenario,
    #[error("Cell {cell} must name a field, such as production.fixed, not \"{text}\".")]
    NotAField { cell: String, text: String },
    #[error("Cell {cell} gives the field {text} a second time.")]
    RepeatedField { cell: String, text: String },
    #[error(
        "Cell {cell} holds the formula \"{text}\", which was never calculated. Open the file in a spreadsheet and save it."
    )]
    NotCalculated { cell: String, text: String },
    #[error(
        "Cell {cell} holds \"{text}\", a code that has lost its last digits, so items cannot be told apart. Export the codes again as text."
    )]
    RoundedCode { cell: String, text: String },
    #[error("There is no column \"{0}\". Give its heading or its letter.")]
    NoSuchColumn(String),
    #[error("Column {0} can have only one role.")]
    TwoRoles(String),
    #[error("The periods can be in one column, or in two or three of which one holds years.")]
    TooManyPeriodColumns,
    #[error("No column names the periods, so lines cannot be summed by item. Say which does.")]
    NoPeriodColumn,
    #[error("\"{label}\" cannot be grouped by {}: {reason}.", group.name())]
    CannotGroup { label: String, group: Grouping, reason: &'static str },
    #[error("{cause} Other sheets hold numbers too: {}.", others.join(", "))]
    InGuessedSheet { cause: Box<Error>, others: Vec<String> },
    #[error(
        "No table of items was found: one with a column such as \"Item\", and others such as \"Set-up cost\" or \"On hand\"."
    )]
    NoItems,
    #[error("\"{0}\" has demand, but is at several sites. Give the demand a column that says which.")]
    SeveralSites(String),
    #[error("\"{table}\" needs these columns: {needs}. Say which they are.")]
    NeedsColumns { table: String, needs: &'static str },
    #[error("No table of demand was found beside the items.")]
    NoDemand,
    #[error("Cell {cell} holds \"{text}\", {reason}.")]
    Unusable { cell: String, text: String, reason: String },
    #[error("Cell {cell} is empty, but must hold {wanted}.")]
    Missing { cell: String, wanted: &'static str },
    #[error(
        "Cells {first} and {second} give alternatives for \"{name}\", which a plan cannot choose between. {advice}"
    )]
    Alternatives { first: String, second: String, name: String, advice: &'static str },
    #[error(transparent)]
    Invalid(#[from] Invalid),
}

fn count(number: usize) -> String {
    show_number(number as f64, 0)
}
