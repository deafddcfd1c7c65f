//! Dynamic lot sizing: when to make and ship, and how much, at the least cost.
//!
//! A [`Scenario`] is the file as written. It validates to a [`Problem`], which [`solve`] answers.
//! Every plan in an [`Answer`] has been replayed and priced on the problem's [`Network`].
//!
//! ```
//! use lotplan_core::{Options, Problem, Scenario, Status, solve};
//!
//! let scenario = Scenario::from_json(
//!     r#"{ "format": 1, "model": "single-item", "demand": [90, 120, 80, 70],
//!          "production": { "fixed": 500 }, "holding": { "unit": 2 } }"#,
//! )?;
//! let answer = solve(&Problem::new(&scenario)?, &Options::default())?;
//!
//! // Two set-ups, and 120 and 70 units held for a period each.
//! assert_eq!(answer.status, Status::Optimal);
//! assert_eq!(answer.cost, Some(2.0 * 500.0 + 2.0 * (120.0 + 70.0)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]

// The layers, in order. Each imports only from those before it, which `tests/core/layers.rs` checks.
mod quantities;

mod network;

mod scenario;

mod models;

mod methods;

mod solve;

pub use methods::{Answer, Horizon, Notes, Statement, Status, trace};
pub use models::{Action, Carried, Carry, ModelKind, Order, Problem, Record, Usage};
pub use network::{Arc, Charge, Flow, Lane, Lots, Network, Node, Place, Plan, Role, Violation};
pub use quantities::{
    Calendar, Path, Periods, Span, Step, is_dash, narrow, read_figure, read_number, show_list, show_number,
};
pub use scenario::{Addition, CellError, Invalid, Layout, Leeway, PinRow, Row, RowKind, Scenario, Unit};
pub use solve::{BadOption, Declined, Method, Options, solve, solve_if_small, solve_with_progress};
