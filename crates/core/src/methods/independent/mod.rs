//! Solves apart the groups of a chain's items that have no resource, lane or component in common.
//!
//! Their costs and bounds add up. An item that stands alone is a single item, and gets its recursions.
//! Every group gets a first plan before any gets a better one, so that the whole has a plan at once.

mod groups;

use std::hash::{DefaultHasher, Hash, Hasher};

use groups::{Group, groups};

use super::notes::{GroupNote, Notes};
use super::{Answer, Brief, Search, Solver, Status, Support};
use crate::models::supply_chain::SupplyChain;
use crate::models::{Inputs, ModelKind, Problem};
use crate::network::{Plan, PlanRow};
use crate::scenario::Scenario;

/// Each of these belongs to one item, resource or lane, or holds for all alike.
pub(crate) const SUPPORT: Support = Support {
    models: &[ModelKind::SupplyChain],
    fields: &[
        Support::BENDS,
        Support::JUMPS,
        Support::FIRM,
        Support::ITEM_RULES,
        &["demand", "lost_sales", "shortfall", "whole_units", "size", "components", "by_products"],
        &["resources", "uses", "setup", "overtime", "overtime_limit", "cost", "lanes", "shipping"],
    ],
};

/// The share of its fair time that is kept for each group, however much those before it would take.
const RESERVED: f64 = 0.8;
/// Of a long time limit, this share goes first to a round of its own, so that no group waits long for a good plan.
const QUICK_ROUND: f64 = 0.05;
const LONG_SECONDS: f64 = 8.0;
/// Checking the whole plan waits for this many times as long as it last took.
const WORK_FOR_EACH_CHECK: f64 = 10.0;

struct Task {
    group: Group,
    /// Of the group's scenario.
    hasher: DefaultHasher,
    note: GroupNote,
    cost: f64,
    /// The most time that a search of it has had. Infinite once more would not help.
    had: f64,
}

struct Whole<'a> {
    problem: &'a Problem,
    chain: &'a SupplyChain,
    solver: Solver,
    /// The small ones first: they are soon proved, and leave their time to the rest.
    tasks: Vec<Task>,
    plan: Plan,
    /// When the plan was last checked, and how long that took.
    checked: (f64, f64),
}

/// None unless every group got a plan. Returns the route of the largest.
pub(crate) fn run(problem: &Problem, solver: Solver, search: &mut Search) -> Option<String> {
    let Inputs::SupplyChain(chain) = &problem.model else { return None };
    let mut groups = groups(chain);
    if groups.len() == 1 && !groups[0].is_single(chain) {
        return None;
    }
    groups.sort_by_key(|group| group.items.len());
    let plan = problem.network().plan_of(&[]);
    let mut whole = Whole { problem, chain, solver, tasks: Vec::new(), plan, checked: (0.0, 0.0) };
    whole.begin(groups, search)?;
    whole.publish(search)?;
    if search.seconds_left() > LONG_SECONDS
        && whole.tasks.iter().filter(|task| task.had.is_finite()).count() > 1
    {
        whole.improve((1.0 - QUICK_ROUND) * search.seconds_left(), search);
        whole.publish(search)?;
    }
    // What is kept back is for the last check.
    while whole.improve(whole.checked.1, search) {
        whole.publish(search)?;
    }
    if !search.is_settled() {
        whole.tasks.iter_mut().for_each(|task| task.note.is_finished = true);
        whole.take_notes(search);
        let reason = whole.tasks.iter().find_map(|task| task.note.reason.clone());
        reason.into_iter().for_each(|reason| search.caveat(reason));
    }
    Some(whole.tasks.pop()?.note.route)
}

impl Whole<'_> {
    /// Gives every group a plan: the one to start from, where the notes say that nothing has changed.
    fn begin(&mut self, groups: Vec<Group>, search: &mut Search) -> Option<()> {
        let (mut clock, mut is_edited) = (Clock::new(search.seconds_left(), self.chain.items.len()), false);
        for (index, group) in groups.into_iter().enumerate() {
            let (scenario, mut hasher) = (group.scenario(self.problem, self.chain)?, DefaultHasher::new());
            let seconds = clock.deal(search.seconds_left(), group.items.len());
            let known = search.known().and_then(|notes| notes.groups.get(index));
            if search.known().is_some() {
                scenario.as_value().hash(&mut hasher);
            }
            let mut task = Task { group, hasher, note: GroupNote::default(), cost: f64::INFINITY, had: 0.0 };
            let is_same = |(note, start): &(&GroupNote, &Plan)| note.fingerprint == task.fingerprint(start);
            if let Some((note, start)) =
                known.zip(search.start()).filter(|both| both.0.is_finished && is_same(both))
            {
                task.group.rows().for_each(|(row, _)| copy_row((start, row), (&mut self.plan, row)));
                (task.note, task.had) = (note.clone(), f64::INFINITY);
                self.tasks.push(task);
            } else {
                is_edited = true;
                self.tasks.push(task);
                self.first_plan(index, &scenario, seconds, search)?;
            }
        }
        // The same question again asks for a longer search.
        let unproved = self.tasks.iter_mut().filter(|task| !is_edited && task.note.reason.is_some());
        unproved.for_each(|task| (task.had, task.note.is_finished) = (0.0, false));
        Some(())
    }

    fn first_plan(
        &mut self,
        index: usize,
        scenario: &Scenario,
        seconds: f64,
        search: &mut Search,
    ) -> Option<()> {
        let part = Problem::new(scenario).ok()?;
        let attempt = |seconds: f64, search: &mut Search| {
            let brief = Brief { gap: 1.0, ..self.brief(index, &part, seconds, search) };
            (self.solver)(&part, brief, &mut |_| _ = search.out_of_time())
        };
        let mut answer = attempt(seconds, search);
        // Without a plan for this one there is none for the whole.
        if answer.status == Status::Unknown && !search.out_of_time() {
            answer = attempt(search.seconds_left(), search);
        }
        if answer.status == Status::Infeasible {
            search.exhaust();
        }
        answer.plan.as_ref()?;
        self.take(index, &answer);
        self.tasks[index].note.reason =
            (answer.status != Status::Optimal).then(|| Search::STOPPED.to_owned());
        Some(())
    }

    /// One round, which leaves `kept` seconds. False if no group could be given more time than it has had.
    ///
    /// A search begins afresh, and not from an earlier round's plan, which depends on the clock.
    fn improve(&mut self, kept: f64, search: &mut Search) -> bool {
        let open = Vec::from_iter((0..self.tasks.len()).filter(|&index| self.tasks[index].had.is_finite()));
        let items = open.iter().map(|&index| self.tasks[index].group.items.len()).sum();
        let (mut clock, mut has_worked) = (Clock::new(search.seconds_left() - kept, items), false);
        for index in open {
            let Task { group, had, .. } = &self.tasks[index];
            let seconds = clock.deal(search.seconds_left() - kept, group.items.len());
            let scenario =
                (seconds > *had && !search.out_of_time()).then(|| group.scenario(self.problem, self.chain));
            let Some(Ok(part)) = scenario.flatten().as_ref().map(Problem::new) else { continue };
            let answer = (self.solver)(&part, self.brief(index, &part, seconds, search), &mut |best| {
                self.take(index, best);
                if search.elapsed() - self.checked.0 > WORK_FOR_EACH_CHECK * self.checked.1 {
                    self.publish(search);
                }
                search.out_of_time();
            });
            self.take(index, &answer);
            let (task, was_stopped) = (&mut self.tasks[index], answer.seconds >= seconds);
            task.had = if was_stopped { task.had.max(seconds) } else { f64::INFINITY };
            (task.note.reason, has_worked) = (answer.reason, true);
        }
        has_worked
    }

    /// With the group's own part of the start and of the notes.
    fn brief(&self, index: usize, part: &Problem, seconds: f64, search: &Search) -> Brief {
        let start = search.start().map(|whole| {
            let (mut own, rows) = (part.network().plan_of(&[]), self.tasks[index].group.rows());
            rows.for_each(|(in_whole, in_own)| copy_row((whole, in_whole), (&mut own, in_own)));
            own
        });
        let prices =
            |notes: &Notes| notes.groups.get(index).map(|note| note.prices.clone()).unwrap_or_default();
        let notes = search.known().map(|notes| Notes { prices: prices(notes), groups: Vec::new() });
        Brief { start, notes, ..search.brief(seconds) }
    }

    /// Keeps what is better in a group's answer.
    fn take(&mut self, index: usize, answer: &Answer) {
        let (task, is_proved) = (&mut self.tasks[index], answer.status == Status::Optimal);
        if let Some((cost, own)) =
            answer.cost.zip(answer.plan.as_ref()).filter(|best| is_proved || best.0 < task.cost)
        {
            task.group
                .rows()
                .for_each(|(in_whole, in_own)| copy_row((own, in_own), (&mut self.plan, in_whole)));
            task.cost = cost;
        }
        task.note.bound = task.note.bound.max(answer.bound.unwrap_or(0.0));
        task.note.route.clone_from(&answer.method);
        answer.notes.iter().for_each(|notes| task.note.prices.clone_from(&notes.prices));
        if is_proved {
            (task.had, task.note.is_finished) = (f64::INFINITY, true);
        }
    }

    /// None if the groups' plans do not hold together.
    fn publish(&mut self, search: &mut Search) -> Option<()> {
        let before = search.elapsed();
        search.offer(self.plan.clone())?;
        search.raise_bound(self.tasks.iter().map(|task| task.note.bound).sum());
        self.take_notes(search);
        self.checked = (search.elapsed(), search.elapsed() - before);
        Some(())
    }

    fn take_notes(&self, search: &mut Search) {
        let Some(plan) = search.best_plan().filter(|_| search.known().is_some()) else { return };
        let note = |task: &Task| GroupNote { fingerprint: task.fingerprint(plan), ..task.note.clone() };
        let groups = self.tasks.iter().map(note).collect();
        search.note(|notes| notes.groups = groups);
    }
}

impl Task {
    /// Of the group's scenario, with its rows of a plan for the whole.
    fn fingerprint(&self, plan: &Plan) -> String {
        let (mut hasher, rows) =
            (self.hasher.clone(), self.group.rows().filter_map(|(row, _)| plan.row(row)));
        // Adding 0 turns −0 into 0, as a message between threads may.
        rows.flatten().for_each(|quantity| (quantity + 0.0).to_bits().hash(&mut hasher));
        format!("{:x}", hasher.finish())
    }
}

/// Deals out a round's time by the number of items.
struct Clock {
    items_left: usize,
    reserved_for_each: f64,
}

impl Clock {
    fn new(seconds: f64, items: usize) -> Self {
        Self { items_left: items, reserved_for_each: RESERVED * seconds / items as f64 }
    }

    /// Most groups need far less than their share, so any may take a few times as much.
    fn deal(&mut self, left: f64, items: usize) -> f64 {
        let fair = left * items as f64 / self.items_left as f64;
        self.items_left -= items;
        let spare = left - self.reserved_for_each * self.items_left as f64;
        fair.max(spare.min(4.0 * fair).min(left / 2.0))
    }
}

/// If both plans have their row.
fn copy_row((from, source): (&Plan, PlanRow), (to, target): (&mut Plan, PlanRow)) {
    if let Some((source, target)) = from.row(source).zip(to.row_mut(target)) {
        target.clone_from(source);
    }
}
