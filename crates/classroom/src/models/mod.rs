//! What is taught of each model: a folder each, and one line in the table here.

mod multi_retailer;
mod perishable;
mod shipping;
mod single_item;
mod two_region;
mod two_stage;

use lotplan_core::{Horizon, Method, ModelKind};
use serde_json::Value;

use crate::exercise::Dice;
use crate::formulation::Paper;
use crate::structure::{Reading, Structure};

const COURSES: &[Course] = &[
    single_item::COURSE,
    two_stage::COURSE,
    shipping::COURSE,
    multi_retailer::COURSE,
    two_region::COURSE,
    perishable::COURSE,
];

pub(crate) struct Course {
    model: ModelKind,
    pub method: Method,
    /// The text of its `lesson.json`.
    pub lesson: &'static str,
    /// An exercise's fields, for this many periods.
    pub draw: fn(&mut Dice, usize) -> Value,
    pub paper: &'static Paper,
    pub theorem: fn(&Reading, &[Horizon]) -> Structure,
}

impl Course {
    pub fn on(model: ModelKind) -> Option<&'static Self> {
        COURSES.iter().find(|course| course.model == model)
    }
}

/// The models that have a lesson, exercises, a formulation and a theorem, in the order of a menu.
pub fn taught_models() -> impl Iterator<Item = ModelKind> {
    COURSES.iter().map(|course| course.model)
}
