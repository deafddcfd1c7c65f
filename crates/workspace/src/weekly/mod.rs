//! A plan from one week to the next. Whatever has a date keeps it.

mod ending;
mod last_plan;
mod regroup;
mod revisions;
mod roll;
mod shutdown;
mod update;

pub use ending::{Ending, keep_closing_stock};
pub use last_plan::{as_it_was, freeze, is_wholly_firm};
pub use regroup::{Regrouped, longer_spans, regroup};
pub use revisions::revisions;
pub use roll::{Roll, RollError};
pub use shutdown::{Closable, ShutdownError};
pub use update::{Revised, Update, UpdateChoices, UpdateError, update};

use lotplan_core::{Path, Scenario, show_list};
use serde_json::Value;

use crate::entry::{by_period, number};
use crate::locale::without_dust;

/// A series' number in each period: 0 where it is absent, or is no number.
fn numbers(scenario: &Scenario, row: &Path, horizon: usize) -> Vec<f64> {
    let values = by_period(scenario.get(row).unwrap_or(&Value::Null), horizon, &[], &Value::Null);
    values.iter().map(|value| value.as_f64().unwrap_or(0.0)).collect()
}

/// A number that arithmetic has given, as a user would have typed it.
fn tidy(value: f64) -> Value {
    // A large stock needs all its digits, since a plan may miss by only a millionth.
    let short = without_dust(value);
    number(if (short - value).abs() < 1e-9 { short } else { value })
}

/// "A, B and 3 more".
fn listed<T: AsRef<str>>(names: &[T]) -> String {
    const MOST: usize = 6;
    let mut words = Vec::from_iter(names.iter().take(MOST).map(|name| name.as_ref().to_owned()));
    words.extend((names.len() > MOST).then(|| format!("{} more", names.len() - MOST)));
    show_list(&words)
}
