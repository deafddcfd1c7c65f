//! Which scenarios can be opened.

use std::sync::Arc;

use lotplan_core::{Invalid, Scenario};

use crate::{Locale, Table};

/// Lets a scenario through if every fault in it is in a cell, where the user can mend it.
///
/// # Errors
/// The other faults, such as an unknown field or a newer format.
pub fn openable(scenario: Scenario) -> Result<Scenario, Invalid> {
    let Err(mut invalid) = scenario.check() else { return Ok(scenario) };
    // A scenario over a limit on size is not worth the memory of a table.
    if invalid.errors.iter().all(|error| error.path.steps().is_empty()) {
        return Err(invalid);
    }
    let table = Table::new(Arc::new(scenario.clone()), None, Locale::default());
    invalid.errors.retain(|error| table.periods.count() == 0 || table.locate(&error.path).is_none());
    if invalid.errors.is_empty() { Ok(scenario) } else { Err(invalid) }
}
