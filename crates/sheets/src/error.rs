//! Why a file is refused, and the limits on its size.

use lotplan_core::{Invalid, show_number};

use crate::DecimalMark;

/// The largest file that is read.
pub const MAX_FILE_BYTES: usize = 20 * MEGABYTE;
/// The most that a workbook may unpack to.
pub const MAX_UNPACKED_BYTES: usize = 100 * MEGABYTE;
/// The most rows × columns in a sheet, from A1 to its last filled row and column.
pub const MAX_CELLS: usize = 4_000_000;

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
    #[error("The sheet's rows × columns exceed the limit of {} cells.", show_number(MAX_CELLS as f64, 0))]
    TooManyCells,
    #[error("This is not a text file or an xlsx workbook. Save it as CSV or xlsx, without a password.")]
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
    #[error("Cell {cell} holds \"{text}\", which is not a period like the others.")]
    NotAPeriod { cell: String, text: String },
    #[error("Cell {cell} repeats the period \"{text}\". Give each period one column.")]
    RepeatedPeriod { cell: String, text: String },
    #[error(
        "Cell {cell} holds \"{text}\" but has no heading. Add one, or put quotes round numbers with commas."
    )]
    NoHeading { cell: String, text: String },
    #[error("The file holds no scenario: no sheet has the headings \"Field\" and \"All periods\".")]
    NoScenario,
    #[error("Cell {cell} must name a field, such as production.fixed, not \"{text}\".")]
    NotAField { cell: String, text: String },
    #[error("Cell {cell} gives the field {text} a second time.")]
    RepeatedField { cell: String, text: String },
    #[error(transparent)]
    Invalid(#[from] Invalid),
}
