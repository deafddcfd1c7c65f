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
mod value;
mod write;

use lotplan_core::Scenario;

pub(crate) use read::{is_scenario, scenario_in};
pub(crate) use write::{Target, table};

use crate::source::Source;
use crate::text::{self, Separator};
use crate::{Error, MAX_FILE_BYTES};

const HEADINGS: [&str; 3] = ["Input", "Field", "All periods"];

/// Reads a scenario from a file of [`write_csv`] or `write_xlsx`, edited or not. It is not validated.
///
/// # Errors
/// If the file is over a limit or holds no scenario, or a cell cannot be read.
pub fn read_scenario(bytes: &[u8]) -> Result<Scenario, Error> {
    let mut source = Source::open(bytes)?;
    match &source {
        // The headings show the separator for certain, whatever the notes hold.
        Source::Text(decoded) => {
            for mark in [',', ';', '\t'] {
                if let Some(scenario) = scenario_in(&text::split(&decoded.text, Separator::Mark(mark))?)? {
                    return Ok(scenario);
                }
            }
        }
        #[cfg(feature = "xlsx")]
        Source::Workbook(_) => {}
    }
    for index in 0..source.names().len() {
        if let Some(scenario) = scenario_in(&source.sheet(index)?)? {
            return Ok(scenario);
        }
    }
    Err(Error::NoScenario)
}

/// A scenario as CSV, valid or not. Text that a spreadsheet would run as a formula gets an apostrophe.
///
/// # Errors
/// If the file would be over a limit, and so could not be read back.
pub fn write_csv(scenario: &Scenario) -> Result<String, Error> {
    let csv = text::write(&table(scenario, Target::Csv)?);
    if csv.len() > MAX_FILE_BYTES { Err(Error::FileTooLarge) } else { Ok(csv) }
}
