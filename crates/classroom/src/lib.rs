//! What the page teaches with, with no browser in it: lessons, exercises, the structure of a plan,
//! formulas, a player for a method's working, and a student's own plan.
//!
//! It is linked into the page, so it never solves: answers and traces are handed to it.

#![warn(missing_docs)]

mod attempt;
mod chapters;
mod exercise;
mod formulation;
mod guide;
mod key;
mod lesson;
mod models;
mod player;
mod record;
mod solution;
mod structure;
mod topics;
mod typeset;

pub use attempt::{Attempt, AttemptRow};
pub use chapters::Chapter;
pub use exercise::{EXERCISE_PERIODS, LARGEST_SEED, exercise, teaching_method};
pub use formulation::{Equation, Formulation, Symbol, formulation};
pub use guide::{idea_of, question_of, symbols_in};
pub use key::key_to;
pub use lesson::{Lesson, LessonStep, lesson};
pub use models::taught_models;
pub use player::{FilledCell, FilledTable, Player, partial_scenario, periods_shown, scenario_of};
pub use record::mrp_record;
pub use solution::{Solution, WorkedStep};
pub use structure::{Band, Span, Structure, structure};
pub use topics::Topic;
pub use typeset::typeset;
