//! Closing a plant, a resource or a lane for a range of dates.
//!
//! A limit is lowered in step with the working days that are lost. What has no limit is pinned at nothing, since a
//! series cannot say "no limit" for its other periods.

use chrono::{Datelike, NaiveDate};
use lotplan_core::{Path, PinRow, Role, Scenario};
use lotplan_sheets::{Pace, Timeline};
use serde_json::Value;

use super::{listed, numbers, tidy};
use crate::chain::periods_in_words;
use crate::pins::{pin_at, write_rows_of_pins};
use crate::{entries, is_chain, sites_of, text_of};

/// Something that can be closed.
#[derive(Clone, Debug, PartialEq)]
pub struct Closable {
    /// What a planner calls it.
    pub name: String,
    limits: Vec<Path>,
    /// The rows of the plan that no limit closes.
    rows: Vec<PinRow>,
}

/// Why nothing was closed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message says what it is")]
pub enum ShutdownError {
    #[error("The periods have no dates. Give them some under “Length and calendar”.")]
    NoDates,
    #[error("Give the first and the last day that it is closed.")]
    NoRange,
    #[error("The plan has no working day in that range: it runs from {0} to {1}.")]
    Outside(NaiveDate, NaiveDate),
}

impl Closable {
    /// The plant first.
    pub fn all(scenario: &Scenario) -> Vec<Self> {
        let rows = scenario.layout_within(&|_| false).pin_rows;
        if is_chain(scenario) {
            return of_chain(scenario, &rows);
        }
        let own = |row: &PinRow| {
            let limit = Path::of(if row.role == Role::Make { "capacity" } else { "shipping_capacity" });
            let name = match row.label.as_str() {
                "Make" => "Production",
                "Ship" => "Shipping",
                label => label,
            };
            Self::by_limit(scenario, name.to_owned(), limit, vec![row.clone()])
        };
        rows.iter().map(own).collect()
    }

    fn by_limit(scenario: &Scenario, name: String, limit: Path, rows: Vec<PinRow>) -> Self {
        match scenario.get(&limit) {
            Some(_) => Self { name, limits: vec![limit], rows: Vec::new() },
            None => Self { name, limits: Vec::new(), rows },
        }
    }

    /// Closes it from one day to another, both written as 2027-03-01 and both included. Returns what that did, as sentences.
    ///
    /// # Errors
    /// If the periods have no dates, or the range has none of their working days.
    pub fn close(
        &self,
        scenario: &mut Scenario,
        days: [&str; 2],
        works_weekends: bool,
    ) -> Result<Vec<String>, ShutdownError> {
        let periods = scenario.periods();
        let timeline = Timeline::dated(&periods).ok_or(ShutdownError::NoDates)?;
        let [Ok(from), Ok(to)] = days.map(str::parse::<NaiveDate>) else {
            return Err(ShutdownError::NoRange);
        };
        (from <= to).then_some(()).ok_or(ShutdownError::NoRange)?;
        let starts = timeline.dates(0..periods.count() as isize + 1);
        let is_daily = timeline.pace().is_shorter_than(Pace::Days(7));
        let lost = |pair: &[NaiveDate]| {
            let works = |day: &NaiveDate| {
                if is_daily {
                    *day == pair[0]
                } else {
                    works_weekends || day.weekday().number_from_monday() <= 5
                }
            };
            let working = Vec::from_iter(pair[0].iter_days().take_while(|day| *day < pair[1]).filter(works));
            (working.iter().filter(|day| (from..=to).contains(day)).count(), working.len())
        };
        let lost = Vec::from_iter(starts.windows(2).map(lost));
        let (whole, part): (Vec<usize>, Vec<usize>) =
            (0..lost.len()).filter(|&t| lost[t].0 > 0).partition(|&t| lost[t].0 == lost[t].1);
        let (first, last) = (starts[0], starts[starts.len() - 1].pred_opt().unwrap_or(starts[0]));
        if whole.is_empty() && part.is_empty() {
            return Err(ShutdownError::Outside(first, last));
        }
        for limit in &self.limits {
            let left = |(most, (closed, of)): (f64, &(usize, usize))| {
                tidy(most * (1.0 - *closed as f64 / (*of).max(1) as f64))
            };
            scenario
                .set(limit, numbers(scenario, limit, lost.len()).into_iter().zip(&lost).map(left).collect());
        }
        let mut account = Vec::from_iter(
            (!whole.is_empty()).then(|| format!("Closed in {}.", periods_in_words(&periods, &whole))),
        );
        for &t in part.iter().filter(|_| !self.limits.is_empty()) {
            let (closed, of) = lost[t];
            account.push(format!(
                "{} keeps {} of its {of} working days, and that share of its capacity.",
                periods.name(t),
                of - closed
            ));
        }
        account.extend(self.pin_at_nothing(scenario, &whole, !part.is_empty()));
        account.extend(
            (to > last)
                .then(|| format!("The days after {last} are not in the plan. Close them when they are.")),
        );
        Ok(account)
    }

    fn pin_at_nothing(
        &self,
        scenario: &mut Scenario,
        periods: &[usize],
        has_part_period: bool,
    ) -> Vec<String> {
        let is_firm = |row: &PinRow, t: usize| pin_at(scenario, &row.path, t).is_some_and(|pin| *pin != 0.0);
        let firm = Vec::from_iter(
            self.rows.iter().filter(|row| periods.iter().any(|&t| is_firm(row, t))).map(|row| &row.label),
        );
        let zeros = |row: &PinRow| {
            (
                row.path.clone(),
                periods.iter().filter(|&&t| !is_firm(row, t)).map(|t| (t + 1, 0.into())).collect(),
            )
        };
        let rows = Vec::from_iter(self.rows.iter().map(zeros));
        write_rows_of_pins(scenario, rows.into_iter());
        let names = listed(&Vec::from_iter(self.rows.iter().map(|row| &row.label)));
        let account = [
            (!self.rows.is_empty() && !periods.is_empty()).then(|| format!("These have no capacity or overtime limit to close them, so they are pinned at 0 then: {names}.")),
            (!self.rows.is_empty() && has_part_period).then(|| format!("In a period that is only partly closed, no limit holds these back: {names}.")),
            (!firm.is_empty()).then(|| format!("Firm orders then are left as they are: {}.", listed(&firm))),
        ];
        account.into_iter().flatten().collect()
    }
}

fn of_chain(chain: &Scenario, rows: &[PinRow]) -> Vec<Closable> {
    let lots = Vec::from_iter(rows.iter().filter(|row| row.role == Role::Make));
    let item = |row: &PinRow| row.owners.first().and_then(|owner| chain.get(owner)).unwrap_or(&Value::Null);
    let resource = |entry: Path| {
        let (name, has) =
            (text_of(chain, &entry, "name"), |field: &str| chain.get(&entry.key(field)).is_some());
        let takes_time = |line: &Value| line["resource"] == name && line["unit"].as_f64() > Some(0.0);
        let is_user =
            |row: &&&PinRow| item(row)["uses"].as_array().is_some_and(|uses| uses.iter().any(takes_time));
        let users = Vec::from_iter(lots.iter().filter(is_user).map(|row| (*row).clone()));
        let limits = ["capacity", "overtime_limit"]
            .into_iter()
            .filter(|field| has(field))
            .map(|field| entry.key(field));
        let is_limited = has("capacity") && (!has("overtime") || has("overtime_limit"));
        let rows = if is_limited { Vec::new() } else { users.clone() };
        (Closable { name: name.to_owned(), limits: limits.collect(), rows }, users)
    };
    let resources = Vec::from_iter(entries(chain, &Path::of("resources")).map(resource));
    let plant = |site: Option<&str>| {
        let is_there = |row: &PinRow| site.is_none_or(|site| item(row)["site"] == site);
        let mut made = Vec::from_iter(lots.iter().copied().filter(|row| is_there(row)));
        // A supplier goes on while the plant is closed.
        let is_made_here = |row: &&PinRow| {
            ["uses", "components", "by_products"].iter().any(|field| item(row)[field].is_array())
        };
        if made.iter().any(is_made_here) {
            made.retain(is_made_here);
        }
        let mut plant =
            Closable { name: site.unwrap_or("Whole plant").to_owned(), limits: Vec::new(), rows: Vec::new() };
        let is_empty = made.is_empty();
        for (resource, users) in
            resources.iter().filter(|(_, users)| !users.is_empty() && users.iter().all(is_there))
        {
            plant.limits.extend(resource.limits.iter().cloned());
            made.retain(|row| !resource.rows.is_empty() || !users.contains(row));
        }
        for row in made {
            let own =
                Closable::by_limit(chain, String::new(), row.owners[0].key("capacity"), vec![row.clone()]);
            plant.limits.extend(own.limits);
            plant.rows.extend(own.rows);
        }
        (!is_empty).then_some(plant)
    };
    let lane = |entry: Path| {
        let hauls = rows.iter().filter(|row| row.owners.first() == Some(&entry)).cloned().collect();
        Closable::by_limit(chain, chain.title_of(&entry).unwrap_or_default(), entry.key("capacity"), hauls)
    };
    let sites = Vec::from_iter(sites_of(chain).into_iter().map(Some));
    let plants =
        Vec::from_iter(if sites.is_empty() { vec![None] } else { sites }.into_iter().filter_map(plant));
    let lanes = entries(chain, &Path::of("lanes")).map(lane);
    plants.into_iter().chain(resources.into_iter().map(|(resource, _)| resource)).chain(lanes).collect()
}
