//! What is wrong with a scenario, cell by cell.

use std::fmt;

use super::text::shortened;
use crate::quantities::Path;

/// Validation stops here, since a file of the wrong kind may have a fault in each of a million cells.
pub(super) const MOST_FAULTS: usize = 1_000;
const MOST_SHOWN: usize = 20;

/// One fault in a scenario.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub struct CellError {
    /// Where the fault is; empty if it concerns the whole file.
    pub path: Path,
    /// The cell as the table shows it, such as "Demand, March", where the table has it.
    pub cell: Option<String>,
    /// What is wrong, as a sentence.
    pub reason: String,
}

impl fmt::Display for CellError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { path, cell, reason } = self;
        let place = shortened(&path.to_string(), 100);
        let line = match cell {
            Some(cell) => format!("{place} ({cell}): {reason}"),
            None if path.steps().is_empty() => reason.clone(),
            None => format!("{place}: {reason}"),
        };
        // A name may hold a line break.
        f.write_str(&line.replace(char::is_control, " "))
    }
}

/// The faults in a scenario. It shows as the first 20, one to a line.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub struct Invalid {
    /// The faults, in the order of the table: at least one, and at most 1,000.
    pub errors: Vec<CellError>,
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (index, error) in self.errors.iter().take(MOST_SHOWN).enumerate() {
            write!(f, "{}{error}", if index > 0 { "\n" } else { "" })?;
        }
        match self.errors.len() {
            ..=MOST_SHOWN => Ok(()),
            MOST_FAULTS.. => write!(f, "\nAnd at least {} more.", MOST_FAULTS - MOST_SHOWN),
            count => write!(f, "\nAnd {} more.", count - MOST_SHOWN),
        }
    }
}

impl Invalid {
    pub(crate) fn at(path: Path, reason: impl Into<String>) -> Self {
        Self { errors: vec![CellError { path, cell: None, reason: reason.into() }] }
    }
}
