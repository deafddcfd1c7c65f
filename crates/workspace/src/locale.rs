//! Numbers as the user writes and reads them.

use lotplan_core::{read_figure, show_number};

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

    /// A result in about three figures, for where there is little room: "950", "1.2k" or "35M".
    pub fn briefly(self, value: f64) -> String {
        let (size, letter) = [(1e9, "G"), (1e6, "M"), (1e3, "k")]
            .into_iter()
            .find(|(size, _)| value.abs() >= size * 0.9995)
            .unwrap_or((1.0, ""));
        self.show(value / size, usize::from(value.abs() < 9.95 * size)) + letter
    }

    /// "1 run" or "1,200 runs".
    pub fn counted(self, count: usize, noun: &str) -> String {
        format!("{} {noun}{}", self.show(count as f64, 0), if count == 1 { "" } else { "s" })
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

    /// Reads a number as a sheet's are read: it may have a currency or be a percentage.
    /// Another language's marks are understood where this one's make no sense of the text.
    pub fn parse(self, text: &str) -> Option<f64> {
        [self.decimal, self.other_decimal()].into_iter().find_map(|decimal| read_with(text, decimal))
    }

    pub(crate) fn other_decimal(self) -> char {
        if self.decimal == '.' { ',' } else { '.' }
    }
}

pub(crate) fn read_with(text: &str, decimal: char) -> Option<f64> {
    // A number that ends in its decimal mark is still being typed.
    let whole =
        text.trim_end().strip_suffix(decimal).filter(|whole| !whole.contains([decimal, '%', 'e', 'E']));
    read_figure(text, decimal).or_else(|| read_figure(whole?, decimal))
}

/// The number to twelve significant digits, which is more than arithmetic leaves intact.
pub(crate) fn without_dust(value: f64) -> f64 {
    format!("{value:.11e}").parse().unwrap_or(value)
}
