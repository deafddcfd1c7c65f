//! Pictures of a plan. Each chart is described as data first, and then drawn by plotters.

mod arrow;
mod chart;
mod cost_bars;
mod flow_picture;
mod flows;
mod of_plan;
mod palette;
mod plot;
mod stack;

pub use chart::{Chart, Series, Style};
pub use cost_bars::cost_bars;
pub(crate) use flows::Flows;
pub use of_plan::charts_of;
pub(crate) use palette::role_colour;
pub use plot::plot;
pub(crate) use stack::ChartStack;
