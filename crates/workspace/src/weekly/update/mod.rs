//! Taking a new forecast, a stock count or a list of open orders into a plan, by item and date.

mod forecast;
mod names;
mod supply;

use lotplan_core::{Carry, Periods, Scenario};
use lotplan_sheets::{Misfit, News, place_in};

use super::{Roll, listed};
use crate::chain::periods_in_words;
use names::Names;

/// So many changes are listed.
const LARGEST: usize = 8;

/// What a file leaves open.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct UpdateChoices {
    /// The plan's period that the forecast starts in, counted from 0, for one that has no dates to match.
    pub first_period: Option<usize>,
    /// Which of several series is the demand of a scenario that has only one.
    pub series: Option<String>,
    /// Whether an item that a list of open orders does not name keeps its own.
    pub keeps_unlisted: bool,
    /// Done in the same step, so that what is owed joins the new forecast.
    pub roll: Option<Roll>,
}

/// A plan's scenario as a file would leave it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Update {
    /// It is not validated again: a forecast may have a negative number.
    pub scenario: Scenario,
    /// By how many periods the forecast starts after the plan as it was.
    pub starts_later: usize,
    /// Whether the file names something that the plan has, and any forecast in it has dates that the plan's match.
    pub is_for_this_plan: bool,
    /// What changes and what does not, as sentences.
    pub account: Vec<String>,
    /// How many numbers change, in the periods that there were.
    pub changes: usize,
    /// The largest of them first.
    pub largest: Vec<Revised>,
}

/// A number that changes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Revised {
    /// Its cell, such as "Stool at Shop · Demand, 2027-03-08".
    pub label: String,
    pub old: f64,
    pub new: f64,
}

/// Why a file cannot be taken in.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message says what it is")]
pub enum UpdateError {
    #[error(
        "The file's periods ({0}) have no dates or labels in common with the plan's ({1}). Say in which of the plan's it starts."
    )]
    NoDates(String, String),
    #[error("The file's periods are longer than the plan's. Regroup the plan first.")]
    Longer,
    #[error("The file's periods ({0}) lie outside the plan's ({1}). Open it as a new plan.")]
    Outside(String, String),
    #[error("The plan would have more than {} periods.", Scenario::MAX_PERIODS)]
    TooLong,
    #[error("The plan has one demand, and the file has {}. Say which it is.", listed(.0))]
    WhichSeries(Vec<String>),
    #[error("\"{0}\" is at several sites. Give the file a column that says which.")]
    SeveralSites(String),
    #[error("Cell {0} holds \"{1}\", which matches no period of the plan.")]
    NoPeriod(String, String),
    #[error("The file names nothing that the plan has: {}.", listed(.0))]
    NothingMatches(Vec<String>),
    #[error("Mend the plan's inputs first. {0}")]
    Invalid(#[from] lotplan_core::Invalid),
}

/// An update under way.
struct Draft<'a> {
    scenario: Scenario,
    news: &'a News,
    choices: &'a UpdateChoices,
    names: Names,
    account: Vec<String>,
    revised: Vec<Revised>,
    /// How many of the file's names the plan had.
    matches: usize,
}

/// # Errors
/// If the file's periods or names cannot be matched with the plan's, or need a choice that is not made.
pub fn update(old: &Scenario, news: &News, choices: &UpdateChoices) -> Result<Update, UpdateError> {
    old.check()?;
    let (scenario, names) = (old.clone(), Names::of(old));
    let mut draft =
        Draft { scenario, news, choices, names, account: Vec::new(), revised: Vec::new(), matches: 0 };
    let (places, is_by_date) = draft.place_forecast()?;
    let starts_later = places.first().map_or(0, |first| (*first).max(0) as usize);
    let passed = choices.roll.as_ref().map_or(0, |roll| roll.periods);
    let rows = draft.take_forecast(&places, passed)?;
    if let Some(mut roll) = choices.roll.clone() {
        roll.carried
            .retain(|line| line.kind != Carry::Owed || !news.has_past_due || !rows.contains(&line.input));
        // The forecast may have made up the length already.
        let length = old.periods().count();
        roll.keeps_length &= draft.scenario.periods().count() == length;
        roll.apply(&mut draft.scenario);
        let dropped = periods_in_words(&old.periods(), &Vec::from_iter(0..passed));
        draft.account.insert(
            0,
            format!("Dropped: {dropped}. Stock, orders under way and what is owed are carried over."),
        );
    } else if starts_later > 0 {
        let kept = periods_in_words(&old.periods(), &Vec::from_iter(0..starts_later));
        draft.account.insert(0, format!("Before the file, and left as it is: {kept}."));
    }
    draft.take_count(starts_later <= passed)?;
    draft.take_orders(starts_later.saturating_sub(passed))?;
    let Draft { scenario, account, mut revised, matches, .. } = draft;
    revised.sort_by(|one, other| (other.new - other.old).abs().total_cmp(&(one.new - one.old).abs()));
    let changes = revised.len();
    revised.truncate(LARGEST);
    let is_for_this_plan = matches > 0 && is_by_date;
    if matches == 0 && scenario == *old {
        let orders = news.orders.iter().flatten().map(|order| &order.name);
        let named = news
            .series
            .iter()
            .map(|(name, _)| name)
            .chain(news.stock.iter().map(|(name, _)| name))
            .chain(orders);
        return Err(UpdateError::NothingMatches(named.map(|name| name.title()).collect()));
    }
    Ok(Update { scenario, starts_later, is_for_this_plan, account, changes, largest: revised })
}

impl Draft<'_> {
    /// The plan's period for each of the forecast's, and whether no label had to stand for a date.
    fn place_forecast(&mut self) -> Result<(Vec<isize>, bool), UpdateError> {
        let (plan, file) = (self.scenario.periods(), Periods::labelled(self.news.periods.clone()));
        let span = |periods: &Periods| periods_in_words(periods, &Vec::from_iter(0..periods.count()));
        // A file that counts from 1 does so every week.
        let is_counted = (0..file.count()).all(|t| file.label(t) == (t + 1).to_string());
        let placed = if is_counted { Err(Misfit::NoDates) } else { place_in(&plan, &file) };
        let (places, is_by_date) = match (placed, self.choices.first_period) {
            _ if self.news.series.is_empty() => return Ok((Vec::new(), true)),
            (Ok(placed), first) if placed.is_by_date || first.is_none() => {
                let summed = "Each of the file's periods is added to the plan's in which it starts, so the first and last may be only parts.";
                self.account.extend(placed.is_within.then(|| summed.to_owned()));
                self.account.extend(
                    (!placed.is_by_date).then(|| "The periods are matched by their labels.".to_owned()),
                );
                (placed.periods, placed.is_by_date)
            }
            (Err(Misfit::Longer), _) => return Err(UpdateError::Longer),
            (_, Some(first)) => ((first as isize..).take(file.count()).collect(), false),
            (_, None) => return Err(UpdateError::NoDates(span(&file), span(&plan))),
        };
        match (places[0], places[places.len() - 1]) {
            (first, last) if last < 0 || first > plan.count() as isize => {
                Err(UpdateError::Outside(span(&file), span(&plan)))
            }
            (_, last) if last >= Scenario::MAX_PERIODS as isize => Err(UpdateError::TooLong),
            _ => Ok((places, is_by_date)),
        }
    }

    fn note(&mut self, opening: &str, names: &[String]) {
        let mut seen = std::collections::HashSet::new();
        let names = Vec::from_iter(names.iter().filter(|name| seen.insert(*name)));
        self.account.extend((!names.is_empty()).then(|| format!("{opening}: {}.", listed(&names))));
    }

    fn record(&mut self, label: impl FnOnce() -> String, old: f64, new: f64) {
        self.revised.extend(((new - old).abs() > 1e-9 * old.abs().max(1.0)).then(|| Revised {
            label: label(),
            old,
            new,
        }));
    }
}
