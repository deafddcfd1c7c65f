//! The bill of materials: by parent, or indented by level.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;

use super::entries::Entries;
use super::headings::Column::{self, *};
use super::horizon::Horizon;
use super::table::Table;
use super::{number, units};
use crate::Error;

/// One parent's lines in one place in the table.
struct Listing {
    /// The cell that names the parent.
    parent: (usize, Column),
    /// Each component's entry, with what a unit takes of it.
    components: Vec<(usize, f64)>,
}

/// The rows that are valid on the first day.
pub fn valid_rows(table: &Table, horizon: &Horizon, notes: &mut Vec<String>) -> Result<Vec<usize>, Error> {
    let (orders, mut rows) = (
        [table.date_order(ValidFrom, horizon.order)?, table.date_order(ValidTo, horizon.order)?],
        Vec::new(),
    );
    for &row in &table.rows {
        let (from, to) = (table.date(row, ValidFrom, orders[0])?, table.date(row, ValidTo, orders[1])?);
        match horizon.first_day() {
            Some(day) if from.is_some_and(|from| from > day) || to.is_some_and(|to| to < day) => {
                notes.push(format!("Left out the lines of {} that are not valid on {day}.", table.name()));
            }
            None if from.or(to).is_some() => {
                return Err(table.refusal(
                    row,
                    if from.is_some() { ValidFrom } else { ValidTo },
                    "but the periods have no dates to hold it against",
                ));
            }
            _ => rows.push(row),
        }
    }
    Ok(rows)
}

/// For each row, what its quantity or time is for. A blank continues the one above, until `is_new` says otherwise.
pub fn base_quantities(
    table: &Table,
    is_new: impl Fn(usize) -> bool,
    notes: &mut Vec<String>,
) -> Result<BTreeMap<usize, f64>, Error> {
    let (mut bases, mut base) = (BTreeMap::new(), 1.0);
    for &row in &table.rows {
        base = match table.amount(row, BaseQuantity)? {
            Some(0.0) => return Err(table.refusal(row, BaseQuantity, "which nothing can be divided by")),
            own => own.unwrap_or(if is_new(row) { 1.0 } else { base }),
        };
        notes.extend((base != 1.0).then(|| format!("Divided by {}.", table.title(BaseQuantity))));
        bases.insert(row, base);
    }
    Ok(bases)
}

/// For each row, the nearest at or above it that has something in a column.
pub fn named_rows(table: &Table, column: Column) -> BTreeMap<usize, usize> {
    let named = |last: &mut usize, &row: &usize| {
        *last = if table.cell(row, column).excerpt().is_empty() && *last > 0 { *last } else { row };
        Some((row, *last))
    };
    table.rows.iter().scan(0, named).collect()
}

pub fn read(
    table: &Table,
    entries: &mut Entries,
    horizon: &Horizon,
    notes: &mut Vec<String>,
) -> Result<(), Error> {
    let child = if table.has(Component) { Component } else { Item };
    let is_indented = table.has(Level) && !table.has(Parent);
    let owner = if is_indented {
        child
    } else if table.has(Parent) {
        Parent
    } else {
        Item
    };
    let parents = if is_indented { by_level(table)? } else { named_rows(table, owner) };
    let name_of = |row: usize| parents.get(&row).map(|&parent| table.cell(parent, owner).text());
    let bases = base_quantities(table, |row| name_of(row) != name_of(row - 1), notes)?;
    let (scraps, yields, valid) =
        (table.shares(Scrap, notes)?, table.shares(Yield, notes)?, valid_rows(table, horizon, notes)?);
    notes.extend(
        [Scrap, Yield]
            .into_iter()
            .filter(|&column| table.has(column))
            .map(|column| format!("Allowed for {}.", table.title(column))),
    );

    // By maker, and then by the row of the listing. An indented table may list a sub-assembly several times.
    let mut listings = BTreeMap::<usize, BTreeMap<usize, Listing>>::new();
    for &row in &valid {
        let is_heading =
            table.cell(row, child).excerpt().is_empty() && table.cell(row, Quantity).excerpt().is_empty();
        let Some(&parent) = parents
            .get(&row)
            .filter(|parent| !is_heading && (!is_indented || valid.binary_search(parent).is_ok()))
        else {
            continue;
        };
        let (name, quantity) = (
            table.required_text(row, child)?,
            table.required(row, Quantity, table.amount(row, Quantity), "a quantity")?,
        );
        let kept = Some(*yields.get(&row).unwrap_or(&1.0))
            .filter(|share| *share > 0.0)
            .ok_or_else(|| table.refusal(row, Yield, "so nothing would be made"))?;
        let base = if is_indented { table.amount(parent, BaseQuantity)?.unwrap_or(1.0) } else { bases[&row] };
        for maker in entries.makers(table, parent, owner)? {
            let site = entries.all[maker].site.clone();
            let at = site.as_ref().map_or(String::new(), |site| format!(" at {site}"));
            let component = *entries
                .at(&name, site.as_deref())
                .first()
                .ok_or_else(|| table.refusal(row, child, format!("which is not among the items{at}")))?;
            let times = units::measure(table, row, entries.all[component].unit.as_deref(), notes)?;
            let listing = listings.entry(maker).or_default().entry(if is_indented { parent } else { 0 });
            let each = quantity * times * (1.0 + scraps.get(&row).unwrap_or(&0.0)) / kept / base;
            listing
                .or_insert_with(|| Listing { parent: (parent, owner), components: Vec::new() })
                .components
                .push((component, each));
        }
    }
    for (maker, listings) in listings {
        let mut listings = listings.into_values();
        let Some(first) = listings.next() else { continue };
        let sorted = |listing: &Listing| {
            BTreeSet::from_iter(
                listing.components.iter().map(|&(component, each)| (component, number(each).to_string())),
            )
        };
        for again in listings {
            notes.push(format!("A sub-assembly that {} lists again counts once.", table.name()));
            if sorted(&again) != sorted(&first) {
                let [first, second] =
                    [&first, &again].map(|listing| table.address(listing.parent.0, listing.parent.1));
                return Err(Error::Alternatives {
                    first,
                    second,
                    name: entries.all[maker].name.clone(),
                    advice: "List the same components in both.",
                });
            }
        }
        for (component, each) in first.components {
            let line = json!({ "item": entries.all[component].name, "quantity": number(each) });
            entries.all[maker].push("components", line);
        }
    }
    Ok(())
}

/// For each row but the top ones, the nearest above it that is one level up. A level may be written `..2`.
fn by_level(table: &Table) -> Result<BTreeMap<usize, usize>, Error> {
    let (mut parents, mut above) = (BTreeMap::new(), Vec::<(u32, usize)>::new());
    for &row in &table.rows {
        let text = table.required(row, Level, table.text(row, Level), "a level")?;
        // A spreadsheet turns ".1" into 0.1.
        let digits =
            text.strip_prefix("0.").unwrap_or(&text).trim_matches(|symbol: char| !symbol.is_alphanumeric());
        let level: u32 = digits.parse().map_err(|_| table.refusal(row, Level, "which is not a level"))?;
        let top = above.first().map_or(level, |(top, _)| *top);
        above.retain(|(other, _)| *other < level);
        match above.last() {
            Some(&(other, parent)) if other + 1 == level => drop(parents.insert(row, parent)),
            None if level == top => {}
            _ => return Err(table.refusal(row, Level, "but no row above it is one level up")),
        }
        above.push((level, row));
    }
    Ok(parents)
}
