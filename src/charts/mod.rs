//! Pictures of a plan. Each chart is described as data first, and then drawn by plotters.

mod alternative;
mod arrow;
mod chart;
mod cost_bars;
mod curve;
mod figure;
mod fitted;
mod flow_picture;
mod flow_rows;
mod flows;
mod horizons;
mod of_plan;
mod of_plant;
mod overlay;
mod palette;
mod plot;
mod spark;
mod stack;
mod structure;

pub(crate) use alternative::{Numbers, as_table};
pub use chart::{Chart, Series, Style};
pub use cost_bars::cost_bars;
pub(crate) use curve::Curve;
pub use figure::figure;
pub(crate) use fitted::{Fitted, PlanFigures};
pub(crate) use flows::{FlowFigure, Flows};
pub(crate) use horizons::{HorizonMarks, UnforecastMark, horizon_in_focus};
pub use of_plan::charts_of;
pub(crate) use of_plant::{charts_of_whole, plant_stack};
pub(crate) use overlay::overlaid;
pub(crate) use palette::{lane_colour, role_colour};
pub use plot::plot;
pub(crate) use spark::spark;
pub(crate) use stack::chart_stack;
pub(crate) use structure::{StructureStrips, structure_on_show};
