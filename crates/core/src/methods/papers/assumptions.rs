//! Assumptions that several methods share.

use crate::methods::Unmet;
use crate::quantities::{Cost, Limit, Path};

/// Fails if the cost at `path` has overtime: a break at which the unit cost rises.
pub(crate) fn concave(cost: &Cost, path: &Path, horizon: usize) -> Result<(), Unmet> {
    let Some((step, t)) = cost.rising_break(horizon) else { return Ok(()) };
    let cell = path.key("breaks").index(step).key("unit").index(t);
    Err(Unmet::at(cell, "it assumes concave costs, whose unit cost never rises with quantity"))
}

/// Fails if the cost at `path` has price breaks or a curve.
pub(crate) fn fixed_plus_linear(cost: &Cost, path: &Path) -> Result<(), Unmet> {
    let part = match &cost.power {
        _ if !cost.breaks.is_empty() => "breaks",
        Some(power) if power.exponent < 1.0 && power.scale.max() > 0.0 => "power",
        _ => return Ok(()),
    };
    Err(Unmet::at(path.key(part), "it assumes that every unit costs the same, whatever the quantity"))
}

/// Fails unless the cost at `path` is so much a unit. `what` completes "no fixed cost for …".
pub(crate) fn linear(cost: &Cost, path: &Path, what: &str) -> Result<(), Unmet> {
    if cost.fixed.max() > 0.0 {
        return Err(Unmet::at(path.key("fixed"), format!("it assumes no fixed cost for {what}")));
    }
    fixed_plus_linear(cost, path)
}

/// The most work that a method takes on, in steps of a few nanoseconds: about the usual time limit.
const MOST_STEPS: f64 = 5e9;

/// Fails if a method could take more steps than is reasonable. `excess` completes "too many …".
pub(crate) fn within_reach(steps: f64, excess: &str) -> Result<(), Unmet> {
    if steps <= MOST_STEPS {
        return Ok(());
    }
    let assumption = format!("there are too many {excess} for it to finish in reasonable time");
    Err(Unmet { assumption, cell: None })
}

/// Fails if the field `capacity` varies by period.
pub(crate) fn constant_capacity(capacity: &Limit, horizon: usize) -> Result<(), Unmet> {
    let Some(t) = (1..horizon).find(|&t| capacity.at(t) != capacity.at(0)) else { return Ok(()) };
    Err(Unmet::at(Path::of("capacity").index(t), "it assumes the same capacity in every period"))
}
