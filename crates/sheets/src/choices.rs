//! What a reader would otherwise have to guess.

use serde::{Deserialize, Serialize};

/// How to read a forecast. Whatever is left as `None` is worked out from the file.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Choices {
    /// The name of a workbook's sheet.
    pub sheet: Option<String>,
    /// Which way the periods run.
    pub direction: Option<Direction>,
    /// How to read `1,200`.
    pub decimal_mark: Option<DecimalMark>,
    /// How to read `01/02/2027`.
    pub date_order: Option<DateOrder>,
    /// The periods to sum into, with none missing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<Grouping>,
    /// The columns that name an item together. These and the next are given by heading, or else by letter.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub item: Vec<String>,
    /// The column of periods, or that and the one of years.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub period: Vec<String>,
    /// The columns of numbers to read.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub quantity: Vec<String>,
    /// The columns to read as if they were empty.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub ignored: Vec<String>,
    /// Whether closed and cancelled lines count.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub keeps_closed: bool,
    /// Whether a negative sum is taken from the periods after it.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub nets_returns: bool,
}

/// The length of the periods that dates are summed into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Grouping {
    /// Labelled `2027-03-01`.
    Day,
    /// From Monday, and labelled by its date.
    Week,
    /// Labelled `2027-03`.
    Month,
    /// Labelled `2027-Q1`.
    Quarter,
}

/// Which way the periods run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Direction {
    /// A row for each period.
    Down,
    /// A column for each period.
    Across,
}

/// What stands between the whole part of a number and its decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DecimalMark {
    /// As in `1,200.5`.
    Point,
    /// As in `1.200,5`.
    Comma,
}

/// The order of day and month in a date written in figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DateOrder {
    /// As in `31/01/2027`.
    DayFirst,
    /// As in `01/31/2027`.
    MonthFirst,
}

/// One of the [`Choices`] that a file left open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Guess {
    /// More than one sheet holds numbers.
    Sheet,
    /// No row or column names the periods.
    Direction,
    /// Every marked number can be read both ways.
    DecimalMark,
    /// Every date can be read both ways.
    DateOrder,
}

impl Grouping {
    pub(crate) fn name(self) -> &'static str {
        ["day", "week", "month", "quarter"][self as usize]
    }
}

impl DecimalMark {
    pub(crate) fn symbol(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    pub(crate) fn name(self) -> &'static str {
        if self == Self::Point { "point" } else { "comma" }
    }
}
