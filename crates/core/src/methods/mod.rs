//! The fifth layer: every way of finding a plan or a bound.
//!
//! Each states what it [supports](Support), and works on a [`Search`] that it shares with the others.

mod answer;
pub(crate) mod assumed;
pub(crate) mod branch_and_cut;
pub(crate) mod causes;
pub(crate) mod cycles;
pub(crate) mod decomposition;
pub(crate) mod independent;
mod lp_file;
pub(crate) mod mip;
pub(crate) mod mrp;
mod netting;
mod notes;
pub(crate) mod papers;
pub(crate) mod priced_stock;
mod program;
pub(crate) mod recursions;
pub(crate) mod reductions;
pub(crate) mod rules;
mod search;
pub(crate) mod shared_set_ups;
mod simplex;
mod statement;
mod support;
pub mod trace;

pub use answer::{Answer, Horizon, Status};
pub use notes::Notes;
pub(crate) use search::{Brief, Search, Solver};
pub use statement::Statement;
pub(crate) use support::{Support, Unmet};
