//! What is wrong with a scenario, cell by cell.

use std::fmt;

use super::Path;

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
        match cell {
            Some(cell) => write!(f, "{path} ({cell}): {reason}"),
            None if path.steps().is_empty() => write!(f, "{reason}"),
            None => write!(f, "{path}: {reason}"),
        }
    }
}

/// Every fault in a scenario, one to a line when shown.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{}", errors.iter().map(CellError::to_string).collect::<Vec<_>>().join("\n"))]
#[non_exhaustive]
pub struct Invalid {
    /// The faults, in the order of the table. Never empty.
    pub errors: Vec<CellError>,
}

impl Invalid {
    pub(crate) fn at(path: Path, reason: impl Into<String>) -> Self {
        Self { errors: vec![CellError { path, cell: None, reason: reason.into() }] }
    }
}
