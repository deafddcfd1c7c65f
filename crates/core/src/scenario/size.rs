//! The limits on a scenario's size. They are checked first, and without building anything that grows with it.

use serde_json::Value;

use super::field::Shape;
use super::{Form, Invalid, Scenario};
use crate::quantities::{Path, show_number};

/// The deepest model nests 9 levels.
const MAX_NESTING: usize = 32;
/// Parsed, each of these takes as much memory as six numbers.
const MAX_LISTS_AND_OBJECTS: usize = 100_000;

/// Measures JSON before it is parsed, which can take a hundred times its length in memory.
pub(super) fn check_text(json: &str) -> Result<(), Invalid> {
    let (mut values, mut opened, mut depth) = (1, 0, 0_usize);
    let (mut is_in_text, mut is_escaped) = (false, false);
    for byte in json.bytes() {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = is_in_text,
            b'"' => is_in_text = !is_in_text,
            _ if is_in_text => {}
            b',' | b':' => values += 1,
            b']' | b'}' => depth = depth.saturating_sub(1),
            b'[' | b'{' => (values, opened, depth) = (values + 1, opened + 1, depth + 1),
            _ => {}
        }
        if depth > MAX_NESTING {
            return Err(over(MAX_NESTING, "levels of nesting"));
        }
    }
    if opened > MAX_LISTS_AND_OBJECTS {
        return Err(over(MAX_LISTS_AND_OBJECTS, "lists and objects"));
    }
    if values > Scenario::MAX_VALUES { Err(over(Scenario::MAX_VALUES, "values")) } else { Ok(()) }
}

/// Measures the horizon, and a model's lists.
pub(super) fn check_model(form: &Form, scenario: &Value, horizon: usize) -> Result<(), Invalid> {
    let refuse = |reason: String| Err(Invalid::at(Path::default(), reason));
    if horizon > Scenario::MAX_PERIODS {
        let (found, most) = (count(horizon), count(Scenario::MAX_PERIODS));
        return refuse(format!("The demand has {found} periods; the limit is {most}."));
    }
    for field in form.fields {
        let (Shape::List(list), Some(Value::Array(found))) = (field.shape, scenario.get(field.key)) else {
            continue;
        };
        // A list of fixed length is a rule of its model, which validation explains.
        if found.len() > list.most && list.least < list.most {
            let (found, most) = (count(found.len()), count(list.most));
            return refuse(format!("\"{}\" has {found} entries; the limit is {most}.", field.key));
        }
    }
    (form.oversize)(scenario, horizon)
        .map_or(Ok(()), |limit| refuse(format!("The scenario is too large: {limit}.")))
}

fn over(limit: usize, what: &str) -> Invalid {
    Invalid::at(Path::default(), format!("The scenario has more than the limit of {} {what}.", count(limit)))
}

pub(crate) fn count(number: usize) -> String {
    show_number(number as f64, 0)
}
