//! A method's working, in one form for all methods, so that one player can show any of them.
//!
//! Ask for it with [`Options::trace`](crate::Options::trace). Periods in its text count from 1, as
//! in the papers. Formulas and labels are plain text, but for `_{…}` and `^{…}`, which mark a
//! subscript and a superscript.
//!
//! ```
//! use lotplan_core::{Method, Options, Problem, Scenario, solve};
//!
//! let scenario = Scenario::from_json(
//!     r#"{ "format": 1, "model": "single-item", "demand": [10, 20],
//!          "production": { "fixed": 50 }, "holding": { "unit": 1 } }"#,
//! )?;
//! let mut options = Options::new(Method::WagnerWhitin);
//! options.trace = true;
//! let trace = solve(&Problem::new(&scenario)?, &options)?.trace.ok_or("no trace")?;
//!
//! // For period 2, one lot and 20 units held beats a second set-up.
//! let step = &trace.stages[0].steps[1];
//! let costs: Vec<_> = step.candidates.iter().map(|candidate| candidate.value).collect();
//! assert_eq!((costs, step.winner), (vec![Some(70.0), Some(100.0)], Some(0)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod recorder;

use std::ops::Range;

pub(crate) use recorder::{Draft, Recorder, TRACE_BACK, counted, span, sum};
use serde::{Deserialize, Serialize};

use crate::network::Plan;
use crate::quantities::Path;

/// The rows of an MRP record, as textbooks have them.
pub const MRP_ROWS: [&str; 6] = [
    "Gross requirements",
    "Scheduled receipts",
    "Projected on hand",
    "Net requirements",
    "Planned receipts",
    "Planned releases",
];

/// Everything that a method compared and chose, in the order that it did.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trace {
    /// The tables, empty: the steps fill them in.
    pub tables: Vec<Table>,
    /// The steps, grouped. A recursion's last stage traces its plan back.
    pub stages: Vec<Stage>,
    /// Whether recording stopped at the size limit, about 4 MB. The method itself went on.
    pub is_truncated: bool,
}

/// The frame of a table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Table {
    /// What it holds.
    pub title: String,
    /// What its rows and columns stand for, such as "j \ t".
    pub corner: String,
    /// The heading of each row.
    pub rows: Vec<String>,
    /// The heading of each column.
    pub columns: Vec<String>,
}

/// Steps that belong together.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Stage {
    /// What they achieve.
    pub title: String,
    /// Never empty.
    pub steps: Vec<Step>,
}

/// One value worked out, or one decision taken.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// The rule being applied, as a formula with this step's indices put in.
    pub formula: String,
    /// What was compared; empty where there was no choice.
    pub candidates: Vec<Candidate>,
    /// An index into `candidates`.
    pub winner: Option<usize>,
    /// The outcome and its reason, as a sentence.
    pub why: String,
    /// What the step writes in the tables. It replaces what a cell held.
    pub entries: Vec<Entry>,
    /// The decisions that the step stands for.
    pub plan: Option<PartialPlan>,
}

/// One of the options in a step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Candidate {
    /// Which option it is, such as "j = 2".
    pub label: String,
    /// The formula with its numbers put in, such as "15 + 10 + 16".
    pub working: String,
    /// What that comes to; none if the option is not possible.
    pub value: Option<f64>,
}

/// A value written in a table.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Entry {
    /// An index into [`Trace::tables`].
    pub table: usize,
    /// An index into [`Table::rows`].
    pub row: usize,
    /// An index into [`Table::columns`].
    pub column: usize,
    /// What is written.
    pub value: Figure,
    /// Whether it won its comparison, so that a textbook would circle it.
    pub is_circled: bool,
}

/// What a table's cell holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Figure {
    /// A cost, a quantity or a period. Always finite.
    Number(f64),
    /// Anything else, such as a set of periods.
    Text(String),
}

/// A plan for some of the periods.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PartialPlan {
    /// The periods that it covers, counted from 0.
    pub periods: Range<usize>,
    /// Its quantities, in the shape of a whole plan, with 0 wherever nothing is decided.
    pub plan: Plan,
    /// The cells that stand for what the periods before leave to it, such as an opening stock, each with its value.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub given: Vec<(Path, f64)>,
}
