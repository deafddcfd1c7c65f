//! The first layer: numbers and their tolerances, periods, the addresses of cells, and costs.

mod calendar;
mod cost;
mod curve;
mod figures;
mod numbers;
mod path;
mod periods;
pub(crate) mod piece;
pub(crate) mod tolerance;
mod words;

pub(crate) use calendar::read_date;
pub use calendar::{Calendar, Span};
pub(crate) use cost::{Cost, Limit, Series};
pub(crate) use curve::Curve;
pub use figures::{is_dash, narrow, read_figure};
pub(crate) use numbers::{amount, common_multiple, remaining_total, running_total, tidy};
pub use numbers::{read_number, show_number};
pub use path::{Path, Step};
pub use periods::Periods;
pub(crate) use tolerance::DUST;
pub use words::show_list;
