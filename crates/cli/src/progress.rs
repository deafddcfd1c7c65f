//! A line on the terminal that follows a long solve.

use std::io::{IsTerminal, stderr};

use lotplan_core::{Answer, Declined, Options, Problem, show_number, solve_with_progress};

const ERASE_LINE: &str = "\r\x1b[K";

/// Solves, showing the best answer so far if standard error is a terminal.
pub fn solve(problem: &Problem, options: &Options) -> Result<Answer, Declined> {
    let (is_watched, mut is_shown) = (stderr().is_terminal(), false);
    let answer = solve_with_progress(problem, options, &mut |best| {
        if is_watched {
            is_shown = true;
            let cost = best
                .cost
                .map_or("no plan yet".to_owned(), |cost| format!("best cost {}", show_number(cost, 2)));
            let gap =
                best.gap().map_or(String::new(), |gap| format!(", gap {}%", show_number(100.0 * gap, 2)));
            eprint!("{ERASE_LINE}{:.0} s, {cost}{gap}", best.seconds);
        }
    });
    if is_shown {
        eprint!("{ERASE_LINE}");
    }
    answer
}
