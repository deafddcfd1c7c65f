//! A scenario file's bytes and its layout as text.

use std::borrow::Cow;

use serde_json::Value;

use super::{Invalid, Path};

pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Invalid> {
    let utf16 = |body: &[u8], read: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = body.chunks_exact(2).map(|pair| read([pair[0], pair[1]])).collect();
        String::from_utf16(&units).ok().map(Cow::Owned)
    };
    let text = match bytes {
        [0xff, 0xfe, body @ ..] => utf16(body, u16::from_le_bytes),
        [0xfe, 0xff, body @ ..] => utf16(body, u16::from_be_bytes),
        _ => std::str::from_utf8(bytes).ok().map(Cow::Borrowed),
    };
    let reason = "The file is not UTF-8 or UTF-16 text. Save it as JSON in UTF-8.";
    text.ok_or_else(|| Invalid::at(Path::default(), reason))
}

pub(super) fn pretty(value: &Value) -> String {
    indented(value, "") + "\n"
}

fn indented(value: &Value, margin: &str) -> String {
    let inner = format!("{margin}  ");
    let (open, parts, close): (_, Vec<String>, _) = match value {
        Value::Array(entries) => ('[', entries.iter().map(|entry| indented(entry, &inner)).collect(), ']'),
        Value::Object(fields) => {
            let field =
                |(key, field): (&String, _)| format!("{}: {}", Value::from(&**key), indented(field, &inner));
            ('{', fields.iter().map(field).collect(), '}')
        }
        _ => return value.to_string(),
    };
    let is_scalar = |value: &Value| !value.is_array() && !value.is_object();
    match value {
        Value::Array(entries) if entries.iter().all(is_scalar) => format!("[{}]", parts.join(", ")),
        Value::Object(fields) if fields.is_empty() => "{}".to_owned(),
        Value::Object(fields) if fields.values().all(is_scalar) => format!("{{ {} }}", parts.join(", ")),
        _ => format!("{open}\n{inner}{}\n{margin}{close}", parts.join(&format!(",\n{inner}"))),
    }
}
