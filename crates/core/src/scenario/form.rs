//! All that this layer is told of a model.

use serde_json::Value;

use super::Scenario;
use super::field::{self, COMMON, Field, Need, Shape};
use super::pin_rows::{PINS, Part};
use crate::quantities::{Path, Periods};

pub(crate) struct Form {
    pub fields: &'static [Field],
    /// The rows of a plan for a scenario, valid or not.
    pub plan: fn(&Value) -> Vec<Part>,
    /// Why a scenario with this many periods is too large, if it is.
    pub oversize: fn(&Value, usize) -> Option<String>,
    /// What is wrong between fields, each with its cell.
    pub faults: fn(&Value) -> Vec<(Path, String)>,
}

/// A field that makes a difference to a scenario's plan.
#[derive(Clone, Debug)]
pub(crate) struct InUse {
    pub key: &'static str,
    /// Completes "it assumes no …".
    pub noun: &'static str,
    /// Where it is first used.
    pub cell: Path,
}

impl Form {
    pub const fn new(fields: &'static [Field], plan: fn(&Value) -> Vec<Part>) -> Self {
        Self { fields, plan, oversize: |_, _| None, faults: |_| Vec::new() }
    }

    /// The horizon, which is the length of the first row of demand, and its labels.
    pub fn periods(&self, scenario: &Scenario) -> Periods {
        let first_row = field::demand_rows(self.fields, &scenario.0, 1).pop();
        Periods::new(first_row.map_or(0, <[Value]>::len), &scenario.0)
    }

    /// Each optional field that a valid scenario uses, at any depth. `first_pin` is its first firm order.
    pub fn in_use(&self, scenario: &Scenario, first_pin: Option<Path>) -> Vec<InUse> {
        let mut found = Vec::from_iter(first_pin.map(|cell| InUse { key: PINS, noun: "firm orders", cell }));
        for fields in [self.fields, COMMON] {
            find_uses(fields, &scenario.0, &Path::default, &mut found);
        }
        found
    }
}

fn find_uses(fields: &[Field], object: &Value, path: &dyn Fn() -> Path, found: &mut Vec<InUse>) {
    let is_positive = |value: &Value| value.as_f64().is_some_and(|number| number > 0.0);
    for (field, value) in fields.iter().filter_map(|field| Some((field, object.get(field.key)?))) {
        let (here, entries) = (|| path().key(field.key), value.as_array().map_or(&[][..], Vec::as_slice));
        let is_on = match field.shape {
            Shape::Text | Shape::Labels => false,
            Shape::Flag => *value == true,
            _ if field.is_off_at_zero => is_positive(value) || entries.iter().any(is_positive),
            Shape::List(_) => !entries.is_empty(),
            _ => true,
        };
        if is_on && field.need != Need::Required && found.iter().all(|known| known.key != field.key) {
            let entry =
                entries.iter().position(is_positive).filter(|_| matches!(field.shape, Shape::List(_)));
            let noun = if field.noun.is_empty() { field.label } else { field.noun };
            found.push(InUse {
                key: field.key,
                noun,
                cell: entry.map_or_else(here, |entry| here().index(entry)),
            });
        }
        match field.shape {
            Shape::List(list) => {
                for (index, entry) in entries.iter().enumerate() {
                    find_uses(list.entry.shape.fields(), entry, &|| here().index(index), found);
                }
            }
            shape => find_uses(shape.fields(), value, &here, found),
        }
    }
}
