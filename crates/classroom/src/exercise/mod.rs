//! Problems in small whole numbers, made from a seed.
//!
//! Instructors hand out seeds, so a seed must give the same problem in every release: the order and
//! the range of every roll of the dice are fixed for good.

mod carrying;
mod dice;

use std::ops::RangeInclusive;

pub(crate) use carrying::{Carrying, capacity};
pub(crate) use dice::Dice;
use lotplan_core::{Method, ModelKind, Scenario};
use serde_json::{Value, json};

use crate::models::Course;

/// The horizons that an exercise can have.
pub const EXERCISE_PERIODS: RangeInclusive<usize> = 3..=12;

/// Enough for a student's number to be the seed. The dice tell apart all seeds up to this.
pub const LARGEST_SEED: u64 = 999_999_999_999_999;

/// The method that a course teaches for a model: its paper's, or for perishable goods Hsu's.
pub fn teaching_method(model: ModelKind) -> Method {
    Course::on(model).map_or(Method::Auto, |course| course.method)
}

/// A problem that [`teaching_method`] accepts, and whose cheapest plan has neither a single lot nor
/// a lot in every period. `periods` is brought within [`EXERCISE_PERIODS`].
/// For a model that is not taught it is an empty scenario.
pub fn exercise(model: ModelKind, periods: usize, seed: u64) -> Scenario {
    Course::on(model)
        .map_or_else(Scenario::default, |course| drawn(model.title(), model, course.draw, periods, seed))
}

pub(crate) fn drawn(
    title: &str,
    model: ModelKind,
    draw: fn(&mut Dice, usize) -> Value,
    periods: usize,
    seed: u64,
) -> Scenario {
    let periods = periods.clamp(*EXERCISE_PERIODS.start(), *EXERCISE_PERIODS.end());
    let name = format!("{title}: {periods} periods, seed {seed}");
    let mut json = json!({ "format": Scenario::FORMAT, "name": name, "model": model.name() });
    for (key, value) in draw(&mut Dice::new(seed, periods), periods).as_object().into_iter().flatten() {
        json[key] = value.clone();
    }
    Scenario::from_value(json).unwrap_or_default()
}
