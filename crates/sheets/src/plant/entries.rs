//! The entries of `items`, as the tables fill them in.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::headings::Column;
use super::horizon::Horizon;
use super::table::Table;
use super::{number, units};
use crate::Error;
use crate::words::fold;

pub struct Entry {
    pub name: String,
    pub site: Option<String>,
    /// Of measure.
    pub unit: Option<String>,
    pub fields: Value,
    /// The cell that first named it.
    cell: String,
}

#[derive(Default)]
pub struct Entries {
    pub all: Vec<Entry>,
    /// By folded name.
    by_name: HashMap<String, Vec<usize>>,
}

impl Entry {
    pub fn can_be_made(&self) -> bool {
        !self.fields["production"].is_null()
    }

    pub fn let_be_made(&mut self) {
        if !self.can_be_made() {
            self.fields["production"] = json!({});
        }
    }

    /// Adds to one period of a row that has a number for each.
    pub fn add(&mut self, field: &str, t: usize, quantity: f64, horizon: usize) {
        if self.fields[field].is_null() {
            self.fields[field] = vec![0; horizon].into();
        }
        self.fields[field][t] = number(self.fields[field][t].as_f64().unwrap_or(0.0) + quantity);
    }

    pub fn push(&mut self, field: &str, line: Value) {
        match &mut self.fields[field] {
            Value::Array(lines) => lines.push(line),
            none => *none = json!([line]),
        }
    }
}

impl Entries {
    pub fn add(&mut self, name: &str, site: Option<&str>, cell: String) -> usize {
        // One item or site is spelled one way throughout.
        let name = self.named(name).first().map_or(name, |&other| &self.all[other].name).to_owned();
        let site = site.map(|site| self.site_named(site).unwrap_or(site).to_owned());
        self.by_name.entry(fold(&name)).or_default().push(self.all.len());
        let mut fields = json!({ "name": name });
        site.iter().for_each(|site| fields["site"] = site.as_str().into());
        self.all.push(Entry { name, site, unit: None, fields, cell });
        self.all.len() - 1
    }

    pub fn named(&self, name: &str) -> &[usize] {
        self.by_name.get(&fold(name)).map_or(&[], Vec::as_slice)
    }

    pub fn site_named(&self, site: &str) -> Option<&str> {
        self.all
            .iter()
            .filter_map(|entry| entry.site.as_deref())
            .find(|own| own.to_lowercase() == site.to_lowercase())
    }

    /// An item's entries: at one site, if that is given and they have any.
    pub fn at(&self, name: &str, site: Option<&str>) -> Vec<usize> {
        let is_there = |&index: &usize| {
            site.zip(self.all[index].site.as_deref()).is_none_or(|(one, other)| fold(one) == fold(other))
        };
        self.named(name).iter().copied().filter(is_there).collect()
    }

    /// Those of the item that a cell names, at its line's site. Never none.
    pub fn of_cell(&self, table: &Table, row: usize, column: Column) -> Result<Vec<usize>, Error> {
        let (name, site) = (table.required_text(row, column)?, table.text(row, Column::Site)?);
        let at = site.as_ref().map_or(String::new(), |site| format!(" at {site}"));
        Some(self.at(&name, site.as_deref()))
            .filter(|found| !found.is_empty())
            .ok_or_else(|| table.refusal(row, column, format!("which is not among the items{at}")))
    }

    pub fn only_one(&self, table: &Table, row: usize, column: Column) -> Result<usize, Error> {
        match self.of_cell(table, row, column)?[..] {
            [only] => Ok(only),
            _ => Err(table.refusal(row, column, "which is at several sites. Add a column that says which")),
        }
    }

    /// Those that a line of a routing or a bill of materials is for. An item's only entry can then be made.
    pub fn makers(&mut self, table: &Table, row: usize, column: Column) -> Result<Vec<usize>, Error> {
        let mut makers = self.of_cell(table, row, column)?;
        makers.retain(|&index| self.all[index].can_be_made());
        if makers.is_empty() {
            makers.push(self.only_one(table, row, column)?);
            self.all[makers[0]].let_be_made();
        }
        Ok(makers)
    }

    /// Reads a table of items. A second one, such as a stock count, adds to the first.
    pub fn read(&mut self, table: &Table, horizon: &Horizon, notes: &mut Vec<String>) -> Result<(), Error> {
        use Column::*;
        let (is_rate, mut seen) = (table.heading(HoldingCost).has_unit("% pct percent"), HashMap::new());
        let rates = if is_rate { table.shares(HoldingCost, notes)? } else { Default::default() };
        let per_period = units::per_period(table, HoldingCost, horizon, notes)?;
        if is_rate && !table.heading(HoldingCost).has_unit("period day week month year annual yearly") {
            return Err(table.unit_refusal(
                HoldingCost,
                "but not for how long. Add \"a year\" or \"per period\" to the heading",
            ));
        }
        let is_first = self.all.is_empty();
        for &row in &table.rows {
            let (name, site, cell) =
                (table.required_text(row, Item)?, table.text(row, Site)?, table.address(row, Item));
            if let Some(first) = seen.insert((fold(&name), site.as_deref().map(fold)), cell.clone()) {
                return Err(Error::Alternatives {
                    first,
                    second: cell,
                    name,
                    advice: "Keep one row, or give each supplier a site.",
                });
            }
            let mut found = if is_first { Vec::new() } else { self.at(&name, site.as_deref()) };
            if found.len() > 1 && table.has(OnHand) {
                self.only_one(table, row, Item)?;
            } else if found.is_empty() {
                found.push(self.add(&name, site.as_deref(), cell.clone()));
            }
            let unit_cost = table.amount(row, UnitCost)?;
            let holding = match rates.get(&row) {
                Some(rate) => Some(
                    rate * table.required(
                        row,
                        UnitCost,
                        Ok(unit_cost),
                        "the unit cost that holding is a percentage of",
                    )?,
                ),
                None => table.amount(row, HoldingCost)?,
            };
            let is_phantom = table
                .text(row, Type)?
                .is_some_and(|kind| ["phantom", "kit"].iter().any(|word| fold(&kind).contains(word)));
            let stocked = |value: Option<f64>| value.filter(|_| !is_phantom);
            let values = [
                (&["production", "fixed"][..], table.amount(row, SetUpCost)?),
                (&["production", "unit"], unit_cost),
                (&["holding", "unit"], holding.map(|cost| cost * per_period)),
                (&["opening_stock"], stocked(table.amount(row, OnHand)?)),
                (&["safety_stock"], stocked(table.amount(row, SafetyStock)?)),
                // An ERP writes 0 for no rule.
                (&["min_lot"], stocked(table.amount(row, MinimumLot)?).filter(|lot| *lot > 0.0)),
                (&["lot_multiple"], stocked(table.amount(row, Multiple)?).filter(|lot| *lot > 0.0)),
                (&["lead_time"], stocked(units::lead_time(table, row, horizon, notes)?)),
                (&["storage_limit"], is_phantom.then_some(0.0)),
            ];
            notes.extend(is_phantom.then(|| {
                format!(
                    "\"{name}\" is a phantom or kit, so it has no stock, lot size or lead time of its own."
                )
            }));
            for index in found {
                let entry = &mut self.all[index];
                entry.unit = table.text(row, Unit)?.or(entry.unit.take());
                for (path, value) in values.iter().filter_map(|(path, value)| Some((path, number((*value)?))))
                {
                    let place = path.iter().fold(&mut entry.fields, |fields, key| &mut fields[key]);
                    if !place.is_null() && *place != value {
                        return Err(Error::Alternatives {
                            first: entry.cell.clone(),
                            second: cell,
                            name,
                            advice: "Give each of its values once.",
                        });
                    }
                    *place = value;
                }
            }
        }
        Ok(())
    }
}
