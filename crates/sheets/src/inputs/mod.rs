//! A scenario as a table that people can edit, and that reads back with nothing lost.
//!
//! ```text
//! Input        Field             All periods  Jan  Feb
//! Model        model             single-item
//! Demand       demand                         90   120
//! Set-up cost  production.fixed  500
//! ```

mod field;
mod read;
pub(crate) mod value;
mod write;

use lotplan_core::Scenario;

pub(crate) use read::{is_scenario, scenario_in};
pub(crate) use value::write_text;
pub(crate) use write::{Target, table, unlabelled};

use crate::source::Source;
use crate::text::{self, Separator};
use crate::{DecimalMark, Error, MAX_FILE_BYTES};

const HEADINGS: [&str; 3] = ["Input", "Field", "All periods"];
/// The rows and columns within which titles and margins must leave the first two headings.
const CORNER: usize = 31;

/// Reads a scenario from a file of [`write_csv`] or `write_xlsx`, edited or not. It is not validated.
/// A chain's workbook that has been so edited as to need a note is left to [`read_plant`](crate::read_plant).
///
/// # Errors
/// If the file is over a limit or holds no scenario, or a cell cannot be read.
pub fn read_scenario(bytes: &[u8]) -> Result<Scenario, Error> {
    // The headings are looked for in a corner, so that a large sheet of something else is never loaded.
    let mut sheet = None;
    match Source::open(bytes)? {
        // The headings show the separator for certain, whatever the notes hold.
        Source::Text(decoded) => {
            for separator in [',', ';', '\t'].map(Separator::Mark) {
                if sheet.is_none() && is_scenario(&text::corner(&decoded.text, separator, CORNER)?) {
                    sheet = Some(text::split(&decoded.text, separator)?);
                }
            }
        }
        #[cfg(feature = "xlsx")]
        Source::Workbook(workbook) if crate::plant::is_own(&workbook.names) => {
            let plant =
                crate::preview_plant(&[("", bytes)], &[], true).0.ok().filter(|plant| plant.notes.is_empty());
            return plant.map(|plant| plant.scenario).ok_or(Error::NoScenario);
        }
        #[cfg(feature = "xlsx")]
        Source::Workbook(mut workbook) => {
            for index in 0..workbook.names.len() {
                if sheet.is_none() && is_scenario(&workbook.sheet(index, CORNER)?) {
                    sheet = Some(workbook.sheet(index, usize::MAX)?);
                }
            }
        }
    }
    scenario_in(&sheet.unwrap_or_default())?.ok_or(Error::NoScenario)
}

/// A scenario as CSV, valid or not. Text that a spreadsheet would run as a formula gets an apostrophe.
///
/// # Errors
/// If the file would be over a limit, and so could not be read back.
pub fn write_csv(scenario: &Scenario) -> Result<String, Error> {
    write_csv_with(scenario, DecimalMark::Point)
}

/// As [`write_csv`], for a spreadsheet that has this decimal mark. With a comma, semicolons part the cells.
///
/// # Errors
/// As [`write_csv`].
pub fn write_csv_with(scenario: &Scenario, mark: DecimalMark) -> Result<String, Error> {
    let csv = text::write(&table(scenario, Target::Csv)?, mark);
    if csv.len() > MAX_FILE_BYTES { Err(Error::FileTooLarge) } else { Ok(csv) }
}
