//! A series as bars in the space of a word.

use std::fmt::Write;

/// SVG that fills its element, in the colour of the text.
pub fn spark(values: &[f64]) -> String {
    let (most, mut bars) = (values.iter().copied().fold(0.0, f64::max), String::new());
    for (t, value) in values.iter().enumerate().filter(|(_, value)| **value > 0.0) {
        write!(bars, "M{t}.14 100h.72v-{}h-.72z", (value / most * 100.0).max(6.0) as u32).unwrap_or(());
    }
    let count = values.len().max(1);
    format!(
        r#"<svg viewBox="0 0 {count} 100" preserveAspectRatio="none"><path d="{bars}" fill="currentColor"/></svg>"#
    )
}
