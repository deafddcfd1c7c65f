//! A scenario file's bytes and its layout as text.

use std::borrow::Cow;

use serde_json::Value;

use super::{Invalid, size};
use crate::quantities::Path;

pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Invalid> {
    let utf16 = |read: fn([u8; 2]) -> u16| {
        let mut text = String::new();
        for letter in char::decode_utf16(bytes.chunks_exact(2).map(|pair| read([pair[0], pair[1]]))) {
            text.push(letter.map_err(|_| not_unicode(&text))?);
        }
        Ok(Cow::Owned(text))
    };
    // JSON starts with an ASCII character, so without a mark UTF-16 shows in that one's zero byte.
    match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => Err(not_unicode("")),
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, _, ..] => utf16(u16::from_be_bytes),
        _ => std::str::from_utf8(bytes)
            .map(Cow::Borrowed)
            .map_err(|_| not_unicode(bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()))),
    }
}

/// `before` is the text up to the fault.
fn not_unicode(before: &str) -> Invalid {
    let before = before.trim_start_matches('\u{feff}');
    let line = before.split('\n').count();
    let column = before.chars().rev().take_while(|&letter| letter != '\n').count() + 1;
    let reason = format!(
        "The file is not UTF-8 or UTF-16 text at line {line} column {column}. Save it as JSON in UTF-8."
    );
    Invalid::at(Path::default(), reason)
}

pub(super) fn parse(json: &str) -> Result<Value, Invalid> {
    let json = json.trim_start_matches('\u{feff}');
    size::check_text(json)?;
    serde_json::from_str(json).map_err(|error| {
        // The parser counts a line's bytes, and an editor its characters.
        let (line, text) = (error.line(), json.split('\n').nth(error.line().saturating_sub(1)).unwrap_or(""));
        let column = text.char_indices().take_while(|&(at, _)| at < error.column()).count().max(1);
        let message = error.to_string();
        let reason = match message.split(" at line ").next().unwrap_or_default() {
            "number out of range" => {
                format!("The number at line {line} column {column} is too large; the limit is 1e15.")
            }
            cause => format!("This is not valid JSON: {cause} at line {line} column {column}."),
        };
        Invalid::at(Path::default(), reason)
    })
}

/// The name that is most like what was typed.
pub(crate) fn nearest<'a>(typed: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let start = |text: &str| text.chars().take(40).collect::<String>().to_lowercase();
    let typed = start(typed);
    let scored = names.map(|name| (name, strsim::jaro_winkler(&typed, &start(name))));
    scored.max_by(|one, other| one.1.total_cmp(&other.1)).map(|(name, _)| name)
}

/// The text, cut short after `length` characters.
pub(crate) fn shortened(text: &str, length: usize) -> String {
    text.char_indices().nth(length).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

pub(crate) fn pretty(value: &Value) -> String {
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
