//! The inputs in which scenarios differ, and whether their costs are known to.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use lotplan_core::{Answer, ModelKind, Path, Periods, Problem, RowKind, Scenario, Status};
use lotplan_sheets::{Timeline, offset_between};

use crate::{Cell, Content, Locale, Outcome, Table, is_wholly_firm};

/// Costs that differ by less than this share differ only by rounding.
const SAME_COST: f64 = 1e-9;

/// Whether the dearer of two plans has a bound below the other's cost, so that the optima may lie either way.
pub fn is_within_gaps(one: &Answer, other: &Answer) -> bool {
    let may_undercut = |dearer: &Answer, cheaper: &Answer| {
        dearer.cost > cheaper.cost && dearer.bound.zip(cheaper.cost).is_some_and(|(bound, cost)| bound < cost)
    };
    may_undercut(one, other) || may_undercut(other, one)
}

/// An unproved answer with the plan of another scenario, if that holds for this problem and is cheaper.
pub fn with_plan_of(problem: &Arc<Problem>, answer: &Answer, other: &Outcome) -> Option<Outcome> {
    matches!(answer.status, Status::Feasible | Status::Unknown).then_some(())?;
    let cost = problem.network().check(other.answer.plan.as_ref()?).ok()?.cost();
    answer.cost.is_none_or(|own| cost < own * (1.0 - SAME_COST)).then_some(())?;
    let (mut better, mut borrowed) = (answer.clone(), other.answer.clone());
    (borrowed.cost, borrowed.bound) = (Some(cost), None);
    better.merge(&borrowed);
    Outcome::new(problem.clone(), better)
}

/// Whether two plans are of one model and the same periods, so that their costs can be set against each other.
pub fn has_same_horizon(one: &Outcome, other: &Outcome) -> bool {
    let periods = [one, other].map(|outcome| outcome.network().periods());
    let are_dated = || periods.iter().all(|own| Timeline::dated(own).is_some());
    let start_together =
        offset_between(periods[0], periods[1]).map_or_else(|| !are_dated(), |offset| offset == 0);
    one.problem.kind() == other.problem.kind() && periods[0].count() == periods[1].count() && start_together
}

/// Several horizons on one axis: by date or label, or from the same start if they have none in common.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Abreast {
    /// From the earliest of any to the latest.
    pub periods: Periods,
    /// Where each horizon is among them.
    pub places: Vec<Range<usize>>,
}

impl Abreast {
    /// Each is placed by the first.
    pub fn of(all: &[&Periods]) -> Self {
        let offset = |own: &&Periods| {
            let touches =
                |offset: &isize| (-(own.count() as isize)..=all[0].count() as isize).contains(offset);
            offset_between(all[0], own).filter(touches).unwrap_or(0)
        };
        let offsets = Vec::from_iter(all.iter().map(offset));
        let starts = offsets.iter().map(|offset| (offset - offsets.iter().min().unwrap_or(&0)) as usize);
        let places = Vec::from_iter(starts.zip(all).map(|(start, own)| start..start + own.count()));
        let label = |t: usize| {
            all.iter()
                .zip(&places)
                .find(|(_, place)| place.contains(&t))
                .map(|(own, place)| own.label(t - place.start))
        };
        Self { periods: Periods::labelled((0..).map_while(label).collect()), places }
    }

    /// Whether any starts later than another.
    pub fn is_staggered(&self) -> bool {
        self.places.iter().any(|place| place.start > 0)
    }

    /// The periods that all of them have.
    pub fn shared(&self) -> Range<usize> {
        let (start, end) =
            (self.places.iter().map(|own| own.start).max(), self.places.iter().map(|own| own.end).min());
        start.unwrap_or(0)..end.unwrap_or(0)
    }
}

/// One input, as each scenario has it.
#[derive(Clone, Debug, PartialEq)]
pub struct Difference {
    /// The cell, such as "Capacity, May".
    pub label: String,
    /// Its value in each scenario; none in one that lacks it.
    pub values: Vec<Option<String>>,
}

/// The cells that are not the same in all the scenarios, in the order of the table.
/// A value that differs for all periods is listed once, and not for each. Periods are matched as [`Abreast`] has them.
pub fn differences(scenarios: &[Arc<Scenario>], locale: Locale) -> Vec<Difference> {
    let tables: Vec<Table> =
        scenarios.iter().map(|scenario| Table::new(scenario.clone(), None, locale)).collect();
    let overall = |label: &str, value: fn(&Scenario) -> Option<String>| Difference {
        label: label.to_owned(),
        values: scenarios.iter().map(|scenario| value(scenario)).collect(),
    };
    let mut found = vec![
        overall("Model", |scenario| scenario.model().map(ModelKind::title).map(str::to_owned)),
        overall("Periods", |scenario| Some(scenario.periods().count().to_string())),
        overall("Calendar", |scenario| {
            scenario.periods().calendar().map(|calendar| format!("By {}", calendar.step.name()))
        }),
        overall("Every order is firm", |scenario| is_wholly_firm(scenario).then(|| "yes".to_owned())),
    ];
    let abreast = Abreast::of(&Vec::from_iter(tables.iter().map(|table| &table.periods)));
    let has_dates = tables.iter().all(|table| Timeline::dated(&table.periods).is_some());
    found.extend(
        (has_dates || abreast.is_staggered())
            .then(|| overall("First period", |scenario| Some(scenario.periods().name(0)))),
    );
    found.retain(|difference| differ(&difference.values));

    let lines: Vec<HashMap<&Path, usize>> = tables.iter().map(|table| input_lines(table).collect()).collect();
    let mut seen = HashSet::new();
    let is_kept = Vec::from_iter(scenarios.iter().map(|scenario| is_wholly_firm(scenario)));
    for (table, place) in tables.iter().zip(&abreast.places) {
        for (path, line) in input_lines(table).filter(|(path, _)| seen.insert(*path)) {
            let can_move =
                abreast.is_staggered() && scenarios[0].get(path).is_some_and(|value| value.is_array());
            if !can_move && scenarios.iter().all(|other| other.get(path) == scenarios[0].get(path)) {
                continue;
            }
            let is_planned = table.lines[line].row().is_none();
            let in_each = |column: usize| -> Vec<Option<Content>> {
                let content = |((table, lines), own): ((&Table, &HashMap<_, _>), &Range<usize>)| {
                    let column = if column == 0 { 0 } else { column + place.start - own.start };
                    table.content(Cell { line: *lines.get(path)?, column })
                };
                tables
                    .iter()
                    .zip(&lines)
                    .zip(&abreast.places)
                    .map(content)
                    .map(|content| content.filter(|cell| !is_planned || cell.is_pinned))
                    .collect()
            };
            let is_in_all = lines.iter().all(|lines| lines.contains_key(path));
            let is_demand = table.lines[line].row().is_some_and(|row| row.kind == RowKind::Demand);
            // Demand is compared by period, or by its total where a scenario lacks the whole row.
            let columns =
                if is_demand && !is_in_all { 0..=0 } else { usize::from(is_demand)..=table.periods.count() };
            let is_shared = |column: &usize| {
                *column == 0
                    || !abreast.is_staggered()
                    || abreast.shared().contains(&(column - 1 + place.start))
            };
            for column in columns.filter(is_shared) {
                let contents = in_each(column);
                // A plan that is kept has a pin in every cell, which is said once above.
                let compared =
                    contents.iter().zip(&is_kept).filter(|(_, is_kept)| !(is_planned && **is_kept));
                let exact: Vec<_> =
                    compared.map(|(content, _)| content.as_ref().map(|content| &content.exact)).collect();
                if differ(&exact) && !contents.iter().flatten().all(|content| content.is_inherited) {
                    let shown = |content: Content| {
                        if content.shown.is_empty() { "varies".to_owned() } else { content.shown }
                    };
                    let values = contents.into_iter().map(|content| content.map(shown)).collect();
                    found.push(Difference {
                        label: format!(
                            "{}{}",
                            table.describe(Cell { line, column }),
                            if is_planned { ", pinned" } else { "" }
                        ),
                        values,
                    });
                }
            }
        }
    }
    found
}

fn input_lines(table: &Table) -> impl Iterator<Item = (&Path, usize)> {
    table.lines.iter().zip(0..).filter_map(|(line, index)| Some((line.path()?, index)))
}

fn differ<T: PartialEq>(values: &[T]) -> bool {
    values.windows(2).any(|pair| pair[0] != pair[1])
}
