//! Numbers as the user writes and reads them.

use lotplan_core::show_number;

/// The marks that the user's language puts in a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Locale {
    /// Before the decimals.
    pub decimal: char,
    /// Between thousands.
    pub group: char,
}

impl Default for Locale {
    fn default() -> Self {
        Self { decimal: '.', group: ',' }
    }
}

impl Locale {
    /// A number to read: thousands grouped, and at most `decimals` decimals.
    pub fn show(self, value: f64, decimals: usize) -> String {
        let mark = |symbol| match symbol {
            '.' => self.decimal,
            ',' => self.group,
            other => other,
        };
        show_number(value, decimals).chars().map(mark).collect()
    }

    /// A result to read: the larger it is, the fewer decimals matter.
    pub fn rounded(self, value: f64) -> String {
        self.show(value, [1e2, 1e4].into_iter().filter(|limit| value.abs() < *limit).count())
    }

    /// An amount of money: whole, or to the cent.
    pub fn money(self, value: f64) -> String {
        let shown = self.show(value, 2);
        let has_one_decimal = shown.chars().rev().nth(1) == Some(self.decimal);
        if has_one_decimal { shown + "0" } else { shown }
    }

    /// A number to edit or copy: every digit, and no grouping.
    pub fn exact(self, value: f64) -> String {
        value.to_string().replace('.', &self.decimal.to_string())
    }

    /// Reads a number, which may have a currency sign or be a percentage.
    /// Another language's marks are understood where this one's make no sense of the text.
    pub fn parse(self, text: &str) -> Option<f64> {
        let text = text.trim_matches(|symbol: char| symbol.is_whitespace() || "$€£¥₹".contains(symbol));
        if let Some(percentage) = text.strip_suffix('%').filter(|rest| !rest.contains('%')) {
            return self.parse(percentage).map(|value| without_dust(value / 100.0));
        }
        let other = if self.decimal == '.' { ',' } else { '.' };
        [self.decimal, other].into_iter().find_map(|decimal| parse_with(text, decimal))
    }
}

fn parse_with(text: &str, decimal: char) -> Option<f64> {
    let (sign, unsigned) = text.strip_prefix(['-', '−']).map_or(("", text), |rest| ("-", rest));
    let (whole, fraction) = unsigned.split_once(decimal).unwrap_or((unsigned, ""));
    let groups: Vec<&str> = whole.split(|mark: char| mark.is_whitespace() || ".,'’".contains(mark)).collect();
    if let [first, middle @ .., last] = groups.as_slice() {
        // Groups of two are India's lakhs and crores.
        let is_grouped = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && middle.iter().all(|group| (2..=3).contains(&group.len()))
            && last.len() == 3;
        if !is_grouped {
            return None;
        }
    }
    let point = if fraction.is_empty() { "" } else { "." };
    format!("{sign}{}{point}{fraction}", groups.concat()).parse().ok().filter(|value: &f64| value.is_finite())
}

/// The number to twelve significant digits, which is more than arithmetic leaves intact.
pub(crate) fn without_dust(value: f64) -> f64 {
    format!("{value:.11e}").parse().unwrap_or(value)
}
