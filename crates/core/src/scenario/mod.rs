//! The third layer: the scenario file, kept as written so that a half-typed cell is never lost.
//!
//! Given a model's [`Form`], it validates a scenario and lays it out as a table. It knows no model.

pub(crate) mod cost_fields;
mod error;
pub(crate) mod field;
mod first_values;
mod form;
mod layout;
mod pin_rows;
mod size;
pub(crate) mod text;
mod validate;

use serde_json::{Map, Value};

pub use error::{CellError, Invalid};
pub use field::{Leeway, Unit};
pub(crate) use form::{Form, InUse};
pub use layout::{Addition, Layout, Row, RowKind};
pub use pin_rows::PinRow;
pub(crate) use pin_rows::{PINS, Part, PartRow};
pub(crate) use size::count;
#[cfg(test)]
pub(crate) use validate::MAX_NUMBER;

use crate::quantities::{Path, Step};

/// A scenario as it was written or typed, valid or not. [`Problem::new`](crate::Problem::new) validates it.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario(Value);

impl Scenario {
    /// The version of the file format that this release reads and writes.
    pub const FORMAT: u64 = 1;
    /// The longest horizon.
    pub const MAX_PERIODS: usize = 20_000;
    /// The most values in a scenario's file, field names included.
    pub const MAX_VALUES: usize = 1_500_000;

    /// Reads a scenario file's bytes: UTF-8 or UTF-16, with or without a byte-order mark.
    ///
    /// # Errors
    /// If they are in neither encoding, and otherwise as [`Scenario::from_json`].
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Invalid> {
        Self::from_json(&text::decode(bytes)?)
    }

    /// Reads a scenario's text.
    ///
    /// # Errors
    /// If it is not a JSON object, with the line and column, or is over a limit on values or nesting.
    pub fn from_json(json: &str) -> Result<Self, Invalid> {
        Self::from_value(text::parse(json)?)
    }

    /// Takes parsed JSON as a scenario. A field that is `null` counts as absent.
    ///
    /// # Errors
    /// If it is not an object.
    pub fn from_value(mut value: Value) -> Result<Self, Invalid> {
        if !value.is_object() {
            let reason = "A scenario must be a JSON object with \"format\" and \"model\".";
            return Err(Invalid::at(Path::default(), reason));
        }
        drop_null_fields(&mut value);
        Ok(Self(value))
    }

    /// The file's text: indented, with each row of numbers on one line.
    pub fn to_json(&self) -> String {
        text::pretty(&self.0)
    }

    /// The scenario as parsed JSON.
    pub fn as_value(&self) -> &Value {
        &self.0
    }

    /// The value at a path.
    pub fn get(&self, path: &Path) -> Option<&Value> {
        path.steps().iter().try_fold(&self.0, |value, step| match step {
            Step::Key(key) => value.get(key),
            Step::Index(index) => value.get(index),
        })
    }

    /// Puts a value at a path, making the objects and lists on the way. An index past the end of a
    /// list appends to it. The path must start with a field; any other changes nothing.
    pub fn set(&mut self, path: &Path, value: Value) {
        if matches!(path.steps().first(), Some(Step::Key(_))) {
            *path.steps().iter().fold(&mut self.0, make_room) = value;
        }
    }

    /// Removes the field or list entry at a path, if it is there.
    pub fn remove(&mut self, path: &Path) {
        let Some((parent, last)) = path.split_last().filter(|_| self.get(path).is_some()) else { return };
        match (parent.steps().iter().fold(&mut self.0, make_room), last) {
            (Value::Object(fields), Step::Key(key)) => drop(fields.shift_remove(key)),
            (Value::Array(entries), Step::Index(index)) => drop(entries.remove(*index)),
            _ => {}
        }
    }
}

/// A scenario with no fields yet.
impl Default for Scenario {
    fn default() -> Self {
        Self(Value::Object(Map::new()))
    }
}

fn make_room<'a>(value: &'a mut Value, step: &Step) -> &'a mut Value {
    match step {
        Step::Key(key) => {
            if !value.is_object() {
                *value = Value::Object(Map::new());
            }
            &mut value[key]
        }
        Step::Index(index) => {
            let mut entries = if let Value::Array(entries) = value.take() { entries } else { Vec::new() };
            let index = entries.len().min(*index);
            entries.resize(entries.len().max(index + 1), Value::Null);
            *value = Value::Array(entries);
            &mut value[index]
        }
    }
}

fn drop_null_fields(value: &mut Value) {
    match value {
        Value::Object(fields) => {
            fields.retain(|_, field| !field.is_null());
            fields.values_mut().for_each(drop_null_fields);
        }
        Value::Array(entries) => entries.iter_mut().for_each(drop_null_fields),
        _ => {}
    }
}
