//! Assumptions that several methods share.

use crate::Path;
use crate::cost::Cost;
use crate::method::Unmet;

/// Fails if the cost at `path` has overtime: a break at which the unit cost rises.
pub(crate) fn concave(cost: &Cost, path: &Path, horizon: usize) -> Result<(), Unmet> {
    let Some((step, t)) = cost.rising_break(horizon) else { return Ok(()) };
    let cell = path.key("breaks").index(step).key("unit").index(t);
    Err(Unmet::at(cell, "it assumes concave costs, whose unit cost never rises with quantity"))
}

/// Fails if the rule in the field `key` is in use. `rule` completes "it assumes no …".
pub(crate) fn absent(in_use: bool, key: &str, rule: &str) -> Result<(), Unmet> {
    if in_use { Err(Unmet::at(Path::of(key), format!("it assumes no {rule}"))) } else { Ok(()) }
}
