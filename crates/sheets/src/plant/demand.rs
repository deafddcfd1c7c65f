//! Demand, by way of the forecast reader, and open orders.

use super::entries::Entries;
use super::headings::{Column, Kind};
use super::horizon::{Horizon, When};
use super::table::Table;
use super::units;
use crate::forecast::in_sheet;
use crate::sheet::{Sheet, column_letters};
use crate::words::{CANCELLED, CLOSED, NOT_YET, fold};
use crate::{Choices, DateOrder, Error, Forecast};

/// With no period missing. None unless the sheet names its periods.
pub fn forecast(sheet: &Sheet, table: Option<&Table>) -> Option<Result<Forecast, Error>> {
    let mut choices = table.map(choices_for).unwrap_or_default();
    let found = in_sheet(sheet.clone(), &choices)?;
    choices.group = found.as_ref().ok().and_then(|found| Horizon::of(found).mending());
    if choices.group.is_some() { in_sheet(sheet.clone(), &choices) } else { Some(found) }
}

fn choices_for(table: &Table) -> Choices {
    use Column::*;
    let letters = |place: usize| format!("{0}:{0}", column_letters(place));
    let of = |columns: &[Column]| {
        Vec::from_iter(
            columns.iter().filter_map(|column| table.columns.get(column)).map(|&place| letters(place)),
        )
    };
    let mut choices = Choices { item: of(&[Item, Site]), ..Choices::default() };
    if table.kind == Kind::Lines {
        (choices.period, choices.quantity) =
            (of(&[if table.has(Due) { Due } else { Period }]), of(&[Quantity, Received]));
        // A year may have a column of its own, which only the reader's own guess finds.
        choices.period.retain(|_| table.has(Due));
        choices.ignored = of(&[Unit]);
    } else {
        choices.direction = Some(crate::Direction::Across);
        choices.ignored = table
            .columns
            .iter()
            .filter(|(column, _)| !matches!(column, Item | Site))
            .map(|(_, &place)| letters(place))
            .collect();
    }
    choices
}

/// Gives each series to its entry. Where `can_be_added`, an item that has none gets one.
pub fn assign(
    forecast: &Forecast,
    table: Option<&Table>,
    entries: &mut Entries,
    can_be_added: bool,
    notes: &mut Vec<String>,
) -> Result<(), Error> {
    let has = |column| table.is_some_and(|table| table.has(column));
    for lines in forecast.series.chunks(if has(Column::Received) { 2 } else { 1 }) {
        let name = lines[0].name.as_str();
        let name = name.rsplit_once(" · ").filter(|_| lines.len() == 2).map_or(name, |(item, _)| item);
        let (item, site) = name
            .rsplit_once(" · ")
            .filter(|_| entries.named(name).is_empty())
            .map_or((name, None), |(item, site)| (item, Some(site)));
        // Without headings for them, the site may come first.
        let mut found = entries.at(item, site);
        found.extend(
            site.filter(|_| found.is_empty() && !has(Column::Site))
                .into_iter()
                .flat_map(|other| entries.at(other, Some(item))),
        );
        let index = match found[..] {
            [only] => only,
            [] if can_be_added => {
                notes.push(format!(
                    "\"{name}\" is in the forecast but not among the items, so it is planned with no costs."
                ));
                entries.add(item, site, String::new())
            }
            [] => {
                notes.push(format!(
                    "\"{name}\" is in the forecast but not among the items, so its demand is left out."
                ));
                continue;
            }
            _ => return Err(Error::SeveralSites(name.to_owned())),
        };
        for (t, ordered) in lines[0].values.iter().enumerate() {
            let left = lines.get(1).map_or(*ordered, |sent| (ordered - sent.values[t]).max(0.0));
            entries.all[index].add("demand", t, left, forecast.periods.len());
        }
    }
    let Some(table) = table else { return Ok(()) };
    notes.extend(has(Column::Received).then(|| format!("Subtracted {}.", table.title(Column::Received))));
    for &row in
        table.rows.iter().filter(|_| has(Column::PastDue) || (has(Column::Unit) && table.kind == Kind::Lines))
    {
        let Ok(index) = entries.only_one(table, row, Column::Item) else { continue };
        if units::measure(table, row, entries.all[index].unit.as_deref(), notes)? != 1.0 {
            return Err(table.refusal(
                row,
                Column::Unit,
                "which is not its item's unit. Give demand in that",
            ));
        }
        if let Some(late) = table.amount(row, Column::PastDue)? {
            entries.all[index].add("demand", 0, late, forecast.periods.len());
            notes.push(format!("Added {} to the first period.", table.title(Column::PastDue)));
        }
    }
    Ok(())
}

pub fn is_named_as_demand(name: &str) -> bool {
    let name = fold(name);
    ["demand", "forecast", "sales", "bedarf"].iter().any(|word| name.contains(word))
}

/// Whether a table's name says that it is of goods coming in.
pub fn is_named_as_supply(name: &str) -> bool {
    let name = fold(name);
    ["open order", "open_order", "open-order", "purchase", "receipt", "on order", "supply", "inbound"]
        .iter()
        .any(|word| name.contains(word))
}

/// What one cell of a table of open orders says is still to come.
pub struct Arrival {
    pub row: usize,
    /// The cell that says when, as its address and text. None if it is overdue.
    pub due: Option<(String, String)>,
    pub quantity: f64,
}

/// With the order of day and month in their dates.
pub fn arrivals(
    table: &Table,
    usual: Option<DateOrder>,
    notes: &mut Vec<String>,
) -> Result<(Vec<Arrival>, DateOrder), Error> {
    use Column::*;
    let (due, mut arrivals) = (if table.has(Due) { Due } else { Period }, Vec::new());
    let order = table.date_order(due, usual)?;
    for &row in &table.rows {
        if table.text(row, Status)?.is_some_and(|status| {
            (CLOSED.is_in(&status) || CANCELLED.is_in(&status) || fold(&status) == "received")
                && !NOT_YET.is_in(&status)
        }) {
            notes.push(format!("Left out the closed and cancelled lines of {}.", table.name()));
            continue;
        }
        arrivals.extend(table.amount(row, PastDue)?.map(|quantity| Arrival { row, due: None, quantity }));
        if table.kind == Kind::Lines {
            let date = table.required(row, due, table.text(row, due), "a due date")?;
            let (ordered, received) = (
                table.required(row, Quantity, table.amount(row, Quantity), "a quantity")?,
                table.amount(row, Received)?.unwrap_or(0.0),
            );
            notes.extend((received > 0.0).then(|| format!("Subtracted {}.", table.title(Received))));
            let due = Some((table.address(row, due), date));
            arrivals.push(Arrival { row, due, quantity: (ordered - received).max(0.0) });
        } else {
            for &place in &table.periods {
                let arrival = |quantity| Arrival { row, due: Some(table.cite_heading(place)), quantity };
                arrivals.extend(table.number_at(row, place)?.map(arrival));
            }
        }
    }
    Ok((arrivals, order))
}

pub fn read_orders(
    table: &Table,
    entries: &mut Entries,
    horizon: &Horizon,
    notes: &mut Vec<String>,
) -> Result<(), Error> {
    let (name, (arrivals, order)) = (table.name(), arrivals(table, horizon.order, notes)?);
    for Arrival { row, due, quantity } in arrivals {
        let place = |(cell, text): (String, String)| {
            let reason = "which matches no period of the demand".to_owned();
            horizon.when(&text, order).ok_or(Error::Unusable { cell, text, reason })
        };
        let (when, index) =
            (due.map_or(Ok(When::Before), place)?, entries.only_one(table, row, Column::Item)?);
        let times = units::measure(table, row, entries.all[index].unit.as_deref(), notes)?;
        let t = match when {
            _ if quantity == 0.0 => continue,
            When::In(t) => t,
            When::Before => {
                notes.push(format!("What is overdue in {name} arrives in the first period."));
                0
            }
            When::After => {
                notes.push(format!("Left out what is due in {name} after the last period."));
                continue;
            }
        };
        entries.all[index].add("receipts", t, quantity * times, horizon.count());
    }
    Ok(())
}

/// Where each of a table's columns of periods falls.
pub fn periods_of(table: &Table, horizon: &Horizon) -> Result<Vec<(usize, When)>, Error> {
    let when = |&place: &usize| {
        let when = horizon.when(&table.heading_at(place), horizon.order.unwrap_or(DateOrder::DayFirst));
        Ok((
            place,
            when.ok_or_else(|| table.heading_refusal(place, "which matches no period of the demand"))?,
        ))
    };
    table.periods.iter().map(when).collect()
}
