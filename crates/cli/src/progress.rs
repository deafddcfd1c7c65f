//! A line on the terminal that follows a long solve.

use std::io::{IsTerminal, Write, stderr};
use std::sync::Arc;

use lotplan_core::{Answer, Declined, Options, Problem, show_number, solve_with_progress};

use crate::helpers::Helpers;

/// In a shorter solve the line would only flash.
const QUIET_SECONDS: f64 = 0.5;

/// Solves, showing the best answer so far if standard error is a terminal.
pub fn solve(problem: &Arc<Problem>, options: &Options, threads: Option<u32>) -> Result<Answer, Declined> {
    let (is_watched, mut line) = (stderr().is_terminal(), Line::default());
    // One write for each change, so that the line does not flicker. A closed terminal must not end the solve.
    let mut show = |text: String| drop(stderr().write_all(line.change_to(text).as_bytes()));
    let mut helpers = Helpers::new(problem, options, threads);
    let answer = solve_with_progress(problem, options, &mut |best| {
        helpers.start_if_wanted(best);
        let best = helpers.add_to(best.clone());
        if is_watched && best.seconds >= QUIET_SECONDS {
            show(status(&best, options.time_limit));
        }
    });
    show(String::new());
    answer.map(|answer| helpers.add_to(answer))
}

fn status(best: &Answer, time_limit: f64) -> String {
    let cost =
        best.cost.map_or("no plan yet".to_owned(), |cost| format!("best cost {}", show_number(cost, 2)));
    let gap = best.gap().map_or(String::new(), |gap| format!(", gap {}%", show_number(100.0 * gap, 2)));
    format!("Solving: {} s of {}, {cost}{gap}", best.seconds.floor(), show_number(time_limit, 1))
}

#[derive(Default)]
struct Line(String);

impl Line {
    /// What to print to replace the line. It is wiped with spaces, as not every terminal knows escape codes.
    fn change_to(&mut self, text: String) -> String {
        if text == self.0 {
            return String::new();
        }
        let old = std::mem::replace(&mut self.0, text);
        format!("\r{}\r{}", " ".repeat(old.len()), self.0)
    }
}

#[test]
fn the_line_is_wiped_and_written_only_when_it_changes() {
    let mut line = Line::default();
    let printed = ["", "long", "long", "ab", ""].map(|text| line.change_to(text.to_owned()));
    assert_eq!(printed, ["", "\r\rlong", "", "\r    \rab", "\r  \r"]);
}
