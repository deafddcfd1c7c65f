//! Units of time in headings, and of measure in lines.

use super::headings::Column;
use super::horizon::Horizon;
use super::table::Table;
use crate::Error;
use crate::words::fold;

/// Each with its size in the first of its family.
const MEASURES: [&[(&str, f64)]; 4] = [
    &[("pcs pc ea each piece pieces unit units st stk", 1.0)],
    &[("g gram grams", 1.0), ("kg kilogram kilograms", 1e3), ("t to tonne tonnes", 1e6)],
    &[("ml", 1.0), ("l ltr litre litres liter liters", 1e3)],
    &[("mm", 1.0), ("cm", 10.0), ("m metre metres meter meters", 1e3)],
];

/// What one of a line's unit of measure is in its item's. 1 if either has none.
pub fn measure(
    table: &Table,
    row: usize,
    items_own: Option<&str>,
    notes: &mut Vec<String>,
) -> Result<f64, Error> {
    let Some((own, items_own)) =
        table.text(row, Column::Unit)?.zip(items_own).filter(|(own, other)| fold(own) != fold(other))
    else {
        return Ok(1.0);
    };
    let size = |family: &[(&str, f64)], unit: &str| {
        family
            .iter()
            .find(|(names, _)| names.split(' ').any(|name| name == fold(unit)))
            .map(|(_, size)| *size)
    };
    let ratio = MEASURES.iter().find_map(|family| Some(size(family, &own)? / size(family, items_own)?));
    notes.extend(
        ratio
            .filter(|ratio| *ratio != 1.0)
            .map(|_| format!("Converted {own} to {items_own} in {}.", table.name())),
    );
    ratio.ok_or_else(|| {
        table.refusal(row, Column::Unit, format!("which cannot be converted to its item's unit, {items_own}"))
    })
}

/// The hours in a heading's unit of time, if it has one.
pub fn hours(table: &Table, column: Column) -> Result<Option<f64>, Error> {
    let heading = table.heading(column);
    let known = [
        ("s sec secs second seconds", 1.0 / 3600.0),
        ("min mins minute minutes", 1.0 / 60.0),
        ("h hr hrs hour hours", 1.0),
    ];
    if heading.has_unit("days workdays shift shifts") {
        return Err(table.unit_refusal(
            column,
            "but how many hours that is, is not known. Give hours, minutes or seconds",
        ));
    }
    Ok(known.into_iter().find(|(words, _)| heading.has_unit(words)).map(|(_, hours)| hours))
}

/// By what an amount "per year" or the like is multiplied, to be for one period.
pub fn per_period(
    table: &Table,
    column: Column,
    horizon: &Horizon,
    notes: &mut Vec<String>,
) -> Result<f64, Error> {
    let heading = table.heading(column);
    let lengths = [("day", 1.0), ("week", 7.0), ("month", 365.0 / 12.0), ("year annual yearly", 365.0)];
    let Some((_, days)) = lengths.into_iter().find(|(words, _)| heading.has_unit(words)) else {
        return Ok(1.0);
    };
    let own = horizon
        .days_in_a_period()
        .ok_or_else(|| table.unit_refusal(column, "but the periods have no dates to say how long one is"))?;
    notes.extend(
        (own != days).then(|| format!("Converted {} to a period of {own:.0} days.", table.title(column))),
    );
    Ok(own / days)
}

/// In whole periods.
pub fn lead_time(
    table: &Table,
    row: usize,
    horizon: &Horizon,
    notes: &mut Vec<String>,
) -> Result<Option<f64>, Error> {
    let (heading, Some(length)) = (table.heading(Column::LeadTime), table.amount(row, Column::LeadTime)?)
    else {
        return Ok(None);
    };
    let units = [
        ("workdays working", 7.0 / 5.0),
        ("d day days", 1.0),
        ("w wk wks week weeks", 7.0),
        ("month months", 30.0),
        ("h hr hrs hour hours", 1.0 / 24.0),
    ];
    let Some((_, days)) = units.into_iter().find(|(words, _)| heading.has_unit(words)) else {
        return if length.fract() == 0.0 {
            Ok(Some(length))
        } else {
            Err(table.refusal(row, Column::LeadTime, "which is no whole number of periods"))
        };
    };
    notes.push(format!("Rounded {} up to whole periods.", table.title(Column::LeadTime)));
    let periods = match horizon.days_in_a_period() {
        Some(own) if days == 30.0 && own > 28.0 => Some((length * 365.0 / 12.0 / own - 1e-9).ceil().max(0.0)),
        _ => horizon.periods_in(length * days),
    };
    periods.map(Some).ok_or_else(|| {
        table.unit_refusal(Column::LeadTime, "but the periods have no dates to say how long one is")
    })
}
