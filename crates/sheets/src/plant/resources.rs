//! Resources, the routing that uses them, and lanes.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::demand::periods_of;
use super::entries::Entries;
use super::headings::Column::*;
use super::horizon::{Horizon, When};
use super::materials::{base_quantities, named_rows, valid_rows};
use super::table::Table;
use super::{number, units};
use crate::Error;
use crate::words::fold;

#[derive(Default)]
pub struct Resources {
    pub all: Vec<Value>,
    /// By folded name: its place among them, the cell that names it, and the hours in its capacity's unit.
    known: HashMap<String, (usize, String, Option<f64>)>,
}

fn set(fields: &mut Value, path: &[&str], value: Option<f64>) {
    value
        .into_iter()
        .for_each(|value| *path.iter().fold(&mut *fields, |fields, key| &mut fields[key]) = number(value));
}

impl Resources {
    pub fn read(&mut self, table: &Table, horizon: &Horizon, notes: &mut Vec<String>) -> Result<(), Error> {
        let (unit, periods) = (units::hours(table, Capacity)?, periods_of(table, horizon)?);
        let in_own_unit = |column| {
            Ok::<_, Error>(units::hours(table, column)?.map_or(1.0, |hours| hours / unit.unwrap_or(1.0)))
        };
        if let Some(column) = [Capacity, OvertimeLimit]
            .into_iter()
            .find(|&column| table.heading(column).has_unit("day") && horizon.days_in_a_period() != Some(1.0))
        {
            return Err(table.unit_refusal(column, "but not how many days are worked. Give it for a period"));
        }
        for &row in &table.rows {
            let (name, cell) = (table.required_text(row, Resource)?, table.address(row, Resource));
            if let Some((_, first, _)) = self.known.insert(fold(&name), (self.all.len(), cell.clone(), unit))
            {
                return Err(Error::Alternatives { first, second: cell, name, advice: "Keep one row." });
            }
            let mut per_period = |column| {
                Ok::<_, Error>(
                    table
                        .amount(row, column)?
                        .zip(Some(units::per_period(table, column, horizon, notes)?))
                        .map(|(amount, times)| amount * times),
                )
            };
            let (usual, limit, mut resource) =
                (per_period(Capacity)?, per_period(OvertimeLimit)?, json!({ "name": name }));
            let mut own = vec![None; horizon.count()];
            for (place, when) in &periods {
                if let (When::In(t), Some(hours)) = (when, table.number_at(row, *place)?) {
                    own[*t] = Some(own[*t].unwrap_or(0.0) + hours);
                }
            }
            set(&mut resource, &["capacity"], usual);
            if own.iter().any(Option::is_some) {
                let lacking = |t: usize| {
                    table.refusal(row, Resource, format!("which has no capacity for {}", horizon.labels[t]))
                };
                let each: Vec<f64> = own
                    .iter()
                    .enumerate()
                    .map(|(t, hours)| hours.or(usual).ok_or_else(|| lacking(t)))
                    .collect::<Result<_, _>>()?;
                let is_even = each.iter().all(|hours| *hours == each[0]);
                resource["capacity"] =
                    if is_even { number(each[0]) } else { each.into_iter().map(number).collect() };
            }
            let (cost, (for_cost, for_limit)) =
                (table.amount(row, OvertimeCost)?, (in_own_unit(OvertimeCost)?, in_own_unit(OvertimeLimit)?));
            set(&mut resource, &["overtime", "unit"], cost.map(|cost| cost / for_cost));
            set(
                &mut resource,
                &["overtime_limit"],
                limit.filter(|_| cost.is_some()).map(|limit| limit * for_limit),
            );
            notes.extend(
                (limit > Some(0.0) && cost.is_none())
                    .then(|| format!("\"{name}\" has no overtime cost, so it works no overtime.")),
            );
            self.all.push(resource);
        }
        Ok(())
    }

    pub fn read_routing(
        &mut self,
        table: &Table,
        entries: &mut Entries,
        horizon: &Horizon,
        notes: &mut Vec<String>,
    ) -> Result<(), Error> {
        let (items, mut operations) = (named_rows(table, Item), HashMap::new());
        let item_of = |row: usize| items.get(&row).map(|&row| table.cell(row, Item).text());
        let bases = base_quantities(table, |row| item_of(row) != item_of(row - 1), notes)?;
        for row in valid_rows(table, horizon, notes)? {
            let (name, makers) =
                (table.required_text(row, Resource)?, entries.makers(table, items[&row], Item)?);
            let cell = table.address(row, Resource);
            let (index, _, own) = *self.known.entry(fold(&name)).or_insert_with(|| {
                notes.push(format!(
                    "\"{name}\" is in {} but not among the resources, so it has no limit.",
                    table.name()
                ));
                self.all.push(json!({ "name": name }));
                (self.all.len() - 1, String::new(), None)
            });
            if let Some(operation) = table.text(row, Operation)?
                && let Some((first, _)) = operations
                    .insert((makers.clone(), operation), (cell.clone(), index))
                    .filter(|(_, other)| *other != index)
            {
                return Err(Error::Alternatives {
                    first,
                    second: cell,
                    name: item_of(row).unwrap_or_default(),
                    advice: "Keep one resource for each operation.",
                });
            }
            let mut in_own_unit = |column| {
                let times = units::hours(table, column)?.map_or(1.0, |hours| hours / own.unwrap_or(1.0));
                let unit = if own.is_some() {
                    "the capacity's unit"
                } else {
                    "hours, which the capacity is taken to be in"
                };
                notes.extend((times != 1.0).then(|| format!("Converted {} to {unit}.", table.title(column))));
                Ok::<_, Error>(times)
            };
            let (for_run, for_rate, for_set_up) =
                (in_own_unit(RunTime)?, in_own_unit(Rate)?, in_own_unit(SetUpTime)?);
            let by_rate = table.amount(row, Rate)?.filter(|rate| *rate > 0.0).map(|rate| for_rate / rate);
            let mut line = json!({ "resource": self.all[index]["name"] });
            set(
                &mut line,
                &["unit"],
                table.amount(row, RunTime)?.map(|time| time * for_run / bases[&row]).or(by_rate),
            );
            set(&mut line, &["setup"], table.amount(row, SetUpTime)?.map(|time| time * for_set_up));
            makers.into_iter().for_each(|maker| entries.all[maker].push("uses", line.clone()));
        }
        Ok(())
    }
}

pub fn read_lanes(
    table: &Table,
    entries: &Entries,
    horizon: &Horizon,
    notes: &mut Vec<String>,
) -> Result<Vec<Value>, Error> {
    let lane = |&row: &usize| {
        let site = |column| {
            entries
                .site_named(&table.required_text(row, column)?)
                .ok_or_else(|| table.refusal(row, column, "which is no item's site"))
        };
        let mut lane = json!({ "from": site(From)?, "to": site(To)? });
        set(&mut lane, &["shipping", "fixed"], table.amount(row, ShipmentCost)?);
        set(&mut lane, &["shipping", "unit"], table.amount(row, UnitCost)?);
        if let Some(cost) = table.amount(row, TruckCost)? {
            let size = table
                .amount(row, TruckSize)?
                .ok_or_else(|| table.refusal(row, TruckCost, "but its truck has no size"))?;
            lane["shipping"]["batch"] = json!({ "size": number(size), "each": number(cost) });
        } else if table.amount(row, TruckSize)?.is_some() {
            notes.push(format!("A truck with no cost in {} makes no difference.", table.name()));
        }
        set(&mut lane, &["capacity"], table.amount(row, Capacity)?);
        set(&mut lane, &["lead_time"], units::lead_time(table, row, horizon, notes)?);
        Ok(lane)
    };
    table.rows.iter().map(lane).collect()
}
