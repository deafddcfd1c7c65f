//! A long trace in about a dozen parts, each told by one of its steps.

use std::ops::Range;

use lotplan_core::trace::PartialPlan;
use lotplan_core::{Lots, Plan};

use crate::Player;

/// A trace with more steps than this before its last stage is told in chapters first.
const MOST_FLAT_STEPS: usize = 18;
/// Before the last stage.
const MOST_PARTS: usize = 12;
/// The first parts are too small to show how a method prepares a decision.
const SAMPLE_PART: usize = 2;

/// A part of a long trace, which one of its steps stands for.
#[derive(Clone, Debug, PartialEq)]
pub struct Chapter {
    /// From its stages.
    pub title: String,
    /// Its detail.
    pub steps: Range<usize>,
    /// The step that settles it.
    pub key: usize,
}

impl Player {
    /// The last is the last stage. None for a trace that is short enough as it is.
    pub fn chapters(&self) -> Vec<Chapter> {
        let last = self.trace().stages.len().saturating_sub(1);
        if self.start_of(last) <= MOST_FLAT_STEPS {
            return Vec::new();
        }
        let mut chapters = Vec::from_iter(self.parts(last).into_iter().map(|steps| self.chapter(steps)));
        if let Some(opening) = chapters.get(SAMPLE_PART).and_then(|chapter| self.preparation(chapter)) {
            chapters[SAMPLE_PART].steps.start = opening.steps.end;
            chapters.insert(SAMPLE_PART, opening);
        }
        chapters.push(Chapter { key: self.len() - 1, ..self.chapter(self.start_of(last)..self.len()) });
        chapters
    }

    /// Many stages are joined, and one or two long ones are cut.
    fn parts(&self, stages: usize) -> Vec<Range<usize>> {
        let cut = |whole: Range<usize>, each: usize| {
            whole.clone().step_by(each).map(move |first| first..whole.end.min(first + each))
        };
        let steps = |stages: Range<usize>| self.start_of(stages.start)..self.start_of(stages.end);
        let joined = cut(0..stages, stages.div_ceil(MOST_PARTS)).map(steps);
        let each = if stages < 3 { self.len().div_ceil(MOST_PARTS - stages) } else { self.len() };
        joined.flat_map(|steps| cut(steps, each)).collect()
    }

    fn chapter(&self, steps: Range<usize>) -> Chapter {
        let stages = [steps.start, steps.end - 1].map(|index| self.stage_of(index));
        let [first, last] = stages.map(|stage| &self.trace().stages[stage].title);
        let title = if first == last { first.clone() } else { format!("{first} … {last}") };
        let (result, plan) = (self.plan_at(self.len()), |index: &usize| self.step(*index)?.plan.as_ref());
        // Of many states, the one that the result goes through tells most.
        let is_in_result =
            |index: &usize| plan(index).zip(result).is_some_and(|(own, all)| is_part_of(own, all));
        let latest = || (steps.start.max(self.start_of(stages[1]))..steps.end).rev();
        let key = latest().find(is_in_result).or_else(|| latest().find(|index| plan(index).is_some()));
        Chapter { title, key: key.unwrap_or(steps.end - 1), steps }
    }

    /// The steps that open a chapter, if they are of another kind than its key: those that price what it chooses from.
    fn preparation(&self, chapter: &Chapter) -> Option<Chapter> {
        let kind = |index: usize| self.step(index)?.formula.chars().next();
        let start = chapter.steps.start;
        let end = (start..=chapter.key).find(|&index| kind(index) != kind(start))?;
        (kind(start) != kind(chapter.key)).then(|| Chapter { key: start, ..self.chapter(start..end) })
    }
}

fn is_part_of(part: &PartialPlan, whole: &PartialPlan) -> bool {
    let within = |plan: &Plan| {
        let rows = [&plan.production].into_iter().chain(&plan.shipping).flat_map(Lots::rows);
        Vec::from_iter(rows.flat_map(|row| row[part.periods.clone()].to_vec()))
    };
    within(&part.plan) == within(&whole.plan)
}
