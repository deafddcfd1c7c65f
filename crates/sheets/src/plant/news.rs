//! What a file has to tell a plan that exists: a new forecast, a stock count, a list of open orders.

use lotplan_core::ModelKind;
use serde::{Deserialize, Serialize};

use super::demand::{self, Arrival};
use super::entries::{Entries, Entry};
use super::files::{Demand, Files};
use super::headings::{Column, Kind};
use super::purpose::Purpose;
use super::table::Table;
use super::{number, shortened, units};
use crate::period::Period;
use crate::words::fold;
use crate::{Choices, DateOrder, Error, Forecast, read_forecast, read_scenario};

/// The headings of a count's quantity, where the table has no other use for them.
const COUNTED: [&str; 7] =
    ["count", "counted", "counted quantity", "counted qty", "quantity", "qty", "menge"];

/// An item, retailer or row, as a file names it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Named {
    /// Or a series' heading.
    pub item: String,
    /// If the file gives one.
    pub site: Option<String>,
}

/// A line of a list of open orders.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct OpenOrder {
    /// What is coming.
    pub name: Named,
    /// The address of the cell that says when, and its label or its date as 2027-03-01. None if it is overdue.
    pub due: Option<(String, String)>,
    /// Less what has been received.
    pub quantity: f64,
}

/// Any of a forecast, a stock count and open orders.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct News {
    /// The forecast's labels, with each date as 2027-03-01.
    pub periods: Vec<String>,
    /// Each with a value for each period.
    pub series: Vec<(Named, Vec<f64>)>,
    /// Whether the first period has what is past due.
    pub has_past_due: bool,
    /// What is on hand.
    pub stock: Vec<(Named, f64)>,
    /// None without such a list, which an empty one is not.
    pub orders: Option<Vec<OpenOrder>>,
    /// Whether a table of due dates was taken for open orders only because nothing said that it is demand.
    pub may_be_demand: bool,
    /// Whether the files also have costs or rules, and so could be a plan of their own.
    pub has_more: bool,
    /// What was converted, assumed or not used, as sentences.
    pub notes: Vec<String>,
}

impl Named {
    /// As a forecast names a series.
    pub fn title(&self) -> String {
        self.site.as_ref().map_or_else(|| self.item.clone(), |site| format!("{} · {site}", self.item))
    }

    fn of(entry: &Entry) -> Self {
        Self { item: entry.name.clone(), site: entry.site.clone() }
    }
}

impl News {
    /// Only a forecast.
    pub fn of(forecast: &Forecast) -> Self {
        let named = |name: &str| match name.rsplit_once(" · ") {
            Some((item, site)) => Named { item: item.to_owned(), site: Some(site.to_owned()) },
            None => Named { item: name.to_owned(), site: None },
        };
        let order = forecast.read_as.date_order.unwrap_or(DateOrder::DayFirst);
        Self {
            periods: forecast.periods.iter().map(|label| in_iso(label, order)).collect(),
            series: forecast
                .series
                .iter()
                .map(|series| (named(&series.name), series.values.clone()))
                .collect(),
            notes: forecast.notes.clone(),
            ..Self::default()
        }
    }
}

/// Reads workbooks and text files, each with its name. A table of due dates is of open orders, unless its name says
/// that it is demand or `are_dues_demand`.
///
/// # Errors
/// If they hold none of the three, or a cell that cannot be used.
pub fn read_news(files: &[(&str, &[u8])], are_dues_demand: bool) -> Result<News, Error> {
    let first = files.first().map_or(&[][..], |(_, bytes)| bytes);
    let alone = || read_forecast(first, &Choices::default()).map(|forecast| News::of(&forecast));
    if files.len() == 1 && read_scenario(first).is_ok_and(|own| own.model() != Some(ModelKind::SupplyChain)) {
        return alone();
    }
    let (mut loaded, mut may_be_demand) = (Files::load(files, &[])?, false);
    for table in &mut loaded.tables {
        let is_unclear = table.kind == Kind::Lines && table.has(Column::Due) && !table.is_of_supply();
        may_be_demand |= is_unclear && !demand::is_named_as_demand(table.name());
        if is_of_orders(table, is_unclear && !are_dues_demand) {
            table.told = Some(Purpose::OpenOrders);
        }
        find_count(table);
    }
    let demand = match loaded.find_demand() {
        Err(Error::NoDemand) => None,
        found => Some(found?),
    };
    let news = News { may_be_demand, ..news_in(&loaded, demand.as_ref())? };
    if demand.is_none() && news.stock.is_empty() && news.orders.is_none() { alone() } else { Ok(news) }
}

fn is_of_orders(table: &Table, has_due_dates: bool) -> bool {
    let is_dated = table.kind == Kind::Lines || table.kind == Kind::Items && !table.periods.is_empty();
    let is_supply = table.is_of_supply() || has_due_dates && !demand::is_named_as_demand(table.name());
    is_dated && is_supply && !table.states_items()
}

fn find_count(table: &mut Table) {
    let is_count = |place: &usize| COUNTED.contains(&fold(&table.heading_at(*place)).as_str());
    let place = (0..table.view().width()).find(is_count);
    if let Some(place) = place.filter(|_| table.kind == Kind::Items && table.periods.is_empty()) {
        table.columns.entry(Column::OnHand).or_insert(place);
    }
}

fn news_in(files: &Files, demand: Option<&Demand>) -> Result<News, Error> {
    let (mut news, mut entries) =
        (demand.map(|demand| News::of(&demand.forecast)).unwrap_or_default(), Entries::default());
    let (mut notes, source) =
        ([files.notes.clone(), news.notes.clone()].concat(), demand.and_then(|demand| demand.table));
    for table in files.tables.iter().filter(|table| table.states_items()) {
        read_count(table, &mut entries, &mut notes)?;
    }
    news.stock = entries
        .all
        .iter()
        .filter_map(|own| Some((Named::of(own), own.fields["opening_stock"].as_f64()?)))
        .collect();
    if let Some(Demand { forecast, table: Some(table), .. }) = demand {
        // Its own entries, so that what is past due or delivered is read as in a whole workbook.
        let (mut own, mut remarks) = (Entries::default(), Vec::new());
        demand::assign(forecast, Some(table), &mut own, true, &mut remarks)?;
        notes.extend(remarks.into_iter().filter(|note| !note.contains("not among the items")));
        let values =
            |entry: &Entry| serde_json::from_value(entry.fields["demand"].clone()).unwrap_or_default();
        news.series = own.all.iter().map(|entry| (Named::of(entry), values(entry))).collect();
        news.has_past_due = table.has(Column::PastDue);
    }
    for table in &files.tables {
        let is_source = source.is_some_and(|source| std::ptr::eq(source, table));
        let costs = table
            .columns
            .range(Column::SetUpCost..=Column::LeadTime)
            .filter(|(own, _)| **own != Column::OnHand);
        let mut unread = Vec::from_iter(costs.map(|(_, &place)| table.heading_at(place)));
        news.has_more |= !unread.is_empty() || !matches!(table.kind, Kind::Items | Kind::Lines);
        if table.told == Some(Purpose::OpenOrders) {
            let order = demand.and_then(|demand| demand.forecast.read_as.date_order);
            news.orders.get_or_insert_default().extend(open_orders(table, &entries, order, &mut notes)?);
        } else if !is_source && !table.has(Column::OnHand) {
            notes.push(format!("Did not use {}.", table.name()));
            continue;
        }
        unread.extend(table.unread(table.is_of_supply()).into_iter().filter(|_| !is_source));
        notes.extend(table.notes());
        notes.extend(
            (!unread.is_empty())
                .then(|| format!("Did not read these columns of {}: {}.", table.name(), unread.join(", "))),
        );
    }
    let names = files.sheets.iter().chain(&files.other_inputs).filter_map(|sheet| sheet.name.as_ref());
    let unused = names.filter(|name| demand.is_none_or(|demand| demand.name != **name));
    notes.extend(unused.map(|name| format!("Did not use {name}.")));
    Ok(News { notes: shortened(notes), ..news })
}

/// A count may have a line for each bin or batch.
fn read_count(table: &Table, entries: &mut Entries, notes: &mut Vec<String>) -> Result<(), Error> {
    for &row in &table.rows {
        let (name, site) = (table.required_text(row, Column::Item)?, table.text(row, Column::Site)?);
        let known = entries.at(&name, site.as_deref()).first().copied();
        let index = known.unwrap_or_else(|| entries.add(&name, site.as_deref(), String::new()));
        if entries.all[index].unit.is_none() {
            entries.all[index].unit = table.text(row, Column::Unit)?;
        }
        let Some(count) = table.amount(row, Column::OnHand)? else { continue };
        let entry = &mut entries.all[index];
        let (times, earlier) = (
            units::measure(table, row, entry.unit.as_deref(), notes)?,
            entry.fields["opening_stock"].as_f64(),
        );
        notes.extend(
            earlier.map(|_| {
                format!("Added up the counts of an item that {} has on several lines.", table.name())
            }),
        );
        entry.fields["opening_stock"] = number(earlier.unwrap_or(0.0) + count * times);
    }
    Ok(())
}

fn open_orders(
    table: &Table,
    entries: &Entries,
    usual: Option<DateOrder>,
    notes: &mut Vec<String>,
) -> Result<Vec<OpenOrder>, Error> {
    let ((arrivals, order), mut orders) = (demand::arrivals(table, usual, notes)?, Vec::new());
    for Arrival { row, due, quantity } in arrivals {
        let name =
            Named { item: table.required_text(row, Column::Item)?, site: table.text(row, Column::Site)? };
        let unit = entries.named(&name.item).first().and_then(|&index| entries.all[index].unit.as_deref());
        let quantity = quantity * units::measure(table, row, unit, notes)?;
        let due = due.filter(|(_, text)| !super::horizon::is_overdue(text));
        orders.push(OpenOrder { name, due: due.map(|(cell, text)| (cell, in_iso(&text, order))), quantity });
    }
    Ok(orders)
}

/// So that the order of day and month need not be guessed again.
fn in_iso(label: &str, order: DateOrder) -> String {
    Period::parse(label, order)
        .and_then(Period::date)
        .map_or_else(|| label.to_owned(), |date| date.to_string())
}
