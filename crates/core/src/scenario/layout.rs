//! A scenario as a table: the rows that it has, and those that can be added.

use serde_json::Value;

use super::cost_fields::entries;
use super::field::{self, COMMON, Field, Leeway, List, NAME, Need, Shape, Unit};
use super::first_values::FirstValues;
use super::text::shortened;
use super::validate::MAX_NAME;
use super::{Form, PinRow, Scenario};
use crate::quantities::{Path, Periods, Step};

/// What a row holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RowKind {
    /// A quantity for each period.
    Demand,
    /// One number for all periods, or one for each.
    Series(Unit),
    /// One number.
    Number(Unit),
    /// Yes or no.
    Flag,
    /// The name of a retailer, an item or the like, heading its rows.
    Name,
    /// As [`RowKind::Name`], for an entry that others refer to by it, so that it cannot be changed alone.
    Heading,
}

/// One input of a scenario.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// Where its value is, or would be.
    pub path: Path,
    /// The names of the retailer, or region and product, that it belongs to.
    pub group: Vec<String>,
    /// What a planner calls it.
    pub label: String,
    /// What it means, with the papers' symbol.
    pub help: String,
    /// What it holds.
    pub kind: RowKind,
    /// What to remove to be rid of the row, if it may go.
    pub removal: Option<Path>,
    /// How it can be changed to allow more plans, if it can.
    pub leeway: Option<Leeway>,
}

/// A rule, cost or list entry that the scenario could have.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Addition {
    /// Where to put `value`.
    pub path: Path,
    /// The names of the retailer, or region and product, that it would belong to.
    pub group: Vec<String>,
    /// What a planner calls it.
    pub label: String,
    /// What it means.
    pub help: String,
    /// A valid first value.
    pub value: Value,
    /// Whether adding it allows more plans.
    pub leeway: Option<Leeway>,
}

/// The table of a scenario.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    /// The columns.
    pub periods: Periods,
    /// The rows, top to bottom.
    pub rows: Vec<Row>,
    /// What can be added.
    pub additions: Vec<Addition>,
    /// The rows of the plan that can be pinned: production, and then shipping.
    pub pin_rows: Vec<PinRow>,
}

impl Row {
    /// The label with its group, such as "North · Demand".
    pub fn full_label(&self) -> String {
        self.group.iter().chain([&self.label]).cloned().collect::<Vec<_>>().join(" · ")
    }
}

impl Layout {
    pub(crate) fn of(scenario: &Scenario, form: &Form, is_wanted: &dyn Fn(&Path) -> bool) -> Self {
        let periods = form.periods(scenario);
        let first =
            FirstValues::new(&field::demand_rows(form.fields, &scenario.0, usize::MAX), periods.count());
        let mut walk = Walk {
            layout: Self { periods, pin_rows: form.pin_rows(scenario), ..Self::default() },
            first,
            is_wanted,
        };
        let (lists, plain): (Vec<Field>, Vec<Field>) =
            form.fields.iter().partition(|field| is_named_list(field));
        // Named groups come last, so that no other row seems to belong to one.
        walk.object(&[plain, COMMON.to_vec(), lists].concat(), &scenario.0, &Spot::default());
        walk.layout
    }

    /// A cell as the table shows it, such as "North · Demand, March".
    pub fn describe(&self, cell: &Path) -> Option<String> {
        let input = self.rows.iter().find(|row| cell.starts_with(&row.path));
        let pinned = || self.pin_rows.iter().find(|row| cell.starts_with(&row.path));
        let row = input.map(|row| (&row.path, row.full_label()));
        if let Some((path, label)) =
            row.or_else(|| pinned().map(|row| (&row.path, format!("Firm order · {}", row.label))))
        {
            return Some(match cell.steps().get(path.steps().len()) {
                Some(Step::Index(t)) => format!("{label}, {}", self.periods.name(*t)),
                _ => label,
            });
        }
        let is_sound = !cell.steps().is_empty();
        self.rows.iter().find(|row| is_sound && row.path.starts_with(cell)).map(Row::full_label)
    }
}

/// Where the walk has got to.
#[derive(Clone, Default)]
struct Spot {
    path: Path,
    group: Vec<String>,
    /// The words that labels here start with.
    label: String,
    help: String,
    /// What to remove to be rid of a row that its object cannot do without.
    removal: Option<Path>,
    leeway: Option<Leeway>,
    /// Whether costs here are paid on time, as a resource's are.
    prices_time: bool,
}

impl Spot {
    fn enter(&self, field: &Field) -> Self {
        let path = self.path.key(field.key);
        let removal = if field.need == Need::Optional { Some(path.clone()) } else { self.removal.clone() };
        let (label, help) = (join(&self.label, field.label), join(&self.help, field.help));
        Self { path, group: self.group.clone(), label, help, removal, leeway: field.leeway, ..*self }
    }
}

struct Walk<'a> {
    layout: Layout,
    first: FirstValues,
    /// Asked of each named entry.
    is_wanted: &'a dyn Fn(&Path) -> bool,
}

impl Walk<'_> {
    fn object(&mut self, fields: &[Field], object: &Value, spot: &Spot) {
        let has = |key: &str| object.get(key).is_some();
        let prices_time =
            spot.prices_time || fields.iter().any(|field| matches!(field.shape, Shape::Series(Unit::Time)));
        for field in fields.iter().filter(|field| has(field.key) || field.needs.is_none_or(has)) {
            self.field(field, object.get(field.key), Spot { prices_time, ..spot.enter(field) });
        }
    }

    fn field(&mut self, field: &Field, value: Option<&Value>, spot: Spot) {
        let kind = match field.shape {
            Shape::Cost { fixed_label, .. } => {
                return self.cost(field.shape.fields(), fixed_label, value, &spot);
            }
            Shape::List(list) => return self.list(list, value, "", &Value::Null, &spot),
            Shape::Text | Shape::Labels => return,
            _ if value.is_none() && field.need == Need::Optional => {
                return self.offer(self.first.of(field), spot);
            }
            Shape::Object(fields) => return self.object(fields, value.unwrap_or(&Value::Null), &spot),
            Shape::Demand => RowKind::Demand,
            Shape::Series(Unit::Quantity) if spot.prices_time => RowKind::Series(Unit::Time),
            Shape::Number(Unit::Quantity) if spot.prices_time => RowKind::Number(Unit::Time),
            Shape::Series(unit) => RowKind::Series(unit),
            Shape::Number(unit) => RowKind::Number(unit),
            Shape::Flag => RowKind::Flag,
        };
        self.row(kind, spot);
    }

    fn cost(&mut self, fields: &[Field], fixed_label: &str, cost: Option<&Value>, spot: &Spot) {
        let part_of =
            |part: &Field| cost?.get(part.key).filter(|value| value.as_array().is_none_or(|a| !a.is_empty()));
        let (parts, whole) = (fields.iter().filter_map(part_of).count(), cost.unwrap_or(&Value::Null));
        let [has_breaks, has_tiers] = ["breaks", "tiers"].map(|part| !entries(whole, part).is_empty());
        for part in fields {
            let mut inner = spot.enter(part);
            // An empty cost still allows backlog or shipping, so it keeps a row and goes with its last one.
            if parts <= 1 {
                inner.removal.clone_from(&spot.removal);
            }
            match part.key {
                "fixed" if !fixed_label.is_empty() => inner.label = fixed_label.to_owned(),
                // Tiers are discounts on the unit cost, so they need one, and go with no breaks.
                "unit" if has_tiers => inner.removal = None,
                "unit" if cost.is_none() => inner.leeway = spot.leeway,
                "breaks" if has_tiers && !has_breaks => continue,
                "tiers" if !has_tiers && (has_breaks || whole["unit"].is_null()) => continue,
                _ => {}
            }
            match part.shape {
                Shape::List(list) => self.list(list, part_of(part), &spot.label, whole, &inner),
                _ if cost.is_some() && parts == 0 && part.key == "unit" => {
                    self.field(&part.shown(), None, inner)
                }
                _ => self.field(part, part_of(part), inner),
            }
        }
    }

    /// `stem` starts each entry's label, and `owner` is the cost that the list is a part of, if any.
    fn list(&mut self, list: &List, value: Option<&Value>, stem: &str, owner: &Value, spot: &Spot) {
        let entries = value.and_then(Value::as_array).map_or(&[][..], Vec::as_slice);
        for (index, entry) in entries.iter().enumerate().take(list.most) {
            let path = spot.path.index(index);
            if has_name(&list.entry) && !(self.is_wanted)(&path) {
                continue;
            }
            let removal = if entries.len() == 1 { spot.removal.clone() } else { Some(path.clone()) };
            let removal =
                removal.filter(|_| entries.len() > list.least && !(list.is_linked && has_name(&list.entry)));
            let label = join(stem, &format!("{} {}", list.entry.label, index + 1));
            let title = (list.title)(entry).map(|title| shortened(&title, MAX_NAME));
            let help = list.entry.help.to_owned();
            let mut inner =
                Spot { path, group: spot.group.clone(), label, help, removal, leeway: None, ..*spot };
            if has_name(&list.entry) {
                let title = title.unwrap_or(inner.label.clone());
                let (kind, label) = if list.is_linked {
                    (RowKind::Heading, title.clone())
                } else {
                    (RowKind::Name, inner.label.clone())
                };
                self.row(kind, Spot { path: inner.path.key(NAME.key), label, ..inner.clone() });
                inner.group.push(title);
                inner.label.clear();
                inner.removal = None;
            } else if let Some(title) = title.filter(|_| list.is_linked) {
                inner.label = title;
            }
            self.field(&list.entry, Some(entry), inner);
        }
        if entries.len() < list.most && !list.is_linked {
            let names_itself = stem.is_empty() && !matches!(list.entry.shape, Shape::Number(_));
            let label = if names_itself { list.entry.label.to_owned() } else { spot.label.clone() };
            let value = self.first.next_entry(list, entries, owner);
            self.offer(value, Spot { path: spot.path.index(entries.len()), label, ..spot.clone() });
        }
    }

    fn row(&mut self, kind: RowKind, Spot { path, group, label, help, removal, leeway, .. }: Spot) {
        self.layout.rows.push(Row { path, group, label, help, kind, removal, leeway });
    }

    fn offer(&mut self, value: Value, Spot { path, group, label, help, leeway, .. }: Spot) {
        self.layout.additions.push(Addition { path, group, label, help, value, leeway });
    }
}

fn has_name(entry: &Field) -> bool {
    entry.shape.fields().iter().any(|field| field.key == NAME.key)
}

fn is_named_list(field: &Field) -> bool {
    matches!(field.shape, Shape::List(list) if has_name(&list.entry))
}

fn join(first: &str, second: &str) -> String {
    format!("{first} {second}").trim().to_owned()
}
