//! Days into weeks, and either into months or quarters.

use std::collections::BTreeMap;
use std::ops::Range;

use chrono::{Datelike, Days, NaiveDate};
use lotplan_core::{Calendar, Path, Row, RowKind, Scenario, Span, Step, Unit, show_number};
use lotplan_sheets::{Pace, Timeline};
use serde_json::{Value, json};

use super::{listed, numbers, tidy};
use crate::horizon::{field_of, forecast_periods, set_forecast_periods};
use crate::pins::{change_pin_rows, keep_in_shape};

/// What there is so much of in each period.
const FLOWS: [&str; 5] = ["demand", "receipts", "capacity", "shipping_capacity", "overtime_limit"];
/// What holds at the end of each.
const LEVELS: [&str; 2] = ["safety_stock", "storage_limit"];
/// The costs that are paid again at the end of each.
const RENTS: [&str; 5] = ["holding", "customer_holding", "backlog", "waiting", "shortfall"];

/// A scenario in longer periods.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Regrouped {
    /// With a calendar, and no labels.
    pub scenario: Scenario,
    /// What could not be converted exactly, as sentences.
    pub inexact: Vec<String>,
}

/// How the values of several periods become one.
#[derive(Clone, Copy, PartialEq)]
enum Rule {
    Sum,
    Last,
    Mean,
}

/// Those that a scenario can be regrouped into. None without dates.
pub fn longer_spans(scenario: &Scenario) -> Vec<Span> {
    let pace = Timeline::dated(&scenario.periods()).map(|timeline| timeline.pace());
    let is_longer = |step: &Span| {
        pace.is_some_and(|own| own.is_shorter_than(Calendar { start: NaiveDate::MIN, step: *step }.into()))
    };
    Span::ALL.into_iter().filter(is_longer).collect()
}

/// None unless the scenario is valid, and `step` is among its [`longer_spans`]. Weeks start on Monday.
pub fn regroup(old: &Scenario, step: Span) -> Option<Regrouped> {
    let layout = old.check().ok().filter(|_| longer_spans(old).contains(&step)).map(|_| old.layout())?;
    let (timeline, horizon) = (Timeline::dated(&layout.periods)?, layout.periods.count());
    let dates = timeline.dates(-1..horizon as isize + 1);
    let calendar = Calendar { start: first_day(dates[1], step)?, step };
    let bounds =
        Vec::from_iter((0..).map_while(|t| calendar.date(t)).take_while(|start| *start <= dates[horizon]));
    let before =
        |t: usize| bounds.get(t).map_or(horizon, |start| dates[1..].partition_point(|date| date < start));
    let groups = Vec::from_iter((0..bounds.len()).map(|t| before(t)..before(t + 1)));
    let (mut scenario, times) = (old.clone(), Pace::from(calendar).days() / timeline.pace().days());

    let mut inexact = convert_rows(&mut scenario, &layout.rows, &groups, times);
    inexact.extend(sum_pins(&mut scenario, &groups));
    inexact.extend(merge_ages(&mut scenario, times.round() as usize, groups.len()));
    scenario.remove(&Path::of("periods"));
    scenario.set(&Path::of("calendar"), calendar.to_value());
    keep_in_shape(&mut scenario);
    if let Some(known) = forecast_periods(old) {
        set_forecast_periods(&mut scenario, groups.partition_point(|group| group.start < known));
    }

    let (periods, name) = (scenario.periods(), step.name());
    let ends = [(dates[0], 0), (dates[horizon + 1], groups.len() - 1)];
    let mut parts = Vec::from_iter(
        ends.into_iter()
            .filter(|&(next, t)| first_day(next, step) == Some(bounds[t]))
            .map(|(_, t)| periods.name(t)),
    );
    parts.dedup();
    inexact.extend(
        (!parts.is_empty())
            .then(|| format!("The plan has only a part of the {name} of {}.", parts.join(" and of "))),
    );
    let straddles =
        timeline.pace().days() > 2.0 && bounds[1..].iter().any(|start| dates.binary_search(start).is_err());
    inexact.extend(straddles.then(|| {
        format!("A period that runs into the next {name} counts wholly in the one in which it starts.")
    }));
    inexact.push(format!("There is now one lot and one shipment a {name}, and stock is paid for only if it is left at a {name}'s end."));
    Some(Regrouped { scenario, inexact })
}

fn first_day(day: NaiveDate, step: Span) -> Option<NaiveDate> {
    match step {
        Span::Week => day.checked_sub_days(Days::new(day.weekday().num_days_from_monday().into())),
        Span::Quarter => day.with_day(1)?.with_month0(day.month0() / 3 * 3),
        _ => day.with_day(1),
    }
}

/// A new period is so many `times` an old one.
fn convert_rows(scenario: &mut Scenario, rows: &[Row], groups: &[Range<usize>], times: f64) -> Vec<String> {
    let horizon = groups.last().map_or(0, |group| group.end);
    let (mut averaged, mut closing, mut overtime) = (Vec::new(), Vec::new(), Vec::new());
    let mut rounded = BTreeMap::<String, Vec<&str>>::new();
    let rules = Vec::from_iter(rows.iter().map(|row| rule_of(scenario, row)));
    for (row, rule) in rows.iter().zip(rules) {
        let Some(number) = scenario.get(&row.path).map(Value::as_f64) else { continue };
        let new = match (row.kind, number) {
            (RowKind::Number(Unit::Periods), Some(lead_time)) => {
                let new = (lead_time / times - 1e-9).ceil().max(0.0);
                if (new * times - lead_time).abs() > 1e-6 {
                    let change =
                        format!("Lead time from {} to {new}, rounded up", show_number(lead_time / times, 2));
                    rounded
                        .entry(change)
                        .or_default()
                        .push(row.group.last().map_or("the item", String::as_str));
                }
                tidy(new)
            }
            (RowKind::Number(_), Some(factor)) if row.path == Path::of("discount") => {
                tidy(factor.powf(times))
            }
            (RowKind::Demand | RowKind::Series(_), _) => {
                let old = numbers(scenario, &row.path, horizon);
                let varies =
                    groups.iter().any(|group| old[group.clone()].windows(2).any(|pair| pair[0] != pair[1]));
                match rule {
                    Rule::Mean if varies => averaged.push(row.full_label()),
                    Rule::Last if varies => closing.push(row.full_label()),
                    Rule::Sum if field_of(&row.path) == "above" => overtime.push(row.full_label()),
                    _ => {}
                }
                let new = Vec::from_iter(groups.iter().map(|group| tidy(rule.of(&old, group))));
                let is_level = row.kind != RowKind::Demand
                    && field_of(&row.path) != "receipts"
                    && new.iter().all(|own| *own == new[0]);
                if is_level { new[0].clone() } else { new.into() }
            }
            _ => continue,
        };
        scenario.set(&row.path, new);
    }
    let notes = [
        ("Averaged, since they vary within a period", averaged),
        ("Taken as they are at each period's end", closing),
        ("Summed, as the point where overtime begins", overtime),
    ];
    let others = notes
        .iter()
        .filter(|(_, rows)| !rows.is_empty())
        .map(|(what, rows)| format!("{what}: {}.", listed(rows)));
    rounded
        .iter()
        .map(|(change, owners)| format!("{change}, for {}.", listed(owners)))
        .chain(others)
        .collect()
}

fn rule_of(scenario: &Scenario, row: &Row) -> Rule {
    let (field, steps) = (field_of(&row.path), row.path.steps());
    let is_within = |fields: &[&str]| {
        steps.iter().any(|step| matches!(step, Step::Key(key) if fields.contains(&key.as_str())))
    };
    // A break above which the price rises is so much a period. A discount is for one lot.
    let price_rises = || {
        let parent = |path: Path| Some(path.split_last()?.0);
        let own = parent(row.path.clone())?;
        let [before, after] =
            [parent(parent(own.clone())?)?, own].map(|cost| numbers(scenario, &cost.key("unit"), 1)[0]);
        Some(after > before)
    };
    match field {
        _ if FLOWS.contains(&field) => Rule::Sum,
        _ if LEVELS.contains(&field) => Rule::Last,
        _ if is_within(&["ages", "delays"]) => Rule::Mean,
        "above" if !is_within(&RENTS) && price_rises() == Some(true) => Rule::Sum,
        "above" => Rule::Mean,
        _ if is_within(&RENTS) => Rule::Sum,
        _ => Rule::Mean,
    }
}

impl Rule {
    /// A group is empty where the old periods skip a whole new one.
    fn of(self, values: &[f64], group: &Range<usize>) -> f64 {
        let sum = values[group.clone()].iter().sum::<f64>() + 0.0;
        match self {
            Self::Sum => sum,
            Self::Mean if !group.is_empty() => sum / group.len() as f64,
            Self::Mean | Self::Last => values[group.end - 1],
        }
    }
}

fn sum_pins(scenario: &mut Scenario, groups: &[Range<usize>]) -> Vec<String> {
    let (mut is_widened, mut is_freed) = (false, false);
    change_pin_rows(scenario, &mut |pins| {
        let sum = |group: &Range<usize>| {
            let firm = Vec::from_iter(pins[group.clone()].iter().filter_map(Value::as_f64));
            let (sum, is_part) = (firm.iter().sum::<f64>() + 0.0, firm.len() < group.len());
            is_widened |= is_part && sum > 0.0;
            is_freed |= is_part && sum == 0.0 && !firm.is_empty();
            if firm.is_empty() || is_part && sum == 0.0 { Value::Null } else { tidy(sum) }
        };
        groups.iter().map(sum).collect()
    });
    let notes = [
        (is_widened, "Where only a part of a period was pinned, the sum of its pins now fixes all of it."),
        (is_freed, "Where only a part of a period was pinned, and at 0, it is now free."),
    ];
    notes.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.to_owned()).collect()
}

/// Each `times` of a perishable's ages, or delays, become one. Their series are in the new periods already.
fn merge_ages(scenario: &mut Scenario, times: usize, horizon: usize) -> Option<String> {
    let (old, mut counts) = (scenario.clone(), Vec::new());
    let series = |values: Vec<f64>| {
        if values.iter().all(|own| *own == values[0]) {
            tidy(values[0])
        } else {
            values.into_iter().map(tidy).collect()
        }
    };
    let age = |ages: &[Path]| {
        let (mut left, mut fixed, mut unit) = (vec![1.0; horizon], vec![0.0; horizon], vec![0.0; horizon]);
        for age in ages {
            let [loss, once, each] =
                [age.key("loss"), age.key("holding").key("fixed"), age.key("holding").key("unit")]
                    .map(|row| numbers(&old, &row, horizon));
            (0..horizon).for_each(|t| {
                (fixed[t], unit[t], left[t]) =
                    (fixed[t] + once[t], unit[t] + each[t] * left[t], left[t] * (1.0 - loss[t]))
            });
        }
        let fixed = fixed.iter().any(|once| *once > 0.0).then(|| series(fixed));
        let mut age = json!({ "loss": series(left.iter().map(|left| 1.0 - left).collect()), "holding": { "unit": series(unit) } });
        fixed.into_iter().for_each(|fixed| age["holding"]["fixed"] = fixed);
        age
    };
    for list in ["ages", "delays", "opening_stock"] {
        let all = Vec::from_iter(crate::entries(&old, &Path::of(list)));
        let merged: Vec<Value> = match list {
            _ if all.is_empty() => continue,
            "ages" => all.chunks_exact(times).map(age).collect(),
            "delays" => {
                all.chunks_exact(times).filter_map(|delays| old.get(&delays[times - 1]).cloned()).collect()
            }
            _ => all
                .chunks(times)
                .map(|lots| tidy(lots.iter().map(|lot| numbers(&old, lot, 1)[0]).sum()))
                .collect(),
        };
        counts.push(format!(
            "{} from {} to {}",
            list.replace("opening_stock", "ages of the opening stock"),
            all.len(),
            merged.len()
        ));
        scenario.set(&Path::of(list), merged.into());
    }
    (!counts.is_empty()).then(|| {
        format!(
            "Each {times} are merged into one: {}. An age keeps only its fixed and unit costs.",
            counts.join(", ")
        )
    })
}
