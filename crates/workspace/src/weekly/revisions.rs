//! What has become of the last plan's orders, by date.

use std::collections::BTreeMap;

use lotplan_core::{Action, Periods};
use lotplan_sheets::{Change, Revision, dates_of, offset_between};

use crate::{Outcome, is_chain};

/// Quantities that differ by less than this share differ only within the format's tolerance.
const SAME_QUANTITY: f64 = 1e-6;

/// For one item at one place: in each of the later plan's periods, what either plan starts.
type Starts = BTreeMap<isize, [f64; 2]>;
/// A period with a quantity.
type Side = Option<(isize, f64)>;

/// The nearest first. None if the plans are of different models, or have no period in common.
///
/// The last plan's orders from outside the new horizon are not among them.
pub fn revisions(last: &Outcome, plan: &Outcome) -> Option<Vec<Revision>> {
    let [earlier, periods] = [last, plan].map(|outcome| outcome.network().periods());
    let overlaps = |offset: &isize| (1 - periods.count() as isize..earlier.count() as isize).contains(offset);
    let offset = offset_between(earlier, periods)
        .filter(overlaps)
        .filter(|_| last.problem.kind() == plan.problem.kind())?;
    let mut all = BTreeMap::<_, (Action, Starts)>::new();
    for (side, outcome, shift) in [(0, last, offset), (1, plan, 0)] {
        for order in outcome.problem.orders(&outcome.flow) {
            // Outside a chain the item is the scenario's name, which need not stay the same.
            let item = if is_chain(outcome.problem.scenario()) { order.item } else { String::new() };
            let t = order.start as isize - shift;
            if (0..periods.count() as isize).contains(&t) {
                let (_, starts) = all
                    .entry((item, order.action == Action::Ship, order.place))
                    .or_insert((order.action, Starts::new()));
                starts.entry(t).or_default()[side] += order.quantity;
            }
        }
    }
    let (names, mut found) = (starts_in_words(periods), Vec::new());
    for ((item, _, place), (action, starts)) in all {
        for (change, was, now) in changes(&starts) {
            let named = |side: Side| side.map(|(t, quantity)| (names[t as usize].clone(), quantity));
            let (action, item, place) = (action.name().to_owned(), item.clone(), place.clone());
            let nearest = was.into_iter().chain(now).map(|(t, _)| t).min();
            found.push((nearest, Revision { change, action, item, place, was: named(was), now: named(now) }));
        }
    }
    found.sort_by_key(|(nearest, _)| *nearest);
    Some(found.into_iter().map(|(_, revision)| revision).collect())
}

fn starts_in_words(periods: &Periods) -> Vec<String> {
    let labels = || (0..periods.count()).map(|t| periods.label(t)).collect();
    dates_of(periods).map_or_else(labels, |dates| dates.iter().map(ToString::to_string).collect())
}

/// An order that has gone and a new one next to it are one that has moved. Those of one size are paired first.
fn changes(starts: &Starts) -> Vec<(Change, Side, Side)> {
    let is_same = |one: f64, other: f64| (one - other).abs() <= SAME_QUANTITY * one.max(other).max(1.0);
    let sides = |(&t, quantities): (&isize, &[f64; 2])| {
        quantities.map(|quantity| (quantity > 0.0).then_some((t, quantity)))
    };
    let mut lines = Vec::from_iter(starts.iter().map(sides));
    for needs_same_size in [true, false] {
        for index in 1..lines.len() {
            if let ([Some(was), None], [None, Some(now)]) | ([None, Some(now)], [Some(was), None]) =
                (lines[index - 1], lines[index])
                && (!needs_same_size || is_same(was.1, now.1))
            {
                (lines[index - 1], lines[index]) = ([Some(was), Some(now)], [None, None]);
            }
        }
    }
    let change = |[was, now]: [Side; 2]| match (was, now) {
        (None, None) => None,
        (None, _) => Some(Change::New),
        (_, None) => Some(Change::Cancelled),
        (Some((then, _)), Some((t, _))) if t < then => Some(Change::Earlier),
        (Some((then, _)), Some((t, _))) if t > then => Some(Change::Later),
        (Some((_, old)), Some((_, new))) => (!is_same(old, new)).then_some(Change::Resized),
    };
    lines.into_iter().filter_map(|[was, now]| Some((change([was, now])?, was, now))).collect()
}
