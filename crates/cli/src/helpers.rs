//! Searches on other cores, which lend their plans to a long solve.

use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::thread;

use lotplan_core::{Answer, Method, Options, Problem, solve_with_progress};

/// Unless more are asked for. Each takes as much memory as the solve.
const USUAL_THREADS: usize = 2;

pub struct Helpers<'a> {
    problem: &'a Arc<Problem>,
    options: &'a Options,
    count: u32,
    reports: Option<Receiver<Answer>>,
    best: Option<Answer>,
}

impl<'a> Helpers<'a> {
    pub fn new(problem: &'a Arc<Problem>, options: &'a Options, threads: Option<u32>) -> Self {
        let usual = thread::available_parallelism().map_or(1, |cores| cores.get().min(USUAL_THREADS) as u32);
        let count = if options.method == Method::Auto { threads.unwrap_or(usual) - 1 } else { 0 };
        Self { problem, options, count, reports: None, best: None }
    }

    /// They end with the program, or at the time limit.
    pub fn start_if_wanted(&mut self, best: &Answer) {
        if self.reports.is_some() || !best.wants_helper() {
            return;
        }
        let (sender, reports) = channel();
        for number in 1..=self.count {
            let (problem, mut options, sender) = (self.problem.clone(), self.options.clone(), sender.clone());
            (options.helper, options.start) = (number, best.plan.clone());
            let work = move || {
                let last =
                    solve_with_progress(&problem, &options, &mut |best| drop(sender.send(best.clone())));
                last.into_iter().for_each(|last| drop(sender.send(last)));
            };
            // The solve does as well without a thread that cannot be had.
            thread::Builder::new().spawn(work).ok();
        }
        self.reports = Some(reports);
    }

    pub fn add_to(&mut self, mut answer: Answer) -> Answer {
        for mut report in self.reports.iter().flat_map(Receiver::try_iter) {
            self.best.iter().for_each(|best| report.merge(best));
            self.best = Some(report);
        }
        self.best.iter().for_each(|best| answer.merge(best));
        answer
    }
}
