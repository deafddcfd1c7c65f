//! The Field column: a path such as `retailers[1].demand`.

use lotplan_core::{Path, Step};

/// Deeper than any model goes. Anything below this depth is written as JSON.
pub(super) const MAX_DEPTH: usize = 12;

pub(super) fn is_plain_key(key: &str) -> bool {
    key.starts_with(|letter: char| letter.is_ascii_alphabetic())
        && key.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
}

/// A misspelt top-level key may hold anything, and is then written in quotes.
pub(super) fn write(path: &Path) -> String {
    match path.steps() {
        [Step::Key(key)] if !is_plain_key(key) => serde_json::Value::from(key.as_str()).to_string(),
        _ => path.to_string(),
    }
}

pub(super) fn parse(text: &str) -> Option<Path> {
    if text.starts_with('"') {
        return serde_json::from_str::<String>(text).ok().map(|key| Path::of(&key));
    }
    let mut path = Path::default();
    for part in text.split('.') {
        let mut pieces = part.split('[');
        path = path.key(pieces.next().filter(|key| is_plain_key(key))?);
        for index in pieces.take(MAX_DEPTH + 1) {
            path = path.index(index.strip_suffix(']')?.parse().ok()?);
        }
        if path.steps().len() > MAX_DEPTH {
            return None;
        }
    }
    Some(path)
}
