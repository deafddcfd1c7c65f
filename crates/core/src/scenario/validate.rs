//! Checks a scenario against its model's fields, collecting every fault.

use serde_json::Value;

use super::error::MOST_FAULTS;
use super::field::{COMMON, DISCOUNT, Field, LABELS, List, Need, Shape, Unit};
use super::size::{self, count};
use super::text::{nearest, shortened};
use super::{CellError, Form, Invalid, Layout, PINS, Part, Scenario, cost_fields};
use crate::quantities::{Path, Span, read_date};

pub(crate) const MAX_NUMBER: f64 = 1e15;
/// In characters. A name is repeated in the label of each of its rows, and in every table.
pub(super) const MAX_NAME: usize = 1_000;
/// How far a discount factor above 1 may inflate the last period's costs.
const MAX_GROWTH: f64 = 1e9;

impl Scenario {
    /// Returns the `model` that the scenario names, given with its form. If it names none, `models` are listed.
    pub(crate) fn validate<M: Copy>(&self, model: Option<(M, &Form)>, models: &[&str]) -> Result<M, Invalid> {
        let mut checker =
            Checker { horizon: model.map_or(0, |(_, form)| form.periods(self).count()), errors: Vec::new() };
        if !checker.format(self.0.get("format")) {
            return Err(Invalid { errors: checker.errors });
        }
        let Some((model, form)) = model else {
            checker.unknown_model(self.0.get("model"), models);
            return Err(Invalid { errors: checker.errors });
        };
        size::check_model(form, &self.0, checker.horizon)?;
        checker.scenario(form, &self.0);
        let mut errors = checker.errors;
        if errors.is_empty() {
            return Ok(model);
        }
        let is_at_fault = |entry: &Path| {
            errors.iter().any(|error| error.path.starts_with(entry) || entry.starts_with(&error.path))
        };
        let layout = Layout::of(self, form, &is_at_fault);
        for error in &mut errors {
            error.cell = layout.describe(&error.path).map(|cell| shortened(&cell, 200));
        }
        Err(Invalid { errors })
    }
}

struct Checker {
    horizon: usize,
    errors: Vec<CellError>,
}

impl Checker {
    fn fault(&mut self, path: &Path, reason: impl Into<String>) {
        if self.errors.len() < MOST_FAULTS {
            self.errors.push(CellError { path: path.clone(), cell: None, reason: reason.into() });
        }
    }

    /// False for a newer format, whose fields cannot be judged.
    fn format(&mut self, format: Option<&Value>) -> bool {
        let (path, known) = (Path::of("format"), Scenario::FORMAT as f64);
        match format.and_then(Value::as_f64) {
            Some(version) if version == known => {}
            Some(version) if version > known => {
                let reason =
                    format!("This is format {version}, from a newer lotplan; this one reads format {known}.");
                self.fault(&path, reason);
                return false;
            }
            _ => self.fault(&path, format!("A scenario must have \"format\": {known}.")),
        }
        true
    }

    fn unknown_model(&mut self, model: Option<&Value>, names: &[&str]) {
        let opening = model
            .map_or("The model is missing".to_owned(), |name| format!("{} is not a model", quoted(name)));
        self.fault(&Path::of("model"), format!("{opening}. The models are {}.", names.join(", ")));
    }

    fn scenario(&mut self, form: &Form, scenario: &Value) {
        let fields: Vec<Field> = [form.fields, COMMON, LABELS].concat();
        self.object(&fields, &["format", "model", PINS, "$schema"], scenario, &Path::default());
        (form.faults)(scenario).into_iter().for_each(|(path, reason)| self.fault(&path, reason));
        self.calendar(&scenario["calendar"]);
        if let Some(pins) = scenario.get(PINS) {
            self.pins(&(form.plan)(scenario), pins);
        }

        let discount = scenario.get(DISCOUNT.key).and_then(Value::as_f64).unwrap_or(1.0);
        if discount > 1.0 && discount.powi(self.horizon as i32 - 1) > MAX_GROWTH {
            let reason = "This makes costs grow over a billion times. For 1% off a period, give 0.99.";
            self.fault(&Path::of(DISCOUNT.key), reason);
        }
    }

    fn calendar(&mut self, calendar: &Value) {
        let (path, start, step) = (Path::of("calendar"), &calendar["start"], &calendar["step"]);
        if start.as_str().is_some_and(|text| read_date(text).is_none()) {
            self.fault(&path.key("start"), format!("{} is not a date written as 2027-01-04.", quoted(start)));
        }
        if step.as_str().is_some_and(|text| Span::named(text).is_none()) {
            let reason =
                format!("This must be \"day\", \"week\", \"month\" or \"quarter\", not {}.", quoted(step));
            self.fault(&path.key("step"), reason);
        }
    }

    fn object(&mut self, fields: &[Field], also_known: &[&'static str], value: &Value, path: &Path) {
        let known = || fields.iter().map(|field| field.key).chain(also_known.iter().copied());
        let Some(members) = value.as_object() else {
            let names = known().collect::<Vec<_>>().join(", ");
            return self.fault(
                path,
                format!("This must be an object with the fields {names}, not {}.", quoted(value)),
            );
        };
        for field in fields {
            match members.get(field.key) {
                Some(member) => self.value(field.shape, member, &path.key(field.key)),
                None if field.need == Need::Required => self.fault(&path.key(field.key), "This is missing."),
                None => {}
            }
        }
        for key in members.keys().filter(|key| known().all(|name| name != *key)).take(MOST_FAULTS) {
            let nearest = nearest(key, known()).unwrap_or_default();
            self.fault(&path.key(key), format!("There is no such field here. Did you mean \"{nearest}\"?"));
        }
    }

    fn value(&mut self, shape: Shape, value: &Value, path: &Path) {
        let wanted = match (shape, value) {
            (Shape::Demand, Value::Array(row)) if row.is_empty() => {
                "a list with a number for at least one period"
            }
            (Shape::Demand, Value::Array(row)) => return self.row(Unit::Quantity, row, path),
            (Shape::Demand, _) => "a list of numbers, one for each period",
            (Shape::Series(unit), Value::Array(row)) => return self.row(unit, row, path),
            (Shape::Series(unit) | Shape::Number(unit), _) => {
                return number_fault(unit, value).into_iter().for_each(|reason| self.fault(path, reason));
            }
            (Shape::Flag, Value::Bool(_)) => return,
            (Shape::Text, Value::String(_)) if *path == Path::of("notes") => return,
            (Shape::Text, Value::String(_)) => return self.name(value, path),
            (Shape::Flag, _) => "true or false",
            (Shape::Text, _) => "text",
            (Shape::Labels, Value::Array(labels))
                if labels.iter().all(|l| l.is_string() || l.is_number()) =>
            {
                let used = labels.iter().take(self.horizon);
                used.enumerate().for_each(|(t, label)| self.name(label, &path.index(t)));
                return self.length(labels.len(), path);
            }
            (Shape::Labels, _) => "a list of labels, one for each period",
            (Shape::Object(fields), _) => return self.object(fields, &[], value, path),
            (Shape::Cost { .. }, _) => {
                self.object(shape.fields(), &[], value, path);
                return cost_fields::faults(value, path)
                    .into_iter()
                    .for_each(|(path, reason)| self.fault(&path, reason));
            }
            (Shape::List(list), Value::Array(entries)) => return self.list(list, entries, path),
            (Shape::List(_), _) => "a list",
        };
        self.fault(path, format!("This must be {wanted}, not {}.", quoted(value)));
    }

    fn row(&mut self, unit: Unit, row: &[Value], path: &Path) {
        self.length(row.len(), path);
        let faults = row.iter().enumerate().filter_map(|(t, value)| Some((t, number_fault(unit, value)?)));
        for (t, reason) in faults.take(MOST_FAULTS - self.errors.len()) {
            self.fault(&path.index(t), reason);
        }
    }

    fn name(&mut self, name: &Value, path: &Path) {
        if name.as_str().is_some_and(|name| name.chars().count() > MAX_NAME) {
            self.fault(path, format!("This is longer than the limit of {} characters.", count(MAX_NAME)));
        }
    }

    fn pins(&mut self, parts: &[Part], pins: &Value) {
        let keys: Vec<&str> = parts.iter().map(Part::key).collect();
        self.object(&[], &keys, pins, &Path::of(PINS));
        for (Part { each, rows, .. }, key) in parts.iter().zip(keys) {
            let (path, wanted) = (Path::of(PINS).key(key), rows.len());
            let is_row = |row: &Value| row.is_array() || row.is_null();
            match (each, &pins[key]) {
                (None, row) | (_, row @ Value::Null) => self.pin_row(row, &path),
                (_, Value::Array(rows)) if rows.len() == wanted && rows.iter().all(is_row) => {
                    rows.iter().enumerate().for_each(|(index, row)| self.pin_row(row, &path.index(index)));
                }
                (Some(noun), value) => {
                    let shape = format!("a list with a row for each {noun} ({wanted} in all)");
                    self.fault(&path, format!("This must be {shape}, not {}.", quoted(value)));
                }
            }
        }
    }

    /// A row that is `null` has no pins.
    fn pin_row(&mut self, row: &Value, path: &Path) {
        match row {
            Value::Null => {}
            Value::Array(pins) => {
                self.length(pins.len(), path);
                for (t, pin) in pins.iter().enumerate().filter(|(_, pin)| !pin.is_null()) {
                    number_fault(Unit::Quantity, pin)
                        .into_iter()
                        .for_each(|reason| self.fault(&path.index(t), reason));
                }
            }
            _ => {
                let shape = "a list with a number or null for each period";
                self.fault(path, format!("This must be {shape}, not {}.", quoted(row)));
            }
        }
    }

    fn length(&mut self, length: usize, path: &Path) {
        // Without a horizon the demand is at fault, and has been reported.
        if self.horizon > 0 && length != self.horizon {
            let entries = if length == 1 { "entry" } else { "entries" };
            let reason = format!(
                "This has {length} {entries}, but the demand has {}: one for each period.",
                self.horizon
            );
            self.fault(path, reason);
        }
    }

    fn list(&mut self, list: &List, entries: &[Value], path: &Path) {
        let List { entry, least, most, .. } = list;
        let broken_rule = match entries.len() {
            length if least == most && length != *least => Some(format!("exactly {least}")),
            length if length < *least => Some(format!("at least {least}")),
            length if length > *most => Some(format!("at most {}", count(*most))),
            _ => None,
        };
        if let Some(rule) = broken_rule {
            self.fault(path, format!("There must be {rule} here, not {}.", count(entries.len())));
        }
        for (index, value) in entries.iter().enumerate().take(*most) {
            self.value(entry.shape, value, &path.index(index));
        }
    }
}

fn number_fault(unit: Unit, value: &Value) -> Option<String> {
    let Some(number) = value.as_f64() else {
        let is_blank = value.is_null() || value.as_str().is_some_and(|text| text.trim().is_empty());
        return Some(if is_blank {
            "A number is needed here.".into()
        } else if unit != Unit::Fraction
            && value.as_str().is_some_and(|text| text.trim_end().ends_with(['%', '％']))
        {
            format!(
                "{} is not a number here. Give the amount itself; in the table, +10% or -10% changes the one that is there.",
                quoted(value)
            )
        } else {
            format!("{} is not a number.", quoted(value))
        });
    };
    let complaint = match unit {
        _ if number < 0.0 => "is negative; it must be 0 or more",
        _ if number > MAX_NUMBER => "is too large; the limit is 1e15",
        Unit::Fraction if number > 1.0 => "is more than 1; give a share, such as 0.05 for 5%",
        Unit::Exponent if number == 0.0 || number > 1.0 => "must be above 0 and at most 1",
        Unit::Periods if number.fract() != 0.0 => "must be a whole number of periods",
        _ => return None,
    };
    Some(format!("{value} {complaint}."))
}

/// The user's value as JSON, cut short if it is long.
fn quoted(value: &Value) -> String {
    shortened(&value.to_string(), 40)
}
